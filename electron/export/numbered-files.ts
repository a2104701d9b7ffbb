import { renameSync, rmSync } from 'node:fs';
import { lstat, mkdtemp, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import { explainFailure } from './output.js';

const NUMBER = /%(?:0(\d))?d/g;

/** The paths that `frame-%03d.png` stands for, from 1. Undefined unless the file's name has one place for a number. */
export function numberedPaths(pattern: string, count: number): string[] | undefined {
  const name = basename(pattern);
  if (name.match(NUMBER)?.length !== 1) return undefined;
  const numbered = (number: number): string =>
    name.replace(NUMBER, (_, digits?: string) => String(number).padStart(Number(digits ?? 0), '0'));
  return Array.from({ length: count }, (_, k) => join(dirname(pattern), numbered(k + 1)));
}

/** Writes files of one folder. They wait in a hidden one, and take their places only once all are written. */
export async function writeFiles(
  paths: readonly string[],
  contents: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): Promise<void> {
  let drafts: string | undefined;
  const discard = (): void => {
    if (drafts !== undefined) rmSync(drafts, { recursive: true, force: true });
  };
  process.once('exit', discard);
  try {
    for (const path of paths) {
      const existing = await lstat(path).catch(() => undefined);
      if (existing?.isDirectory()) throw new RunError(`Cannot write ${path}: it is a folder.`);
    }
    const folder = (drafts = await mkdtemp(join(dirname(paths[0]), '.ordinate-partial-')));
    let written = 0;
    for await (const content of contents) await writeFile(join(folder, String(written++)), content);
    if (signal.aborted) throw new Cancelled();
    // Without a pause, in which the work could be called off.
    paths.forEach((path, k) => renameSync(join(folder, String(k)), path));
  } catch (error) {
    throw explainFailure(error, paths[0]);
  } finally {
    discard();
    process.off('exit', discard);
  }
}
