import { evaluatePoints, NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import type { Ruler } from './ruler.js';

/** What lies between a sample and the next. */
export const GAP = 0;
export const JOINED = 1;
/** Work ran out before the two could be joined or parted. */
export const UNDECIDED = 2;

/**
 * The samples of a path t ↦ (x, y), with their pixels (u, v). They are numbered as they are made, and
 * `next` links them by rising t. A kernel with one output gives y, and x is t itself.
 */
export class Trail {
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
    readonly across: Ruler,
    readonly up: Ruler,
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
    this.u.push(this.across.pixel(x));
    this.v.push(this.up.pixel(y));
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
    const { u, v, across, up } = this;
    return this.isDefined(a) && !across.misses(u[a], u[a]) && !up.misses(v[a], v[a]);
  }

  distance(a: number, b: number): number {
    const du = this.u[b] - this.u[a];
    const dv = this.v[b] - this.v[a];
    return Math.sqrt(du * du + dv * dv);
  }

  /** Where the foot of `m` is on the chord from `a` (0) to `b` (1). */
  along(a: number, m: number, b: number): number {
    const { u, v } = this;
    const du = u[b] - u[a];
    const dv = v[b] - v[a];
    return ((u[m] - u[a]) * du + (v[m] - v[a]) * dv) / (du * du + dv * dv) || 0;
  }

  /** How far `m` is from the chord between `a` and `b`. */
  offChord(a: number, m: number, b: number): number {
    const { u, v } = this;
    const share = this.along(a, m, b);
    if (share <= 0 || share >= 1) return this.distance(m, share <= 0 ? a : b);
    return Math.abs((u[m] - u[a]) * (v[b] - v[a]) - (v[m] - v[a]) * (u[b] - u[a])) / this.distance(a, b);
  }

  /** Whether three samples all lie beyond one edge of the view. */
  allHidden(a: number, m: number, b: number): boolean {
    const { u, v } = this;
    return (
      this.up.misses(Math.min(v[a], v[m], v[b]), Math.max(v[a], v[m], v[b])) ||
      this.across.misses(Math.min(u[a], u[m], u[b]), Math.max(u[a], u[m], u[b]))
    );
  }
}
