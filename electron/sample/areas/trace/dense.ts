import type { Box } from '../lattice.js';
import { findRoot, SearchBatch } from '../lines/searches.js';
import type { Search } from '../lines/searches.js';
import { SCATTER_X, SCATTER_Y, scatterStart } from '../scatter.js';
import { keepClear } from './hidden.js';
import { CLEARED, DENSE, UNDECIDED } from './patch.js';
import type { Patch } from './patch.js';
import type { Prover } from './prover.js';
import { roughParts } from './roughness.js';

const ROUNDS = 6;
const ROUND_SAMPLES = 8;
/** Among poles, this many changes of sign are followed up, and answer for the rest. */
const CONFIRMED = 6;
const QUAD_TRIES = 200;
/** Samples that come within this share of their range of 0 may be grazing it. */
const GRAZING = 0.05;

interface Probe {
  readonly x: number;
  readonly y: number;
  readonly value: number;
}

/** Where lines are too close to follow, the unit is a square of two cells by two. */
interface Quad {
  readonly i: number;
  readonly j: number;
  readonly seen: number[];
  below?: Probe;
  above?: Probe;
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

/** Whether some of these changes of sign are roots rather than poles or jumps. */
function anyRoot(patch: Patch, quads: readonly Quad[]): boolean {
  const roots: number[] = [];
  function* confirm(below: Probe, above: Probe): Search {
    roots.push(yield* findRoot({ at: 1, value: below.value }, { at: 2, value: above.value }, false));
  }
  const batch = new SearchBatch();
  const stride = Math.ceil(quads.length / CONFIRMED);
  quads.forEach(({ below, above }, k) => {
    if (!below || !above || k % stride !== 0) return;
    const [dx, dy] = [above.x - below.x, above.y - below.y];
    batch.add({ x: below.x - dx, y: below.y - dy, dx, dy }, confirm(below, above));
  });
  batch.run(patch.formula.valuesAt);
  return roots.some((root) => !Number.isNaN(root));
}

/** Marks the quads that are seen to hold a solution, and gives the others. */
function markSolved(patch: Patch, quads: readonly Quad[]): Quad[] {
  const changing = quads.filter(({ below, above }) => below && above);
  const believed = patch.continuous || anyRoot(patch, changing);
  for (const { i, j, seen, below, above } of quads) {
    if (seen.includes(0) || (believed && below && above)) patch.fill(i, j, 2, DENSE);
  }
  return quads.filter(({ i, j }) => patch.cell(i, j) !== DENSE);
}

function quadsOf(patch: Patch): Quad[] {
  const quads: Quad[] = [];
  for (const part of roughParts(patch)) {
    for (let j = part.j; j < part.j + part.size; j += 2) {
      for (let i = part.i; i < part.i + part.size; i += 2) {
        const quad = { i, j, seen: [] };
        for (let row = j; row <= j + 2; row++) {
          for (let column = i; column <= i + 2; column++)
            note(quad, patch.x(column), patch.y(row), patch.value(column, row));
        }
        quads.push(quad);
      }
    }
  }
  return quads;
}

function isGrazing({ seen }: Quad): boolean {
  const sizes = seen.map(Math.abs);
  return Math.min(...sizes) < GRAZING * Math.max(...sizes);
}

/** Where the function is finer than the cells, marks which of them hold solutions, as lines would alias. */
export function markDense(patch: Patch, prover: Prover): void {
  const boxOf = ({ i, j }: Quad): Box => patch.box(i - 0.5, j - 0.5, 3);
  const search = (quad: Quad): ReturnType<Prover['search']> =>
    prover.search(boxOf(quad), Math.max(...quad.seen.filter(Number.isFinite).map(Math.abs)), QUAD_TRIES);
  let quads = markSolved(patch, quadsOf(patch)).filter((quad) => {
    patch.fill(quad.i, quad.j, 2, CLEARED);
    return prover.mayHold(boxOf(quad));
  });
  // Waves that only touch 0 never change sign. One such solution vouches for the like samples of the patch.
  let touches: boolean | undefined;
  for (let round = 0; round < ROUNDS && quads.length > 0; round++) {
    scatterOver(patch, quads, round);
    quads = markSolved(patch, quads).filter((quad) => {
      if (!patch.continuous || touches === false || !isGrazing(quad)) return true;
      touches ??= typeof search(quad) !== 'string';
      if (touches) patch.fill(quad.i, quad.j, 2, DENSE);
      return !touches;
    });
  }
  for (const quad of quads) {
    const found = search(quad);
    if (typeof found !== 'string') patch.fill(quad.i, quad.j, 2, DENSE);
    else if (found === 'undecided' && !keepClear(quad.seen)) patch.fill(quad.i, quad.j, 2, UNDECIDED);
  }
}
