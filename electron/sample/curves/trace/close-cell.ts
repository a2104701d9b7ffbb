import { BROKEN, UNKNOWN } from '../../../../core/interval/registers.js';
import type { Cell, Tracing } from './cell.js';
import type { Span } from './enclosure.js';
import type { Ruler } from './ruler.js';
import { GAP, JOINED, UNDECIDED } from './trail.js';

/**
 * Why a cell is split no further: its samples lie straight, there is no double between its ends, rounding
 * error would show, or work has run out.
 */
export type Reason = 'straight' | 'limit' | 'noise' | 'budget';

/** A gap of up to this many pixels cannot be seen. */
const INVISIBLE = 0.5;
/** A chord whose parent bent less than this is within about a pixel of the path. */
const SLIGHT_BEND = 4;
/** Trends are read from samples this many cells away, and its square. */
const STRIDE = 256;
/** A cell that is halved this often is so small that those samples are still in its column. */
const TREND_DEPTH = 20;

/** Where a coordinate was: at the end of a cell, and one and two strides before. */
type Trend = readonly [end: number, near: number, far: number];

/**
 * The pixel that a coordinate tends to. Doubles run out long before log |x - 1| leaves the view, or
 * |sin x|^0.01 comes down to 0. `span` encloses it over the cell, which has these `flags`.
 */
function destination(
  [end, near, far]: Trend,
  ruler: Ruler,
  flags: number,
  noisy: boolean,
  span?: Span,
): number {
  const step = end - near;
  const ratio = step / (near - far);
  if (!(ratio > 0)) return end;
  const infinity = ruler.scaledPixel(step * Infinity);
  const bound = span && (step > 0 ? span.high : span.low);
  if (bound !== undefined && !(flags & BROKEN)) return Math.abs(step) > 0.05 ? bound : end;
  const diverges = bound === undefined ? ratio > 0.97 : ratio > 0.7 && bound === infinity;
  const visible = Math.min(Math.abs(step), Math.abs(near - far)) > INVISIBLE;
  const logarithmic = !noisy && ratio < 2 && Math.abs(step) > 1e-3 * Math.abs(end - ruler.scaledPixel(0));
  return diverges && (visible || logarithmic) ? infinity : end;
}

/** A new sample for the limit of the path as it enters a cell at `end`, if that is not `end` itself. */
function limitAt(
  { trail, enclosure, tolerance }: Tracing,
  cell: Cell,
  end: number,
  noisy: boolean,
): number | undefined {
  if (!trail.isVisible(end)) return undefined;
  const t = trail.t[end];
  const away = (t - trail.t[end === cell.a ? cell.b : cell.a]) * STRIDE;
  const { xs, ys } = trail.evaluate(Float64Array.of(t + away, t + away * STRIDE));
  const proof = cell.flags & UNKNOWN || !enclosure || enclosure.affordable < 1 ? undefined : enclosure;
  proof?.cover(trail.t[cell.a], trail.t[cell.b]);
  const reach = (ruler: Ruler, value: number, before: Float64Array, span?: Span): number => {
    const trend: Trend = [ruler.pixel(value), ruler.pixel(before[0]), ruler.pixel(before[1])];
    const pixel = destination(trend, ruler, proof?.flags ?? cell.flags, noisy, span);
    return Math.abs(pixel - trend[0]) > tolerance ? ruler.value(pixel) : value;
  };
  const x = reach(trail.across, trail.x[end], xs, proof?.u);
  const y = reach(trail.up, trail.y[end], ys, proof?.v);
  return x === trail.x[end] && y === trail.y[end] ? undefined : trail.add(t, x, y);
}

function linkOf({ trail }: Tracing, { a, b, flags, bend }: Cell, reason: Reason): number {
  const unfinished = reason === 'budget' ? UNDECIDED : GAP;
  if (!trail.isDefined(a) || !trail.isDefined(b))
    return trail.isVisible(a) || trail.isVisible(b) ? unfinished : GAP;
  if (trail.allHidden(a, a, b)) return flags === 0 ? JOINED : GAP;
  if (reason === 'straight' || trail.distance(a, b) <= INVISIBLE) return JOINED;
  if (reason !== 'budget') return flags === 0 ? JOINED : GAP;
  if (trail.explicit) return flags === 0 ? JOINED : UNDECIDED;
  return bend < SLIGHT_BEND && (flags === 0 || flags & UNKNOWN) ? JOINED : UNDECIDED;
}

/** Joins or parts the ends of a cell on what is known of it. */
export function closeCell(tracing: Tracing, cell: Cell, reason: Reason): void {
  const { trail, bands } = tracing;
  if (bands.has(cell.column)) return;
  let { a, b } = cell;
  if ((reason === 'limit' || reason === 'noise') && cell.depth >= TREND_DEPTH) {
    const before = limitAt(tracing, cell, a, reason === 'noise');
    const after = limitAt(tracing, cell, b, reason === 'noise');
    if (before !== undefined) {
      trail.insertAfter(a, before);
      trail.link[a] = JOINED;
      a = before;
    }
    if (after !== undefined) {
      trail.insertAfter(a, after);
      trail.link[after] = JOINED;
      b = after;
    }
  }
  trail.link[a] = linkOf(tracing, a === cell.a && b === cell.b ? cell : { ...cell, a, b }, reason);
}
