// The zeros of a comparison bound a region only where the whole condition changes across them. Each point of
// a traced line is probed on either side to find its stroke, and the line is cut, by bisection, where that
// changes.

import type { Lattice } from '../formula/lattice.js';
import { PATCH } from '../formula/tiles.js';
import { LOOSE } from './chains.js';
import type { Chain } from './chains.js';
import { FLAT } from './patch.js';
import type { Patch } from './patch.js';

/**
 * `solid` belongs to the region and `dashed` does not. `sliver` is dashed round a part too thin to
 * shade, and `puncture` is dashed with the region on both sides.
 */
export const STROKES = ['solid', 'dashed', 'sliver', 'puncture'] as const;
export type Stroke = (typeof STROKES)[number];

/** In cells: a loop smaller than this would be no more than a blot. */
export const DOT_SIZE = 1.2;

const cross = (d: number): number[] => [d, 0, -d, 0, 0, d, 0, -d];

// Where a point of a boundary is probed, as steps in cells.
const BESIDE = [0, 0, ...cross(0.03)];
/** For a side that is thinner still. */
const CLOSE = [3e-3, 3e-4, 3e-5, 3e-6].flatMap(cross);
/** As far off as shading shows. No part that is drawn as a dot reaches there, so each is a sliver. */
const AROUND = cross(DOT_SIZE);
const CORNER_HALVINGS = 5;

/**
 * Gives, at each point: the region's condition were the boundary's difference negative, zero or positive;
 * that difference; and the condition as it is.
 */
export type Sides = (xs: Float64Array, ys: Float64Array) => Float64Array[];

/** Probe by probe, point by point. */
function probe(
  lattice: Lattice,
  sides: Sides,
  points: readonly number[],
  steps: readonly number[],
): Float64Array[] {
  const xs = new Float64Array((points.length * steps.length) / 4);
  const ys = new Float64Array(xs.length);
  for (let k = 0, at = 0; k < points.length; k += 2) {
    for (let step = 0; step < steps.length; step += 2, at++) {
      xs[at] = lattice.x(points[k] + steps[step]);
      ys[at] = lattice.y(points[k + 1] + steps[step + 1]);
    }
  }
  return sides(xs, ys);
}

// The sides of a boundary that were seen to exist: a square has no negative one.
const NEGATIVE = 1;
const POSITIVE = 2;
const UNDEFINED = 4;

function sidesSeen(differences: Float64Array, first: number, count: number): number {
  let seen = 0;
  for (let at = first; at < first + count; at++) {
    const difference = differences[at];
    seen |= difference < 0 ? NEGATIVE : difference > 0 ? POSITIVE : difference === 0 ? 0 : UNDEFINED;
  }
  return seen;
}

/** Whether the difference leaps from a stretch of zeros, as floor(x) does. Its edge may be on either side. */
function leaps(differences: Float64Array, first: number): boolean {
  for (let k = 0; k < 4; k++) {
    const near = Math.abs(differences[first + 1 + k]);
    const far = Math.abs(differences[first + BESIDE.length / 2 + k]);
    if (near > far / 2 && differences[first + BESIDE.length / 2 + (k ^ 1)] === 0) return true;
  }
  return false;
}

/** How each point of a boundary is drawn, if it bounds the region at all. */
function strokesAt(lattice: Lattice, sides: Sides, points: readonly number[]): (Stroke | undefined)[] {
  const steps = [...BESIDE, ...AROUND];
  const [below, on, above, differences, inside] = probe(lattice, sides, points, steps);
  const strokes: (Stroke | undefined)[] = [];
  for (let k = 0, at = 0; k < points.length; k += 2, at += steps.length / 2) {
    let seen = sidesSeen(differences, at, BESIDE.length / 2);
    if (seen === NEGATIVE || seen === POSITIVE) {
      seen |= sidesSeen(probe(lattice, sides, points.slice(k, k + 2), CLOSE)[3], 0, CLOSE.length / 2);
    }
    const within = below[at] * NEGATIVE + above[at] * POSITIVE;
    const bordersOutside = (seen & ~within) !== 0;
    const shaded = inside.indexOf(1, at + BESIDE.length / 2);
    if (leaps(differences, at)) strokes.push(undefined);
    else if (on[at] === 1) strokes.push(bordersOutside ? 'solid' : undefined);
    else if (!(seen & within)) strokes.push(undefined);
    else if (!bordersOutside) strokes.push('puncture');
    else strokes.push(shaded >= 0 && shaded < at + steps.length / 2 ? 'dashed' : 'sliver');
  }
  return strokes;
}

/** Cuts a boundary into the parts that bound the region, and hands each to `emit`. */
export function cutBorder(
  lattice: Lattice,
  sides: Sides,
  { points, head, tail }: Chain,
  emit: (stroke: Stroke, part: Chain) => void,
): void {
  const strokes = strokesAt(lattice, sides, points);
  let part = { points: points.slice(0, 2), head };
  for (let k = 1; k < strokes.length; k++) {
    const stroke = strokes[k - 1];
    if (strokes[k] !== stroke) {
      let [from, to] = [points.slice(2 * k - 2, 2 * k), points.slice(2 * k, 2 * k + 2)];
      const middle = (): number[] => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      for (let step = 0; step < CORNER_HALVINGS; step++) {
        if (strokesAt(lattice, sides, middle())[0] === stroke) from = middle();
        else to = middle();
      }
      if (stroke) emit(stroke, { points: [...part.points, ...middle()], head: part.head, tail: LOOSE });
      part = { points: middle(), head: LOOSE };
    }
    part.points.push(points[2 * k], points[2 * k + 1]);
  }
  const last = strokes[strokes.length - 1];
  if (last) emit(last, { ...part, tail });
}

/** Unmarks the cells where the boundary's solutions make no difference to the region. */
export function keepBorderCells({ cells, lattice, square }: Patch, sides: Sides): void {
  if (cells.every((kind) => kind === 0)) return;
  const xs = Float64Array.from(cells, (_, at) => lattice.x(square.i + (at % PATCH) + 0.5));
  const ys = Float64Array.from(cells, (_, at) => lattice.y(square.j + Math.floor(at / PATCH) + 0.5));
  const [below, on, above] = sides(xs, ys);
  cells.forEach((kind, at) => {
    if (kind === FLAT || (below[at] === on[at] && on[at] === above[at])) cells[at] = 0;
  });
}
