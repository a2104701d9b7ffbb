import { UNKNOWN } from '../../../core/interval/registers.js';
import type { Program } from '../../../core/ir/program.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import type { TaskContext } from '../../runtime/task.js';
import type { Bounded, Formula } from '../formula/formula.js';
import { formulaOf, ProgramBounds } from '../formula/formula.js';
import { isAlgebraic } from '../../../core/tape/tape.js';
import type { Tape } from '../../../core/tape/tape.js';
import { descend, PATCH, TILE, tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { Lattice } from '../formula/lattice.js';
import type { LatticeSpec } from '../formula/lattice.js';
import { joinStrands, simplify } from './strands.js';
import type { Strand } from './strands.js';
import { cutBorder, keepBorderCells, STROKES } from './border.js';
import type { Sides, Stroke } from './border.js';
import { findCrossings } from './crossings.js';
import { markCrowded } from './crowding.js';
import { markDense } from './dense.js';
import { finishedSegments } from './ends.js';
import { findHidden } from './hidden.js';
import { CLEARED, Patch } from './patch.js';
import { findPits } from './pits.js';
import { Prover } from './prover.js';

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
  readonly strands: Record<Stroke, Strand[]>;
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
  const strands: TracedTile['strands'] = { solid: [], dashed: [], sliver: [], puncture: [] };
  let cells: Uint8Array | undefined;
  let work = TILE_WORK;
  descend(lattice, tile, whole, {
    settle: (_square, { lo, hi }) => !(lo <= 0 && hi >= 0),
    leaf(square, value, { flags }) {
      check();
      const sides = sidesOf(value);
      const patch = new Patch(lattice, square, value, flags === 0);
      const prover = new Prover(value, slopes, Math.max(work / 4, LEAST_PATCH_WORK));
      const plain = slopes !== undefined && prover.examine(patch.box(0, 0, PATCH))?.plain === true;
      if (mayOscillate && !plain) markDense(patch, prover);
      findCrossings(patch);
      if (!plain) {
        markCrowded(patch, spacing);
        if (flags & UNKNOWN || !findHidden(patch, prover)) findPits(patch);
      }
      work -= prover.work;
      for (const strand of [...joinStrands(finishedSegments(patch)), ...patch.specks]) {
        if (sides) cutBorder(lattice, sides, strand, (stroke, part) => strands[stroke].push(part));
        else strands.solid.push(strand);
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
    strands[stroke] = joinStrands(strands[stroke]).map((strand) => simplify(strand, TOLERANCE));
  }
  return { strands, cells };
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
