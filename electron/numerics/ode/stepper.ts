import type { InitialValueProblem } from './problem.js';

/** Numbers below this lose digits to underflow. */
const UNDERFLOW = 1e-305;
/** The error of a step across a jump is about this many times its estimate. */
const JUMP_ERROR_FACTOR = 30;

/**
 * The error that one step may make in each unknown. It is relative, with no absolute floor, so that
 * the units do not matter and a decay keeps its digits. It yields only to rounding noise, which no
 * step size can remove.
 */
export class ErrorTolerance {
  readonly values: Float64Array;
  /** The greatest magnitude so far. */
  readonly peaks: Float64Array;
  /** Assume the worst of noise that cannot be bounded. */
  lenient = false;
  private readonly relativeRoundoff: Float64Array;

  constructor(private readonly problem: InitialValueProblem) {
    this.values = new Float64Array(problem.initial.length);
    this.relativeRoundoff = new Float64Array(problem.initial.length);
    this.peaks = Float64Array.from(problem.initial, Math.abs);
  }

  /** For a step from `from` to `to`, over which rounding may move each unknown by `roundoff`. */
  update(from: Float64Array, to: Float64Array, roundoff: Float64Array): void {
    const { values, peaks, relativeRoundoff } = this;
    const { upstream, switching } = this.problem;
    const tolerance = this.problem.tolerance / (switching ? JUMP_ERROR_FACTOR : 1);
    let noisy = this.lenient;
    for (let i = 0; i < values.length; i++) {
      const magnitude = Math.max(Math.abs(from[i]), Math.abs(to[i]));
      values[i] = tolerance * magnitude + roundoff[i] + UNDERFLOW;
      relativeRoundoff[i] = roundoff[i] / (magnitude + UNDERFLOW);
      noisy ||= relativeRoundoff[i] > tolerance;
    }
    if (!noisy) return;
    // An unknown fed by a noisy one inherits its relative noise, but never more than a few ulps of its own peak.
    for (let i = 0; i < values.length; i++) {
      let inherited = this.lenient ? Infinity : 0;
      for (const j of upstream[i]) inherited = Math.max(inherited, relativeRoundoff[j]);
      values[i] += Math.min((inherited * values[i]) / tolerance, 4 * Number.EPSILON * peaks[i]);
    }
  }

  notePeaks(y: Float64Array): void {
    for (let i = 0; i < y.length; i++) this.peaks[i] = Math.max(this.peaks[i], Math.abs(y[i]));
  }
}

/** Coefficients of each unknown's polynomial over one step. */
export const TERMS = 8;

/** The dense output is an order worse than the step's end, so `errorAt` may be this many tolerances. */
export const DEFECT_LIMIT = 200;

/** A one-step method. The System must have had `startStep` at the step's start. */
export interface Stepper {
  /** The power of the step size that the error follows. */
  readonly order: number;
  /** The unknowns at the step's end. */
  readonly next: Float64Array;
  /** `TERMS` coefficients for each unknown, the constant first, in the fraction of the step. */
  readonly polynomials: Float64Array;
  /** The step size times the fastest rate of decay. */
  readonly stiffness: number;
  /** The step's error as a share of the tolerance: Infinity if it has no solution, NaN if it met no number. */
  attempt(t: number, end: number, y: Float64Array): number;
  /** Fills in `polynomials` and `stiffness` for the last attempt. False if it met no number. */
  complete(t: number, end: number, y: Float64Array): boolean;
  /** The error, as a share of the tolerance, that the polynomials' defect at this fraction of the step implies. */
  errorAt(s: number, t: number, h: number): number;
}
