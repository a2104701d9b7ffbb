import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Node } from '../../../core/ir/node.js';
import { hasIntervalRules } from '../../../core/tape/evaluator.js';

import type { Program } from '../../../core/ir/program.js';
import { deal } from '../../runtime/deal.js';
import type { Run, TaskPrograms } from '../../runtime/run.js';
import type { DrawOptions } from '../common/plotter.js';
import { isAlgebraic } from '../../../core/tape/tape.js';
import { tapeIfPrunable } from '../../numerics/formula/formula.js';
import { tileCount } from '../../numerics/formula/tiles.js';
import { Lattice, latticeSpec } from '../../numerics/formula/lattice.js';
import { joinStrands } from '../../numerics/contouring/strands.js';
import type { Strand } from '../../numerics/contouring/strands.js';
import { pointsProgram } from '../common/plane.js';
import type { Stroke } from '../../numerics/contouring/border.js';
import type { TraceArgs } from '../../numerics/contouring/trace-tiles.js';
import { withPlainZeros } from './zero-set.js';

/** What tracing needs of an equation, or of one boundary of a region. */
export interface Equation extends Omit<TraceArgs, 'spec' | 'spacing' | 'share'> {
  readonly programs: TaskPrograms<'traceTiles'>;
  /** The side of a cell at full detail, in CSS pixels. */
  readonly cell: number;
  /** How many threads to trace it on. */
  readonly threads: number;
}

export interface Traced {
  readonly strands: Record<Stroke, Strand[]>;
  /** For each tile, the kinds of its cells. */
  readonly cells: (Uint8Array | undefined)[];
}

/** Longer formulas go without derivatives, whose bounds would cost more than they save. */
const DIFFERENTIATED_LENGTH = 1000;

/** The straight lines and arcs of a long shape need fewer samples than waves do. */
const SHAPE_CELL = 2;

/** A CSS pixel, or two where, for want of bounds, every cell has to be sampled. */
export const cellFor = (program: Program): number => (hasIntervalRules(program) ? 1 : 2);

export function equationOf({ sheet, threads }: Run, difference: Node, sides: readonly Node[] = []): Equation {
  const { graph, x, y } = sheet;
  const node = withPlainZeros(graph, difference);
  const tape = tapeIfPrunable(pointsProgram(sheet, [node, ...sides]));
  if (tape) {
    // A region's shading has the other threads: each then warms up only the code of one of the two jobs.
    const own = sides.length > 0 ? Math.ceil(threads / 2) : threads;
    return { programs: {}, tape, cell: isAlgebraic(tape) ? SHAPE_CELL : 1, threads: own };
  }
  const value = pointsProgram(sheet, [node]);
  const programs = sides.length > 0 ? { value, sides: pointsProgram(sheet, sides) } : { value };
  const plain = { programs, cell: cellFor(value), threads };
  if (!hasIntervalRules(value) || value.instructions.length > DIFFERENTIATED_LENGTH) return plain;
  const slopes = pointsProgram(sheet, [rawDerivative(graph, node, x), rawDerivative(graph, node, y)]);
  return { ...plain, slopes };
}

export function latticeFor(options: DrawOptions, cell: number): Lattice {
  return new Lattice(latticeSpec(options.view, options, cell / options.detail));
}

export async function trace(
  run: Run,
  { programs, tape, slopes, threads }: Equation,
  lattice: Lattice,
  spacing = 0,
): Promise<Traced> {
  const tiles = await deal({ threads }, tileCount(lattice), (share) =>
    run.task('traceTiles', programs, { spec: lattice.spec, tape, slopes, spacing, share }),
  );
  const joined = (stroke: Stroke): Strand[] => joinStrands(tiles.flatMap(({ strands }) => strands[stroke]));
  return {
    strands: {
      solid: joined('solid'),
      dashed: joined('dashed'),
      sliver: joined('sliver'),
      puncture: joined('puncture'),
    },
    cells: tiles.map(({ cells }) => cells),
  };
}
