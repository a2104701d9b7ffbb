import type { TimeScanner } from '../../core/time/scan-time.js';
import { readCell } from './cell.js';
import type { CellKind } from './cell.js';
import { Scanned } from './scan-number.js';

/** A cursor over the rows of a text file or a spreadsheet. */
export interface Rows {
  /** What parts the cells: a character, `' '` for any white space, or undefined in a spreadsheet. */
  readonly delimiter?: string;
  /** Where the current row starts, from 1. */
  readonly line: number;
  readonly count: number;
  readonly comment: boolean;
  /** No fewer than the rows that there are. */
  capacity(): number;
  next(): boolean;
  /** Trimmed and unquoted. */
  text(index: number): string;
  /** The quick way to a plainly written number; false leaves the cell to `readCell`. */
  scan(index: number, out: Scanned): boolean;
  scanTime(index: number, scanner: TimeScanner): boolean;
  /** The row as it stands in the file. */
  raw(): string;
}

/** A row kept for a closer look. */
export interface Row {
  readonly line: number;
  readonly raw: string;
  readonly comment: boolean;
  readonly cells: readonly string[];
  readonly kinds: readonly CellKind[];
}

const scratch = new Scanned();

export const kindOf = (cell: string): CellKind => readCell(cell, scratch);
export const isNumeric = (kind: CellKind | undefined): boolean => kind === 'number' || kind === 'quantity';
export const isBlank = (row: Row): boolean => row.kinds.every((kind) => kind === 'empty');
export const filledCells = (row: Row): string[] => row.cells.filter((cell) => cell !== '');

/** As `Gain = 2` and `Rate: 1000` are. */
export const isSetting = (row: Row): boolean =>
  /^[^\d,;\t]*\p{L}[^,;\t]{0,40}(?:=|:[\s,;])/u.test(row.raw.slice(0, 80));

const DECIMAL = String.raw`\d*\.\d+(?:[eEdD][-+]\d+)?`;
const TOUCHING = new RegExp(
  String.raw`^(?:[-+]?${DECIMAL}(?:-${DECIMAL})+|(?:-\d+){2,}|\*{3,}(?:-?[\d.]+\**)|-?[\d.]+\*{3,})$`,
);

/** In lined-up text, a number or the stars for one that is too long can fill the space before it. */
function untangle(cell: string): string[] {
  return TOUCHING.test(cell) ? cell.split(/(?<=[\d*])(?=-)|(?<=\d)(?=\*)|(?<=\*)(?=\d)/) : [cell];
}

export function currentRow(rows: Rows): Row {
  let cells = Array.from({ length: rows.count }, (_, i) => rows.text(i));
  if (rows.delimiter === ' ' && !rows.comment) cells = cells.flatMap(untangle);
  return { line: rows.line, raw: rows.raw(), comment: rows.comment, cells, kinds: cells.map(kindOf) };
}

const SAMPLE_ROWS = 1000;
const SAMPLE_CELLS = 100_000;

/** The first rows from line `from` on: enough to see past an instrument's preamble. */
export function sampleRows(rows: Rows, from = 1): Row[] {
  const sample: Row[] = [];
  let counted = 0;
  let cells = 0;
  while (
    counted < SAMPLE_ROWS &&
    sample.length < 50 * SAMPLE_ROWS &&
    (cells < SAMPLE_CELLS || counted < 20) &&
    rows.next()
  ) {
    if (rows.line < from) continue;
    sample.push(currentRow(rows));
    if (!rows.comment && /(?:^|[^\w])\d/.test(rows.raw())) counted++;
    cells += rows.count;
  }
  return sample;
}
