// Tests whether a patch's nodes resolve the function: probes within the cells are compared with bilinear
// interpolation of their corners. Probes follow no grid, so a wave cannot hide by matching the lattice.

import { PATCH, quarters } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { R2_X, R2_Y, r2Start } from '../sampling/low-discrepancy.js';
import type { Patch } from './patch.js';

/**
 * A probe is a misfit if it misses what the nodes predict by this share of their range. A wave does that
 * once it is shorter than about two and a half cells, where the lines along it would merge.
 */
const MISFIT = 0.3;
/** Shares of the probes that are misfits: in a first look at a quarter of the cells, and in a look at all. */
const CLEARLY_RESOLVED = 0.08;
const CLEARLY_ALIASED = 0.5;
const ALIASED = 0.2;
/** A single pole or jump makes misfits of up to a quarter of them. */
const ALIASED_IF_BROKEN = 0.3;
const HALF = PATCH / 2;

/** One cell of each square of four, and all cells, by their numbers row by row. */
const ALL_CELLS = Array.from({ length: PATCH * PATCH }, (_, cell) => cell);
const SOME_CELLS = Array.from({ length: HALF * HALF }, (_, quad) => {
  const pick = r2Start(quad, 0);
  return (2 * Math.floor(quad / HALF) + (pick & 1)) * PATCH + 2 * (quad % HALF) + ((pick >> 1) & 1);
});

/** A probe near a node would always fit. */
const inward = (share: number): number => 0.25 + 0.5 * share;

/** Whether the value at (i + u, j + v) is not what the corners of its cell predict. */
type MisfitTest = (i: number, j: number, u: number, v: number, probe: number) => boolean;

/** The cosine of the angle by which a probe has to miss on the circle. */
const CIRCLE_MISFIT = 0.5;

/**
 * Among poles the range of the values says little. Wrapped round a circle that joins the two infinities,
 * with the middle half of them on one side, they pass a pole as smoothly as anywhere.
 */
function misfitOnCircle(patch: Patch): MisfitTest {
  const some = patch.values.filter((value, k) => k % 7 === 0 && Number.isFinite(value)).sort();
  const [low, high] = [some[some.length >> 2], some[(3 * some.length) >> 2]];
  const middle = (low + high) / 2;
  const scale = (high - low) / 2 + 1e-3 * Math.abs(middle);
  const angleOf = (value: number): number => 2 * Math.atan2(value - middle, scale);
  return (i, j, u, v, probe) => {
    const corners = patch.corners(i, j);
    // Most cells are nearly flat on the circle.
    if (corners.every((corner) => !(Math.abs(corner - probe) > scale / 2))) return false;
    const weights = [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
    const own = angleOf(probe);
    let [along, across] = [0, 0];
    corners.forEach((corner, k) => {
      const turn = angleOf(corner) - own;
      along += weights[k] * Math.cos(turn);
      across += weights[k] * Math.sin(turn);
    });
    return along < CIRCLE_MISFIT * Math.hypot(along, across);
  };
}

const misfitByRange =
  (patch: Patch): MisfitTest =>
  (i, j, u, v, probe) => {
    const lower = patch.value(i, j) * (1 - u) + patch.value(i + 1, j) * u;
    const upper = patch.value(i, j + 1) * (1 - u) + patch.value(i + 1, j + 1) * u;

    const miss = Math.abs(lower * (1 - v) + upper * v - probe);
    if (!(miss > MISFIT * Math.abs(upper - lower) && miss > 1e-3 * Math.abs(probe))) return false;
    let [min, max] = [probe, probe];
    for (let row = j - (j & 1); row <= (j | 1) + 1; row++) {
      for (let column = i - (i & 1); column <= (i | 1) + 1; column++) {
        min = Math.min(min, patch.value(column, row));
        max = Math.max(max, patch.value(column, row));
      }
    }
    return miss > MISFIT * (max - min);
  };

function misfits(patch: Patch, isMisfit: MisfitTest, cells: readonly number[]): number[] {
  const start = r2Start(patch.square.i, patch.square.j);
  const pick = (k: number): number => (start + k) % R2_X.length;
  const [xs, ys] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let k = 0; k < cells.length; k++) {
    xs[k] = patch.x((cells[k] % PATCH) + inward(R2_X[pick(k)]));
    ys[k] = patch.y(Math.floor(cells[k] / PATCH) + inward(R2_Y[pick(k)]));
  }
  const probes = patch.formula.valuesAt(xs, ys);
  return cells.filter((cell, k) => {
    const u = inward(R2_X[pick(k)]);
    return isMisfit(cell % PATCH, Math.floor(cell / PATCH), u, inward(R2_Y[pick(k)]), probes[k]);
  });
}

/** The parts of a patch where its nodes do not predict the values between them. */
export function aliasedParts(patch: Patch): Square[] {
  const whole = { i: 0, j: 0, size: PATCH };
  const isMisfit = patch.continuous ? misfitByRange(patch) : misfitOnCircle(patch);
  const share = misfits(patch, isMisfit, SOME_CELLS).length / SOME_CELLS.length;
  if (share < CLEARLY_RESOLVED) return [];
  if (share > CLEARLY_ALIASED) return [whole];
  const counts = [0, 0, 0, 0];
  for (const cell of misfits(patch, isMisfit, ALL_CELLS)) {
    counts[(cell % PATCH < HALF ? 0 : 1) + (cell < HALF * PATCH ? 0 : 2)]++;
  }
  const enough = (patch.continuous ? ALIASED : ALIASED_IF_BROKEN) * HALF * HALF;
  // A quarter goes along with its neighbours unless it clearly differs.
  const lean = counts.reduce((sum, count) => sum + count) >= 4 * enough ? 0.4 : 1.3;
  return quarters(whole).filter((_, k) => counts[k] >= lean * enough);
}
