import { BROKEN, EMPTY, PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import type { Scalar } from '../../../core/interval/registers.js';
import type { Program } from '../../../core/ir/program.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import type { Enclosure as Bounds } from '../../../core/tape/evaluator.js';
import type { PixelScale, SampledCurve } from './sampled-curve.js';

/** The flags of a stretch that nothing is known of. */
export const UNEXAMINED = PARTIAL | BROKEN | UNKNOWN;

/** Rounding error of more than this many pixels makes a sample worthless. */
const NOISE = 0.5;

/** Bounds of one coordinate and of its rate of change, in pixels. */
class CoordinateBounds {
  low = 0;
  high = 0;
  slowest = 0;
  fastest = 0;
  /** The bounds between two samples, after `narrow`. */
  from = 0;
  to = 0;

  constructor(readonly scale: PixelScale) {}

  read(value: Bounds, rate: Bounds): void {
    const known = value.flags === 0 && !(rate.flags & PARTIAL);
    this.low = this.scale.scaledPixel(value.lo);
    this.high = this.scale.scaledPixel(value.hi);
    this.slowest = known ? rate.lo * this.scale.factor : -Infinity;
    this.fastest = known ? rate.hi * this.scale.factor : Infinity;
  }

  /** Widens the bounds to hold two samples, and returns by how much. */
  admit(first: number, last: number): number {
    const { low, high } = this;
    if (first >= low && first <= high && last >= low && last <= high) return 0;
    for (const pixel of [first, last]) {
      if (pixel < this.low) this.low = pixel;
      if (pixel > this.high) this.high = pixel;
    }
    return low - this.low + (this.high - high) || 0;
  }

  /** With its rate between two bounds, a function strays at most this far from a chord over `step`. */
  sag(step: number): number {
    return ((this.fastest - this.slowest) * step) / 4;
  }

  /** Narrows the bounds by the values at both ends, and returns how far they visibly exceed these. */
  narrow(first: number, last: number, step: number): number {
    const { scale } = this;
    const least = Math.min(first, last);
    const most = Math.max(first, last);
    const slack = this.slowest >= 0 || this.fastest <= 0 ? 0 : this.sag(step);
    this.from = least - slack > this.low ? least - slack : this.low;
    this.to = most + slack < this.high ? most + slack : this.high;
    return Math.max(scale.clip(least) - scale.clip(this.from), scale.clip(this.to) - scale.clip(most), 0);
  }

  get visibleLength(): number {
    return this.scale.clip(this.high) - this.scale.clip(this.low);
  }
}

/**
 * What interval arithmetic proves of a path over the range last given to `cover`. The program's outputs
 * are x and y as the axes scale them, then their derivatives.
 */
export class Enclosure {
  flags = UNEXAMINED;
  readonly u: CoordinateBounds;
  readonly v: CoordinateBounds;
  /** The instructions that one `cover` takes, going by the last. */
  cost = 1;
  private readonly evaluator: IntervalEvaluator;
  private roundoff?: IntervalEvaluator;

  constructor(
    private readonly program: Program,
    private readonly scalar: Scalar,
    private readonly curve: SampledCurve,
    private budget: number,
    /** What may be spent beyond the budget, on a doubt that would otherwise be left to the user. */
    private reserve: number,
  ) {
    this.evaluator = new IntervalEvaluator(program, scalar);
    this.u = new CoordinateBounds(curve.xScale);
    this.v = new CoordinateBounds(curve.yScale);
  }

  /** How many more ranges can be covered. */
  get affordable(): number {
    return (this.budget - this.evaluator.work - (this.roundoff?.work ?? 0)) / this.cost;
  }

  extend(): void {
    this.budget += this.reserve;
    this.reserve = 0;
  }

  /** Examines the path between two samples. */
  cover(a: number, b: number): void {
    const { evaluator, curve } = this;
    const before = evaluator.work;
    const x = evaluator.enclose([curve.t[a], curve.t[b]]);
    const y = evaluator.output(1);
    // The caller's own work on each range counts as a few instructions.
    evaluator.work += 8;
    this.cost = evaluator.work - before;
    this.flags = x.flags | y.flags;
    this.u.read(x, evaluator.output(2));
    this.v.read(y, evaluator.output(3));
    // Intervals leave out the value at a pole if its sign is not that of the values beside it.
    if (this.u.admit(curve.u[a], curve.u[b]) + this.v.admit(curve.v[a], curve.v[b]) > 1) this.flags |= BROKEN;
  }

  get hidden(): boolean {
    const { u, v } = this;
    return (this.flags & EMPTY) !== 0 || u.scale.misses(u.low, u.high) || v.scale.misses(v.low, v.high);
  }

  /** For a continuous path: the most that it visibly strays from the chord between two covered samples. */
  maxDeviation(a: number, b: number): number {
    const { u, v, curve } = this;
    const step = curve.t[b] - curve.t[a];
    const overshoot = u.narrow(curve.u[a], curve.u[b], step) + v.narrow(curve.v[a], curve.v[b], step);
    if (u.scale.misses(u.from, u.to) || v.scale.misses(v.from, v.to)) return 0;
    const du = curve.u[b] - curve.u[a];
    const dv = curve.v[b] - curve.v[a];
    const byBox = overshoot + Math.min(Math.abs(du), Math.abs(dv));
    const sideways = (Math.abs(dv) * u.sag(step) + Math.abs(du) * v.sag(step)) / Math.sqrt(du * du + dv * dv);
    return overshoot + sideways < byBox ? overshoot + sideways : byBox;
  }

  private round(t: number): IntervalEvaluator {
    const roundoff = (this.roundoff ??= new IntervalEvaluator(this.program, this.scalar, { rounding: true }));
    roundoff.enclose([t, t]);
    return roundoff;
  }

  /** A bound on the error of x (output 0) or y at `t`, scaled. */
  roundingError(t: number, output: number): number {
    const { lo, hi } = this.round(t).output(output);
    return hi - lo;
  }

  /** Whether rounding decides where the point at `t` appears, as it does for (1 - cos x)/x² near 0. */
  isNoise(t: number): boolean {
    const roundoff = this.round(t);
    return [this.u.scale, this.v.scale].some((scale, k) => {
      const { lo, hi, flags } = roundoff.output(k);
      // Rounding may put a point on either side of a jump, but both sides belong to the curve.
      if (flags & UNKNOWN || (flags & BROKEN && lo !== -Infinity && hi !== Infinity)) return false;
      const [low, high] = [lo, hi].map((bound) => scale.scaledPixel(bound));
      return scale.clip(high) - scale.clip(low) > NOISE;
    });
  }
}
