import { cleanCell } from '../../../electron/data/clean-rows.js';
import { ImportLog } from '../../../electron/data/import-log.js';
import { parseTable } from '../../../electron/data/parse-table.js';

/**
 * Imports text or bytes. `shown` is the table with `|` between cells and ` / ` between rows, and `understood` the same
 * with its dates and times in ISO 8601.
 */
export function read(content, options = {}) {
  const table = parseTable(Buffer.from(content), new ImportLog(options, 'worksheet'), { textRows: Infinity });
  const columns = table.columns.filter(({ implied }) => !implied);
  const spell = (times) => {
    const rows = Array.from({ length: table.rowCount }, (_, row) =>
      columns.map((column) => cleanCell(column, row, times)),
    );
    return [columns.map(({ name }) => name), ...rows].map((cells) => cells.join('|')).join(' / ');
  };
  const said = [...table.warnings, table.stacked ?? []].flat().join('\n');
  return { ...table, shown: spell('written'), understood: spell('understood'), said };
}
