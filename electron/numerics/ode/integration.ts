// Adaptive integration of an initial-value problem, with automatic detection of stiffness.
//
// A step is accepted when its error estimate is within the `ErrorTolerance`, and the next size follows
// from that estimate and the method's order. Dormand–Prince runs until stability rather than accuracy has
// limited it for several steps; Radau then takes over, until the reverse holds. A step stops at a time
// event (see events.ts). Its dense output must then satisfy the equation between the stages: at one fixed
// place, and wherever a `PulseSearch` sees room for something that they missed.
//
// Every accepted step leaves a polynomial, so the solution is known from the start to `reached` without a
// gap. Whatever stops it short of the end is named in its `Ending`.

import type { Scalar } from '../../../core/interval/registers.js';
import type { Kernel } from '../../native/kernel.js';
import { DormandPrince } from './dormand-prince.js';
import { System } from './problem.js';
import type { Ending, InitialValueProblem, IntegrationResult } from './problem.js';
import { PulseSearch } from './pulse-search.js';
import { Radau } from './radau.js';
import { StepRecord } from './step-record.js';
import { DEFECT_LIMIT, ErrorTolerance } from './stepper.js';
import type { Stepper } from './stepper.js';

/**
 * Tells a singularity from a jump, as both shrink the steps to nothing. Only towards a singularity
 * does a rate keep on growing, step after step.
 */
class BlowUpDetector {
  private readonly last: Float64Array;
  /** For each unknown's present run of growth: its factor, a jump counting for 2 at most, and its longest step. */
  private readonly growth: Float64Array;
  private readonly longest: Float64Array;

  constructor(size: number) {
    this.last = new Float64Array(size);
    this.growth = new Float64Array(size);
    this.longest = new Float64Array(size);
  }

  note(rates: Float64Array, step: number): void {
    const { last, growth, longest } = this;
    for (let i = 0; i < rates.length; i++) {
      const ratio = Math.abs(rates[i]) / last[i];
      const growing = ratio > 1.001;
      growth[i] = growing ? Math.max(growth[i], 1) * Math.min(ratio, 2) : 1;
      longest[i] = growing ? Math.max(longest[i], step) : 0;
      last[i] = Math.abs(rates[i]);
    }
  }

  /** Whether a rate has run away while the steps shrank a millionfold, down to `step`. */
  diverges(step: number): boolean {
    return this.growth.some((growth, i) => growth > 30 && step < 1e-6 * this.longest[i]);
  }
}

const MAX_STEPS = 1_000_000;
/** Steps times unknowns, which bounds the tables at about 300 MB. */
const MAX_PIECES = 4_000_000;
/** A forced system takes at least this many steps, for the sake of pulses in what has no bounds, such as foreign code. */
const FORCED_STEPS = 400;
/** Steps in a row that must suit the other method before it takes over. */
const STEPS_TO_SWITCH = 12;
/** With fewer explicit steps left than this, a Jacobian is not worth compiling. */
const NEARLY_DONE = 500;
/** Progress is reviewed after so many attempts. */
const REVIEW = 1000;
const REVIEWS_TO_STALL = 20;
const HUGE = 1e290;
/** In the widest gap between the stages of the explicit method. */
const PROBE = 0.46;

/** Chooses step sizes and methods from the start of a problem to its end, or as far as it can go. */
export class Integration {
  private t: number;
  private readonly y: Float64Array;
  /** The length of the next step to try. */
  private step: number;
  private rejected = false;
  private unsuited = 0;
  private implicitSteps = 0;
  private stepper: Stepper;
  private readonly explicit: Stepper;
  private readonly implicit?: Stepper;
  private readonly system: System;
  private readonly tolerances: ErrorTolerance;
  private readonly record: StepRecord;
  private readonly blowUp: BlowUpDetector;
  private readonly pulses?: PulseSearch;
  private readonly span: number;
  private readonly direction: number;
  /** Well above the stiffness of a step whose size is set by accuracy. */
  private readonly stiffnessLimit: number;

  constructor(
    rates: Kernel,
    jacobian: Kernel | undefined,
    private readonly problem: InitialValueProblem,
    scalar: Scalar,
  ) {
    const { start, end, initial, tolerance } = problem;
    this.t = start;
    this.y = Float64Array.from(initial);
    this.span = Math.abs(end - start);
    this.direction = Math.sign(end - start);
    this.step = 1e-4 * this.span;
    this.system = new System(rates, jacobian, problem);
    this.tolerances = new ErrorTolerance(problem);
    this.record = new StepRecord(start, initial.length);
    this.blowUp = new BlowUpDetector(initial.length);
    this.pulses = problem.bounds && new PulseSearch(problem.bounds, scalar, this.tolerances);
    this.stepper = this.explicit = new DormandPrince(this.system, this.tolerances);
    this.implicit = jacobian && new Radau(this.system, this.tolerances);
    this.stiffnessLimit = Math.min(4, 20 * tolerance ** (1 / 8));
  }

  run(check: () => void): IntegrationResult {
    const { problem, span, record } = this;
    if (!this.begin()) return this.finish('undefined');
    const budget = Math.min(problem.maxSteps ?? MAX_STEPS, MAX_PIECES / this.y.length);
    let reviewed = this.t;
    let idleReviews = 0;
    for (let attempts = 1; this.t !== problem.end; attempts++) {
      const ending = this.advance();
      if (ending) return this.finish(ending);
      if (!this.chooseMethod()) return { kind: 'stiff' };
      if (record.count >= budget) return this.finish('too-long');
      if (attempts % REVIEW > 0) continue;
      check();
      const progress = Math.abs(this.t - reviewed);
      reviewed = this.t;
      const hopeless = progress / span < REVIEW / budget;
      if (hopeless && problem.switching) return { kind: 'sliding', sizes: this.sizes() };
      if (hopeless && problem.opaque) this.tolerances.lenient = true;
      idleReviews = progress <= 1e-6 * Math.abs(this.t - problem.start) ? idleReviews + 1 : 0;
      if (idleReviews === REVIEWS_TO_STALL) return this.finish('stalled');
    }
    // The range may end on the very singularity, which the computed solution misses by a hair.
    const singular = this.step < 10 * problem.tolerance * span && this.blowUp.diverges(this.step);
    return this.finish(singular ? 'blow-up' : 'complete');
  }

  private get shortest(): number {
    return Math.max(4 * Number.EPSILON * Math.abs(this.t), 1e-40 * this.span);
  }

  /** Steps over a harmless singularity at the very start, such as that of sin(t)/t. */
  private begin(): boolean {
    const { system, y, t } = this;
    if (system.startStep(t, y)) return true;
    const nudge = this.direction * this.shortest;
    system.startStep(t + 1000 * nudge, y);
    const farther = system.rates.slice();
    this.t += nudge;
    return (
      system.startStep(this.t, y) &&
      farther.every((rate, i) => Math.abs(system.rates[i]) <= 50 * Math.abs(rate))
    );
  }

  /** Tries one step. */
  private advance(): Ending | undefined {
    const { problem, system, stepper, t, y, shortest } = this;
    // Where time is in the rates, its rounding noise could excuse a step across a pole.
    if (this.step < (problem.forced ? 16 : 1) * shortest && this.blowUp.diverges(this.step)) return 'blow-up';
    const wanted = Math.max(
      shortest,
      Math.min(this.step, problem.forced ? this.span / FORCED_STEPS : Infinity),
    );
    let end = Math.abs(problem.end - t) <= wanted ? problem.end : t + this.direction * wanted;
    let resume = end;
    if (system.timed && system.switchedBy(end)) [end, resume] = this.bracketSwitch(end);
    const length = Math.abs(end - t);

    if (length > 0) {
      let error = stepper.attempt(t, end, y);
      // A jump in the rates is crossed by the shortest step, whatever the estimate says.
      const forced = length < 1.5 * shortest && error > 1 && error < Infinity;
      if (forced) error = 0;
      if (error <= 1 && !stepper.complete(t, end, y)) error = NaN;
      const factor = Number.isFinite(error) ? 0.85 * error ** (-1 / stepper.order) : 0.3;
      if (!(error <= 1)) return this.reject(length, Math.max(0.15, factor));
      const share = length < 1.5 * shortest ? 1 : this.trustedShare(end);
      if (share < 1) return this.reject(length, share);
      // A step that was cut short, by a switch or by rounding, is no reason for a shorter one next.
      const growth = Math.min(factor, this.rejected ? 1 : 6);
      this.step = growth < 1 ? length * growth : length < 0.7 * wanted ? wanted : wanted * growth;
      this.rejected = false;
      this.record.add(resume, stepper.polynomials);
      if (stepper === this.implicit) this.implicitSteps++;
      y.set(stepper.next);
      this.tolerances.notePeaks(y);
    } else {
      this.record.stretch(resume);
    }
    this.t = resume;
    if (!system.startStep(resume, y) && resume !== problem.end) return this.failure();
    this.blowUp.note(system.rates, length);
    return undefined;
  }

  /** 1 if the last attempt holds between its stages too, or else how much of it to try next. */
  private trustedShare(end: number): number {
    const { stepper, t } = this;
    if (stepper === this.explicit && !(stepper.errorAt(PROBE, t, end - t) <= DEFECT_LIMIT)) return 0.5;
    return this.pulses?.safeShare(stepper, t, end) ?? 1;
  }

  private reject(length: number, factor: number): Ending | undefined {
    this.rejected = true;
    this.step = length * factor;
    if (length >= 1.5 * this.shortest) return undefined;
    if (this.stepper === this.explicit) return this.failure();
    // Newton's iteration may have no solution across a jump.
    this.stepper = this.explicit;
    return undefined;
  }

  private failure(): Ending {
    if (this.blowUp.diverges(this.step)) return 'blow-up';
    return this.y.some((value) => Math.abs(value) > HUGE) ? 'overflow' : 'undefined';
  }

  /** The times just before and just after an event value changes. */
  private bracketSwitch(end: number): [number, number] {
    let before = this.t;
    let after = end;
    while (Math.abs(after - before) > 1e-40 * this.span) {
      const middle = before + (after - before) / 2;
      if (middle === before || middle === after) break;
      if (this.system.switchedBy(middle)) after = middle;
      else before = middle;
    }
    return [before, after];
  }

  /** False if the implicit method is called for and there is no Jacobian. */
  private chooseMethod(): boolean {
    if (this.rejected) return true;
    const explicit = this.stepper === this.explicit;
    const stiff = this.stepper.stiffness > this.stiffnessLimit * (explicit ? 1 : 0.5);
    this.unsuited = stiff === explicit ? this.unsuited + 1 : Math.max(0, this.unsuited - 2);
    if (this.unsuited < STEPS_TO_SWITCH) return true;
    this.unsuited = 0;
    if (!this.implicit) return Math.abs(this.problem.end - this.t) < NEARLY_DONE * this.step;
    this.stepper = explicit ? this.implicit : this.explicit;
    return true;
  }

  /** An unknown that has been stuck from the start is judged by how far its rate might carry it. */
  private sizes(): number[] {
    const { rates } = this.system;
    return Array.from(this.tolerances.peaks, (peak, i) =>
      Math.max(peak, 1e-6 * this.span * Math.abs(rates[i])),
    );
  }

  private finish(ending: Ending): IntegrationResult {
    const { record, problem, implicitSteps } = this;
    const { reached } = record;
    // The time of a singularity is only as good as the tolerance, so the values nearest to it mean nothing.
    if (ending === 'blow-up')
      record.trim(Math.min(1e-2, 1e3 * problem.tolerance) * Math.abs(reached - problem.start));
    const doubtful = this.pulses?.doubtful ?? false;
    return {
      kind: 'solved',
      ending,
      reached,
      steps: record.count,
      implicitSteps,
      doubtful,
      tables: record.tables(),
    };
  }
}
