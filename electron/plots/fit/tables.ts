import type { PlotOf } from '../../../core/language/plot.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';
import { solve } from './fit.js';
import type { Fit } from './fit.js';
import { fitProblem } from './report.js';

/** Lines that use a fit that failed must not pass for right. */
async function trusted(plot: PlotOf<'fit'>, run: Run): Promise<Fit> {
  const fit = await solve(plot, run.on(plot.range));
  if (fitProblem(fit) !== undefined) run.warn('This uses the results of a fit that has not converged.');
  return fit;
}

/** The list that `core/language/fits.ts` reads: each value, each standard error, R² and the sum of squares. */
export async function resultsTable(plot: PlotOf<'fit'>, run: Run): Promise<Float64Array> {
  const { solution, key } = await trusted(plot, run);
  const { values, errors, rss, total } = solution;
  const results = [
    ...(Number.isNaN(rss) ? values.map(() => NaN) : values),
    ...errors,
    total > 0 ? 1 - rss / total : NaN,
    rss,
  ];
  return run.cached(`results ${key}`, () => {
    const table = sharedArray(1 + results.length);
    table.set([results.length, ...results]);
    return Promise.resolve(table);
  });
}

/** One of the worksheet's ODE solutions, for the fitted values in place of the worksheet's. */
export async function refittedTable(plot: PlotOf<'fit'>, table: number, run: Run): Promise<Float64Array> {
  const { model, solution, key } = await solve(plot, run.on(plot.range));
  const own = model.odes.tableFor(table);
  if (own === undefined) return run.table(table);
  const position = model.odes.equations.findIndex((equation) => equation.table === own);
  return run.cached(`refitted ${position} ${key}`, async (run) => {
    const started = await model.odes.solve(solution.values, false, run);
    return started ? run.table(own) : sharedArray(2);
  });
}
