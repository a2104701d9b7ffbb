// Nonlinear least squares by Levenberg–Marquardt, as a trust-region method (Moré, 1978).
//
// The Gauss–Newton step is taken if it lies within the region, and otherwise is damped to the region's
// radius. The radius follows the ratio of the actual to the predicted fall in the sum of squares. A step
// is kept only if that sum falls, or, once it is lost in rounding, if the gradient does. Convergence is
// judged against the standard errors or the parameters' own size, so units do not matter.
//
// Bounds are an active set: a step is cut back to them, and a parameter that presses on one is held there.

import type { LinearModel, Step } from './linear-model.js';
import { clamped } from './linear-model.js';
import { norm } from './svd.js';

export interface LeastSquaresProblem {
  /** Undefined where the model is. */
  readonly linearize: (parameters: Float64Array) => Promise<LinearModel | undefined>;
  readonly observations: number;
  /** The length of the weighted observations, which sets the rounding error of the residuals. */
  readonly magnitude: number;
  /** How far a parameter may be from the minimum, beside its value or its standard error. */
  readonly tolerance: number;
  readonly maxSteps: number;
}

interface Strategy {
  /** Steps are measured by their effect on the model, or relative to the parameters. */
  readonly measure: 'effect' | 'relative';
  /** The first step's greatest length, beside that of the parameters. */
  readonly initialRadius: number;
}

/** Tried in turn from the same start. Each copes with plateaus and valleys that defeat the others. */
const STRATEGIES: readonly Strategy[] = [
  { measure: 'effect', initialRadius: 1 },
  { measure: 'relative', initialRadius: 0.1 },
  { measure: 'effect', initialRadius: 100 },
];

/** Where a descent ended. It is a true minimum only if it converged. */
export interface Minimum {
  readonly model: LinearModel;
  /** A last step from the model's point, too short to need checking. */
  readonly finish?: Step;
  readonly stop: 'converged' | 'stalled' | 'exhausted';
  readonly steps: number;
}

/** A fit with kinks, or with numerical error in its model, is near enough at this offset. */
const ROUGH_OFFSET = 1e-4;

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

/** One descent from `start`, by one strategy. */
export async function descend(
  problem: LeastSquaresProblem,
  start: LinearModel,
  strategy = STRATEGIES[0],
): Promise<Minimum> {
  const { observations, magnitude, tolerance, maxSteps } = problem;
  const scales = new Float64Array(start.at.length);
  updateScales(scales, start, start.at, strategy);
  let radius =
    strategy.initialRadius *
    (scaled(start.at, scales) || (strategy.measure === 'effect' ? Math.sqrt(start.rss) : 1));
  let model = start;
  /** The step that led here, if it was undamped. */
  let previous: Step | undefined;
  for (let steps = 0; ; steps++) {
    const { at, rss } = model;
    const end = (stop: Minimum['stop']): Minimum => ({ model, stop, steps });
    const moved = ({ change }: Step): Promise<LinearModel | undefined> =>
      problem.linearize(
        clamped(
          at.map((value, j) => value + change[j]),
          model.limits,
        ),
      );
    const full = model.fullStep();
    // The squared distance to the minimum, in standard errors.
    const offset = full.predicted / (rss / observations);
    if (rss === 0 || offset <= tolerance ** 2) return end('converged');
    // Undamped steps shrink at a steady rate, which tells what would be left after this one.
    const rate = previous ? Math.min(1, Math.max(1e-3, Math.sqrt(full.predicted / previous.predicted))) : 1;
    if (
      offset * rate ** 2 < 1e-6 &&
      full.change.every((change, j) => rate * Math.abs(change) <= tolerance * Math.abs(at[j]))
    ) {
      return { ...end('converged'), finish: full };
    }
    if (steps >= maxSteps) return end(offset < ROUGH_OFFSET ** 2 ? 'converged' : 'exhausted');

    const rounding = 16 * Number.EPSILON * (magnitude + Math.sqrt(rss));
    const noise = rounding * (2 * Math.sqrt(rss) + rounding);
    if (full.predicted <= noise) {
      // The sum of squares can no longer tell better from worse, but the gradient can.
      const next = await moved(full);
      if (!next || next.rss > rss + noise || !(next.fullStep().predicted < 0.9 * full.predicted))
        return end('converged');
      [model, previous] = [next, full];
      continue;
    }

    // Beside data of 1e18, no step as long as a start of 1 changes the sum of squares.
    const lost = Math.min(1e3 * noise, full.predicted / 2);
    while (steps === 0 && radius < Infinity && model.dampedStep(scales, radius).predicted < lost)
      radius *= 1e3;
    const step = scaled(full.change, scales) <= radius ? full : model.dampedStep(scales, radius);
    const [length, size] = [scaled(step.change, scales), scaled(at, scales)];
    if (
      !(length > 1e-15 * size && step.predicted > 0) ||
      (step.predicted < noise / 1e3 && radius < 1e-9 * size)
    ) {
      return end(offset < ROUGH_OFFSET ? 'converged' : 'stalled');
    }
    const next = await moved(step);
    const gain = next ? (rss - next.rss) / step.predicted : -Infinity;
    if (gain < 0.25) radius = length * (gain < -10 ? 0.2 : 0.5);
    else if (gain > 0.75 || step === full) radius = Math.max(step === full ? 0 : radius, 2 * length);
    if (next && gain > 1e-4) {
      [model, previous] = [next, step === full ? full : undefined];
      updateScales(scales, model, start.at, strategy);
    }
  }
}

export const isSettled = ({ stop, model }: Minimum): boolean =>
  stop === 'converged' && model.rank + model.pinned.length === model.at.length;

export async function minimize(problem: LeastSquaresProblem, start: LinearModel): Promise<Minimum> {
  let best = await descend(problem, start);
  let { steps } = best;
  for (const strategy of STRATEGIES.slice(1)) {
    if (isSettled(best)) break;
    const minimum = await descend(problem, start, strategy);
    steps += minimum.steps;
    if (minimum.model.rss < best.model.rss * (isSettled(minimum) ? 1 + 1e-9 : 1 - 1e-9)) best = minimum;
  }
  return { ...best, steps };
}
