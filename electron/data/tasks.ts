import type { DataOptions } from '../../core/language/worksheet.js';
import type { Task } from '../runtime/task.js';
import type { Table } from './table.js';

export const PREVIEW_ROWS = 20;

/** The reader is loaded on demand, as most worksheets have no data. */
const readTable: Task<never, { path: string; options: DataOptions }, Promise<Table>> = async (
  _,
  { path, options },
  { check },
) => {
  const [{ parseTable }, { ImportLog }, { readDataFile }] = await Promise.all([
    import('./parse-table.js'),
    import('./import-log.js'),
    import('./read-file.js'),
  ]);
  return parseTable(await readDataFile(path), new ImportLog(options, 'worksheet'), {
    textRows: PREVIEW_ROWS,
    check,
  });
};

export const dataTasks = { readTable };

declare module '../runtime/run.js' {
  interface TaskGroups {
    data: typeof dataTasks;
  }
}
