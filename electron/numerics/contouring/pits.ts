import { PATCH } from '../formula/tiles.js';
import { isBesideInk } from './hidden.js';
import type { Patch } from './patch.js';

/** A descent looks at a square of points, then halves its step round the best. */
const SIDE = 5;
const ROUNDS = 32;

/** The size of the nearest value to 0 among a node's neighbours, or 0 if any is no further from 0 than it. */
function brimOf(patch: Patch, i: number, j: number): number {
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

function descend(patch: Patch, i: number, j: number, brim: number): void {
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
  if (least < 1e-8 * brim && least > -brim) patch.speck(i, j, x, y);
}

/** Where intervals leave it open, finds lone points and tiny loops by going down into the samples' pits. */
export function findPits(patch: Patch): void {
  for (let j = 0; j < PATCH; j++) {
    for (let i = 0; i < PATCH; i++) {
      const brim = brimOf(patch, i, j);
      if (brim > 0 && !isBesideInk(patch, i, j)) descend(patch, i, j, brim);
    }
  }
}
