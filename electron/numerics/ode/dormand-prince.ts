// DOP853: an explicit Runge–Kutta method of order eight in twelve stages. Embedded formulas of orders
// five and three estimate its error. The stages for the dense output, of degree seven, are computed only
// for a step that is accepted. An attempt changes neither `y` nor the rates at the step's start, so it
// can be repeated with a shorter step.

import type { ErrorTolerance, Stepper } from './stepper.js';
import { COUPLING, ERROR_3, ERROR_5, EXTENSION, NODES } from './dormand-prince-tableau.js';
import { TERMS } from './stepper.js';
import type { System } from './problem.js';

const STAGES = NODES.length;
const END_STAGE = 12;
/** The error estimate magnifies noise, and must stay well under the tolerance for the step to grow. */
const NOISE_GAIN = 8;

/** Rows of `STAGES` weights: one for each stage, then both errors, then the extension. */
const ERROR_ROW = STAGES;
const EXTENSION_ROW = STAGES + 2;
const WEIGHTS = Float64Array.from(
  [...COUPLING, ERROR_5, ERROR_3, ...EXTENSION].flatMap((row) => NODES.map((_, j) => row.at(j) ?? 0)),
);

/** The explicit method, for problems that are not stiff. */
export class DormandPrince implements Stepper {
  readonly order = 8;
  readonly next: Float64Array;
  readonly polynomials: Float64Array;
  stiffness = 0;
  /** Each unknown's rates at every stage, times the step. */
  private readonly slopes: Float64Array;
  private readonly lastStage: Float64Array;
  private readonly roundoff: Float64Array;
  private readonly defects: Float64Array;

  constructor(
    private readonly system: System,
    private readonly tolerances: ErrorTolerance,
  ) {
    this.next = new Float64Array(system.size);
    this.polynomials = new Float64Array(system.size * TERMS);
    this.slopes = new Float64Array(system.size * STAGES);
    this.lastStage = new Float64Array(system.size);
    this.defects = new Float64Array(system.size);
    this.roundoff = new Float64Array(system.size);
  }

  attempt(t: number, end: number, y: Float64Array): number {
    const { system, tolerances, next, slopes, roundoff } = this;
    const h = end - t;
    for (let i = 0; i < y.length; i++) slopes[i * STAGES] = h * system.rates[i];
    for (let stage = 1; stage < END_STAGE; stage++) this.stage(stage, t, end, y);
    for (let i = 0; i < y.length; i++) {
      this.lastStage[i] = system.input[1 + i];
      next[i] = y[i] + this.combine(END_STAGE, END_STAGE, i);
      roundoff[i] = NOISE_GAIN * Math.abs(h) * system.noise[i];
    }
    tolerances.update(y, next, roundoff);
    let fifth = 0;
    let third = 0;
    for (let i = 0; i < y.length; i++) {
      fifth = Math.max(fifth, Math.abs(this.combine(ERROR_ROW, END_STAGE, i)) / tolerances.values[i]);
      third = Math.max(third, Math.abs(this.combine(ERROR_ROW + 1, END_STAGE, i)) / tolerances.values[i]);
    }
    // The gap between the two estimates tells how much better than either the eighth-order result is.
    return fifth === 0 ? 0 : fifth / Math.sqrt(1 + ((0.1 * third) / fifth) ** 2);
  }

  complete(t: number, end: number, y: Float64Array): boolean {
    const { next, slopes, polynomials, lastStage, tolerances } = this;
    for (let stage = END_STAGE; stage < STAGES; stage++) this.stage(stage, t, end, y);
    let slopeGap = 0;
    let valueGap = 0;
    let finite = true;
    for (let i = 0; i < y.length; i++) {
      const endSlope = slopes[i * STAGES + END_STAGE];
      // The last two stages share their time, so they differ along the fastest direction of the system.
      slopeGap = Math.max(
        slopeGap,
        Math.abs(endSlope - slopes[i * STAGES + END_STAGE - 1]) / tolerances.values[i],
      );
      valueGap = Math.max(valueGap, Math.abs(next[i] - lastStage[i]) / tolerances.values[i]);

      // y + s(a + r(b + s(c + r(d + s(e + r(f + s g)))))) with r = 1 - s, multiplied out.
      const a = this.combine(END_STAGE, END_STAGE, i);
      const b = slopes[i * STAGES] - a;
      const c = a - b - endSlope;
      const d = this.combine(EXTENSION_ROW, STAGES, i);
      const e = this.combine(EXTENSION_ROW + 1, STAGES, i);
      const f = this.combine(EXTENSION_ROW + 2, STAGES, i);
      const g = this.combine(EXTENSION_ROW + 3, STAGES, i);
      const at = i * TERMS;
      polynomials[at] = y[i];
      polynomials[at + 1] = slopes[i * STAGES];
      polynomials[at + 2] = c - b + d;
      polynomials[at + 3] = e + f - c - 2 * d;
      polynomials[at + 4] = d - 2 * e - 3 * f + g;
      polynomials[at + 5] = e + 3 * (f - g);
      polynomials[at + 6] = 3 * g - f;
      polynomials[at + 7] = -g;
      finite &&= Number.isFinite(next[i] + c + d + e + f + g);
    }
    this.stiffness = valueGap > 0 ? slopeGap / valueGap : 0;
    return finite;
  }

  errorAt(s: number, t: number, h: number): number {
    const { defects, tolerances } = this;
    this.system.defect(this.polynomials, s, t, h, defects);
    let worst = 0;
    for (let i = 0; i < defects.length; i++)
      worst = Math.max(worst, Math.abs(h * defects[i]) / tolerances.values[i]);
    // As in a stiff problem, a defect along a fast direction decays before it can add up.
    return worst / (1 + this.stiffness);
  }

  private stage(stage: number, t: number, end: number, y: Float64Array): void {
    const { system, slopes } = this;
    const { input, output } = system;
    const h = end - t;
    // Rounding must not carry the last stages past a jump at the step's end.
    input[0] = NODES[stage] === 1 ? end : t + NODES[stage] * h;
    for (let i = 0; i < y.length; i++) input[1 + i] = y[i] + this.combine(stage, stage, i);
    system.run();
    for (let i = 0; i < y.length; i++) slopes[i * STAGES + stage] = h * output[i];
  }

  private combine(row: number, stages: number, unknown: number): number {
    const { slopes } = this;
    let sum = 0;
    for (let j = 0; j < stages; j++) sum += WEIGHTS[row * STAGES + j] * slopes[unknown * STAGES + j];
    return sum;
  }
}
