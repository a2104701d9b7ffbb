// Prepares an equation for tracing, as kernels or as a tape, deals its tiles to the threads, and joins their
// lines.

import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Graph } from '../../../core/ir/graph.js';
import type { Node } from '../../../core/ir/node.js';
import type { Program } from '../../../core/ir/program.js';
import { hasIntervalRules } from '../../../core/tape/evaluator.js';
import { isAlgebraic } from '../../../core/tape/tape.js';
import type { Stroke } from '../../numerics/contouring/border.js';
import { joinChains } from '../../numerics/contouring/chains.js';
import type { Chain } from '../../numerics/contouring/chains.js';
import type { TraceArgs } from '../../numerics/contouring/trace-tiles.js';
import { tapeIfPrunable } from '../../numerics/formula/formula.js';
import { Lattice, latticeSpec } from '../../numerics/formula/lattice.js';
import { tileCount } from '../../numerics/formula/tiles.js';
import { deal } from '../../runtime/deal.js';
import type { Run, TaskPrograms } from '../../runtime/run.js';
import { pointsProgram } from '../common/plane.js';
import type { DrawOptions } from '../common/plotter.js';

/** What tracing needs of an equation, or of one boundary of a region. */
export interface Equation extends Omit<TraceArgs, 'spec' | 'spacing' | 'share'> {
  readonly programs: TaskPrograms<'traceTiles'>;
  /** The side of a cell at full detail, in CSS pixels. */
  readonly cell: number;
  /** How many threads to trace it on. */
  readonly threads: number;
}

export interface Traced {
  readonly chains: Record<Stroke, Chain[]>;
  /** For each tile, the kinds of its cells. */
  readonly cells: (Uint8Array | undefined)[];
}

/** Longer formulas go without derivatives, whose bounds would cost more than they save. */
const DIFFERENTIATED_LENGTH = 1000;

/** The straight lines and arcs of a long shape need fewer samples than waves do. */
const SHAPE_CELL = 2;

/** A CSS pixel, or two where, for want of bounds, every cell has to be sampled. */
export const cellFor = (program: Program): number => (hasIntervalRules(program) ? 1 : 2);

/** A number as written. A slider's is not used, as moving it would then change the compiled code. */
const numberOf = ({ op, imm }: Node): number => (op === 'literal' || op === 'constant' ? imm : NaN);

const isFactor = (node: Node): boolean => Math.abs(numberOf(node)) > 0 && Number.isFinite(numberOf(node));

/** An argument that is 0 at just the points where the node is. */
function innerOf({ op, args, imm }: Node): Node | undefined {
  const [a, b] = args;
  switch (op) {
    case 'neg':
    case 'abs':
    case 'sign':
    case 'sqrt':
    case 'cbrt':
      return a;
    case 'powi':
      return imm > 0 ? a : undefined;
    case 'pow':
    case 'oddpow':
      return numberOf(b) > 0 ? a : undefined;
    case 'add':
    case 'sub':
      return numberOf(b) === 0 ? a : numberOf(a) === 0 ? b : undefined;
    case 'mul':
      return a.twin === b.twin || isFactor(b) ? a : isFactor(a) ? b : undefined;
    case 'div':
      return isFactor(b) ? a : undefined;
    default:
      return undefined;
  }
}

/** A function with the same zeros that is more likely to change sign at them: u for |u|, u² or sqrt(u). */
function withSimpleZeros(g: Graph, difference: Node): Node {
  let node = difference;
  let domain = g.always;
  for (;;) {
    const confined = node.op === 'select' && node.args[2] === g.nan;
    if (confined) domain = g.and(domain, node.args[0]);
    const inner = confined ? node.args[1] : innerOf(node);
    if (!inner) return node.op === 'exp' ? g.one : g.where(domain, node);
    node = inner;
  }
}

export function equationOf({ sheet, threads }: Run, difference: Node, sides: readonly Node[] = []): Equation {
  const { graph, x, y } = sheet;
  const node = withSimpleZeros(graph, difference);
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
  const joined = (stroke: Stroke): Chain[] => joinChains(tiles.flatMap(({ chains }) => chains[stroke]));
  return {
    chains: {
      solid: joined('solid'),
      dashed: joined('dashed'),
      sliver: joined('sliver'),
      puncture: joined('puncture'),
    },
    cells: tiles.map(({ cells }) => cells),
  };
}
