import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import type { Cell, Tracing } from './cell.js';
import type { Enclosure } from './enclosure.js';
import type { Ruler } from './ruler.js';

/** Trends are read from samples this many cells away from the end. */
const STRIDES = [2 ** 6, 2 ** 12, 2 ** 18];
/** A cell that is halved this often is so small that those samples are still in its column. */
export const TREND_DEPTH = 20;

/** One coordinate on its way to an end: how much it changed over each stride, the last change first. */
interface Trend {
  readonly ruler: Ruler;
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
  const { ruler, changes } = trend;
  if (!(flags & BROKEN))
    return keepsGoing(trend, 0) && Math.abs(changes[0] * ruler.factor) > 0.05 ? bound : undefined;
  const unbounded = bound === ruler.scaledPixel(changes[0] * Infinity);
  return unbounded && keepsGoing(trend, 0.7) && Math.abs(changes[1]) > 8 * error() ? bound : undefined;
}

/** The same, going by samples alone. */
function apparentLimit(trend: Trend): number | undefined {
  const { ruler, end, changes } = trend;
  const visible = Math.abs(changes[1] * ruler.factor) > 0.5;
  const logarithmic = changes[0] / changes[1] < 2 && Math.abs(changes[0]) > 1e-3 * Math.abs(end);
  return keepsGoing(trend, 0.97) && (visible || logarithmic)
    ? ruler.scaledPixel(changes[0] * Infinity)
    : undefined;
}

/**
 * A new sample for the limit of the path as it enters a tiny cell at `end`, if that is not `end` itself.
 * Doubles run out long before log |x - 1| leaves the view, or |sin x|^0.01 comes down to 0.
 */
export function limitAt(
  { trail, enclosure, tolerance }: Tracing,
  cell: Cell,
  end: number,
): number | undefined {
  if (!trail.isVisible(end)) return undefined;
  const t = trail.t[end];
  const ts = Float64Array.from(
    STRIDES,
    (stride) => t + stride * (t - trail.t[end === cell.a ? cell.b : cell.a]),
  );
  const { xs, ys } = trail.evaluate(ts);
  const proof = cell.flags & UNKNOWN || !enclosure || enclosure.affordable < 1 ? undefined : enclosure;
  proof?.cover(cell.a, cell.b);
  const reach = (output: 0 | 1, ruler: Ruler, value: number, before: Float64Array): number => {
    const scaled = [value, ...before].map((each) => ruler.scaled(each));
    const trend = { ruler, end: scaled[0], changes: STRIDES.map((_, k) => scaled[k] - scaled[k + 1]) };
    const bound = proof?.[output === 0 ? 'u' : 'v'][trend.changes[0] > 0 ? 'high' : 'low'] ?? NaN;
    const pixel = proof
      ? provedLimit(trend, proof, bound, () => proof.roundingError(ts[0], output))
      : apparentLimit(trend);
    return pixel !== undefined && Math.abs(pixel - ruler.pixel(value)) > tolerance
      ? ruler.value(pixel)
      : value;
  };
  const x = reach(0, trail.across, trail.x[end], xs);
  const y = reach(1, trail.up, trail.y[end], ys);
  return x === trail.x[end] && y === trail.y[end] ? undefined : trail.add(t, x, y);
}
