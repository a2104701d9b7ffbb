import { PATCH, quarters } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { SCATTER_X, SCATTER_Y, scatterStart } from '../sampling/scatter.js';
import type { Patch } from './patch.js';

/**
 * A probe surprises if it misses what the nodes predict by this share of their range. A wave does that
 * once it is shorter than about two and a half cells, where the lines along it would merge.
 */
const SURPRISE = 0.3;
/** Shares of the probes that surprise: in a first look at a quarter of the cells, and in a look at all. */
const CALM = 0.08;
const WILD = 0.5;
const ROUGH = 0.2;
/** A single pole or jump surprises up to a quarter of them. */
const ROUGH_IF_BROKEN = 0.3;
const HALF = PATCH / 2;

/** One cell of each square of four, and all cells, by their numbers row by row. */
const ALL_CELLS = Array.from({ length: PATCH * PATCH }, (_, cell) => cell);
const SOME_CELLS = Array.from({ length: HALF * HALF }, (_, quad) => {
  const pick = scatterStart(quad, 0);
  return (2 * Math.floor(quad / HALF) + (pick & 1)) * PATCH + 2 * (quad % HALF) + ((pick >> 1) & 1);
});

/** A probe near a node would never surprise. */
const inward = (share: number): number => 0.25 + 0.5 * share;

/** Whether the value at (i + u, j + v) is not what the corners of its cell predict. */
type Judge = (i: number, j: number, u: number, v: number, probe: number) => boolean;

/** The cosine of the angle by which a probe has to miss on the circle. */
const CIRCLE_SURPRISE = 0.5;

/**
 * Among poles the range of the values says little. Wrapped round a circle that joins the two infinities,
 * with the middle half of them on one side, they pass a pole as smoothly as anywhere.
 */
function judgeOnCircle(patch: Patch): Judge {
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
    return along < CIRCLE_SURPRISE * Math.hypot(along, across);
  };
}

const judgeByRange =
  (patch: Patch): Judge =>
  (i, j, u, v, probe) => {
    const lower = patch.value(i, j) * (1 - u) + patch.value(i + 1, j) * u;
    const upper = patch.value(i, j + 1) * (1 - u) + patch.value(i + 1, j + 1) * u;

    const miss = Math.abs(lower * (1 - v) + upper * v - probe);
    if (!(miss > SURPRISE * Math.abs(upper - lower) && miss > 1e-3 * Math.abs(probe))) return false;
    let [min, max] = [probe, probe];
    for (let row = j - (j & 1); row <= (j | 1) + 1; row++) {
      for (let column = i - (i & 1); column <= (i | 1) + 1; column++) {
        min = Math.min(min, patch.value(column, row));
        max = Math.max(max, patch.value(column, row));
      }
    }
    return miss > SURPRISE * (max - min);
  };

function surprising(patch: Patch, surprises: Judge, cells: readonly number[]): number[] {
  const start = scatterStart(patch.square.i, patch.square.j);
  const pick = (k: number): number => (start + k) % SCATTER_X.length;
  const [xs, ys] = [new Float64Array(cells.length), new Float64Array(cells.length)];
  for (let k = 0; k < cells.length; k++) {
    xs[k] = patch.x((cells[k] % PATCH) + inward(SCATTER_X[pick(k)]));
    ys[k] = patch.y(Math.floor(cells[k] / PATCH) + inward(SCATTER_Y[pick(k)]));
  }
  const probes = patch.formula.valuesAt(xs, ys);
  return cells.filter((cell, k) => {
    const u = inward(SCATTER_X[pick(k)]);
    return surprises(cell % PATCH, Math.floor(cell / PATCH), u, inward(SCATTER_Y[pick(k)]), probes[k]);
  });
}

/** The parts of a patch where its nodes do not predict the values between them. */
export function roughParts(patch: Patch): Square[] {
  const whole = { i: 0, j: 0, size: PATCH };
  const judge = patch.continuous ? judgeByRange(patch) : judgeOnCircle(patch);
  const share = surprising(patch, judge, SOME_CELLS).length / SOME_CELLS.length;
  if (share < CALM) return [];
  if (share > WILD) return [whole];
  const counts = [0, 0, 0, 0];
  for (const cell of surprising(patch, judge, ALL_CELLS)) {
    counts[(cell % PATCH < HALF ? 0 : 1) + (cell < HALF * PATCH ? 0 : 2)]++;
  }
  const enough = (patch.continuous ? ROUGH : ROUGH_IF_BROKEN) * HALF * HALF;
  // A quarter goes along with its neighbours unless it clearly differs.
  const lean = counts.reduce((sum, count) => sum + count) >= 4 * enough ? 0.4 : 1.3;
  return quarters(whole).filter((_, k) => counts[k] >= lean * enough);
}
