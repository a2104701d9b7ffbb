import { middle } from '../sampling/uneven.js';
import type { Cell } from './cell.js';
import type { Trail } from './trail.js';

/** A column and some samples spread over it. */
export interface Probed {
  readonly cell: Cell;
  readonly ts: Float64Array;
  readonly ys: Float64Array;
  readonly pixels: Float64Array;
  turns: number;
}

/** Columns are judged together, so that their samples are many enough to show a real gap. */
const GROUP = 16;
const TRIES = 6;
const HALVINGS = 40;

/** A range of heights, in pixels, that no sample has. */
interface Gap {
  readonly low: number;
  readonly high: number;
}

function widestGap({ up }: Trail, columns: Probed[]): Gap {
  const size = columns[0].pixels.length;
  const pixels = new Float64Array(columns.length * size);
  for (let i = 0; i < pixels.length; i++) pixels[i] = up.clip(columns[Math.floor(i / size)].pixels[i % size]);
  pixels.sort();
  let gap = { low: 0, high: 0 };
  for (let i = 1; i < pixels.length; i++) {
    if (pixels[i] - pixels[i - 1] > gap.high - gap.low) gap = { low: pixels[i - 1], high: pixels[i] };
  }
  return gap;
}

/** Bisects between a point below a gap and one above. It ends inside the gap, or at a jump over it. */
function enters(
  trail: Trail,
  below: number,
  above: number,
  { low, high }: Gap,
  undefinedIsBelow: boolean,
): boolean {
  const centre = (low + high) / 2;
  for (let i = 0; i < HALVINGS; i++) {
    const t = middle(Math.min(below, above), Math.max(below, above));
    const pixel = trail.up.pixel(trail.yAt(t));
    if (Math.abs(pixel - centre) < 0.35 * (high - low)) return true;
    if (Number.isNaN(pixel) ? undefinedIsBelow : pixel < centre) below = t;
    else above = t;
  }
  return false;
}

/** Whether the curve leaves a gap empty in columns that have samples on both sides of it. */
function skips(trail: Trail, columns: Probed[], gap: Gap): boolean {
  if (gap.low === gap.high) return true;
  const centre = (gap.low + gap.high) / 2;
  const straddling = columns.filter(
    ({ pixels }) => pixels.some((v) => v < centre) && pixels.some((v) => v > centre),
  );
  const isEntered = ({ ts, pixels }: Probed): boolean => {
    const below = ts.filter((_, k) => pixels[k] < centre);
    const above = ts.filter((_, k) => pixels[k] > centre);
    // A sawtooth or a tangent crosses one way and jumps the other.
    const pairs = [
      [below[0], above[above.length - 1]],
      [below[below.length - 1], above[0]],
    ];
    const sides = pixels.some((v) => Number.isNaN(v)) ? [true, false] : [true];
    return pairs.some(([p, q]) => sides.some((side) => enters(trail, p, q, gap, side)));
  };
  return straddling.length > 0 && !straddling.slice(0, TRIES).some(isEntered);
}

/**
 * The columns of a run in which the curve takes every height between its extremes. A continuous one
 * does; so do a fast tangent and a sawtooth, but a square wave and a secant do not.
 */
export function keepSolid(trail: Trail, run: Probed[]): Probed[] {
  const solid = run.filter(({ cell }) => cell.flags === 0);
  const unproved = run.filter(({ cell }) => cell.flags !== 0);
  const groups = Math.ceil(unproved.length / GROUP);
  for (let i = 0; i < groups; i++) {
    const group = unproved.slice((i * unproved.length) / groups, ((i + 1) * unproved.length) / groups);
    const hasGap = (columns: Probed[]): boolean => skips(trail, columns, widestGap(trail, columns));
    // A gap that slopes shows only in a few columns at a time, and so few can mislead once.
    if (!hasGap(group) && !(hasGap(group.slice(0, 3)) && hasGap(group.slice(-3)))) solid.push(...group);
  }
  return solid;
}
