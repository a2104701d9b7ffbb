import { headerLine, textCell } from '../../core/export/cells.js';
import { formatNumber } from '../../core/format-number.js';
import type { Table } from './table.js';

/** A row as clean text. The table must have kept that many rows of its text columns. */
export function cleanRow({ columns }: Table, row: number): string[] {
  return columns.map(({ values, texts }) =>
    !values ? texts[row] : Number.isNaN(values[row]) ? '' : formatNumber(values[row]),
  );
}

const CHUNK_LENGTH = 1 << 16;

/** The table as CSV, in pieces. It must have kept all the text. */
export function* cleanCsv(table: Table): Generator<string> {
  const { columns, rowCount } = table;
  let chunk = headerLine(
    columns.map(({ name }) => name),
    ',',
  );
  for (let row = 0; row < rowCount; row++) {
    const line = cleanRow(table, row)
      .map((cell, i) => (columns[i].values ? cell : textCell(cell, ',')))
      .join();
    // An empty line would not count as a row.
    chunk += `${line || 'nan'}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
