// Finds the zeros that leave no change of sign at the nodes. Branch and bound narrows a patch to the cells
// that may hold some, and searches their sides and then their insides. Where it cannot settle the patch, a
// pattern search goes down from each local minimum of |f| among the samples.

import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import { edgeId } from '../formula/lattice.js';
import { PATCH, quarters } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import type { Prover } from './branch-and-bound.js';
import { UNDECIDED } from './patch.js';
import type { Patch } from './patch.js';

/** Boxes that one search may try, on an edge and within a cell. */
const EDGE_TRIES = 160;
const CELL_TRIES = 800;

/** The size of the largest finite sample, or infinity if there is none. */
function scaleOf(values: readonly number[]): number {
  const sizes = values.filter(Number.isFinite).map(Math.abs);
  return sizes.length > 0 ? Math.max(...sizes) : Infinity;
}

/** Whether samples lie so far from 0, for how little they differ, that loose bounds are no cause for doubt. */
export function stayClearOfZero(values: readonly number[]): boolean {
  const defined = values.filter((value) => !Number.isNaN(value));
  const [min, max] = [Math.min(...defined), Math.max(...defined)];
  return Math.max(min, -max) > max - min;
}

function isMarked(patch: Patch, { i, j, size }: Square): boolean {
  for (let row = j; row < j + size; row++) {
    for (let column = i; column < i + size; column++) if (patch.cell(column, row) === 0) return false;
  }
  return true;
}

/** Whether a cell's neighbours have a crossing that covers it, or a change of sign or domain that explains it. */
function isExplained(patch: Patch, i: number, j: number): boolean {
  const sign = Math.sign(patch.value(i, j));
  for (let row = j - 1; row <= j + 2; row++) {
    for (let column = i - 1; column <= i + 2; column++) {
      if (!Object.is(Math.sign(patch.value(column, row)), sign)) return true;
      const inside = row >= 0 && row <= Math.min(j + 1, PATCH - 1) && column >= 0;
      if (inside && column <= Math.min(i + 1, PATCH - 1) && patch.crossedSides(column, row) > 0) return true;
    }
  }
  return false;
}

/** Says whether any side that it searched is left undecided. */
function searchSides(patch: Patch, prover: Prover, { i, j }: Square, searched: Set<number>): boolean {
  let undecided = false;
  for (let side = 0; side < 4; side++) {
    const upward = side % 2 === 1;
    const column = side === 1 ? i + 1 : i;
    const row = side === 2 ? j + 1 : j;
    const id = edgeId(column, row, upward);
    if (searched.has(id) || patch.isCrossed(column, row, upward)) continue;
    searched.add(id);
    const ends = [
      patch.value(column, row),
      upward ? patch.value(column, row + 1) : patch.value(column + 1, row),
    ];
    if (ends.includes(0)) continue;
    const found = prover.search(
      patch.box(column, row, upward ? 0 : 1, upward ? 1 : 0),
      scaleOf(ends),
      EDGE_TRIES,
    );
    undecided ||= found === 'undecided';
    if (typeof found === 'string') continue;
    if (upward) patch.cross(true, column, row, found.y);
    else patch.cross(false, row, column, found.x);
  }
  return undecided;
}

/**
 * Adds the solutions that lie between the samples: thin spikes, roots beside poles, lone points.
 * Says whether that settles the patch.
 */
export function findMissedZeros(patch: Patch, prover: Prover): boolean {
  let settled = true;
  const searched = new Set<number>();
  const unexplained: (Square & { doubtful: boolean })[] = [];
  const visit = (square: Square): void => {
    const { i, j, size } = square;
    if (prover.spent || isMarked(patch, square) || (size === 1 && patch.crossedSides(i, j) >= 2)) return;
    const candidate = prover.examine(patch.box(i, j, size));
    if (!candidate || candidate.regular || candidate.bounds.flags & UNKNOWN) return;
    if (size > 1) {
      quarters(square).forEach(visit);
      return;
    }
    const doubtful = searchSides(patch, prover, square, searched);
    if (!(candidate.bounds.flags & BROKEN)) unexplained.push({ ...square, doubtful });
  };
  visit({ i: 0, j: 0, size: PATCH });

  for (const { i, j, doubtful } of unexplained) {
    if (isExplained(patch, i, j)) continue;
    const corners = patch.corners(i, j);
    const found = prover.search(patch.box(i, j, 1), scaleOf(corners), CELL_TRIES);
    if (prover.spent) break;
    if (typeof found !== 'string') patch.addIsolated(i, j, found.x, found.y);
    if (found !== 'undecided') continue;
    settled = false;
    // Bounds are loose along any narrow valley. If even a line across it cannot be decided, the doubt is real.
    if (doubtful && !stayClearOfZero(corners)) patch.fill(i, j, 1, UNDECIDED);
  }
  return settled && !prover.spent;
}

/** A pattern search looks at a square of points, then halves its step round the best. */
const SIDE = 5;
const ROUNDS = 32;

/** The size of the nearest value to 0 among a node's neighbours, or 0 if any is no further from 0 than it. */
function surroundingSize(patch: Patch, i: number, j: number): number {
  const value = patch.value(i, j);
  let [least, most] = [Infinity, 0];
  for (let row = j - 1; row <= j + 1; row++) {
    for (let column = i - 1; column <= i + 1; column++) {
      const ratio = patch.value(column, row) / value;
      if (row === j && column === i) continue;
      if (!(ratio > 1)) return 0;
      least = Math.min(least, ratio);
      most = Math.max(most, ratio);
    }
  }
  return most > 1.2 ? least * Math.abs(value) : 0;
}

function patternSearch(patch: Patch, i: number, j: number, around: number): void {
  const sign = Math.sign(patch.value(i, j));
  let [x, y, least] = [patch.x(i), patch.y(j), Infinity];
  const { left, right, bottom, top } = patch.box(i, j, 1);
  for (let round = 0, step = 0.5; round < ROUNDS && least > 0; round++, step /= 2) {
    const offset = (k: number): number => step * (k - (SIDE - 1) / 2);
    const xs = Float64Array.from({ length: SIDE ** 2 }, (_, k) => x + offset(k % SIDE) * (right - left));
    const ys = Float64Array.from(xs, (_, k) => y + offset(Math.floor(k / SIDE)) * (top - bottom));
    for (const [k, value] of patch.formula.valuesAt(xs, ys).entries()) {
      if (sign * value < least) [x, y, least] = [xs[k], ys[k], sign * value];
    }
  }
  // Far below 0 lies a pole rather than a little loop.
  if (least < 1e-8 * around && least > -around) patch.addIsolated(i, j, x, y);
}

/** Where intervals leave it open, finds lone points and tiny loops by minimising |f| from the samples' local minima. */
export function findZerosAtMinima(patch: Patch): void {
  for (let j = 0; j < PATCH; j++) {
    for (let i = 0; i < PATCH; i++) {
      const around = surroundingSize(patch, i, j);
      if (around > 0 && !isExplained(patch, i, j)) patternSearch(patch, i, j, around);
    }
  }
}
