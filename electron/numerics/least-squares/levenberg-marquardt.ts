import type { LinearModel, Step } from './linear-model.js';
import { norm } from './singular-values.js';

export interface Problem {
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
  readonly reach: number;
}

/** Tried in turn from the same start. Each copes with plateaus and valleys that defeat the others. */
const STRATEGIES: readonly Strategy[] = [
  { measure: 'effect', reach: 1 },
  { measure: 'relative', reach: 0.1 },
  { measure: 'effect', reach: 100 },
];

export interface Outcome {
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

/** Levenberg-Marquardt as a trust-region method (Moré, 1978). */
export async function descend(
  problem: Problem,
  start: LinearModel,
  strategy = STRATEGIES[0],
): Promise<Outcome> {
  const { observations, magnitude, tolerance, maxSteps } = problem;
  const scales = new Float64Array(start.at.length);
  updateScales(scales, start, start.at, strategy);
  let radius =
    strategy.reach * (scaled(start.at, scales) || (strategy.measure === 'effect' ? Math.sqrt(start.rss) : 1));
  let model = start;
  /** The step that led here, if it was undamped. */
  let previous: Step | undefined;
  for (let steps = 0; ; steps++) {
    const { at, rss } = model;
    const end = (stop: Outcome['stop']): Outcome => ({ model, stop, steps });
    const moved = ({ change }: Step): Promise<LinearModel | undefined> =>
      problem.linearize(at.map((value, j) => value + change[j]));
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

export const isSettled = ({ stop, model }: Outcome): boolean =>
  stop === 'converged' && model.rank === model.at.length;

export async function minimize(problem: Problem, start: LinearModel): Promise<Outcome> {
  let best = await descend(problem, start);
  let { steps } = best;
  for (const strategy of STRATEGIES.slice(1)) {
    if (isSettled(best)) break;
    const outcome = await descend(problem, start, strategy);
    steps += outcome.steps;
    if (outcome.model.rss < best.model.rss * (isSettled(outcome) ? 1 + 1e-9 : 1 - 1e-9)) best = outcome;
  }
  return { ...best, steps };
}
