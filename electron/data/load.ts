import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { SourceError } from '../../core/language/diagnostic.js';
import type { DataSource, Worksheet } from '../../core/language/worksheet.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';
import { explainFileError } from './read-file.js';
import { BLOCK_COLUMN } from './table.js';
import type { Table } from './table.js';

export interface LoadedTable {
  readonly table: Table;
  /** Differs whenever the table may. */
  readonly key: string;
}

const tellsBlocksApart = (name: string, { text }: Worksheet): boolean =>
  text.includes(`${name}.${BLOCK_COLUMN}`) || text.includes(`grid(${name}`);

/** The table of a `data` statement, read again only when its file or options have changed. */
export async function loadTable(
  { name, path: written, options, range }: DataSource,
  run: Run,
): Promise<LoadedTable> {
  const path = resolve(run.directory, written);
  run.watch(path);
  try {
    const stats = await stat(path).catch(explainFileError);
    // A pipe or a device could block a worker for good.
    if (!stats.isFile())
      throw new RunError(stats.isDirectory() ? 'It is a folder.' : 'It is not an ordinary file.');
    const key = JSON.stringify(['table', path, stats.ino, stats.mtimeMs, stats.ctimeMs, stats.size, options]);
    // A refusal is kept too, or each keystroke would read a large faulty file again.
    const table = await run.cached(key, (run) =>
      run.task('readTable', {}, { path, options }).catch((error: unknown) => {
        if (error instanceof RunError) return error.message;
        throw error;
      }),
    );
    if (typeof table === 'string') throw new RunError(table);
    for (const warning of table.warnings) run.warn(warning, range);
    if (table.stacked && !tellsBlocksApart(name, run.sheet)) run.warn(table.stacked, range);
    return { table, key };
  } catch (error) {
    throw error instanceof RunError ? new SourceError(`Cannot read ${path}. ${error.message}`, range) : error;
  }
}
