import type { DataSource } from '../../core/language/worksheet.js';
import type { DataReport } from '../../core/plot/findings.js';
import type { Run } from '../runtime/run.js';
import { cleanCell } from './clean-rows.js';
import { loadTable } from './load.js';
import { PREVIEW_ROWS } from './tasks.js';

const LISTED_BLOCKS = 1000;

function isSparse(values?: Float64Array): boolean {
  const first = values?.subarray(0, 1000);
  return first !== undefined && 10 * first.filter(Number.isFinite).length < first.length;
}

/** How the file of a `data` statement was understood. */
export async function dataReport(source: DataSource, run: Run): Promise<DataReport> {
  const { table } = await loadTable(source, run);
  return {
    name: source.name,
    range: source.range,
    rows: table.rowCount,
    columns: table.columns.map(({ name, kind, role, values }) => ({
      name,
      kind,
      role: role ?? (isSparse(values) ? 'aside' : undefined),
    })),
    preview: Array.from({ length: Math.min(table.rowCount, PREVIEW_ROWS) }, (_, row) =>
      table.columns.map((column) => cleanCell(column, row, 'understood')),
    ),
    blocks: table.blocks.slice(0, LISTED_BLOCKS),
    chosen: table.chosen,
    block: source.options.block,
    notes: table.notes,
  };
}
