import { rawDerivative } from '../../../core/ir/derivative.js';
import { domainFaults } from '../../../core/ir/domain-fault.js';
import type { Graph } from '../../../core/ir/graph.js';
import { toProgram } from '../../../core/ir/program.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { scalarOperator } from '../../compile/scalar.js';
import { plural } from '../../data/import-log.js';
import { minimize } from '../../numerics/least-squares/levenberg-marquardt.js';
import { clamped } from '../../numerics/least-squares/linear-model.js';
import type { Limits } from '../../numerics/least-squares/linear-model.js';
import { MANY_ROWS, solveManyRows } from '../../numerics/least-squares/many-rows.js';
import { factorOf, toLinearModel } from '../../numerics/least-squares/qr.js';
import { solved, unsolved } from '../../numerics/least-squares/solution.js';
import type { Solution } from '../../numerics/least-squares/solution.js';
import type { FitArgs } from '../../numerics/least-squares/tasks.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns } from '../common/columns.js';
import { checkDependence } from './dependence.js';
import { FitModel } from './model.js';
import { leavesNoise, nonlinear, searchedStarts } from './starts.js';

export interface Fit {
  readonly plot: PlotOf<'fit'>;
  readonly model: FitModel;
  readonly args: FitArgs;
  readonly solution: Solution;
  /** Differs whenever the solution may. */
  readonly key: string;
  /** The argument that keeps the model, or a slope of it, from having a value at the start. */
  readonly fault?: string;
  /** The same, whatever the starts are. */
  readonly problemKey: string;
}

/** Solutions are good to about 1e-10, and a trial that takes more steps than this is far from the data. */
const CAREFULLY = { tolerance: 1e-10, maxSteps: 200_000 };

async function solveThroughOdes(model: FitModel, args: FitArgs, run: Run): Promise<Solution> {
  const { columns, parameters, limits } = args;
  const stats = await run.task('surveyFit', { observed: model.observed }, args);
  if (stats.observations < parameters.length) return unsolved(stats, parameters);
  const outputs = model.linearization(true);
  const factor = async (at: Float64Array) =>
    factorOf(await outputs(at, columns, run, CAREFULLY), at.length + 1);
  const first = await factor(parameters);
  const start = toLinearModel(parameters, first, model.jacobian, limits);
  if (!start) return unsolved(stats, parameters, first);
  const linearize = async (at: Float64Array) => toLinearModel(at, await factor(at), model.jacobian, limits);
  // The solver's error stands for that of rounding.
  const magnitude = (stats.magnitude * CAREFULLY.tolerance) / Number.EPSILON;
  return solved(
    stats,
    await minimize({ ...stats, magnitude, linearize, tolerance: 1e-7, maxSteps: 100 }, start),
  );
}

/**
 * A model that only tends to the data, as a (1 - exp(-b x)) does to a line, can meet it exactly by luck of
 * rounding, far along its valley.
 */
function unlessLimit(model: FitModel, solution: Solution): Solution {
  const { condition, rss, magnitude, values } = solution;
  const limit =
    condition > 1e7 && Math.sqrt(rss) < 1e-7 * magnitude && nonlinear(model, [...values.keys()]).length > 0;
  return limit ? { ...solution, stop: 'exhausted', errors: values.map(() => NaN), modes: [] } : solution;
}

async function solveLocally(model: FitModel, args: FitArgs, run: Run): Promise<Solution> {
  if (model.odes.count > 0) return solveThroughOdes(model, args, run);
  const programs = { jacobian: model.jacobian, observed: model.observed };
  const many = model.bound.rowCount >= MANY_ROWS;
  return unlessLimit(
    model,
    await (many ? solveManyRows(run, programs, args) : run.task('solveFit', programs, args)),
  );
}

async function solveGlobally(
  model: FitModel,
  args: FitArgs,
  open: readonly number[],
  run: Run,
): Promise<Solution> {
  const stats = await run.task('surveyFit', { observed: model.observed }, args);
  if (stats.observations < args.parameters.length) return unsolved(stats, args.parameters);
  return solveLocally(model, { ...args, parameters: await searchedStarts(model, args, open, run) }, run);
}

async function limitsOf({ parameters, range }: PlotOf<'fit'>, run: Run): Promise<Limits> {
  const { graph } = run.sheet;
  const [low, high] = await Promise.all([
    run.constants(parameters.map(({ low }) => low ?? graph.constant(-Infinity))),
    run.constants(parameters.map(({ high }) => high ?? graph.constant(Infinity))),
  ]);
  const empty = parameters.find((_, j) => !(low[j] < high[j]));
  if (empty)
    throw new SourceError(`The bounds of ${empty.name} must rise, as in: ${empty.name} in 0..10`, range);
  return { low: Float64Array.from(low), high: Float64Array.from(high) };
}

/** All that is known of a fit before it is solved. */
export async function prepare(plot: PlotOf<'fit'>, run: Run): Promise<Omit<Fit, 'solution'>> {
  const { graph } = run.sheet;
  checkDependence(plot, run.sheet);
  const [bound, starts, limits] = await Promise.all([
    bindColumns(plot.columns, run),
    run.constants(plot.parameters.map(({ start }) => start ?? graph.one)),
    limitsOf(plot, run),
  ]);
  const parameters = clamped(Float64Array.from(starts), limits);
  const outside = plot.parameters.findIndex(
    ({ start }, j) => start && Math.abs(parameters[j] - starts[j]) > 0,
  );
  if (outside >= 0)
    run.warn(
      `${plot.parameters[outside].name} starts from ${parameters[outside]}, as its value is outside its bounds.`,
      plot.range,
    );

  const model = new FitModel(plot, bound, run);
  const { inputs, model: formula } = model.odes;
  const moved = plot.parameters.map(({ variable }) => variable);
  const used = new Set([formula, ...inputs].flatMap(({ free }) => free));
  const idle = plot.parameters.find(({ variable }) => !used.has(variable));
  if (idle) throw new SourceError(`The model does not use ${idle.name}.`, idle.written);
  const rows = [...new Set([...moved, ...inputs.flatMap(({ free }) => free)])];
  const programs = [model.jacobian, toProgram(graph, { rows, outputs: inputs })];
  const identities = await Promise.all(programs.map((program) => run.identify(program)));
  const problemKey = `${bound.key} ${identities.join()} ${limits.low.join()} ${limits.high.join()}`;
  const given = plot.parameters.map(({ start }, j) => (start ? parameters[j] : 'none'));
  const args = { columns: bound.columns.map(({ values }) => values), parameters, limits };
  return { plot, model, args, key: `${problemKey} ${given.join()}`, problemKey };
}

function faultAtStart(g: Graph, { plot, model: { bound }, solution }: Fit): string | undefined {
  const { stop, undefinedRow = 0, values: starts } = solution;
  if (stop !== 'undefined') return undefined;
  const given = new Map([
    ...plot.parameters.map(({ variable }, j) => [variable, starts[j]] as const),
    ...bound.columns.map(({ variable, values }) => [variable, values[undefinedRow]] as const),
  ]);
  const slopes = plot.parameters.map(({ variable }) => rawDerivative(g, plot.model, variable));
  return domainFaults(g, [plot.model, ...slopes].map(bound.bind), scalarOperator, { given }).find(Boolean);
}

/** Solves a `fit` statement, or recalls the solution. */
export async function solve(plot: PlotOf<'fit'>, run: Run): Promise<Fit> {
  const prepared = await prepare(plot, run);
  const { model, args, key } = prepared;
  const open = plot.parameters.flatMap(({ start }, j) => (start ? [] : [j]));
  const solution = await run.cached(`fit ${key}`, (run) =>
    open.length > 0 ? solveGlobally(model, args, open, run) : solveLocally(model, args, run),
  );
  if (solution.faulty > 0) {
    const fault = plot.weight
      ? 'a missing or infinite value, or an unusable weight'
      : 'a missing or infinite value';
    run.warn(
      `The fit leaves out ${plural(solution.faulty, 'row')} with ${fault}; the first is data row ${solution.firstFaulty + 1}.`,
      plot.range,
    );
  }
  const fit = { ...prepared, solution };
  return { ...fit, fault: faultAtStart(run.sheet.graph, fit) };
}

/** A search has found a better minimum once it leaves less than this share of the sum of squares. */
const CLEARLY_BETTER = 0.9;

/** What a search finds, if the given starts have led to a clearly worse place. */
export async function betterSolution(
  { plot, model, args, solution, key, problemKey }: Fit,
  run: Run,
): Promise<Solution | undefined> {
  const all = [...plot.parameters.keys()];
  const guessed = nonlinear(
    model,
    all.filter((j) => plot.parameters[j].start),
  );
  if (guessed.length === 0 || solution.stop === 'too few rows') return undefined;
  const settled = solution.stop === 'converged' && solution.undetermined.length === 0;
  const fitted = { ...args, parameters: solution.values };
  if (settled && (await run.cached(`noise ${key}`, (run) => leavesNoise(model, fitted, run))))
    return undefined;
  const neutral = {
    ...args,
    parameters: clamped(
      args.parameters.map(() => 1),
      args.limits,
    ),
  };
  const found = await run.cached(`search ${problemKey}`, (run) => solveGlobally(model, neutral, all, run));
  const gain = (Number.isNaN(solution.rss) ? Infinity : CLEARLY_BETTER * solution.rss) - found.rss;
  return found.stop === 'converged' && gain > 1e-18 * found.total ? found : undefined;
}

export interface FittedRows {
  readonly observed: Float64Array;
  readonly fitted: Float64Array;
  /** Observed less fitted, not weighted. */
  readonly residual: Float64Array;
}

export async function fittedRows({ plot, model, args, solution, key }: Fit, run: Run): Promise<FittedRows> {
  const { graph } = run.sheet;
  const formula = model.odes.model;
  const formulas = model.program([plot.observed, formula, graph.sub(plot.observed, formula)]);
  const [observed, fitted, residual] = await run.cached(`rows ${key}`, async (run) => {
    await model.odes.solve(solution.values, false, run);
    return run.task('evaluateColumns', { formulas }, { ...args, parameters: solution.values });
  });
  return { observed, fitted, residual };
}
