import type { Mark } from '../../../core/scene/mark.js';
import type { Extent } from '../../../core/scene/view.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';

/** The share of the room between two places that their bars fill. */
const FILLED = 0.8;

/** Lengths are along x, or along its logarithm on a log axis. */
export interface BarLayout {
  readonly width: number;
  /** From a row's x to the middle of its bar. */
  readonly shift: number;
}

/** The x of every series of bars in the picture, and which of them this one is. */
export interface BarCompany {
  readonly places: readonly Float64Array[];
  readonly own: number;
}

function distinct(values: Float64Array, log: boolean): Float64Array {
  const sorted = (log ? values.map(Math.log) : values).filter(Number.isFinite).sort();
  return sorted.filter((value, i) => value !== sorted[i - 1]);
}

function leastGap(sorted: Float64Array): number {
  let least = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    const gap = sorted[i] - sorted[i - 1];
    // Places that differ by rounding are one.
    if (gap < least && gap > 1e-14 * Math.abs(sorted[i])) least = gap;
  }
  return least;
}

function meet(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length; a[i] < b[j] ? i++ : j++)
    if (a[i] === b[j]) return true;
  return false;
}

/** For a bar with no neighbour: a unit, unless that is out of all proportion to its place. */
export const roomAlone = (x: number): number => Math.max(Math.min(1, Math.abs(x)), 1e-6 * Math.abs(x)) || 1;

/** Bars are as wide as the nearest two places allow. Series that share a place stand side by side. */
export function barLayout({ places, own }: BarCompany, log: boolean): BarLayout {
  const all = places.map((values) => distinct(values, log));
  const group = new Set([own]);
  for (const member of group)
    all.forEach((other, k) => !group.has(k) && meet(all[member], other) && group.add(k));
  const joined = new Float64Array(all.reduce((sum, { length }) => sum + length, 0));
  all.reduce((at, values) => (joined.set(values, at), at + values.length), 0);
  const gap = leastGap(all.length > 1 ? joined.sort() : joined);
  const alone = log ? 1 : roomAlone(joined.at(0) ?? 0);
  const width = (FILLED * (gap < Infinity ? gap : alone)) / group.size;
  const position = [...group].filter((k) => k < own).length;
  return { width, shift: (position - (group.size - 1) / 2) * width };
}

const movedBy = (x: number, by: number, log: boolean): number => (log ? x * Math.exp(by) : x + by);

/** The series with each row at the middle of its bar. */
export const placed = (series: Series, { shift }: BarLayout, log: boolean): Series =>
  shift === 0 ? series : { ...series, x: series.x.map((x) => movedBy(x, shift, log)) };

/** `size` is a bar's width in units of x. */
function sidesOf({ x, sizes }: Series, row: number, width: number, log: boolean): [number, number] {
  return sizes
    ? [x[row] - sizes[row] / 2, x[row] + sizes[row] / 2]
    : [movedBy(x[row], -width / 2, log), movedBy(x[row], width / 2, log)];
}

export function barsExtent(series: Series, width: number, log: boolean): Extent | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < series.x.length; row++) {
    const [left, right] = sidesOf(series, row, width, log);
    if (!Number.isFinite(left + right + series.y[row]) || (log && left <= 0)) continue;
    [min, max] = [Math.min(min, left), Math.max(max, right)];
  }
  return min <= max ? { min, max } : undefined;
}

/** The row whose bar holds a point. */
export function barAt(series: Series, width: number, log: boolean, x: number, y: number): number | undefined {
  for (let row = series.x.length - 1; row >= 0; row--) {
    const [left, right] = sidesOf(series, row, width, log);
    if (left <= x && x <= right && Math.min(0, series.y[row]) <= y && y <= Math.max(0, series.y[row]))
      return row;
  }
  return undefined;
}

/** For rows too many to draw one by one: a box for each column of cells, that holds all of theirs. */
export function envelope(
  series: Series,
  width: number,
  { grid }: DrawContext,
): { points: Float64Array; values?: Float64Array } {
  const { x, y, base, values } = series;
  const [lows, highs] = [Infinity, -Infinity].map((none) => new Float64Array(grid.columns).fill(none));
  const tallest = new Int32Array(grid.columns).fill(-1);
  for (let row = 0; row < x.length; row++) {
    const [low, high] = [Math.min(y[row], base?.[row] ?? 0), Math.max(y[row], base?.[row] ?? 0)];
    const [left, right] = sidesOf(series, row, width, grid.x.log);
    const last = Math.min(grid.x.placeEnd(right), grid.columns - 1);
    for (
      let column = Math.floor(Math.max(0, grid.x.placeEnd(left)));
      column <= last && low <= high;
      column++
    ) {
      if (tallest[column] < 0 || Math.abs(y[row]) >= Math.abs(y[tallest[column]])) tallest[column] = row;
      lows[column] = Math.min(lows[column], low);
      highs[column] = Math.max(highs[column], high);
    }
  }
  const filled = [...tallest.keys()].filter((column) => tallest[column] >= 0);
  return {
    points: Float64Array.from(
      filled.flatMap((k) => [grid.x.value(k), lows[k], grid.x.value(k + 1), highs[k]]),
    ),
    values: values && Float64Array.from(filled, (column) => values[tallest[column]]),
  };
}

/** The rows that reach the view, or undefined if they are more than the budget. */
function rowsInView(series: Series, width: number, { grid, budget }: DrawContext): number[] | undefined {
  const rows: number[] = [];
  for (let row = 0; row < series.x.length; row++) {
    const [left, right] = sidesOf(series, row, width, grid.x.log);
    const shows = grid.x.placeEnd(right) >= 0 && grid.x.placeEnd(left) <= grid.columns && left <= right;
    if (shows && !Number.isNaN(series.y[row]) && rows.push(row) > budget) return undefined;
  }
  return rows;
}

/** Two opposite corners of each bar, and the value that colours it. */
export function barBoxes(
  series: Series,
  width: number,
  context: DrawContext,
): { points: Float64Array; values?: Float64Array } {
  const { y, values } = series;
  const rows = rowsInView(series, width, context);
  if (!rows) return envelope(series, width, context);
  const corners = rows.flatMap((row) => {
    const [left, right] = sidesOf(series, row, width, context.grid.x.log);
    return [left, 0, right, y[row]];
  });
  return {
    points: Float64Array.from(corners),
    values: values && Float64Array.from(rows, (row) => values[row]),
  };
}

export function drawStems(
  { x, y }: Series,
  context: DrawContext,
  line: Pick<Mark & { kind: 'path' }, 'width' | 'dashed' | 'opacity'>,
): Mark {
  const { color } = context;
  const plain = { x, y, breaks: [] };
  const rows = rowsInView(plain, 0, context);
  if (!rows) return { kind: 'boxes', ...envelope(plain, 0, context), color, opacity: line.opacity ?? 1 };
  const points = Float64Array.from(rows.flatMap((row) => [x[row], 0, x[row], y[row], NaN, NaN]));
  return { kind: 'path', points, color, ...line };
}
