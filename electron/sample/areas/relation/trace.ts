import { hasIntervalRules } from '../../../../core/interval/evaluator.js';
import { rawDerivative } from '../../../../core/ir/derivative.js';
import type { Node } from '../../../../core/ir/node.js';

import type { Run, TaskPrograms } from '../../../engine/run.js';
import type { DrawOptions } from '../../plotter.js';
import { isPrunable, toTape } from '../formula/tape.js';

import { tileCount } from '../formula/tiles.js';
import { Lattice, latticeSpec } from '../lattice.js';
import { joinStrands } from '../lines/strands.js';
import type { Strand } from '../lines/strands.js';
import { deal, pointsProgram } from '../plane.js';
import type { Stroke } from '../trace/border.js';
import type { TraceArgs } from '../trace/trace-tiles.js';
import { withPlainZeros } from './zero-set.js';

/** What tracing needs of an equation, or of one boundary of a region. */
export interface Equation extends Omit<TraceArgs, 'spec' | 'spacing' | 'share'> {
  readonly programs: TaskPrograms<'traceTiles'>;
  /** Whether there are interval rules for all of it. */
  readonly bounded: boolean;
}

export interface Traced {
  readonly strands: Record<Stroke, Strand[]>;
  /** For each tile, the kinds of its cells. */
  readonly cells: (Uint8Array | undefined)[];
}

/** Longer formulas go without derivatives, whose bounds would cost more than they save. */
const DIFFERENTIATED_LENGTH = 1000;

export function equationOf({ sheet }: Run, difference: Node, sides: readonly Node[] = []): Equation {
  const { graph, x, y } = sheet;
  const node = withPlainZeros(graph, difference);
  const whole = pointsProgram(sheet, [node, ...sides]);
  if (isPrunable(whole)) return { programs: {}, tape: toTape(whole), bounded: true };
  const value = pointsProgram(sheet, [node]);
  const programs = sides.length > 0 ? { value, sides: pointsProgram(sheet, sides) } : { value };
  const bounded = hasIntervalRules(value);
  if (!bounded || value.instructions.length > DIFFERENTIATED_LENGTH) return { programs, bounded };
  const slopes = pointsProgram(sheet, [rawDerivative(graph, node, x), rawDerivative(graph, node, y)]);
  return { programs, slopes, bounded };
}

/** A cell is a CSS pixel at full detail, or two where, for want of bounds, every one has to be sampled. */
export function latticeFor(options: DrawOptions, bounded: boolean): Lattice {
  return new Lattice(latticeSpec(options.view, options, (bounded ? 1 : 2) / options.detail));
}

export async function trace(
  run: Run,
  { programs, tape, slopes }: Equation,
  lattice: Lattice,
  spacing = 0,
): Promise<Traced> {
  const tiles = await deal(run, tileCount(lattice), (share) =>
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
