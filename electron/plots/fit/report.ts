import type { PlotOf } from '../../../core/language/plot.js';
import type { FitReport } from '../../../core/plot/findings.js';
import { plural } from '../../data/import-log.js';
import type { Run } from '../../runtime/run.js';
import { solve } from './fit.js';
import type { Fit } from './fit.js';

const list = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}` : names[0];

/** Why the values are not to be relied on; undefined if they are. */
export function fitProblem({ plot, solution, fault }: Fit): string | undefined {
  const { stop, steps, undetermined, idle, observations, undefinedRow } = solution;
  const named = (indexes: readonly number[]): string => list(indexes.map((j) => plot.parameters[j].name));
  const retry = 'Try other starting values.';
  switch (stop) {
    case 'too few rows':
      return `The fit has ${plural(plot.parameters.length, 'parameter')} but only ${plural(observations, 'usable row')}.`;
    case 'undefined':
      return undefinedRow === undefined
        ? (fault ?? `The model or its slope overflows at the starting values. ${retry}`)
        : `At the starting values the model is undefined or infinite in data row ${undefinedRow + 1}. ${fault ?? 'Try others, or leave the row out with "where".'}`;
    case 'exhausted':
      return `The fit did not converge in ${steps} steps; the best values may be infinite. ${retry}`;
    case 'stalled':
      return `The fit did not converge: it found no way down, yet this is no smooth minimum. ${retry}`;
    case 'converged': {
      const confounded = undetermined.filter((j) => !idle.includes(j));
      const problems = [];
      if (confounded.length > 0) {
        problems.push(
          `The data cannot tell ${named(confounded)} apart: other values fit just as well. Fix one, or try other starting values.`,
        );
      }
      if (idle.length > 0)
        problems.push(
          `The data does not determine ${named(idle)}: small changes have no effect on the model. ${retry}`,
        );
      return problems.length > 0 ? problems.join(' ') : undefined;
    }
  }
}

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
