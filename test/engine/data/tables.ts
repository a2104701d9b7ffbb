import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomFrom } from '../../support/random.js';
import { scratchFolder } from '../../support/scratch.js';

/** Seeded normal deviates. */
export function noise(seed = 1) {
  const uniform = randomFrom(seed);
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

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
