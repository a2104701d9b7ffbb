// What every reader needs to make a Part.

import { RunError } from '../run-error.js';
import { sharedArray } from '../runtime/bands.js';
import { MAX_CELLS, MAX_COLUMNS } from './table.js';
import type { Part, TableColumn } from './table.js';

export interface ReadOptions {
  /** How many rows to keep as they were written, in columns that are not numbers. */
  readonly textRows: number;
  /** Called now and then; it may throw to cancel. */
  readonly check?: () => void;
}

/** A file's tables, and the one that is read unless the user chooses. */
export interface Contents {
  readonly parts: readonly Part[];
  readonly usual?: number;
}

export function checkSize(columns: number, rows: number): void {
  if (columns <= MAX_COLUMNS && columns * rows <= MAX_CELLS) return;
  throw new RunError(
    `The table is too large: the limits are ${MAX_COLUMNS} columns and ${MAX_CELLS / 1e6} million cells.`,
  );
}

export function numberColumn(name: string, numbers: ArrayLike<number>): TableColumn {
  if (numbers instanceof Float64Array && numbers.buffer instanceof SharedArrayBuffer)
    return { name, kind: 'number', values: numbers, texts: [] };
  const values = sharedArray(numbers.length);
  values.set(numbers);
  return { name, kind: 'number', values, texts: [] };
}

/** Splits numbers that are listed row by row. */
export function numberColumns(names: readonly string[], numbers: readonly number[]): TableColumn[] {
  const rowCount = Math.floor(numbers.length / names.length);
  checkSize(names.length, rowCount);
  return names.map((name, column) => {
    const values = sharedArray(rowCount);
    for (let row = 0; row < rowCount; row++) values[row] = numbers[row * names.length + column];
    return numberColumn(name, values);
  });
}

export function partOf(columns: readonly TableColumn[], rest: Partial<Part> = {}): Part {
  const rowCount = columns.at(0)?.values?.length ?? 0;
  return {
    label: '',
    rowCount,
    columns,
    breaks: [],
    steps: [],
    separate: false,
    notes: [],
    warnings: [],
    ...rest,
  };
}

function decimalsOf(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  return Math.max(digits.length - 2, 0) - Number(exponent);
}

/** `start + step k`. It is worked in decimal where that is exact, so that three steps of 0.1 give 0.3. */
export function progression(start: number, step: number): (k: number) => number {
  const decimals = Math.max(0, decimalsOf(start), decimalsOf(step));
  const scale = Number(`1e${decimals}`);
  const [first, stride] = [Math.round(start * scale), Math.round(step * scale)];
  if (!(decimals <= 22 && Math.abs(first) < 1e14 && Math.abs(stride) < 1e14)) return (k) => start + step * k;
  return (k) => (first + stride * k) / scale;
}
