import { formatNumber } from '../../core/format-number.js';
import type { Table } from './table.js';

/** A row as clean text. The table must have kept that many rows of its text columns. */
export function cleanRow({ columns }: Table, row: number): string[] {
  return columns.map(({ values, texts }) =>
    !values ? texts[row] : Number.isNaN(values[row]) ? '' : formatNumber(values[row]),
  );
}
