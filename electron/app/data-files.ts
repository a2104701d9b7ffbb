import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { quoted } from '../../core/edit/data-lines.js';
import { tokenize } from '../../core/language/lexer.js';
import { settingsFolder } from '../paths.js';
import { writeWhole } from './files.js';

/** A library may be named without its extension. */
const ENDINGS = ['', '.so', '.dylib', '.dll'];

/** Relative if the file lies in or under the worksheet's folder, so that the two can move together. */
export function spellPath(file: string, folder: string | undefined): string {
  const near = folder === undefined ? file : relative(folder, file);
  return (near.startsWith(`..${sep}`) || isAbsolute(near) ? file : near).replaceAll(sep, '/');
}

/** Rewrites the data and library paths that name a file from the old folder and none from the new. */
export function relocatePaths(text: string, from: string, to: string): string {
  if (from === to) return text;
  const exists = (path: string): boolean => ENDINGS.some((ending) => existsSync(path + ending));
  const tokens = tokenize(text);
  return tokens.reduceRight((result, token, index) => {
    const isLibrary = tokens.at(index - 1)?.text === 'from';
    const isData = tokens.at(index - 3)?.text === 'data';
    if (token.kind !== 'string' || !(isLibrary || isData)) return result;
    if (!exists(resolve(from, token.text)) || exists(resolve(to, token.text))) return result;
    const path = spellPath(resolve(from, token.text), to);
    const spelled = isLibrary && !isAbsolute(path) ? `./${path}` : path;
    return result.slice(0, token.from) + quoted(spelled) + result.slice(token.to);
  }, text);
}

/** Keeps pasted cells beside the worksheet, or with the settings while it has no folder. */
export async function storeCsv(csv: string, worksheetFolder: string | undefined): Promise<string> {
  const folder = worksheetFolder ?? join(settingsFolder(), 'pasted');
  // Named by content, so that no other paste or file is ever replaced.
  const file = join(folder, `pasted-${createHash('sha256').update(csv).digest('hex').slice(0, 8)}.csv`);
  await mkdir(folder, { recursive: true });
  await writeWhole(file, csv);
  return spellPath(file, worksheetFolder);
}
