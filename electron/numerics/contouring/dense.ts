// Marks the cells where zeros lie too close together to draw as lines. In the aliased parts of a patch, a
// square of four cells is dense once its samples show a zero or both signs; rounds of further samples, then
// branch and bound, decide the rest. Lines that are resolved but would merge when stroked are filled too.

import type { IntervalBox } from '../formula/lattice.js';
import { PATCH, quarters } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { R2_X, R2_Y, r2Start } from '../sampling/low-discrepancy.js';
import { aliasedParts } from './aliasing.js';
import type { Prover } from './branch-and-bound.js';
import { findRoot, SearchBatch } from './line-searches.js';
import type { Search } from './line-searches.js';
import { stayClearOfZero } from './missed-zeros.js';
import { CLEARED, DENSE, UNDECIDED } from './patch.js';
import type { Patch } from './patch.js';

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

function addSample(quad: Quad, x: number, y: number, value: number): void {
  quad.seen.push(value);
  if (value < 0) quad.below = { x, y, value };
  if (value > 0) quad.above = { x, y, value };
}

/** Samples reach half a cell beyond the quad, as the width of a line would. */
function sampleOver(patch: Patch, quads: readonly Quad[], round: number): void {
  const xs = new Float64Array(quads.length * ROUND_SAMPLES);
  const ys = new Float64Array(xs.length);
  quads.forEach(({ i, j }, q) => {
    const start = r2Start(patch.square.i + i, patch.square.j + j) + round * ROUND_SAMPLES;
    for (let k = 0; k < ROUND_SAMPLES; k++) {
      xs[q * ROUND_SAMPLES + k] = patch.x(i - 0.5 + 3 * R2_X[start + k]);
      ys[q * ROUND_SAMPLES + k] = patch.y(j - 0.5 + 3 * R2_Y[start + k]);
    }
  });
  patch.formula.valuesAt(xs, ys).forEach((value, at) => {
    addSample(quads[Math.floor(at / ROUND_SAMPLES)], xs[at], ys[at], value);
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

function quadsOf(patch: Patch): Quad[] {
  const quads: Quad[] = [];
  for (const part of aliasedParts(patch)) {
    for (let j = part.j; j < part.j + part.size; j += 2) {
      for (let i = part.i; i < part.i + part.size; i += 2) {
        const quad = { i, j, seen: [] };
        for (let row = j; row <= j + 2; row++) {
          for (let column = i; column <= i + 2; column++)
            addSample(quad, patch.x(column), patch.y(row), patch.value(column, row));
        }
        quads.push(quad);
      }
    }
  }
  return quads;
}

function solidNeighbours(patch: Patch, { i, j }: Quad): number {
  // Beyond the patch, the neighbour opposite stands in.
  const before = (k: number): number => (k > 0 ? k - 1 : k + 2);
  const after = (k: number): number => (k + 2 < PATCH ? k + 2 : k - 1);
  const kinds = [
    patch.cell(before(i), j),
    patch.cell(after(i), j),
    patch.cell(i, before(j)),
    patch.cell(i, after(j)),
  ];
  return kinds.filter((kind) => kind === DENSE).length;
}

function isGrazing({ seen }: Quad): boolean {
  const sizes = seen.map(Math.abs);
  return Math.min(...sizes) < GRAZING * Math.max(...sizes);
}

/** Where the function is finer than the cells, marks which of them hold solutions, as lines would alias. */
export function markDense(patch: Patch, prover: Prover): void {
  const boxOf = ({ i, j }: Quad): IntervalBox => patch.box(i - 0.5, j - 0.5, 3);
  const search = (quad: Quad): ReturnType<Prover['search']> =>
    prover.search(boxOf(quad), Math.max(...quad.seen.filter(Number.isFinite).map(Math.abs)), QUAD_TRIES);
  let trusted = patch.continuous;
  const unsolved = (quads: readonly Quad[]): Quad[] => {
    trusted ||= anyRoot(
      patch,
      quads.filter(({ below, above }) => below && above),
    );
    return quads.filter(({ i, j, seen, below, above }) => {
      const solved = seen.includes(0) || (trusted && below !== undefined && above !== undefined);
      patch.fill(i, j, 2, solved ? DENSE : CLEARED);
      return !solved;
    });
  };
  let quads = unsolved(quadsOf(patch)).filter((quad) => prover.mayHold(boxOf(quad)));
  // Waves that only touch 0 never change sign. One such solution vouches for the like samples of the patch.
  let touches: boolean | undefined;
  for (let round = 0; round < ROUNDS && quads.length > 0; round++) {
    sampleOver(patch, quads, round);
    quads = unsolved(quads).filter((quad) => {
      if (!patch.continuous || touches === false || !isGrazing(quad)) return true;
      touches ??= typeof search(quad) !== 'string';
      if (touches) patch.fill(quad.i, quad.j, 2, DENSE);
      return !touches;
    });
  }
  const kinds = quads.map((quad) => {
    const found = search(quad);
    if (found !== 'undecided') return found === 'none' ? CLEARED : DENSE;
    // Doubt about one quad within a solid area, or about the fringe of one, is not worth showing.
    const solid = solidNeighbours(patch, quad);
    return solid >= 3 ? DENSE : solid > 0 || stayClearOfZero(quad.seen) ? CLEARED : UNDECIDED;
  });
  quads.forEach(({ i, j }, k) => patch.fill(i, j, 2, kinds[k]));
}

/** The longest stretch without a crossing on the first, middle and last line through a square. */
function widestGap(patch: Patch, { i, j, size }: Square, upward: boolean): number {
  const [first, start] = upward ? [i, j] : [j, i];
  let widest = 0;
  for (let line = first; line <= first + size; line += size / 2) {
    let last = start;
    for (let k = start; k < start + size; k++) {
      const shares = upward ? patch.crossingsOn(line, k, true) : patch.crossingsOn(k, line, false);
      if (!shares) continue;
      widest = Math.max(widest, k + shares[0] - last);
      last = k + shares[1];
    }
    widest = Math.max(widest, start + size - last);
    if (widest > size / 2) return Infinity;
  }
  return widest;
}

/**
 * Fills the quarters of a patch whose lines are all less than `spacing` cells apart. Once they are given a
 * width, the slits between them would only beat against the pixels.
 */
export function markCrowded(patch: Patch, spacing: number): void {
  for (const part of quarters({ i: 0, j: 0, size: PATCH })) {
    const linesPerCell = Math.hypot(1 / widestGap(patch, part, false), 1 / widestGap(patch, part, true));
    if (linesPerCell * spacing > 1) patch.fill(part.i, part.j, part.size, DENSE);
  }
}
