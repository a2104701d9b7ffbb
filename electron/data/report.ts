import type { DataSource } from '../../core/language/worksheet.js';
import type { DataReport } from '../../core/plot/findings.js';
import type { Run } from '../engine/run.js';
import { RunError } from '../engine/run.js';

/** How the file of a `data` statement was understood. */
export function dataReport(source: DataSource, run: Run): Promise<DataReport> {
  return Promise.reject(new RunError(`${source.path} cannot be read from ${run.directory} yet.`));
}
