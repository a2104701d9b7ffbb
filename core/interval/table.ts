// Interval rules for `lookup`. They follow the routine of that name in templates/shared/routines.c.
import { BROKEN, LIBRARY_ERROR, PARTIAL } from './registers.js';
import type { Registers } from './registers.js';

type Bounds = readonly [lo: number, hi: number, gaps: boolean];

const NOTHING: Bounds = [Infinity, -Infinity, false];
const hull = (a: Bounds, b: Bounds): Bounds => [Math.min(a[0], b[0]), Math.max(a[1], b[1]), a[2] || b[2]];

/** Runs this short are not worth remembering. */
const SHORT_RUN = 16;

/** Bounds on runs of items, in time that grows with the logarithm of their length: a segment tree, built as needed. */
class Runs {
  private readonly known = new Map<number, Bounds>();

  constructor(
    private readonly count: number,
    private readonly item: (index: number) => Bounds,
  ) {}

  /** Items `first` to `end - 1`. */
  over(first: number, end: number, node = 1, from = 0, to = this.count): Bounds {
    if (Math.max(first, from) >= Math.min(end, to)) return NOTHING;
    const covered = first <= from && to <= end;
    let bounds = covered ? this.known.get(node) : undefined;
    if (bounds) return bounds;
    if (to - from <= SHORT_RUN) {
      bounds = NOTHING;
      for (let i = Math.max(first, from); i < Math.min(end, to); i++) bounds = hull(bounds, this.item(i));
    } else {
      const middle = (from + to) >> 1;
      bounds = hull(
        this.over(first, end, 2 * node, from, middle),
        this.over(first, end, 2 * node + 1, middle, to),
      );
    }
    if (covered) this.known.set(node, bounds);
    return bounds;
  }
}

const trees = new WeakMap<Float64Array, Runs[]>();

function runsOf(table: Float64Array, order: number, item: (index: number) => Bounds): Runs {
  const byOrder = trees.get(table) ?? [];
  trees.set(table, byOrder);
  return (byOrder[order] ??= new Runs(table[0], item));
}

function store(r: Registers, out: number, [lo, hi, gaps]: Bounds, flags: number): void {
  if (lo > hi) {
    r.empty(out);
    return;
  }
  r.bound(out, lo, hi);
  r.flags[out] = flags | (gaps ? PARTIAL : 0);
}

/** An element of `[length, elements…]`, at the position in register `at`. */
export function element(r: Registers, out: number, table: Float64Array, at: number): void {
  const first = Math.max(Math.floor(r.lo[at]), 1);
  const last = Math.floor(Math.min(r.hi[at], table[0]));
  const inherited = r.flags[at] | (r.lo[at] < 1 || r.hi[at] > table[0] ? PARTIAL : 0);
  const item = (index: number): Bounds => {
    const value = table[index + 1];
    return Number.isNaN(value) ? [Infinity, -Infinity, true] : [value, value, false];
  };
  const bounds = first === last ? item(first - 1) : runsOf(table, 0, item).over(first - 1, last);
  store(r, out, bounds, bounds[0] < bounds[1] || bounds[2] ? inherited | BROKEN : inherited);
}

/** A derivative of one piece between the shares `a` and `b` of its width, by its coefficients in Bernstein's basis. */
function pieceBounds(table: Float64Array, order: number, piece: number, a: number, b: number): Bounds {
  const [pieces, terms] = table;
  const degree = terms - 1 - order;
  if (degree < 0) return [0, 0, false];
  const width = table[3 + piece] - table[2 + piece];
  const c: number[] = [];
  let size = 0;
  for (let k = degree; k >= 0; k--) {
    let coefficient = table[3 + pieces + piece * terms + order + k];
    for (let j = 0; j < order; j++) coefficient *= (order + k - j) / width;
    if (k > 0 || size > 0) size = size * b + Math.abs(coefficient);
    c.unshift(coefficient);
  }
  for (let i = 0; i < degree; i++) for (let k = degree - 1; k >= i; k--) c[k] += a * c[k + 1];
  for (let k = 1, factor = 1; k <= degree; k++) c[k] *= factor *= ((b - a) * k) / (degree - k + 1);
  for (let i = 0; i < degree; i++) for (let k = degree; k > i; k--) c[k] += c[k - 1];
  const error = LIBRARY_ERROR * size;
  const [lo, hi] = [Math.min(...c) - error, Math.max(...c) + error];
  return lo <= hi ? [lo, hi, false] : [-Infinity, Infinity, true];
}

function pieceAt(table: Float64Array, t: number): number {
  let [low, high] = [0, table[0]];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (table[2 + middle] <= t) low = middle;
    else high = middle;
  }
  return low;
}

/** A derivative of `[pieces, terms, knots…, coefficients…]`, at the place in register `at`. */
export function piecewise(r: Registers, out: number, table: Float64Array, order: number, at: number): void {
  const [pieces, terms] = table;
  const [from, to] = [Math.max(r.lo[at], table[2]), Math.min(r.hi[at], table[2 + pieces])];
  if (!(pieces > 0 && from <= to)) {
    r.empty(out);
    return;
  }
  const [first, last] = [pieceAt(table, from), pieceAt(table, to)];
  const share = (piece: number, t: number): number =>
    (t - table[2 + piece]) / (table[3 + piece] - table[2 + piece]);
  let bounds = pieceBounds(table, order, first, share(first, from), first === last ? share(last, to) : 1);
  if (first < last) {
    const between = runsOf(table, order, (piece) => pieceBounds(table, order, piece, 0, 1)).over(
      first + 1,
      last,
    );
    bounds = hull(hull(bounds, between), pieceBounds(table, order, last, 0, share(last, to)));
  }
  // Cubics meet with one slope. Lines do not, nor do solutions where their right-hand side jumps.
  const jumps = first < last && order > (terms === 4 ? 1 : 0) && bounds[0] < bounds[1];
  store(
    r,
    out,
    bounds,
    r.flags[at] | (jumps ? BROKEN : 0) | (from > r.lo[at] || to < r.hi[at] ? PARTIAL : 0),
  );
}
