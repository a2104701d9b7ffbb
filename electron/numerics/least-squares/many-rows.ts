import type { Program } from '../../../core/ir/program.js';
import type { Run } from '../../runtime/run.js';
import { absorbRows, toLinearModel } from './qr.js';
import type { Factor } from './qr.js';
import { descend, isSettled, minimize } from './levenberg-marquardt.js';
import type { LeastSquaresProblem, Minimum } from './levenberg-marquardt.js';
import { solved, unsolved } from './solution.js';
import type { Solution } from './solution.js';
import type { FitArgs, RoughFit } from './tasks.js';

export const MANY_ROWS = 65_536;

/** Fixed, so that the result does not depend on the number of threads. */
const PARTS = 8;

/** The factor of stacked parts is that of their stacked factors. */
async function factorInParts(
  run: Run,
  jacobian: Program,
  { columns, parameters, limits }: FitArgs,
): Promise<Factor> {
  const length = Math.ceil(columns[0].length / PARTS);
  const parts = await Promise.all(
    Array.from({ length: PARTS }, (_, k) =>
      run.task(
        'factorRows',
        { jacobian },
        {
          columns: columns.map((column) => column.subarray(k * length, (k + 1) * length)),
          parameters,
          limits,
        },
      ),
    ),
  );
  const size = parameters.length + 1;
  const triangle = new Float64Array(size * size);
  for (const [k, part] of parts.entries()) {
    if (!(part instanceof Float64Array))
      return part.undefinedRow === undefined ? part : { undefinedRow: k * length + part.undefinedRow };
    const byColumns = part.map((_, i) => part[(i % size) * size + Math.floor(i / size)]);
    absorbRows(triangle, size, byColumns, size);
  }
  return triangle;
}

/** Undefined if the subset proves unlike the whole, as when it misses a narrow peak. */
async function refine(
  problem: LeastSquaresProblem,
  { values, lengths, steps }: RoughFit,
): Promise<Minimum | undefined> {
  const model = await problem.linearize(values);
  if (!model?.lengths.every((length, j) => Math.abs(Math.log(length / lengths[j])) < 0.3)) return undefined;
  const minimum = await descend(problem, model);
  return isSettled(minimum) ? { ...minimum, steps: steps + minimum.steps } : undefined;
}

/** Finds the way on a subset, which leaves two or three passes over all the rows, shared among the threads. */
export async function solveManyRows(
  run: Run,
  { jacobian, observed }: Record<'jacobian' | 'observed', Program>,
  args: FitArgs,
): Promise<Solution> {
  const { parameters, limits } = args;
  const [stats, rough] = await Promise.all([
    run.task('surveyFit', { observed }, args),
    run.task('roughFit', { jacobian, observed }, args),
  ]);
  if (stats.observations < parameters.length) return unsolved(stats, parameters);
  const problem: LeastSquaresProblem = {
    ...stats,
    linearize: async (at) =>
      toLinearModel(at, await factorInParts(run, jacobian, { ...args, parameters: at }), jacobian, limits),
    tolerance: 1e-7,
    maxSteps: 100,
  };
  const refined = rough && (await refine(problem, rough));
  if (refined) return solved(stats, refined);
  const first = await factorInParts(run, jacobian, args);
  const start = toLinearModel(parameters, first, jacobian, limits);
  return start ? solved(stats, await minimize(problem, start)) : unsolved(stats, parameters, first);
}
