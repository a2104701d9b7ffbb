import { cleanRow } from '../../../electron/data/clean-rows.js';
import { ImportLog } from '../../../electron/data/import-log.js';
import { parseTable } from '../../../electron/data/parse-table.js';

/** Imports text or bytes. `shown` is the table with `|` between cells and ` / ` between rows. */
export function read(content, options = {}) {
  const table = parseTable(Buffer.from(content), new ImportLog(options, 'worksheet'), { textRows: Infinity });
  const rows = Array.from({ length: table.rowCount }, (_, row) => cleanRow(table, row));
  const shown = [table.columns.map(({ name }) => name), ...rows].map((cells) => cells.join('|')).join(' / ');
  return { ...table, shown, said: table.warnings.join('\n') };
}
