import type { LinearModel } from './linear-model.js';
import { norm } from './singular-values.js';

export interface Problem {
  /** Undefined where the model is. */
  linearize(parameters: Float64Array): LinearModel | undefined;
  readonly observations: number;
  /** The length of the weighted observations, which sets the rounding error of the residuals. */
  readonly magnitude: number;
  /** A step this small beside each parameter, or beside its standard error, is not worth taking. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

export interface Strategy {
  /** Steps are measured by their effect on the model, or relative to the parameters. */
  readonly measure: 'effect' | 'relative';
  /** The first step's greatest length, beside that of the parameters. */
  readonly reach: number;
}

export interface Outcome {
  readonly model: LinearModel;
  readonly stop: 'converged' | 'stalled' | 'exhausted';
  readonly steps: number;
}

const scaled = (vector: Float64Array, scales: Float64Array): number =>
  norm(vector.map((entry, j) => entry * scales[j]));

function updateScales(
  scales: Float64Array,
  { at, lengths }: LinearModel,
  start: Float64Array,
  { measure }: Strategy,
): void {
  for (let j = 0; j < scales.length; j++) {
    if (measure === 'effect') scales[j] = Math.max(scales[j], lengths[j]) || 1;
    else scales[j] = 1 / (Math.max(Math.abs(at[j]), 0.01 * Math.abs(start[j])) || 1);
  }
}

/** Levenberg-Marquardt as a trust-region method (Moré, 1978). */
export function descend(problem: Problem, start: LinearModel, strategy: Strategy): Outcome {
  const { observations, magnitude, tolerance, maxSteps } = problem;
  const scales = new Float64Array(start.at.length);
  updateScales(scales, start, start.at, strategy);
  let radius =
    strategy.reach * (scaled(start.at, scales) || (strategy.measure === 'effect' ? Math.sqrt(start.rss) : 1));
  let model = start;
  for (let steps = 0; ; steps++) {
    const { at, rss } = model;
    const end = (stop: Outcome['stop']): Outcome => ({ model, stop, steps });
    const moved = (change: Float64Array): LinearModel | undefined =>
      problem.linearize(at.map((value, j) => value + change[j]));
    const full = model.fullStep();
    // The squared distance to the minimum, in standard errors.
    const offset = full.predicted / (rss / observations);
    const negligible = full.change.every((change, j) => Math.abs(change) <= tolerance * Math.abs(at[j]));
    if (rss === 0 || offset <= tolerance ** 2 || (negligible && (offset < 1e-6 || tolerance < 1e-12)))
      return end('converged');
    if (steps >= maxSteps) return end(offset < 1e-8 ? 'converged' : 'exhausted');

    const rounding = 16 * Number.EPSILON * (magnitude + Math.sqrt(rss));
    const noise = rounding * (2 * Math.sqrt(rss) + rounding);
    if (full.predicted <= noise) {
      // The sum of squares can no longer tell better from worse, but the gradient can.
      const next = moved(full.change);
      if (!next || next.rss > rss + noise || !(next.fullStep().predicted < 0.9 * full.predicted))
        return end('converged');
      model = next;
      continue;
    }

    const step = scaled(full.change, scales) <= radius ? full : model.dampedStep(scales, radius);
    const length = scaled(step.change, scales);
    // A model with kinks or its own numerical error ends here, near enough if the offset is small.
    if (
      !(length > 1e-15 * scaled(at, scales) && step.predicted > 0) ||
      (step.predicted < noise / 1e3 && radius < 1e-9 * scaled(at, scales))
    ) {
      return end(offset < 1e-4 ? 'converged' : 'stalled');
    }
    const next = moved(step.change);
    const gain = next ? (rss - next.rss) / step.predicted : -Infinity;
    if (gain < 0.25) radius = length * (gain < -10 ? 0.2 : 0.5);
    else if (gain > 0.75 || step === full) radius = Math.max(step === full ? 0 : radius, 2 * length);
    if (next && gain > 1e-4) {
      model = next;
      updateScales(scales, model, start.at, strategy);
    }
  }
}

/** Tried in turn from the same start. Each copes with plateaus and valleys that defeat the others. */
const STRATEGIES: readonly Strategy[] = [
  { measure: 'effect', reach: 1 },
  { measure: 'relative', reach: 0.1 },
  { measure: 'effect', reach: 100 },
];

export const isSettled = ({ stop, model }: Outcome): boolean =>
  stop === 'converged' && model.rank === model.at.length;

export function minimize(problem: Problem, start: LinearModel): Outcome {
  let best = descend(problem, start, STRATEGIES[0]);
  let { steps } = best;
  for (const strategy of STRATEGIES.slice(1)) {
    if (isSettled(best)) break;
    const outcome = descend(problem, start, strategy);
    steps += outcome.steps;
    if (outcome.model.rss < best.model.rss * (isSettled(outcome) ? 1 + 1e-9 : 1 - 1e-9)) best = outcome;
  }
  return { ...best, steps };
}
