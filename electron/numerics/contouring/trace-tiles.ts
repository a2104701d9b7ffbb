// Traces the zeros of a function of x and y. Intervals discard the squares that hold none, and each patch
// that is left is sampled at its nodes and goes through these stages:
//
// 1. Parts that the samples cannot resolve are marked as dense, not traced (dense.ts).
// 2. Roots are found on the edges that the samples point to (crossings.ts).
// 3. Unless the zeros are proved to be one simple line, those between the samples are sought (missed-zeros.ts).
// 4. Marching squares joins the crossings, and a region's lines are cut to its boundary (border.ts).
//
// Loose bounds alone never draw a line: they only say where to look.

import { UNKNOWN } from '../../../core/interval/registers.js';
import type { Program } from '../../../core/ir/program.js';
import { isAlgebraic } from '../../../core/tape/tape.js';
import type { Tape } from '../../../core/tape/tape.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import type { TaskContext } from '../../runtime/task.js';
import { formulaOf, ProgramBounds } from '../formula/formula.js';
import type { Bounded, Formula } from '../formula/formula.js';
import { Lattice } from '../formula/lattice.js';
import type { LatticeSpec } from '../formula/lattice.js';
import { descend, PATCH, TILE, tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { cutBorder, keepBorderCells, STROKES } from './border.js';
import type { Sides, Stroke } from './border.js';
import { Prover } from './branch-and-bound.js';
import { joinChains, simplify } from './chains.js';
import type { Chain } from './chains.js';
import { findCrossings, finishedSegments } from './crossings.js';
import { markCrowded, markDense } from './dense.js';
import { findMissedZeros, findZerosAtMinima } from './missed-zeros.js';
import { CLEARED, Patch } from './patch.js';

/** The function whose zeros are wanted and, if they are a region's boundary, what `cutBorder` asks of it. */
interface TraceKernels {
  readonly value?: Kernel;
  readonly sides?: Kernel;
}

export interface TraceArgs {
  readonly spec: LatticeSpec;
  /** In place of the kernels, with the outputs of both. */
  readonly tape?: Tape;
  /** The value's derivatives by x and y. They are only enclosed, so they need no kernel. */
  readonly slopes?: Program;
  /** In cells: lines closer than this are drawn as solid colour. */
  readonly spacing: number;
  readonly share: Share;
}

interface Functions {
  readonly whole: Formula;
  readonly slopes?: Bounded;
  readonly mayOscillate: boolean;
  /** Undefined for an equation. */
  readonly sidesOf: (simplified: Formula) => Sides | undefined;
}

export interface TracedTile {
  readonly chains: Record<Stroke, Chain[]>;
  /** The kind of each cell, row by row from the bottom, if any has one. */
  readonly cells?: Uint8Array;
}

/** Interval instructions for what samples miss: a patch gets a quarter of what its tile has left, or the least. */
const TILE_WORK = 1_500_000;
const LEAST_PATCH_WORK = 10_000;
/** In cells. */
const TOLERANCE = 0.03;

function traceTile(
  lattice: Lattice,
  tile: Square,
  { whole, slopes, mayOscillate, sidesOf }: Functions,
  spacing: number,
  { check }: TaskContext,
): TracedTile {
  const chains: TracedTile['chains'] = { solid: [], dashed: [], sliver: [], puncture: [] };
  let cells: Uint8Array | undefined;
  let work = TILE_WORK;
  descend(lattice, tile, whole, {
    settle: (_square, { lo, hi }) => !(lo <= 0 && hi >= 0),
    leaf(square, value, { flags }) {
      check();
      const sides = sidesOf(value);
      const patch = new Patch(lattice, square, value, flags === 0);
      const prover = new Prover(value, slopes, Math.max(work / 4, LEAST_PATCH_WORK));
      const regular = slopes !== undefined && prover.examine(patch.box(0, 0, PATCH))?.regular === true;
      if (mayOscillate && !regular) markDense(patch, prover);
      findCrossings(patch);
      if (!regular) {
        markCrowded(patch, spacing);
        if (flags & UNKNOWN || !findMissedZeros(patch, prover)) findZerosAtMinima(patch);
      }
      work -= prover.work;
      for (const chain of [...joinChains(finishedSegments(patch)), ...patch.isolated]) {
        if (sides) cutBorder(lattice, sides, chain, (stroke, part) => chains[stroke].push(part));
        else chains.solid.push(chain);
      }
      if (sides) keepBorderCells(patch, sides);
      const corner = (square.j - tile.j) * TILE + square.i - tile.i;
      for (let at = 0; at < patch.cells.length; at++) {
        if (patch.cells[at] === 0 || patch.cells[at] === CLEARED) continue;
        cells ??= new Uint8Array(TILE * TILE);
        cells[corner + Math.floor(at / PATCH) * TILE + (at % PATCH)] = patch.cells[at];
      }
    },
  });
  for (const stroke of STROKES) {
    chains[stroke] = joinChains(chains[stroke]).map((chain) => simplify(chain, TOLERANCE));
  }
  return { chains, cells };
}

/** The zeros of a function, tile by tile. */
export function traceTiles(
  kernels: TraceKernels,
  { spec, tape, slopes, spacing, share }: TraceArgs,
  context: TaskContext,
): TracedTile[] {
  const lattice = new Lattice(spec);
  const { scalar } = context;
  const { sides } = kernels;
  const functions: Functions = {
    whole: formulaOf(kernels.value, tape, scalar),
    slopes: slopes && new ProgramBounds(slopes, scalar),
    mayOscillate: !tape || !isAlgebraic(tape),
    sidesOf(simplified) {
      if (sides) return (xs, ys) => evaluatePoints(sides, [xs, ys]);
      return tape && tape.outputs.length > 1 ? (xs, ys) => simplified.outputsAt(xs, ys).slice(1) : undefined;
    },
  };
  return doShare(share, tileCount(lattice), (index) =>
    traceTile(lattice, tileAt(lattice, index), functions, spacing, context),
  );
}
