import { rawDerivative } from '../../../core/ir/derivative.js';
import { looksLikeNoise, searchStarts } from '../../numerics/least-squares/search/search.js';
import type { BatchModel, SearchProblem } from '../../numerics/least-squares/search/search.js';
import type { SearchRows } from '../../numerics/least-squares/search/rows.js';
import { linearParameters, probesOf, structureOf } from '../../numerics/least-squares/search/structure.js';
import type { ModelGraph } from '../../numerics/least-squares/search/structure.js';
import type { FitArgs } from '../../numerics/least-squares/tasks.js';
import type { Run } from '../../runtime/run.js';
import type { FitModel } from './model.js';

const ROUGHLY = { tolerance: 1e-6, maxSteps: 3000 };
/** In additions: a model that costs more gets fewer guesses. */
const COSTLY = 3000;

function graphOf({ plot, bound, odes }: FitModel): ModelGraph {
  return {
    model: bound.bind(odes.model),
    observed: bound.bind(plot.observed),
    parameters: plot.parameters.map(({ variable }) => variable),
    columns: bound.columns.map(({ variable }) => variable),
    equations: odes.equations,
  };
}

/** Those of the parameters that a search would have to guess. */
export function nonlinear(model: FitModel, parameters: readonly number[]): number[] {
  const linear = linearParameters(graphOf(model));
  return parameters.filter((j) => !linear.includes(j));
}

function searchRows({ observed, bound, predictors }: FitModel, args: FitArgs, run: Run): Promise<SearchRows> {
  const order = Math.max(0, bound.columns.indexOf(predictors[0]));
  return run.task('chooseRows', { observed }, { ...args, order });
}

/** Whether these values leave nothing for a search to explain. */
export async function leavesNoise(model: FitModel, args: FitArgs, run: Run): Promise<boolean> {
  const { columns, deviations } = await searchRows(model, args, run);
  const out = await model.evaluate(model.jacobian, args.parameters, columns, run);
  return looksLikeNoise(
    out.subarray(-deviations.length),
    deviations.reduce((sum, value) => sum + value * value, 0),
  );
}

/** Each trial needs its ODEs solved, so the trials go to the threads one by one. */
function throughOdes(model: FitModel, { columns, deviations }: SearchRows, run: Run): BatchModel {
  const linearize = model.linearization(true);
  const n = deviations.length;
  return async (points, allSlopes) => {
    const size = points[0].length + 1;
    const out = new Float64Array(size * points.length * n);
    for (const [k, point] of points.entries()) {
      const one = await (allSlopes
        ? linearize(point, columns, run, ROUGHLY)
        : model.evaluate(model.jacobian, point, columns, run, ROUGHLY));
      for (let j = 0; j < size; j++) out.set(one.subarray(j * n, (j + 1) * n), (j * points.length + k) * n);
    }
    return out;
  };
}

/** Starting values, with those of the parameters that are `open` found by a global search. */
export async function searchedStarts(
  model: FitModel,
  args: FitArgs,
  open: readonly number[],
  run: Run,
): Promise<Float64Array> {
  const graph = graphOf(model);
  const rows = await searchRows(model, args, run);
  const { columns, deviations, magnitude, thinning } = rows;
  const linear = linearParameters(graph);
  const unknown = open.filter((j) => !linear.includes(j));
  const nodes = unknown.length > 0 ? probesOf(graph) : [];
  const probes =
    nodes.length > 0
      ? await run.task('evaluateColumns', { formulas: model.program(nodes) }, { ...args, columns })
      : [];

  const shaping = (j: number): number[] => {
    const { free } = rawDerivative(run.sheet.graph, graph.model, graph.parameters[j]);
    return unknown.filter((k) => free.includes(graph.parameters[k]));
  };
  const shaped = linear.map(shaping);
  const rest = unknown.filter((j) => !shaped.flat().includes(j));
  const terms = [...new Map([...shaped, rest].map((term) => [term.join(), term])).values()].filter(
    (term) => term.length > 0,
  );

  const solvesOdes = model.odes.count > 0;
  const problem: SearchProblem = {
    ...(unknown.length > 0
      ? structureOf(graph, nodes, probes, thinning)
      : { sizes: [], positions: [], waves: [] }),
    ...args.limits,
    probes,
    thinning,
    deviations,
    magnitude,
    start: args.parameters,
    unknown,
    linear,
    terms,
    effort: solvesOdes || graph.model.weight > COSTLY ? 0.25 : 1,
  };
  return solvesOdes
    ? searchStarts(throughOdes(model, rows, run), problem)
    : run.task('searchFit', { jacobian: model.jacobian }, { columns, problem });
}
