import type { PlotOf } from '../../../core/language/plot.js';
import type { FitReport } from '../../../core/plot/findings.js';
import type { Run } from '../../runtime/run.js';
import { solve } from './fit.js';
import { fitProblem } from './problem.js';

/** What a `fit` statement found. A number that cannot be known is NaN. */
export async function fitReport(plot: PlotOf<'fit'>, run: Run): Promise<FitReport> {
  const fit = await solve(plot, run);
  const { values, errors, rss, total, observations, steps } = fit.solution;
  const problem = fitProblem(fit);
  return {
    plot: plot.id,
    range: plot.range,
    converged: problem === undefined,
    problem,
    parameters: Object.fromEntries(
      plot.parameters.map(({ name }, j) => [name, { value: values[j], error: errors[j] }]),
    ),
    rss,
    rSquared: total > 0 ? 1 - rss / total : NaN,
    observations,
    iterations: steps,
  };
}
