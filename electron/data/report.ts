import type { DataSource } from '../../core/language/worksheet.js';
import type { DataReport } from '../../core/plot/findings.js';
import type { Run } from '../runtime/run.js';
import { cleanRow } from './clean-rows.js';
import { loadTable } from './load.js';
import { PREVIEW_ROWS } from './tasks.js';

/** How the file of a `data` statement was understood. */
export async function dataReport(source: DataSource, run: Run): Promise<DataReport> {
  const { table } = await loadTable(source, run);
  return {
    name: source.name,
    range: source.range,
    rows: table.rowCount,
    columns: table.columns.map(({ name, values }) => ({ name, numeric: values !== undefined })),
    preview: Array.from({ length: Math.min(table.rowCount, PREVIEW_ROWS) }, (_, row) => cleanRow(table, row)),
    notes: table.notes,
  };
}
