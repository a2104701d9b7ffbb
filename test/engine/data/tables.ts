import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch.js';

/** Seeded normal deviates. */
export function noise(seed = 1) {
  let state = seed;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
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
