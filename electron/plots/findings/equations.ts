import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { View } from '../../../core/scene/view.js';
import { hasIntervalRules } from '../../../core/tape/evaluator.js';
import type { Meetings, MeetRequest } from '../../numerics/roots/meet.js';
import type { Solutions } from '../../numerics/roots/solve.js';
import type { Run } from '../../runtime/run.js';
import type { Figure, Route } from '../common/figure.js';
import { withPlainConstants } from '../curve/path.js';

/** The zeros and extrema of `target` along a route. */
export async function solveAlong(run: Run, route: Route, target: Node, limit: number): Promise<Solutions> {
  const { graph } = run.sheet;
  const { variable, range } = route;
  const [x, y, g] = await withPlainConstants([route.x, route.y, target], run);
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
async function solvePair(run: Run, unknowns: Node[], nodes: Node[], request: MeetRequest): Promise<Meetings> {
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

/** The better route of a pair: along x if possible, and then the simpler formula, whose y is more exact. */
function preference({ route, equation, dependent }: Figure): number {
  if (!route) return Infinity;
  return !equation ? -1 : dependent === 'x' ? Number.MAX_VALUE : route.y.weight;
}

/** Where two figures meet: a search along one of them if the other has an equation, else in two unknowns. */
export async function intersect(
  run: Run,
  pair: readonly Figure[],
  view: View,
  limit: number,
): Promise<Meetings> {
  const { graph, x, y } = run.sheet;
  const [first, second] = preference(pair[1]) < preference(pair[0]) ? pair.toReversed() : pair;
  if (first.route && second.equation) {
    const { solutions, incomplete, vanishes } = await solveAlong(
      run,
      first.route,
      second.equation(first.route),
      limit,
    );
    return { points: solutions.filter(({ kind }) => kind === 'root'), incomplete, coincide: vanishes };
  }
  if (first.route && second.route) {
    const [a, b] = [first.route, second.route];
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
