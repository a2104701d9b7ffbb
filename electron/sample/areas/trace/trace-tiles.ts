import type { Program } from '../../../../core/ir/program.js';
import type { TaskContext } from '../../../engine/task.js';
import type { Kernel } from '../../../native/kernel.js';
import { Formula } from '../formula/formula.js';
import { descend, PATCH, TILE, tileAt, tileCount } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { Lattice } from '../lattice.js';
import type { LatticeSpec } from '../lattice.js';
import { joinStrands, simplify } from '../lines/strands.js';
import type { Strand } from '../lines/strands.js';
import { doShare } from '../plane.js';
import type { Share } from '../plane.js';
import { cutBorder, keepBorderCells, STROKES } from './border.js';
import type { Stroke } from './border.js';
import { findCrossings } from './crossings.js';
import { markDense } from './dense.js';
import { findHidden } from './hidden.js';
import { CLEARED, Patch } from './patch.js';
import { Prover } from './prover.js';

/** The function whose zeros are wanted and, if they are a region's boundary, what `cutBorder` asks of it. */
export interface TracePrograms<T> {
  readonly value?: T;
  readonly sides?: T;
}

export interface TraceArgs {
  readonly spec: LatticeSpec;
  /** Those that are not given as kernels. */
  readonly interpreted: TracePrograms<Program>;
  /** The value's derivatives by x and y. They are only enclosed, so they need no kernel. */
  readonly slopes?: Program;
  readonly share: Share;
}

export interface TracedTile {
  readonly strands: Record<Stroke, Strand[]>;
  /** The kind of each cell, row by row from the bottom, if any has one. */
  readonly cells?: Uint8Array;
}

/** Interval instructions for what samples miss: a patch gets a quarter of what its tile has left, or the least. */
const TILE_WORK = 1_500_000;
const LEAST_PATCH_WORK = 4000;
/** In cells. */
const TOLERANCE = 0.03;

function traceTile(
  lattice: Lattice,
  tile: Square,
  formulas: readonly Formula[],
  slopes: Formula | undefined,
  { check }: TaskContext,
): TracedTile {
  const strands: TracedTile['strands'] = { solid: [], dashed: [], sliver: [], puncture: [] };
  let cells: Uint8Array | undefined;
  let work = TILE_WORK;
  descend(lattice, tile, formulas, {
    settle: (_square, { lo, hi }) => !(lo <= 0 && hi >= 0),
    leaf(square, narrowed, { flags }) {
      check();
      const [value, sides] = [narrowed[0], narrowed.at(1)];
      const patch = new Patch(lattice, square, value, flags === 0);
      const prover = new Prover(value, slopes, Math.max(work / 4, LEAST_PATCH_WORK));
      markDense(patch, prover);
      findCrossings(patch);
      findHidden(patch, prover);
      work -= prover.work;
      for (const strand of [...joinStrands(patch.segments()), ...patch.specks]) {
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
  kernels: TracePrograms<Kernel>,
  { spec, interpreted, slopes, share }: TraceArgs,
  context: TaskContext,
): TracedTile[] {
  const lattice = new Lattice(spec);
  const formulas = [kernels.value ?? interpreted.value, kernels.sides ?? interpreted.sides].flatMap(
    (source) => (source ? [new Formula(source, context.scalar)] : []),
  );
  const slopeFormula = slopes && new Formula(slopes, context.scalar);
  return doShare(share, tileCount(lattice), (index) =>
    traceTile(lattice, tileAt(lattice, index), formulas, slopeFormula, context),
  );
}
