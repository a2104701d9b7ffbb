// A global search for starting values: iterated local search over a variable projection.
//
// Only the parameters that are not linear are ever guessed. For each guess the linear ones are solved
// exactly, which scores it, and many guesses go to the model at once. The best are carried downhill by
// Levenberg–Marquardt. Then one term of the model at a time is guessed anew, aimed at what is left
// unexplained, which is how a second peak or a third exponential finds its place. It ends when rounds of
// this bring nothing: soon if the residuals look like noise, and after fresh starts if they do not.
//
// Work is counted, never timed, and the guesses are seeded, so the result is the same on every run.

import { descend } from '../levenberg-marquardt.js';
import { clamped, LinearModel } from '../linear-model.js';
import type { Limits } from '../linear-model.js';
import { absorbRows, backSubstitute, factorOf } from '../qr.js';
import { Candidates } from './candidates.js';
import type { Prior } from './candidates.js';

/**
 * The weighted slope by each parameter, then the weighted residual, in each row for each of some points, laid
 * out as a kernel does. Without `allSlopes`, only those by the linear parameters are needed. The result
 * is valid until the next call.
 */
export type BatchModel = (points: readonly Float64Array[], allSlopes: boolean) => Promise<Float64Array>;

export interface SearchProblem extends Prior {
  /** The weighted observations less their mean, in the rows that are searched. */
  readonly deviations: Float64Array;
  /** The length of the weighted observations. */
  readonly magnitude: number;
  /** Those of the `unknown` parameters are only a last resort. */
  readonly start: Float64Array;
  readonly unknown: readonly number[];
  readonly linear: readonly number[];
  /** Sets of unknown parameters that shape one term. */
  readonly terms: readonly (readonly number[])[];
  /** From 0 to 1: less for a model that is costly. */
  readonly effort: number;
}

interface Trial {
  readonly values: Float64Array;
  readonly rss: number;
}

const BATCH = 64;
const FIRST_GUESSES = 120;
const TERM_GUESSES = 80;
const DESCENT_STEPS = 30;
const MOST_ROUNDS = 40;
/** Rounds without gain, after which a search ends although its residuals are no noise. */
const PATIENCE = 8;
/** Sums of squares this close are one minimum, or twins by symmetry. */
const TIE = 1e-4;

const squares = (values: Float64Array): number => values.reduce((sum, value) => sum + value * value, 0);

/** Durbin and Watson's test, on residuals in the order of the data. A fit that explains little never passes. */
export function looksLikeNoise(residuals: Float64Array, total: number): boolean {
  const rss = squares(residuals);
  const steps = squares(residuals.subarray(1).map((value, i) => value - residuals[i]));
  return (
    rss <= 1e-20 * total ||
    (rss < 0.2 * total && steps > 2 * rss * (1 - Math.min(0.5, 2.5 / Math.sqrt(residuals.length))))
  );
}

class Search {
  private readonly candidates: Candidates;
  private readonly rows: number;
  private readonly total: number;
  private readonly linearLimits: Limits;
  private best: Trial;
  private residuals: Float64Array;

  constructor(
    private readonly model: BatchModel,
    private readonly problem: SearchProblem,
  ) {
    const { deviations, start, linear, low, high } = problem;
    this.candidates = new Candidates(problem);
    this.rows = deviations.length;
    this.total = squares(deviations);
    this.linearLimits = {
      low: Float64Array.from(linear, (j) => low[j]),
      high: Float64Array.from(linear, (j) => high[j]),
    };
    this.best = { values: start, rss: Infinity };
    this.residuals = deviations;
  }

  async run(): Promise<Float64Array> {
    const { problem, candidates } = this;
    const { start, unknown, terms } = problem;
    const afresh = async (descents: number): Promise<boolean> => {
      candidates.aimAt(problem.deviations);
      return this.explore(start, unknown, FIRST_GUESSES * Math.min(unknown.length, 5), descents);
    };
    if (unknown.length === 0) return (await this.project([start])).at(0)?.values ?? start;
    await afresh(3);
    for (let round = 0, idle = 0; round < MOST_ROUNDS * problem.effort; round++) {
      const settled = this.best.rss < Infinity && looksLikeNoise(this.residuals, this.total);
      if (idle >= (settled ? Math.min(terms.length - 1, 1) : Math.max(2, PATIENCE * problem.effort))) break;
      let gained = false;
      const some = unknown.filter(() => candidates.random() < 0.5);
      for (const chosen of settled || some.length === 0 ? terms : [...terms, some]) {
        candidates.aimAt(this.residuals);
        gained = (await this.explore(this.best.values, chosen, TERM_GUESSES, settled ? 1 : 2)) || gained;
      }
      if (!gained && !settled) gained = await afresh(3);
      idle = gained ? 0 : idle + 1;
    }
    return this.simplest(await this.descend(this.best, 10 * DESCENT_STEPS));
  }

  /** Says whether it found a better minimum. */
  private async explore(
    base: Float64Array,
    chosen: readonly number[],
    guesses: number,
    descents: number,
  ): Promise<boolean> {
    const { candidates } = this;
    const points = Array.from({ length: Math.ceil(guesses * this.problem.effort) }, () =>
      candidates.draw(base, chosen),
    );
    const before = this.score(this.best);
    const trials = (await this.project(points)).sort((a, b) => this.score(a) - this.score(b));
    // The very best guesses are often neighbours, so the later descents start further down the list.
    for (let k = 0; k < descents && k * k < trials.length; k++) {
      const trial = await this.descend(trials[k * k], DESCENT_STEPS);
      if (this.score(trial) < this.score(this.best)) this.best = trial;
    }
    if (!(this.score(this.best) < before)) return false;
    this.residuals = (await this.model([this.best.values], false)).slice(base.length * this.rows);
    return this.score(this.best) < (1 - 10 * TIE) * before - 1e-20 * this.total;
  }

  private score({ values, rss }: Trial): number {
    return this.candidates.isAliased(values) ? 2 * rss + 0.01 * this.total : rss;
  }

  /** The points at which the model is defined, each with its linear parameters solved for. */
  private async project(points: readonly Float64Array[]): Promise<Trial[]> {
    const { rows } = this;
    const { linear, start } = this.problem;
    const outputs = [...linear, start.length];
    const size = outputs.length;
    const block = new Float64Array(size * rows);
    const triangle = new Float64Array(size * size);
    const trials: Trial[] = [];
    for (let from = 0; from < points.length; from += BATCH) {
      const batch = points
        .slice(from, from + BATCH)
        .map((point) => point.map((value, j) => (linear.includes(j) ? 0 : value)));
      const out = await this.model(batch, false);
      batch.forEach((values, k) => {
        outputs.forEach((output, column) => {
          const at = (output * batch.length + k) * rows;
          block.set(out.subarray(at, at + rows), column * rows);
        });
        absorbRows(triangle.fill(0), size, block, rows);
        const { solution, rss } = backSubstitute(triangle, size, this.linearLimits);
        linear.forEach((j, column) => (values[j] = solution[column]));
        if (rss < Infinity && values.every(Number.isFinite)) trials.push({ values, rss });
      });
    }
    return trials;
  }

  /** Every point on the way is projected, which straightens the valleys that amplitudes would make. */
  private async descend(from: Trial, maxSteps: number): Promise<Trial> {
    const { problem, rows } = this;
    const size = problem.start.length + 1;
    const linearize = async (point: Float64Array): Promise<LinearModel | undefined> => {
      const within = clamped(point, problem);
      const values = problem.linear.length > 0 ? (await this.project([within])).at(0)?.values : within;
      if (!values) return undefined;
      const out = await this.model([values], true);
      // A slope can be 0 times infinity in a row where the model is fine.
      for (let i = 0; i < (size - 1) * rows; i++) if (Number.isNaN(out[i])) out[i] = 0;
      const triangle = factorOf(out, size);
      if (!(triangle instanceof Float64Array)) return undefined;
      const model = new LinearModel(values, triangle, 1e-11, problem);
      return Number.isFinite(model.rss) ? model : undefined;
    };
    const start = await linearize(from.values);
    if (!start) return from;
    const { magnitude } = problem;
    const { model } = await descend(
      { linearize, observations: rows, magnitude, tolerance: 0.02, maxSteps },
      start,
    );
    return { values: model.at, rss: model.rss };
  }

  /** Of the twins that a model's symmetries make, the one with positive values and phases within ±π. */
  private async simplest(found: Trial): Promise<Float64Array> {
    const { waves, unknown, linear } = this.problem;
    const phases = waves.flatMap(({ phase }) => (phase && unknown.includes(phase.parameter) ? phase : []));
    const isPhase = (j: number): boolean => phases.some(({ parameter }) => parameter === j);
    const negatives = (values: Float64Array): number =>
      values.reduce(
        (count, value, j) => count + (value < 0 && !isPhase(j) ? (linear.includes(j) ? 1 : 2) : 0),
        0,
      );
    const turned = (
      values: Float64Array,
      { parameter, factor }: (typeof phases)[number],
      sign: number,
      by: number,
    ) => {
      const angle = sign * factor * values[parameter] + by;
      return values.with(parameter, (angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))) / factor);
    };
    let { values } = found;
    const consider = async (points: Float64Array[]): Promise<void> => {
      for (const twin of await this.project(points.map((point) => clamped(point, this.problem)))) {
        const ties = twin.rss <= found.rss * (1 + TIE) + 1e-20 * this.total;
        if (ties && negatives(twin.values) <= negatives(values)) ({ values } = twin);
      }
    };
    for (const j of unknown) {
      if (values[j] >= 0 || isPhase(j)) continue;
      const flipped = values.with(j, -values[j]);
      await consider([flipped, ...phases.map((phase) => turned(flipped, phase, -1, 0))]);
    }
    for (const phase of phases)
      await consider([turned(values, phase, 1, Math.PI), turned(values, phase, 1, 0)]);
    return values;
  }
}

/** Values from which a local method should reach the least sum of squares. */
export const searchStarts = (model: BatchModel, problem: SearchProblem): Promise<Float64Array> =>
  new Search(model, problem).run();
