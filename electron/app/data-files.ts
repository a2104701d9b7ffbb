import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { isAbsolute, join, parse, relative, sep } from 'node:path';
import { settingsFolder } from '../paths.js';
import { writeWhole } from './files.js';

/** Relative if the file lies in or under the worksheet's folder, so that the two can move together. */
export function spellPath(file: string, worksheet: string | undefined): string {
  const near = worksheet === undefined ? file : relative(parse(worksheet).dir, file);
  return (near.startsWith(`..${sep}`) || isAbsolute(near) ? file : near).replaceAll(sep, '/');
}

/** Keeps pasted cells beside the worksheet, or with the settings while it has no folder. */
export async function storeCsv(csv: string, worksheet: string | undefined): Promise<string> {
  const folder = worksheet === undefined ? join(settingsFolder(), 'pasted') : parse(worksheet).dir;
  // Named by content, so that no other paste or file is ever replaced.
  const file = join(folder, `pasted-${createHash('sha256').update(csv).digest('hex').slice(0, 8)}.csv`);
  await mkdir(folder, { recursive: true });
  await writeWhole(file, csv);
  return spellPath(file, worksheet);
}
