import type { Kernel } from '../../native/kernel.js';
import { BlockEvaluator } from '../sampling/blocks.js';

/** What is known of the observations whatever the parameters are. */
export interface Survey {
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
export function survey(kernel: Kernel, columns: readonly Float64Array[], parameters: Float64Array): Survey {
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
