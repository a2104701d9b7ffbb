import type { Cell } from './cell.js';
import type { Trail } from './trail.js';
import { middle } from '../uneven.js';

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
const TRIES = 3;
const HALVINGS = 50;

/** A height in the widest visible gap between the samples; off its middle, where a step may lie. */
function emptiestLevel({ up }: Trail, group: Probed[]): number | undefined {
  const pixels = Float64Array.from(
    group.flatMap((probed) => [...probed.pixels].map((pixel) => up.clip(pixel))),
  ).sort();
  let widest = 0;
  let level: number | undefined;
  for (let i = 1; i < pixels.length; i++) {
    const gap = pixels[i] - pixels[i - 1];
    if (gap > widest) [widest, level] = [gap, pixels[i - 1] + 0.382 * gap];
  }
  return level;
}

/** Bisects between a point below a level and one above. It ends at a crossing, or at a jump over it. */
function crosses(
  trail: Trail,
  below: number,
  above: number,
  level: number,
  undefinedIsBelow: boolean,
): boolean {
  for (let i = 0; i < HALVINGS; i++) {
    const t = middle(Math.min(below, above), Math.max(below, above));
    const pixel = trail.up.pixel(trail.evaluate(Float64Array.of(t)).ys[0]);
    if (Math.abs(pixel - level) < 0.01) return true;
    if (Number.isNaN(pixel) ? undefinedIsBelow : pixel < level) below = t;
    else above = t;
  }
  return false;
}

/** Whether the curve passes through a level in a group of columns, unless it stays on one side in each. */
function reaches(trail: Trail, group: Probed[], level: number | undefined): boolean {
  if (level === undefined) return false;
  const straddling = group.filter(
    ({ pixels }) => pixels.some((v) => v < level) && pixels.some((v) => v > level),
  );
  const crossedIn = ({ ts, pixels }: Probed): boolean => {
    const below = ts.filter((_, k) => pixels[k] < level);
    const above = ts.filter((_, k) => pixels[k] > level);
    // A sawtooth or a tangent crosses one way and jumps the other.
    const pairs = [
      [below[0], above[above.length - 1]],
      [below[below.length - 1], above[0]],
    ];
    return pairs.some(([p, q]) => crosses(trail, p, q, level, true) || crosses(trail, p, q, level, false));
  };
  return straddling.length === 0 || straddling.slice(0, TRIES).some(crossedIn);
}

/**
 * The columns of a run in which the curve takes every height between its extremes. A continuous one
 * does; so do a fast tangent and a sawtooth, but a square wave and a secant do not.
 */
export function keepSolid(trail: Trail, run: Probed[]): Probed[] {
  const solid = run.filter(({ cell }) => cell.flags === 0);
  const unproved = run.filter(({ cell }) => cell.flags !== 0);
  for (let i = 0; i < unproved.length; i += GROUP) {
    const group = unproved.slice(i, i + GROUP);
    const one = [group[group.length >> 1]];
    if ([group, one].every((columns) => reaches(trail, columns, emptiestLevel(trail, columns))))
      solid.push(...group);
  }
  return solid;
}
