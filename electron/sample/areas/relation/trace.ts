import { hasIntervalRules } from '../../../../core/interval/evaluator.js';
import { rawDerivative } from '../../../../core/ir/derivative.js';
import type { Node } from '../../../../core/ir/node.js';
import type { Program } from '../../../../core/ir/program.js';
import type { Viewport } from '../../../../core/scene/view.js';
import type { Run } from '../../../engine/run.js';
import { isPrunable } from '../formula/formula.js';
import { tileCount } from '../formula/tiles.js';
import { Lattice, latticeSpec } from '../lattice.js';
import { joinStrands } from '../lines/strands.js';
import type { Strand } from '../lines/strands.js';
import { deal, pointsProgram } from '../plane.js';
import type { Stroke } from '../trace/border.js';
import { withPlainZeros } from './zero-set.js';

/** What tracing needs of an equation, or of one boundary of a region. */
export interface Equation {
  readonly value: Program;
  readonly sides?: Program;
  readonly slopes?: Program;
  readonly interpreted: boolean;
}

export interface Traced {
  readonly strands: Record<Stroke, Strand[]>;
  /** For each tile, the kinds of its cells. */
  readonly cells: (Uint8Array | undefined)[];
}

/** Longer formulas go without derivatives, whose bounds would cost more than they save. */
const DIFFERENTIATED_LENGTH = 1000;

export function equationOf({ sheet }: Run, difference: Node, sideNodes?: readonly Node[]): Equation {
  const { graph, x, y } = sheet;
  const node = withPlainZeros(graph, difference);
  const value = pointsProgram(sheet, [node]);
  const sides = sideNodes && pointsProgram(sheet, sideNodes);
  const interpreted = isPrunable(sides ?? value);
  if (isPrunable(value) || !hasIntervalRules(value) || value.instructions.length > DIFFERENTIATED_LENGTH) {
    return { value, sides, interpreted };
  }
  const slopes = pointsProgram(sheet, [rawDerivative(graph, node, x), rawDerivative(graph, node, y)]);
  return { value, sides, slopes, interpreted };
}

/** A cell is a CSS pixel at full detail, or two where every one has to be sampled, and at a high price. */
export function latticeFor(program: Program, viewport: Viewport, detail: number): Lattice {
  return new Lattice(latticeSpec(viewport.view, viewport, (hasIntervalRules(program) ? 1 : 2) / detail));
}

export async function trace(run: Run, equation: Equation, lattice: Lattice): Promise<Traced> {
  const { value, sides, slopes } = equation;
  const programs = sides ? { value, sides } : { value };
  const [compiled, interpreted] = equation.interpreted ? [{}, programs] : [programs, {}];
  const tiles = await deal(run, tileCount(lattice), (share) =>
    run.task('traceTiles', compiled, { spec: lattice.spec, interpreted, slopes, share }),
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
