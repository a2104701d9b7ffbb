import { headerLine, textCell } from '../../core/export/cells.js';
import { formatNumber } from '../../core/format-number.js';
import { formatTime } from '../../core/time/format-time.js';
import { labelAt } from './categories.js';
import type { Table, TableColumn } from './table.js';

/** Dates and times stay as they were written, or show what they were taken for. */
export type TimeSpelling = 'written' | 'understood';

export function cleanCell(column: TableColumn, row: number, times: TimeSpelling): string {
  const { kind, values, texts, categories } = column;
  if (kind !== 'number' && row < texts.length && (times === 'written' || !values)) return texts[row];
  if (!values) return categories ? labelAt(categories, row) : '';
  if (Number.isNaN(values[row])) return '';
  return kind === 'date' || kind === 'duration' ? formatTime(kind, values[row]) : formatNumber(values[row]);
}

const CHUNK_LENGTH = 1 << 16;

/** The table as CSV, in pieces. It must have kept all the text. */
export function* cleanCsv(table: Table, times: TimeSpelling = 'written'): Generator<string> {
  const columns = table.columns.filter(({ implied }) => !implied);
  let chunk = headerLine(
    columns.map(({ name }) => name),
    ',',
  );
  for (let row = 0; row < table.rowCount; row++) {
    const line = columns
      .map((column) => {
        const cell = cleanCell(column, row, times);
        const plain = column.kind === 'number' || (column.kind === 'duration' && /^[-\d:.]*$/.test(cell));
        return plain ? cell : textCell(cell, ',');
      })
      .join();
    // An empty line would not count as a row.
    chunk += `${line || 'nan'}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
