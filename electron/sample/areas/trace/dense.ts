import { PATCH } from '../formula/tiles.js';
import { findRoot, SearchBatch } from '../lines/searches.js';
import type { Search } from '../lines/searches.js';
import { SCATTER_X, SCATTER_Y, scatterStart } from '../scatter.js';
import { keepClear } from './hidden.js';
import { CLEARED, DENSE, UNDECIDED } from './patch.js';
import type { Patch } from './patch.js';
import type { Prover } from './prover.js';

/** Where lines are too close to follow, the unit is a square of two cells by two. */
const QUADS = PATCH / 2;
/** A probe surprises if it misses what the nodes predict by this share of their range. */
const SURPRISE = 0.2;
const ROUNDS = 6;
const ROUND_SAMPLES = 8;
const QUAD_TRIES = 200;

interface Probe {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

interface Quad {
  readonly i: number;
  readonly j: number;
  readonly seen: number[];
  below?: Probe;
  above?: Probe;
}

function surprises(patch: Patch, i: number, j: number, u: number, v: number, probe: number): boolean {
  const lower = patch.value(i, j) * (1 - u) + patch.value(i + 1, j) * u;
  const upper = patch.value(i, j + 1) * (1 - u) + patch.value(i + 1, j + 1) * u;
  const miss = Math.abs(lower * (1 - v) + upper * v - probe);
  if (!(miss > 0)) return false;
  // Beside poles the range of the values says little, but a change of sign still does.
  let [min, max] = [probe, probe];
  for (let row = j; row <= j + 2; row++) {
    for (let column = i; column <= i + 2; column++) {
      min = Math.min(min, patch.value(column, row));
      max = Math.max(max, patch.value(column, row));
    }
  }
  if (Math.max(min, -max) > max - min) return false;
  return miss > SURPRISE * (max - min) || (!patch.continuous && probe * lower < 0 && probe * upper < 0);
}

/** The quads of those quarters of the patch where the nodes do not predict the values between them. */
function roughQuads(patch: Patch): Quad[] {
  const [xs, ys] = [new Float64Array(QUADS * QUADS), new Float64Array(QUADS * QUADS)];
  const pick = (i: number, j: number): number => scatterStart(patch.square.i + i, patch.square.j + j);
  // A probe near a node would never surprise.
  const inward = (share: number): number => 0.2 + 0.6 * share;
  for (let j = 0, at = 0; j < PATCH; j += 2) {
    for (let i = 0; i < PATCH; i += 2, at++) {
      xs[at] = patch.x(i + inward(SCATTER_X[pick(i, j)]));
      ys[at] = patch.y(j + inward(SCATTER_Y[pick(i, j)]));
    }
  }
  const probes = patch.formula.valuesAt(xs, ys);
  const quarterOf = (i: number, j: number): number => Math.floor(i / QUADS) + 2 * Math.floor(j / QUADS);
  const counts = [0, 0, 0, 0];
  for (let j = 0, at = 0; j < PATCH; j += 2) {
    for (let i = 0; i < PATCH; i += 2, at++) {
      const k = pick(i, j);
      if (surprises(patch, i, j, inward(SCATTER_X[k]), inward(SCATTER_Y[k]), probes[at]))
        counts[quarterOf(i, j)]++;
    }
  }
  // One pole or crease surprises a row of probes, which is a quarter of them.
  const enough = counts.reduce((sum, count) => sum + count) >= 20 ? 3 : 7;
  const quads: Quad[] = [];
  for (let j = 0; j < PATCH; j += 2) {
    for (let i = 0; i < PATCH; i += 2) if (counts[quarterOf(i, j)] >= enough) quads.push({ i, j, seen: [] });
  }
  return quads;
}

function note(quad: Quad, x: number, y: number, value: number): void {
  quad.seen.push(value);
  if (value < 0) quad.below = { x, y, value };
  if (value > 0) quad.above = { x, y, value };
}

/** Samples reach half a cell beyond the quad, as the width of a line would. */
function scatterOver(patch: Patch, quads: readonly Quad[], round: number): void {
  const xs = new Float64Array(quads.length * ROUND_SAMPLES);
  const ys = new Float64Array(xs.length);
  quads.forEach(({ i, j }, q) => {
    const start = scatterStart(patch.square.i + i, patch.square.j + j) + round * ROUND_SAMPLES;
    for (let k = 0; k < ROUND_SAMPLES; k++) {
      xs[q * ROUND_SAMPLES + k] = patch.x(i - 0.5 + 3 * SCATTER_X[start + k]);
      ys[q * ROUND_SAMPLES + k] = patch.y(j - 0.5 + 3 * SCATTER_Y[start + k]);
    }
  });
  patch.formula.valuesAt(xs, ys).forEach((value, at) => {
    note(quads[Math.floor(at / ROUND_SAMPLES)], xs[at], ys[at], value);
  });
}

function* confirm(patch: Patch, { i, j }: Quad, below: Probe, above: Probe): Search {
  const root = yield* findRoot({ at: 1, value: below.value }, { at: 2, value: above.value }, false);
  if (!Number.isNaN(root)) patch.fill(i, j, 2, DENSE);
}

/** Marks the quads that are seen to hold a solution, and gives the others. */
function markSolved(patch: Patch, quads: readonly Quad[]): Quad[] {
  const batch = new SearchBatch();
  for (const quad of quads) {
    const { i, j, seen, below, above } = quad;
    if (seen.includes(0) || (below && above && patch.continuous)) {
      patch.fill(i, j, 2, DENSE);
    } else if (below && above) {
      const [dx, dy] = [above.x - below.x, above.y - below.y];
      batch.add({ x: below.x - dx, y: below.y - dy, dx, dy }, confirm(patch, quad, below, above));
    }
  }
  batch.run(patch.formula.valuesAt);
  return quads.filter(({ i, j }) => patch.cell(i, j) !== DENSE);
}

/** Where the function is finer than the cells, marks which of them hold solutions, as lines would alias. */
export function markDense(patch: Patch, prover: Prover): void {
  let quads = roughQuads(patch);
  for (const quad of quads) {
    for (let j = quad.j; j <= quad.j + 2; j++) {
      for (let i = quad.i; i <= quad.i + 2; i++) note(quad, patch.x(i), patch.y(j), patch.value(i, j));
    }
  }
  quads = markSolved(patch, quads);
  for (let round = 0; round < ROUNDS && quads.length > 0; round++) {
    scatterOver(patch, quads, round);
    quads = markSolved(patch, quads);
  }
  for (const { i, j, seen } of quads) {
    const scale = Math.max(...seen.filter(Number.isFinite).map(Math.abs));
    const found = prover.search(patch.box(i - 0.5, j - 0.5, 3), scale, QUAD_TRIES);
    const cleared = found === 'none' || (found === 'undecided' && keepClear(seen));
    patch.fill(i, j, 2, cleared ? CLEARED : found === 'undecided' ? UNDECIDED : DENSE);
  }
}
