import type { Problem } from './problem.js';

/** Numbers below this lose digits to underflow. */
const UNDERFLOW = 1e-305;
/** The error of a step across a jump is about this many times its estimate. */
const JUMP_CAUTION = 30;

/**
 * The error that one step may make in each unknown. It is relative, with no absolute floor, so that
 * the units do not matter and a decay keeps its digits. It yields only to rounding noise, which no
 * step size can remove.
 */
export class Allowance {
  readonly values: Float64Array;
  /** The greatest magnitude so far. */
  readonly peaks: Float64Array;
  /** Assume the worst of noise that cannot be bounded. */
  lenient = false;
  private readonly blur: Float64Array;

  constructor(private readonly problem: Problem) {
    this.values = new Float64Array(problem.initial.length);
    this.blur = new Float64Array(problem.initial.length);
    this.peaks = Float64Array.from(problem.initial, Math.abs);
  }

  /** For a step from `from` to `to`, over which rounding may move each unknown by `jitter`. */
  update(from: Float64Array, to: Float64Array, jitter: Float64Array): void {
    const { values, peaks, blur } = this;
    const { upstream, switching } = this.problem;
    const tolerance = this.problem.tolerance / (switching ? JUMP_CAUTION : 1);
    let noisy = this.lenient;
    for (let i = 0; i < values.length; i++) {
      const magnitude = Math.max(Math.abs(from[i]), Math.abs(to[i]));
      values[i] = tolerance * magnitude + jitter[i] + UNDERFLOW;
      blur[i] = jitter[i] / (magnitude + UNDERFLOW);
      noisy ||= blur[i] > tolerance;
    }
    if (!noisy) return;
    // An unknown fed by a noisy one inherits its relative noise, but never more than a few ulps of its own peak.
    for (let i = 0; i < values.length; i++) {
      let inherited = this.lenient ? Infinity : 0;
      for (const j of upstream[i]) inherited = Math.max(inherited, blur[j]);
      values[i] += Math.min((inherited * values[i]) / tolerance, 4 * Number.EPSILON * peaks[i]);
    }
  }

  notePeaks(y: Float64Array): void {
    for (let i = 0; i < y.length; i++) this.peaks[i] = Math.max(this.peaks[i], Math.abs(y[i]));
  }
}
