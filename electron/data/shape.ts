import { TimeScanner } from '../../core/time/scan-time.js';
import { findPairing } from './pairs.js';
import type { Pairing } from './pairs.js';
import { filledCells, isBlank, isNumeric, isSetting } from './rows.js';
import type { Row } from './rows.js';

/** What the rows of data in a file have in common. */
export interface Shape {
  readonly delimiter?: string;
  readonly width: number;
  /** The positions of the columns that hold mostly numbers. */
  readonly numeric: readonly number[];
  /** Those of them whose numbers carry a unit. */
  readonly withUnits: ReadonlySet<number>;
  /** Those of them whose cells hold two values. */
  readonly pairs: ReadonlyMap<number, Pairing>;
  /** The positions of the columns that hold mostly dates or times. */
  readonly times: readonly number[];
  /** The first column that holds anything. */
  readonly first: number;
}

const time = new TimeScanner();

export const isTime = (cell: string | undefined): boolean => cell !== undefined && time.scan(cell);

/** How strongly a row suggests a table: a line of a preamble has words beside its number. */
function weight(row: Row): number {
  const numbers = row.kinds.filter(isNumeric).length;
  if (row.comment || numbers === 0) return 0;
  if (isSetting(row)) return 0.005;
  return Math.max(
    numbers - row.kinds.filter((kind) => kind === 'text').length,
    0.3 * Math.min(row.cells.length - 1, 3),
    0.1,
  );
}

function commonWidth(rows: readonly Row[]): number {
  const weights = new Map<number, number>();
  for (const row of rows)
    weights.set(row.cells.length, (weights.get(row.cells.length) ?? 0) + weight(row) + 1e-3);
  return [...weights].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? 0;
}

export function findShape(sample: readonly Row[], delimiter: string | undefined): Shape {
  const filled = sample.filter((row) => !row.comment && !isBlank(row));
  const withNumbers = filled.filter((row) => row.kinds.some(isNumeric));
  const candidates = withNumbers.length > 0 ? withNumbers : filled;
  const width =
    delimiter === undefined ? Math.max(0, ...candidates.map((row) => row.cells.length)) : commonWidth(filled);
  const regular =
    delimiter === undefined ? candidates : candidates.filter((row) => row.cells.length === width);
  // The later half is clear of any preamble.
  const typical = regular.slice(regular.length > 4 ? regular.length >> 1 : 0);
  const numeric: number[] = [];
  const withUnits = new Set<number>();
  const pairs = new Map<number, Pairing>();
  const times: number[] = [];
  for (let column = 0; column < width; column++) {
    const count = (kind: string): number => typical.filter((row) => row.kinds[column] === kind).length;
    const [numbers, quantities] = [count('number'), count('quantity')];
    if (numbers + quantities > 0 && numbers + quantities >= count('text')) {
      numeric.push(column);
      if (quantities > numbers) withUnits.add(column);
      continue;
    }
    const texts = typical
      .slice(-20)
      .flatMap((row) => (row.kinds[column] === 'text' ? [row.cells[column]] : []));
    if (2 * texts.filter(isTime).length > texts.length) times.push(column);
    else {
      const pairing = findPairing(texts);
      if (pairing) numeric.push(column);
      if (pairing) pairs.set(column, pairing);
    }
  }
  const starts = typical.map((row) => row.kinds.findIndex((kind) => kind !== 'empty'));
  return { delimiter, width, numeric, withUnits, pairs, times, first: Math.min(width, ...starts) };
}

/** How many numbers and how many words a row has where the data has numbers. */
export function census(row: Row, { numeric, withUnits, pairs }: Shape): { numbers: number; words: number } {
  let numbers = 0;
  let words = 0;
  for (const column of numeric) {
    const kind = row.kinds[column];
    if (kind === 'number' || (kind === 'quantity' && withUnits.has(column))) numbers++;
    else if (kind === 'text' && pairs.get(column)?.split(row.cells[column])) numbers++;
    else if (kind === 'text' || kind === 'quantity') words++;
  }
  return { numbers, words };
}

export function isData(row: Row, shape: Shape): boolean {
  const { numbers, words } = census(row, shape);
  const fits =
    shape.delimiter === undefined ||
    row.cells.length === shape.width ||
    (shape.delimiter !== ' ' && numbers > 1);
  return !row.comment && fits && numbers > 0 && words === 0;
}

/** One cell at the left of a wider table, as a title or a remark is. */
export function isCaption(row: Row, { width, first }: Shape): boolean {
  return (
    width - first > 1 && filledCells(row).length === 1 && row.cells.findIndex((cell) => cell !== '') <= first
  );
}
