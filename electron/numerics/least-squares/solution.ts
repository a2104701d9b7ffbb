import type { Kernel } from '../../native/kernel.js';
import { BlockEvaluator } from '../sampling/blocks.js';
import type { Minimum } from './levenberg-marquardt.js';
import { clamped } from './linear-model.js';
import type { Factor } from './qr.js';

/** What is known of the observations whatever the parameters are. */
export interface ObservationStats {
  readonly observations: number;
  /** The weighted sum of squares about the mean. */
  readonly total: number;
  /** The root of the weighted sum of squares about 0. */
  readonly magnitude: number;
  /** The rows left out for a fault, and the first of them, from 0. */
  readonly faulty: number;
  readonly firstFaulty: number;
}

/** The kernel's outputs are the observed value and its weight, which is 0 in a row left out and NaN in a faulty one. */
export function observationStats(
  kernel: Kernel,
  columns: readonly Float64Array[],
  parameters: Float64Array,
): ObservationStats {
  const blocks = new BlockEvaluator(kernel, columns, 4096);
  const out = blocks.newOutput();
  let [observations, faulty, firstFaulty] = [0, 0, -1];
  let [weights, mean, total] = [0, 0, 0];
  for (let from = 0; from < columns[0].length; from += blocks.size) {
    const count = blocks.run(from, parameters, out);
    let blockWeights = 0;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const weight = out[count + i];
      if (weight > 0) {
        observations++;
        blockWeights += weight;
        sum += weight * out[i];
      } else if (weight !== 0 && faulty++ === 0) firstFaulty = from + i;
    }
    if (blockWeights === 0) continue;
    const blockMean = sum / blockWeights;
    for (let i = 0; i < count; i++) {
      const deviation = out[i] - blockMean;
      if (out[count + i] > 0) total += out[count + i] * deviation * deviation;
    }
    const share = blockWeights / (weights + blockWeights);
    total += (blockMean - mean) ** 2 * weights * share;
    mean += (blockMean - mean) * share;
    weights += blockWeights;
  }
  return { observations, total, magnitude: Math.sqrt(total + weights * mean * mean), faulty, firstFaulty };
}

export interface Solution extends ObservationStats {
  readonly stop: Minimum['stop'] | 'undefined' | 'too few rows';
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** As `LinearModel.modes`. None unless the errors are known. */
  readonly modes: readonly Float64Array[];
  /** The rows less the parameters that were fitted to them. */
  readonly freedom: number;
  /** The parameters that ended on a bound. */
  readonly pinned: readonly number[];
  readonly condition: number;
  readonly rss: number;
  readonly steps: number;
  /** The parameters that the data does not determine, and of those the ones with no effect at all. */
  readonly undetermined: readonly number[];
  readonly idle: readonly number[];
  /** Where the model is undefined at the start, from 0. */
  readonly undefinedRow?: number;
}

/** For a fit that cannot start: with a `factor`, because that failed. */
export function unsolved(stats: ObservationStats, start: Float64Array, factor?: Factor): Solution {
  return {
    ...stats,
    stop: factor ? 'undefined' : 'too few rows',
    values: start,
    errors: start.map(() => NaN),
    modes: [],
    freedom: 0,
    pinned: [],
    condition: NaN,
    rss: NaN,
    steps: 0,
    undetermined: [],
    idle: [],
    undefinedRow: factor && 'undefinedRow' in factor ? factor.undefinedRow : undefined,
  };
}

export function solved(stats: ObservationStats, { model, finish, stop, steps }: Minimum): Solution {
  const freedom = stats.observations - model.rank;
  const rss = Math.max(0, model.rss - (finish?.predicted ?? 0));
  const undetermined = model.undetermined();
  const deviation = stop === 'converged' && freedom > 0 ? Math.sqrt(rss / freedom) : NaN;
  return {
    ...stats,
    stop,
    values: clamped(
      model.at.map((value, j) => value + (finish?.change[j] ?? 0)),
      model.limits,
    ),
    errors: model.errors(deviation),
    modes: Number.isNaN(deviation) ? [] : model.modes(deviation),
    freedom,
    pinned: model.pinned,
    condition: model.condition,
    rss,
    steps,
    undetermined,
    idle: undetermined.filter((j) => model.lengths[j] === 0),
  };
}
