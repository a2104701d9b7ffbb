// Radau IIA: implicit collocation at five nodes, of order nine and L-stable. The stage equations are
// solved by simplified Newton iteration, with the Jacobian of the step's start. In the eigenvectors of
// the Butcher matrix, their one system of 5n unknowns falls into a real and two complex systems of n.
//
// The collocation polynomial is the dense output, and the error is estimated from its defect. So the
// tolerance governs the values between steps too, and not only those at their ends.

import type { ErrorTolerance, Stepper } from './stepper.js';
import { MODES, NODES, TO_POWERS, TO_SLOPES } from './radau-tableau.js';
import { ShiftedLU } from './shifted-lu.js';
import { TERMS } from './stepper.js';
import type { System } from './problem.js';

const STAGES = NODES.length;
const MAX_ITERATIONS = 12;
/** Newton's iteration stops at this share of the tolerance. */
const CONVERGED = 0.05;
/** The step's end is three orders better than the polynomial whose error is measured. */
const ERROR_WEIGHT = 0.2;
/**
 * Where the polynomial is tried in the equation. The usual probe, at the start, is blind to a stiff
 * unknown that is right at the nodes and wrong between them.
 */
const PROBES = [0, 0.16, 0.73];
const POWER_ITERATIONS = 4;

function dot(weights: readonly number[], values: Float64Array, unknown: number): number {
  let sum = 0;
  for (let j = 0; j < STAGES; j++) sum += weights[j] * values[unknown * STAGES + j];
  return sum;
}

/** The implicit method, for stiff problems. */
export class Radau implements Stepper {
  readonly order = 6;
  readonly next: Float64Array;
  readonly polynomials: Float64Array;
  stiffness = 0;
  private readonly jacobian: Float64Array;
  private readonly solvers: ShiftedLU[];
  /** `STAGES` values for each unknown. */
  private readonly increments: Float64Array;
  private readonly residuals: Float64Array;
  private readonly corrections: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly roundoff: Float64Array;

  constructor(
    private readonly system: System,
    private readonly tolerances: ErrorTolerance,
  ) {
    const { size } = system;
    this.next = new Float64Array(size);
    this.polynomials = new Float64Array(size * TERMS);
    this.jacobian = new Float64Array(size * size);
    this.solvers = MODES.map(() => new ShiftedLU(size));
    this.increments = new Float64Array(size * STAGES);
    this.residuals = new Float64Array(size * STAGES);
    this.corrections = new Float64Array(size * STAGES);
    this.re = new Float64Array(size);
    this.im = new Float64Array(size);
    this.roundoff = new Float64Array(size);
  }

  attempt(t: number, end: number, y: Float64Array): number {
    const { increments, polynomials, jacobian } = this;
    const h = end - t;
    this.system.jacobian(t, y, jacobian);
    for (let m = 0; m < MODES.length; m++) this.solvers[m].factor(MODES[m].re / h, MODES[m].im / h, jacobian);
    this.measureRoundoff(h);
    increments.fill(0);
    for (let iteration = 1, previous = Infinity; ; iteration++) {
      const correction = this.iterate(t, end, y);
      if (Number.isNaN(correction)) return NaN;
      if (correction < CONVERGED) break;
      const stuck = iteration === MAX_ITERATIONS || (iteration > 2 && correction > 0.7 * previous);
      if (stuck && correction > 1) return Infinity;
      if (stuck) break;
      previous = correction;
    }
    for (let i = 0; i < y.length; i++) {
      polynomials[i * TERMS] = y[i];
      for (let k = 0; k < STAGES; k++) polynomials[i * TERMS + 1 + k] = dot(TO_POWERS[k], increments, i);
    }
    let error = 0;
    for (const probe of PROBES) error = Math.max(error, this.errorAt(probe, t, h));
    return ERROR_WEIGHT * error;
  }

  /** Estimates the Jacobian's spectral radius by the power method. */
  complete(t: number, end: number): boolean {
    const { jacobian, re: vector, im: image } = this;
    const { values } = this.tolerances;
    const size = vector.length;
    let growth = 1;
    for (let i = 0; i < size; i++) vector[i] = values[i] / (1 + i);
    for (let k = 0; k < POWER_ITERATIONS && growth > 0; k++) {
      let norm = 0;
      for (let i = 0; i < size; i++) {
        image[i] = 0;
        for (let j = 0; j < size; j++) image[i] += (end - t) * jacobian[i * size + j] * vector[j];
        norm = Math.max(norm, Math.abs(image[i]) / values[i]);
      }
      for (let i = 0; i < size; i++) vector[i] = image[i] / norm;
      growth *= norm;
    }
    this.stiffness = growth ** (1 / POWER_ITERATIONS);
    return true;
  }

  /** The rates' noise as the step damps it. Two patterns of sign are tried, as one might cancel. */
  private measureRoundoff(h: number): void {
    const { re, im, roundoff, jacobian } = this;
    const { size, noise } = this.system;
    for (let i = 0; i < size; i++) {
      re[i] = noise[i];
      im[i] = i % 2 === 0 ? noise[i] : -noise[i];
    }
    this.solvers[0].solve(re, im);
    for (let i = 0; i < size; i++) {
      const alone = noise[i] / (1 / Math.abs(h) + Math.abs(jacobian[i * size + i]));
      roundoff[i] = Math.max(4 * alone, Math.abs(re[i]), Math.abs(im[i]));
    }
  }

  /** One step of Newton's method. Returns the correction as a share of the tolerance. */
  private iterate(t: number, end: number, y: Float64Array): number {
    const { system, tolerances, increments, residuals, corrections, re, im, next } = this;
    const { size, input, output } = system;
    const h = end - t;
    for (let stage = 0; stage < STAGES; stage++) {
      input[0] = stage === STAGES - 1 ? end : t + NODES[stage] * h;
      for (let i = 0; i < size; i++) input[1 + i] = y[i] + increments[i * STAGES + stage];
      system.run();
      for (let i = 0; i < size; i++) {
        residuals[i * STAGES + stage] = output[i] - dot(TO_SLOPES[stage], increments, i) / h;
      }
    }
    corrections.fill(0);
    for (let m = 0; m < MODES.length; m++) {
      const { intoRe, intoIm, backRe, backIm } = MODES[m];
      for (let i = 0; i < size; i++) {
        re[i] = dot(intoRe, residuals, i);
        im[i] = dot(intoIm, residuals, i);
      }
      this.solvers[m].solve(re, im);
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < STAGES; j++) corrections[i * STAGES + j] += backRe[j] * re[i] - backIm[j] * im[i];
      }
    }
    for (let k = 0; k < increments.length; k++) increments[k] += corrections[k];
    for (let i = 0; i < size; i++) next[i] = y[i] + increments[i * STAGES + STAGES - 1];
    tolerances.update(y, next, this.roundoff);
    let worst = 0;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < STAGES; j++) {
        worst = Math.max(worst, Math.abs(corrections[i * STAGES + j]) / tolerances.values[i]);
      }
    }
    return worst;
  }

  errorAt(s: number, t: number, h: number): number {
    const { system, polynomials, re, im } = this;
    const { size } = system;
    system.defect(polynomials, s, t, h, re);
    im.fill(0);
    this.solvers[0].solve(re, im);
    let worst = 0;
    for (let i = 0; i < size; i++) worst = Math.max(worst, Math.abs(re[i]) / this.tolerances.values[i]);
    return worst;
  }
}
