import { formatNumber } from '../../../core/format-number.js';
import type { Interpolation } from '../../../core/language/lists/table.js';
import { RunError } from '../../run-error.js';
import { sharedArray } from '../../runtime/bands.js';
import { sortedRows } from './arrange.js';

/** The slope at each knot, given the width `h` and the mean slope `m` of each of at least two pieces. */
type Slopes = (h: Float64Array, m: Float64Array) => Float64Array;

/** The slope at an end of the parabola through the three knots there. */
const parabolaEnd = (h0: number, h1: number, m0: number, m1: number): number =>
  m0 + ((m0 - m1) * h0) / (h0 + h1);

/** The second derivative is continuous, and so is the third at the second knot from each end (de Boor, 1978). */
const notAKnot: Slopes = (h, m) => {
  const n = h.length;
  if (n === 2) {
    const middle = (h[1] * m[0] + h[0] * m[1]) / (h[0] + h[1]);
    return Float64Array.of(parabolaEnd(h[0], h[1], m[0], m[1]), middle, parabolaEnd(h[1], h[0], m[1], m[0]));
  }
  // Each equation is divided by the width of its two pieces, which frees it of the scale of x.
  const end = (outer: number, inner: number): [own: number, value: number] => {
    const [a, b] = [h[outer] / (h[outer] + h[inner]), h[inner] / (h[outer] + h[inner])];
    return [b, (a + 2) * b * m[outer] + a * a * m[inner]];
  };
  const [upper, slopes] = [new Float64Array(n), new Float64Array(n + 1)];
  const [first, last] = [end(0, 1), end(n - 1, n - 2)];
  [upper[0], slopes[0]] = [1 / first[0], first[1] / first[0]];
  for (let i = 1; i < n; i++) {
    const left = h[i] / (h[i - 1] + h[i]);
    const right = h[i - 1] / (h[i - 1] + h[i]);
    const pivot = 2 - left * upper[i - 1];
    upper[i] = right / pivot;
    slopes[i] = (3 * (left * m[i - 1] + right * m[i]) - left * slopes[i - 1]) / pivot;
  }
  slopes[n] = (last[1] - slopes[n - 1]) / (last[0] - upper[n - 1]);
  for (let i = n - 1; i >= 0; i--) slopes[i] -= upper[i] * slopes[i + 1];
  return slopes;
};

/** A weighted harmonic mean, and 0 at an extremum (Fritsch and Butland, 1984). */
const monotone: Slopes = (h, m) => {
  const n = h.length;
  const end = (outer: number, inner: number): number => {
    const slope = parabolaEnd(h[outer], h[inner], m[outer], m[inner]);
    if (Math.sign(slope) !== Math.sign(m[outer])) return 0;
    return Math.abs(slope) > 3 * Math.abs(m[outer]) ? 3 * m[outer] : slope;
  };
  return new Float64Array(n + 1).map((_, i) => {
    if (i === 0 || i === n) return i === 0 ? end(0, 1) : end(n - 1, n - 2);
    if (Math.sign(m[i - 1]) * Math.sign(m[i]) <= 0) return 0;
    const weight = (1 + h[i] / (h[i - 1] + h[i])) / 3;
    return 1 / (weight / m[i - 1] + (1 - weight) / m[i]);
  });
};

function inOrder(columns: readonly Float64Array[], check: () => void): readonly Float64Array[] {
  const [x] = columns;
  if (x.every((value, i) => i === 0 || x[i - 1] <= value)) return columns;
  const rows = sortedRows(x, check);
  return columns.map((column) => column.map((_, i) => column[rows[i]]));
}

/** The piecewise polynomial through defined points, as `lookup` reads it. */
export function interpolate(
  name: Interpolation,
  points: readonly Float64Array[],
  check: () => void,
): Float64Array {
  const [x, y] = inOrder(points, check);
  const pieces = x.length - 1;
  if (pieces < 1) throw new RunError(`${name} needs at least two points, but has ${x.length}.`);
  if (!x.every(Number.isFinite) || !y.every(Number.isFinite))
    throw new RunError(`The points of ${name} must be finite.`);
  const repeated = x.find((value, i) => value === x[i + 1]);
  if (repeated !== undefined)
    throw new RunError(`The knots of ${name} must all differ, but ${formatNumber(repeated)} is repeated.`);

  const terms = name === 'interp' || pieces === 1 ? 2 : 4;
  const table = sharedArray(3 + pieces + pieces * terms);
  table.set([pieces, terms]);
  table.set(x, 2);
  const span = x[pieces] / 2 - x[0] / 2;
  const h = x.subarray(1).map((value, i) => (value - x[i]) / span);
  const m = h.map((width, i) => (y[i + 1] - y[i]) / width);
  const slopes = terms === 2 ? undefined : (name === 'spline' ? notAKnot : monotone)(h, m);
  for (let i = 0, at = 3 + pieces; i < pieces; i++, at += terms) {
    const rise = y[i + 1] - y[i];
    table[at] = y[i];
    table[at + 1] = slopes ? h[i] * slopes[i] : rise;
    if (!slopes) continue;
    table[at + 2] = 3 * rise - h[i] * (2 * slopes[i] + slopes[i + 1]);
    table[at + 3] = h[i] * (slopes[i] + slopes[i + 1]) - 2 * rise;
  }
  return table;
}
