import type { Fix } from '../../../core/language/diagnostic.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { FitReport } from '../../../core/plot/findings.js';
import { plural } from '../../data/import-log.js';
import type { Solution } from '../../numerics/least-squares/solution.js';
import type { Run } from '../../runtime/run.js';
import { betterSolution, solve } from './fit.js';
import type { Fit } from './fit.js';

const list = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}` : names[0];

/** Why the values are not to be relied on; undefined if they are. */
export function fitProblem({ plot, solution, fault }: Fit): string | undefined {
  const searched = plot.parameters.every(({ start }) => !start);
  const { stop, steps, undetermined, idle, observations, undefinedRow } = solution;
  const named = (indexes: readonly number[]): string => list(indexes.map((j) => plot.parameters[j].name));
  const retry = searched
    ? 'A search found no better start: check the model, or give one.'
    : 'Try other starting values.';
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

/** Below this, Fisher's F says that chance alone would often explain as much. */
const LEAST_F = 2;

function beatsConstant({ total, rss, freedom, values }: Solution): boolean {
  if (total === 0 || freedom === 0) return rss <= total;
  return (total - rss) / Math.max(values.length - 1, 1) > (LEAST_F * rss) / freedom;
}

export interface Doubt {
  readonly message: string;
  readonly fixes: readonly Fix[];
}

function offerOf({ plot, solution }: Fit, better: Solution, { sheet }: Run): Doubt {
  const { parameters } = plot;
  const starts = parameters.map(({ name }, j) => {
    const digits = 4 + Math.max(0, Math.ceil(Math.log10(Math.abs(better.values[j]) / better.errors[j])) || 6);
    return `${name} = ${Number(better.values[j].toPrecision(Math.min(digits - 2, 17)))}`;
  });
  const between = (j: number): string =>
    j === 0 ? '' : sheet.text.slice(parameters[j - 1].written.to, parameters[j].written.from);
  const edit = {
    from: parameters[0].written.from,
    to: parameters[parameters.length - 1].written.to,
    insert: starts.map((start, j) => between(j) + start).join(''),
  };
  const quality = ({ rss, total }: Solution): string => (1 - rss / total).toFixed(4);
  const gain = Number.isNaN(solution.rss)
    ? ''
    : `, with R² = ${quality(better)} in place of ${quality(solution)}`;
  return {
    message: `A search finds a better fit from ${starts.join(', ')}${gain}.`,
    fixes: [{ title: 'Start from the values that the search found', edit }],
  };
}

/** What to be wary of, whether or not it has converged. Looking for a better fit takes time, and may be left out. */
export async function doubtsOf(fit: Fit, run: Run, search = true): Promise<Doubt[]> {
  const { plot, solution, model } = fit;
  const messages = solution.pinned.map(
    (j) =>
      `${plot.parameters[j].name} stopped on its bound, ${solution.values[j]}: the best value lies beyond it, and it has no standard error.`,
  );
  if (solution.stop === 'converged' && model.predictors.length > 0 && !beatsConstant(solution))
    messages.push('This fit is no better than a constant: the model or its start does not suit the data.');
  const better = search ? await betterSolution(fit, run) : undefined;
  return [
    ...messages.map((message) => ({ message, fixes: [] })),
    ...(better ? [offerOf(fit, better, run)] : []),
  ];
}

function correlationsOf({ modes, errors }: Solution): number[][] {
  return Array.from(errors, (a, i) =>
    Array.from(errors, (b, j) =>
      i === j && a > 0
        ? 1
        : modes.length > 0
          ? modes.reduce((sum, mode) => sum + (mode[i] / a) * (mode[j] / b), 0)
          : NaN,
    ),
  );
}

/** What a `fit` statement found. A number that cannot be known is NaN. */
export async function fitReport(plot: PlotOf<'fit'>, run: Run): Promise<FitReport> {
  const fit = await solve(plot, run);
  const { values, errors, rss, total, observations, steps, freedom } = fit.solution;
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
    reducedChiSquared: freedom > 0 ? rss / freedom : NaN,
    correlations: correlationsOf(fit.solution),
    warnings: (await doubtsOf(fit, run)).map(({ message }) => message),
  };
}
