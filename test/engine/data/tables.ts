import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch.js';

/** A new folder whose d.csv has this header and `count` rows. */
export function folderWith(header: string, count: number, row: (i: number) => unknown[]) {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'd.csv'),
    [header, ...Array.from({ length: count }, (_, i) => row(i).join())].join('\n'),
  );
  return folder;
}

export const DATA = 'data d = "d.csv"\n';
