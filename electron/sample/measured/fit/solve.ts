import type { Task } from '../../../engine/task.js';
import type { Kernel } from '../../../native/kernel.js';
import { descend, isSettled, minimize } from './levenberg-marquardt.js';
import type { Outcome, Problem } from './levenberg-marquardt.js';
import { Linearizer } from './linearize.js';
import { survey } from './survey.js';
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

const SUBSET_ROWS = 8192;
/** With fewer rows than this, steps are cheap and go on to the last digit. */
const MANY_ROWS = 8 * SUBSET_ROWS;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

function problemOf(
  { linearize }: Linearizer,
  rows: number,
  { observations, magnitude }: Pick<Survey, 'observations' | 'magnitude'>,
): Problem {
  const maxSteps = Math.round(Math.min(2000, Math.max(100, 5e6 / rows)));
  return { linearize, observations, magnitude, tolerance: rows < MANY_ROWS ? 1e-14 : 1e-7, maxSteps };
}

/**
 * Finds the way on a subset of the rows, which leaves two or three steps for all of them. Undefined if
 * the subset proves unlike the whole, as when it misses a narrow peak.
 */
function fromSubset(
  kernel: Kernel,
  columns: readonly Float64Array[],
  start: Float64Array,
  whole: Problem,
): Outcome | undefined {
  const stride = columns[0].length / SUBSET_ROWS;
  // Uneven spacing cannot fall in step with periodic data.
  const pick = (i: number): number => Math.floor((i + ((i * GOLDEN_RATIO) % 1)) * stride);
  const subset = new Linearizer(
    kernel,
    columns.map((column) => new Float64Array(SUBSET_ROWS).map((_, i) => column[pick(i)])),
  );
  const first = subset.linearize(start);
  if (!first) return undefined;
  const sizes = { observations: whole.observations / stride, magnitude: whole.magnitude / Math.sqrt(stride) };
  const rough = minimize({ ...problemOf(subset, SUBSET_ROWS, sizes), tolerance: 1e-6 }, first);
  const model = isSettled(rough) ? whole.linearize(rough.model.at) : undefined;
  if (!model) return undefined;
  const alike = model.lengths.every(
    (length, j) => Math.abs(Math.log(length / rough.model.lengths[j] / Math.sqrt(stride))) < 0.3,
  );
  if (!alike) return undefined;
  const outcome = descend(whole, model, { measure: 'effect', reach: 1 });
  return isSettled(outcome) ? { ...outcome, steps: rough.steps + outcome.steps } : undefined;
}

interface Args {
  readonly columns: readonly Float64Array[];
  readonly start: Float64Array;
}

export const solveFit: Task<'jacobian' | 'observed', Args, Solution> = (
  { jacobian, observed },
  { columns, start },
) => {
  const facts = survey(observed, columns, start);
  const unsolved = {
    ...facts,
    values: start,
    errors: start.map(() => NaN),
    rss: NaN,
    steps: 0,
    undetermined: [],
    idle: [],
  };
  if (facts.observations < start.length) return { ...unsolved, stop: 'too few rows' };

  const rows = columns[0].length;
  const linearizer = new Linearizer(jacobian, columns);
  const problem = problemOf(linearizer, rows, facts);
  let outcome = rows < MANY_ROWS ? undefined : fromSubset(jacobian, columns, start, problem);
  if (!outcome) {
    const first = linearizer.linearize(start);
    if (!first) return { ...unsolved, stop: 'undefined', undefinedRow: linearizer.undefinedRow };
    outcome = minimize(problem, first);
  }

  const { model, stop, steps } = outcome;
  const freedom = facts.observations - model.rank;
  const undetermined = model.undetermined();
  return {
    ...facts,
    stop,
    values: model.at,
    errors: model.errors(stop === 'converged' && freedom > 0 ? Math.sqrt(model.rss / freedom) : NaN),
    rss: model.rss,
    steps,
    undetermined,
    idle: undetermined.filter((j) => model.lengths[j] === 0),
  };
};
