// The last word on a cell that is split no further. Its ends are joined only if the curve is proved
// continuous there, looks straight, or would leave a gap too small to see. Where doubles run out before
// the curve reaches its limit, the limit is extrapolated from samples at geometrically growing distances.

import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import type { Enclosure } from './enclosure.js';
import { GAP, JOINED, UNDECIDED } from './sampled-curve.js';
import type { PixelScale } from './sampled-curve.js';
import type { Cell, Tracing } from './tracing.js';

/** Trends are read from samples this many cells away from the end. */
const STRIDES = [2 ** 6, 2 ** 12, 2 ** 18];
/** A cell that is halved this often is so small that those samples are still in its column. */
const TREND_DEPTH = 20;

/** One coordinate on its way to an end: how much it changed over each stride, the last change first. */
interface Trend {
  readonly scale: PixelScale;
  /** Scaled, like the changes. */
  readonly end: number;
  readonly changes: readonly number[];
}

/** Whether no change falls much short of the one before. Towards a finite limit, each does. */
const keepsGoing = ({ changes: [last, before, first] }: Trend, least: number): boolean =>
  last / before > least && before / first > least;

/** The pixel that a coordinate tends to, going by intervals over the cell. `error` is its rounding error. */
function provedLimit(
  trend: Trend,
  { flags }: Enclosure,
  bound: number,
  error: () => number,
): number | undefined {
  const { scale, changes } = trend;
  const heads =
    flags & BROKEN
      ? bound === scale.scaledPixel(changes[0] * Infinity) && keepsGoing(trend, 0.7)
      : keepsGoing(trend, 0) && Math.abs(changes[0] * scale.factor) > 0.05;
  return heads && Math.abs(changes[1]) > 8 * error() ? bound : undefined;
}

/** The same, going by samples alone. */
function apparentLimit(trend: Trend): number | undefined {
  const { scale, end, changes } = trend;
  const visible = Math.abs(changes[1] * scale.factor) > 0.5;
  const logarithmic = changes[0] / changes[1] < 2 && Math.abs(changes[0]) > 1e-3 * Math.abs(end);
  return keepsGoing(trend, 0.97) && (visible || logarithmic)
    ? scale.scaledPixel(changes[0] * Infinity)
    : undefined;
}

/**
 * A new sample for the limit of the path as it enters a tiny cell at `end`, if that is not `end` itself.
 * Doubles run out long before log |x - 1| leaves the view, or |sin x|^0.01 comes down to 0.
 */
function limitAt({ curve, enclosure, tolerance }: Tracing, cell: Cell, end: number): number | undefined {
  if (!curve.isVisible(end)) return undefined;
  const t = curve.t[end];
  const ts = Float64Array.from(
    STRIDES,
    (stride) => t + stride * (t - curve.t[end === cell.a ? cell.b : cell.a]),
  );
  const { xs, ys } = curve.evaluate(ts);
  const proof = cell.flags & UNKNOWN || !enclosure || enclosure.affordable < 1 ? undefined : enclosure;
  proof?.cover(cell.a, cell.b);
  const reach = (output: 0 | 1, scale: PixelScale, value: number, before: Float64Array): number => {
    const scaled = [value, ...before].map((each) => scale.scaled(each));
    const trend = { scale, end: scaled[0], changes: STRIDES.map((_, k) => scaled[k] - scaled[k + 1]) };
    const bound = proof?.[output === 0 ? 'u' : 'v'][trend.changes[0] > 0 ? 'high' : 'low'] ?? NaN;
    const pixel = proof
      ? provedLimit(trend, proof, bound, () => proof.roundingError(ts[0], output))
      : apparentLimit(trend);
    return pixel !== undefined && Math.abs(pixel - scale.pixel(value)) > tolerance
      ? scale.value(pixel)
      : value;
  };
  const x = reach(0, curve.xScale, curve.x[end], xs);
  const y = reach(1, curve.yScale, curve.y[end], ys);
  return x === curve.x[end] && y === curve.y[end] ? undefined : curve.add(t, x, y);
}

/**
 * Why a cell is split no further: its samples lie straight, there is no double between its ends, rounding
 * error would show, or work has run out.
 */
export type Reason = 'straight' | 'limit' | 'noise' | 'budget';

/** A gap of up to this many pixels cannot be seen. */
const INVISIBLE = 0.5;
/** A chord whose parent bent less than this is within about a pixel of the path. */
const SLIGHT_BEND = 4;

function linkOf({ curve }: Tracing, { a, b, flags, bend }: Cell, reason: Reason): number {
  const unfinished = reason === 'budget' ? UNDECIDED : GAP;
  if (!curve.isDefined(a) || !curve.isDefined(b))
    return curve.isVisible(a) || curve.isVisible(b) ? unfinished : GAP;
  if (curve.allHidden(a, a, b)) return flags === 0 ? JOINED : GAP;
  if (reason === 'straight' || curve.distance(a, b) <= INVISIBLE) return JOINED;
  if (reason !== 'budget') return flags === 0 ? JOINED : GAP;
  if (curve.explicit) return flags === 0 ? JOINED : UNDECIDED;
  return bend < SLIGHT_BEND && (flags === 0 || flags & UNKNOWN) ? JOINED : UNDECIDED;
}

/** Joins or parts the ends of a cell on what is known of it. */
export function closeCell(tracing: Tracing, cell: Cell, reason: Reason): void {
  const { curve, bands } = tracing;
  if (bands.has(cell.column)) return;
  let { a, b } = cell;
  if ((reason === 'limit' || reason === 'noise') && cell.depth >= TREND_DEPTH) {
    const before = limitAt(tracing, cell, a);
    const after = limitAt(tracing, cell, b);
    if (before !== undefined) {
      curve.insertAfter(a, before);
      curve.link[a] = JOINED;
      a = before;
    }
    if (after !== undefined) {
      curve.insertAfter(a, after);
      curve.link[after] = JOINED;
      b = after;
    }
  }
  curve.link[a] = linkOf(tracing, a === cell.a && b === cell.b ? cell : { ...cell, a, b }, reason);
}
