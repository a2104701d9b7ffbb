import { rawDerivative } from '../../../core/ir/derivative.js';
import { isConstant } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { IntegrationResult, InitialValueProblem, Solution } from '../../numerics/ode/problem.js';
import { steepNodes } from '../../numerics/ode/pulse-search.js';
import { roundingNoise } from '../../../core/ir/rounding-noise.js';
import { hasSwitches, regularize, eventValues } from '../../numerics/ode/events.js';
import type { Run } from '../../runtime/run.js';
import { sweepRange } from '../common/sweep-range.js';
import { withPlainConstants } from '../curve/path.js';

type Ode = PlotOf<'ode'>;

/** Errors add up over the steps: this keeps solutions to a relative 1e-6 over thousands of periods. */
const DEFAULT_TOLERANCE = 1e-11;
const TIGHTEST = 1e-14;
const LOOSEST = 1e-2;

export type Setting = Pick<InitialValueProblem, 'start' | 'end' | 'initial' | 'tolerance' | 'maxSteps'>;

/** One for each direction: a solution that starts inside its range is followed both ways, downwards first. */
export async function readSettings(plot: Ode, run: Run): Promise<Setting[]> {
  const { unknowns, range } = plot;
  const ends = (await sweepRange(plot.sweep, plot, run)).sort((a, b) => a - b);
  if (ends[0] === ends[1]) throw new SourceError(`The range of ${plot.sweep.name} is empty.`, range);
  const [start, ...initial] = await run.constants([
    plot.start,
    ...unknowns.map((unknown) => unknown.initial),
  ]);
  if (!(start >= ends[0] && start <= ends[1]))
    throw new SourceError(
      `The starting values are at ${plot.sweep.name} = ${start}, which is outside the range.`,
      range,
    );
  const bad = unknowns.find((_, i) => !Number.isFinite(initial[i]));
  if (bad) throw new SourceError(`The starting value of ${bad.name} is not a finite number.`, range);
  const given = plot.options.tolerance;
  const [tolerance] = given ? await run.constants([given]) : [DEFAULT_TOLERANCE];
  if (!(tolerance >= TIGHTEST && tolerance <= LOOSEST)) {
    throw new SourceError(`The tolerance must lie between ${TIGHTEST} and ${LOOSEST}.`, range);
  }
  return ends.filter((end) => end !== start).map((end) => ({ start, end, initial, tolerance }));
}

/** A scalar program of time and the unknowns. */
export function stateProgram({ sweep, unknowns }: Ode, run: Run, outputs: readonly Node[]): Program {
  return toProgram(run.sheet.graph, {
    rows: [sweep.variable, ...unknowns.map(({ variable }) => variable)],
    outputs,
  });
}

function upstreamOf(rates: readonly Node[], variables: readonly Node[]): number[][] {
  const direct = rates.map(({ free }) =>
    free.map((variable) => variables.indexOf(variable)).filter((j) => j >= 0),
  );
  return direct.map((first) => {
    const found = new Set(first);
    for (const j of found) for (const k of direct[j]) found.add(k);
    return [...found];
  });
}

/** Starts with the explicit method alone, and compiles more only for a problem that turns out to need it. */
export async function solve(plot: Ode, run: Run, setting: Setting): Promise<Solution> {
  const { graph } = run.sheet;
  const time = plot.sweep.variable;
  const variables = plot.unknowns.map(({ variable }) => variable);
  let rates = plot.unknowns.map(({ rate }) => rate);
  const plain = await withPlainConstants(rates, run);
  const bounds = (sliding: readonly Node[]): Program | undefined => {
    const steep = steepNodes(plain, [time, ...variables], sliding);
    return steep.length > 0 ? stateProgram(plot, run, [...plain, ...steep]) : undefined;
  };
  let problem: InitialValueProblem = {
    ...setting,
    bounds: bounds([]),
    upstream: upstreamOf(rates, variables),
    forced: rates.some(({ free }) => free.includes(time)),
    opaque: rates.some(({ open }) => open),
    switching: hasSwitches(graph, rates, time, variables),
    entries: [],
  };
  const timed = eventValues(graph, rates, time);
  const rateProgram = (): Program =>
    stateProgram(plot, run, [...rates, ...roundingNoise(graph, rates), ...timed]);

  let result: IntegrationResult = await run.task('solveOde', { rates: rateProgram() }, problem);
  while (result.kind !== 'solved') {
    if (result.kind === 'sliding') {
      rates = regularize(graph, rates, time, variables, result.sizes);
      problem = { ...problem, switching: false, bounds: bounds(variables) };
    }
    const partials = rates.flatMap((rate) =>
      variables.map((variable) =>
        rate.free.includes(variable) ? rawDerivative(graph, rate, variable) : graph.zero,
      ),
    );
    const entries = [...partials.keys()].filter((i) => i === 0 || !isConstant(partials[i], 0));
    const jacobian = stateProgram(
      plot,
      run,
      entries.map((i) => partials[i]),
    );
    result = await run.task('solveStiffOde', { rates: rateProgram(), jacobian }, { ...problem, entries });
  }
  return result;
}
