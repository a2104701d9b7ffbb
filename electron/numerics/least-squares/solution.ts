import type { Factor } from './factor.js';
import type { Outcome } from './levenberg-marquardt.js';
import type { Survey } from './survey.js';

export interface Solution extends Survey {
  readonly stop: Outcome['stop'] | 'undefined' | 'too few rows';
  readonly values: Float64Array;
  readonly errors: Float64Array;
  readonly rss: number;
  readonly steps: number;
  /** The parameters that the data does not determine, and of those the ones with no effect at all. */
  readonly undetermined: readonly number[];
  readonly idle: readonly number[];
  /** Where the model is undefined at the start, from 0. */
  readonly undefinedRow?: number;
}

/** For a fit that cannot start: with a `factor`, because that failed. */
export function unsolved(survey: Survey, start: Float64Array, factor?: Factor): Solution {
  return {
    ...survey,
    stop: factor ? 'undefined' : 'too few rows',
    values: start,
    errors: start.map(() => NaN),
    rss: NaN,
    steps: 0,
    undetermined: [],
    idle: [],
    undefinedRow: factor && 'undefinedRow' in factor ? factor.undefinedRow : undefined,
  };
}

export function solved(survey: Survey, { model, finish, stop, steps }: Outcome): Solution {
  const freedom = survey.observations - model.rank;
  const rss = Math.max(0, model.rss - (finish?.predicted ?? 0));
  const undetermined = model.undetermined();
  return {
    ...survey,
    stop,
    values: model.at.map((value, j) => value + (finish?.change[j] ?? 0)),
    errors: model.errors(stop === 'converged' && freedom > 0 ? Math.sqrt(rss / freedom) : NaN),
    rss,
    steps,
    undetermined,
    idle: undetermined.filter((j) => model.lengths[j] === 0),
  };
}
