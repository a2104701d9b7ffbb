import { alongSegment, distanceToSegment } from '../../../core/scene/polyline.js';
import type { Axis } from '../../../core/scene/view.js';
import { evaluatePoints, NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';

/** Infinite values are placed here, where products of distances are still finite. */
const FAR = 1e150;
/** A line this many pixels outside the view may still show in it. */
const MARGIN = 8;

/** Measures one axis in pixels. A value is first scaled: on a log axis, its logarithm is taken. */
export class PixelScale {
  /** Pixels to a scaled unit. */
  readonly factor: number;
  /** The pixels that matter: the view and its margin. */
  readonly first = -MARGIN;
  readonly last: number;
  private readonly origin: number;
  private readonly log: boolean;

  constructor({ min, max, log }: Axis, length: number) {
    this.log = log;
    this.origin = log ? Math.log(min) : min;
    this.factor = length / 2 / ((log ? Math.log(max) : max) / 2 - this.origin / 2);
    this.last = length + MARGIN;
  }

  scaled(value: number): number {
    return this.log ? Math.log(value) : value;
  }

  pixel(value: number): number {
    return this.scaledPixel(this.scaled(value));
  }

  scaledPixel(scaled: number): number {
    const pixel = (scaled - this.origin) * this.factor;
    return pixel > FAR ? FAR : pixel < -FAR ? -FAR : pixel;
  }

  value(pixel: number): number {
    const scaled = Math.abs(pixel) >= FAR ? pixel * Infinity : this.origin + pixel / this.factor;
    return this.log ? Math.exp(scaled) : scaled;
  }

  clip(pixel: number): number {
    return pixel < this.first ? this.first : pixel > this.last ? this.last : pixel;
  }

  /** Whether all from `low` to `high` is out of sight. */
  misses(low: number, high: number): boolean {
    return high < this.first || low > this.last;
  }
}

/** What lies between a sample and the next. */
export const GAP = 0;
export const JOINED = 1;
/** Work ran out before the two could be joined or parted. */
export const UNDECIDED = 2;

/**
 * The samples of a path t ↦ (x, y), with their pixels (u, v). They are numbered as they are made, and
 * `next` links them by rising t. A kernel with one output gives y, and x is t itself.
 */
export class SampledCurve {
  readonly t: number[] = [];
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly u: number[] = [];
  readonly v: number[] = [];
  readonly next: number[] = [];
  readonly link: number[] = [];
  /** How many values the kernel has been asked for. */
  evaluations = 0;
  private readonly input = new Float64Array(1);
  private readonly output = new Float64Array(1);

  constructor(
    private readonly kernel: Kernel,
    readonly xScale: PixelScale,
    readonly yScale: PixelScale,
  ) {}

  get explicit(): boolean {
    return this.kernel.program.outputs.length === 1;
  }

  evaluate(ts: Float64Array): { xs: Float64Array; ys: Float64Array } {
    this.evaluations += ts.length;
    const outputs = ts.length > 0 ? evaluatePoints(this.kernel, [ts]) : [ts, ts];
    return this.explicit ? { xs: ts, ys: outputs[0] } : { xs: outputs[0], ys: outputs[1] };
  }

  /** One value of an explicit curve. */
  yAt(t: number): number {
    this.evaluations++;
    this.input[0] = t;
    this.kernel.run(this.input, 1, NO_INPUTS, 1, this.output);
    return this.output[0];
  }

  /** Adds samples, not yet linked, and returns the number of the first. */
  sample(ts: Float64Array): number {
    const { xs, ys } = this.evaluate(ts);
    const first = this.t.length;
    for (let i = 0; i < ts.length; i++) this.add(ts[i], xs[i], ys[i]);
    return first;
  }

  add(t: number, x: number, y: number): number {
    this.x.push(x);
    this.y.push(y);
    this.u.push(this.xScale.pixel(x));
    this.v.push(this.yScale.pixel(y));
    this.next.push(-1);
    this.link.push(GAP);
    return this.t.push(t) - 1;
  }

  insertAfter(a: number, sample: number): void {
    this.next[sample] = this.next[a];
    this.next[a] = sample;
  }

  isDefined(a: number): boolean {
    return !Number.isNaN(this.u[a] + this.v[a]);
  }

  isVisible(a: number): boolean {
    const { u, v, xScale, yScale } = this;
    return this.isDefined(a) && !xScale.misses(u[a], u[a]) && !yScale.misses(v[a], v[a]);
  }

  distance(a: number, b: number): number {
    const du = this.u[b] - this.u[a];
    const dv = this.v[b] - this.v[a];
    return Math.sqrt(du * du + dv * dv);
  }

  /** Where the foot of `m` is on the chord from `a` (0) to `b` (1). */
  along(a: number, m: number, b: number): number {
    const { u, v } = this;
    return alongSegment(u[m], v[m], u[a], v[a], u[b], v[b]);
  }

  /** How far `m` is from the chord between `a` and `b`. */
  offChord(a: number, m: number, b: number): number {
    const { u, v } = this;
    return distanceToSegment(u[m], v[m], u[a], v[a], u[b], v[b]);
  }

  /** Whether three samples all lie beyond one edge of the view. */
  allHidden(a: number, m: number, b: number): boolean {
    const { u, v } = this;
    return (
      this.yScale.misses(Math.min(v[a], v[m], v[b]), Math.max(v[a], v[m], v[b])) ||
      this.xScale.misses(Math.min(u[a], u[m], u[b]), Math.max(u[a], u[m], u[b]))
    );
  }
}
