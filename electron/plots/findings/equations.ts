import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Plot } from '../../../core/language/plot.js';
import type { View } from '../../../core/scene/view.js';
import { hasIntervalRules } from '../../../core/tape/evaluator.js';
import type { IntersectionRequest, Intersections } from '../../numerics/roots/intersections.js';
import type { Solutions } from '../../numerics/roots/solve.js';
import type { Run } from '../../runtime/run.js';
import type { Curve, Parametrization } from '../common/curve.js';
import { withPlainConstants } from '../curve/path.js';
import { plotterFor } from '../plotters.js';

export async function curvesOf(plot: Plot, run: Run, view: View): Promise<Curve[]> {
  const plotter = plotterFor(plot);
  const functions = plotter.functions?.(plot, run);
  if (!functions) return (await plotter.curves?.(plot, run)) ?? [];
  const { graph } = run.sheet;
  const { axis, variable, columns } = functions;
  const dependent = axis === 'x' ? 'y' : 'x';
  return columns.map(({ header, value }) => {
    const [x, y] = axis === 'x' ? [variable, value] : [value, variable];
    return {
      plot,
      title: header,
      parametrization: { variable, x, y, range: view[axis] },
      dependent,
      equation: (at) =>
        graph.op('sub', graph.substitute([value], new Map([[variable, at[axis]]]))[0], at[dependent]),
    };
  });
}

/** The zeros and extrema of `target` along a curve. */
export async function solveAlong(
  run: Run,
  parametrization: Parametrization,
  target: Node,
  limit: number,
): Promise<Solutions> {
  const { graph } = run.sheet;
  const { variable, range } = parametrization;
  const [x, y, g] = await withPlainConstants([parametrization.x, parametrization.y, target], run);
  const slope = rawDerivative(graph, g, variable);
  let profile = toProgram(graph, { varying: [variable], outputs: [x, y, g, slope] });
  // Where derivatives may be numeric, a second one is too noisy to help.
  if (hasIntervalRules(profile)) {
    const outputs = [x, y, g, slope, rawDerivative(graph, slope, variable)];
    profile = toProgram(graph, { varying: [variable], outputs });
  }
  return run.task('solve', { profile }, { range, limit });
}

/** `nodes` are x, y and two functions of the two `unknowns`, both zero where the curves meet. */
async function solvePair(
  run: Run,
  unknowns: Node[],
  nodes: Node[],
  request: IntersectionRequest,
): Promise<Intersections> {
  const { graph } = run.sheet;
  const [x, y, ...equations] = await withPlainConstants(nodes, run);
  const withSlopes = (node: Node): Node[] => [
    node,
    ...unknowns.map((unknown) => rawDerivative(graph, node, unknown)),
  ];
  const [f, g] = equations.map(withSlopes);
  const jacobian = graph.sub(graph.mul(f[1], g[2]), graph.mul(f[2], g[1]));
  const system = toProgram(graph, {
    varying: unknowns,
    outputs: [x, y, ...f, ...g, ...withSlopes(jacobian)],
  });
  return run.task('meet', { system }, request);
}

/** The better parametrization of a pair: along x if possible, and then the simpler formula, whose y is more exact. */
function preference({ parametrization, equation, dependent }: Curve): number {
  if (!parametrization) return Infinity;
  return !equation ? -1 : dependent === 'x' ? Number.MAX_VALUE : parametrization.y.weight;
}

/** Where two curves meet: a search along one of them if the other has an equation, else in two unknowns. */
export async function intersect(
  run: Run,
  pair: readonly Curve[],
  view: View,
  limit: number,
): Promise<Intersections> {
  const { graph, x, y } = run.sheet;
  const [first, second] = preference(pair[1]) < preference(pair[0]) ? pair.toReversed() : pair;
  if (first.parametrization && second.equation) {
    const { solutions, incomplete, vanishes } = await solveAlong(
      run,
      first.parametrization,
      second.equation(first.parametrization),
      limit,
    );
    return { points: solutions.filter(({ kind }) => kind === 'root'), incomplete, coincide: vanishes };
  }
  if (first.parametrization && second.parametrization) {
    const [a, b] = [first.parametrization, second.parametrization];
    // The two may share their variable.
    const other = graph.variable();
    const [otherX, otherY] = graph.substitute([b.x, b.y], new Map([[b.variable, other]]));
    const nodes = [a.x, a.y, graph.op('sub', a.x, otherX), graph.op('sub', a.y, otherY)];
    return solvePair(run, [a.variable, other], nodes, {
      ranges: [a.range, b.range],
      parametric: true,
      limit,
    });
  }
  const equations = pair.flatMap(({ equation }) => equation?.({ x, y }) ?? []);
  return solvePair(run, [x, y], [x, y, ...equations], { ranges: [view.x, view.y], parametric: false, limit });
}
