import { rawDerivative } from '../../../core/ir/derivative.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { hasIntervalRules } from '../../../core/tape/evaluator.js';

import type { PlotOf } from '../../../core/language/plot.js';
import type { Axis, View, Viewport } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { sweepRange } from '../common/sweep-range.js';
import type { TraceRequest } from '../../numerics/curve-tracing/trace.js';

/** A curve of any kind, as t ↦ (x, y). An explicit one is always seen as y = f(x): `x = f(y)` is turned. */
export interface Path {
  readonly variable: Node;
  /** f alone, or x and y. */
  readonly outputs: readonly Node[];
  /** Whether x and y have changed places. */
  readonly turned: boolean;
  /** The values of t, unless they are those of the view. */
  readonly sweep?: Axis;
}

export type PathPlot = PlotOf<'curve' | 'parametric'>;

export async function pathOf(plot: PathPlot, run: Run): Promise<Path> {
  if (plot.kind === 'curve')
    return { variable: plot.variable, outputs: [plot.value], turned: plot.axis === 'y' };
  const [low, high] = await sweepRange(plot.sweep, plot, run);
  const sweep = { min: Math.min(low, high), max: Math.max(low, high), log: false };
  return { variable: plot.sweep.variable, outputs: [plot.x, plot.y], turned: false, sweep };
}

export const turn = <T>({ turned }: Pick<Path, 'turned'>, { x, y }: { x: T; y: T }): { x: T; y: T } =>
  turned ? { x: y, y: x } : { x, y };

export function kernelProgram({ variable, outputs }: Path, run: Run): Program {
  return toProgram(run.sheet.graph, { varying: [variable], outputs });
}

/** Puts numbers in place of constant integrals and the like, which have no interval rules. */
export async function withPlainConstants(nodes: readonly Node[], run: Run): Promise<readonly Node[]> {
  const { graph } = run.sheet;
  const isSearch = (node?: Node): boolean =>
    node?.op === 'call' && Boolean(graph.procedures[node.imm].search);
  const isOpaque = ({ op, args, free }: Node): boolean =>
    free.length === 0 && (isSearch(args.at(0)) || op === 'integral' || op === 'extern' || op === 'lookup');
  const opaque = postorder(nodes, (node) => node.open).filter(isOpaque);
  if (opaque.length === 0) return nodes;
  const values = await run.constants(opaque);
  return graph.substitute(nodes, new Map(opaque.map((node, i) => [node, graph.literal(values[i])])));
}

async function boundsProgram(
  { variable, outputs }: Path,
  run: Run,
  view: View,
): Promise<Program | undefined> {
  const { graph } = run.sheet;
  const plain = await withPlainConstants(outputs, run);
  if (!hasIntervalRules(toProgram(graph, { varying: [variable], outputs: plain }))) return undefined;
  const scaled = (plain.length === 1 ? [variable, ...plain] : plain).map((node, k) =>
    (k === 0 ? view.x : view.y).log ? graph.op('log', node) : node,
  );
  const rates = scaled.map((node) => rawDerivative(graph, node, variable));
  return toProgram(graph, { varying: [variable], outputs: [...scaled, ...rates] });
}

/** What the tracing tasks need to follow a path through a viewport. */
export async function traceRequest(path: Path, run: Run, seen: Viewport, detail = 1): Promise<TraceRequest> {
  const view = turn(path, seen.view);
  const { x: width, y: height } = turn(path, { x: seen.width, y: seen.height });
  return {
    range: path.sweep ?? view.x,
    viewport: { view, width, height, pixelRatio: seen.pixelRatio },
    detail,
    bounds: await boundsProgram(path, run, view),
    weight: path.outputs.reduce((sum, { weight }) => sum + weight, 1),
  };
}
