import type { Kernel } from '../../native/kernel.js';
import type { Task } from '../../runtime/task.js';
import type { Limits } from './linear-model.js';
import { Factorizer, toLinearModel } from './qr.js';
import type { Factor } from './qr.js';
import { isSettled, minimize } from './levenberg-marquardt.js';
import type { Minimum } from './levenberg-marquardt.js';
import { chooseRows } from './search/rows.js';
import { searchStarts } from './search/search.js';
import type { BatchModel, SearchProblem } from './search/search.js';
import { observationStats, solved, unsolved } from './solution.js';
import type { ObservationStats, Solution } from './solution.js';

export interface FitArgs {
  readonly columns: readonly Float64Array[];
  readonly parameters: Float64Array;
  readonly limits: Limits;
}

type Kernels = Readonly<Record<'jacobian' | 'observed', Kernel>>;

async function solveHere(
  { jacobian, observed }: Kernels,
  { columns, parameters, limits }: FitArgs,
  tolerance: number,
): Promise<{ solution: Solution; minimum?: Minimum }> {
  const stats = observationStats(observed, columns, parameters);
  if (stats.observations < parameters.length) return { solution: unsolved(stats, parameters) };
  const factorizer = new Factorizer(jacobian, columns);
  const first = factorizer.factor(parameters);
  const start = toLinearModel(parameters, first, jacobian.program, limits);
  if (!start) return { solution: unsolved(stats, parameters, first) };
  const linearize = (at: Float64Array) =>
    Promise.resolve(toLinearModel(at, factorizer.factor(at), jacobian.program, limits));
  const maxSteps = Math.round(Math.min(2000, Math.max(200, 5e6 / columns[0].length)));
  const minimum = await minimize({ ...stats, linearize, tolerance, maxSteps }, start);
  return { solution: solved(stats, minimum), minimum };
}

/** A whole fit on one thread. Its steps are cheap, so they go on to the last digit. */
export const solveFit: Task<keyof Kernels, FitArgs, Promise<Solution>> = async (kernels, args) =>
  (await solveHere(kernels, args, 1e-15)).solution;

export interface RoughFit {
  readonly values: Float64Array;
  /** What the lengths of the Jacobian's columns would be over all rows, were those like the subset. */
  readonly lengths: Float64Array;
  readonly steps: number;
}

const SUBSET_ROWS = 8192;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Fits a subset of the rows. Undefined unless that determines every parameter. */
export const roughFit: Task<keyof Kernels, FitArgs, Promise<RoughFit | undefined>> = async (
  kernels,
  { columns, parameters, limits },
) => {
  const stride = columns[0].length / SUBSET_ROWS;
  // Uneven spacing cannot fall in step with periodic data.
  const pick = (i: number): number => Math.floor((i + ((i * GOLDEN_RATIO) % 1)) * stride);
  const subset = columns.map((column) => new Float64Array(SUBSET_ROWS).map((_, i) => column[pick(i)]));
  const { solution, minimum } = await solveHere(kernels, { columns: subset, parameters, limits }, 1e-6);
  if (!minimum || !isSettled(minimum)) return undefined;
  return {
    values: solution.values,
    lengths: minimum.model.lengths.map((length) => length * Math.sqrt(stride)),
    steps: solution.steps,
  };
};

export const surveyFit: Task<'observed', FitArgs, ObservationStats> = (
  { observed },
  { columns, parameters },
) => observationStats(observed, columns, parameters);

export const factorRows: Task<'jacobian', FitArgs, Factor> = ({ jacobian }, { columns, parameters }) =>
  new Factorizer(jacobian, columns).factor(parameters);

const searchFit: Task<
  'jacobian',
  { columns: readonly Float64Array[]; problem: SearchProblem },
  Promise<Float64Array>
> = ({ jacobian }, { columns, problem }) => {
  const count = columns[0].length;
  const varying = new Float64Array(count * columns.length);
  columns.forEach((column, k) => varying.set(column, k * count));
  const size = problem.start.length;
  let out = new Float64Array(0);
  const model: BatchModel = (points) => {
    const rows = new Float64Array(size * points.length);
    points.forEach((point, k) => point.forEach((value, j) => (rows[j * points.length + k] = value)));
    const length = (size + 1) * points.length * count;
    if (out.length < length) out = new Float64Array(length);
    jacobian.run(varying, count, rows, points.length, out);
    return Promise.resolve(out.subarray(0, length));
  };
  return searchStarts(model, problem);
};

export const leastSquaresTasks = { solveFit, roughFit, surveyFit, factorRows, chooseRows, searchFit };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    leastSquares: typeof leastSquaresTasks;
  }
}
