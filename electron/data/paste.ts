import { RunError } from '../run-error.js';
import { cleanCsv } from './clean-rows.js';
import { ImportLog } from './import-log.js';
import { parseText } from './parse-table.js';

/**
 * Pasted cells as the content of a data file: clean CSV where that loses nothing. Cells that are
 * ambiguous, or have rows to leave out, stay as they were, so that the `data` line shows the message
 * and can take the option that settles it.
 */
export function cellsToCsv(cells: string): string {
  try {
    const table = parseText(cells, new ImportLog({}, 'worksheet'), { textRows: Infinity });
    return table.warnings.length > 0 || table.stacked ? cells : [...cleanCsv(table)].join('');
  } catch (error) {
    if (error instanceof RunError) return cells;
    throw error;
  }
}
