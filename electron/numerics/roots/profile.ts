import { BROKEN, UNKNOWN } from '../../../core/interval/registers.js';
import type { Axis } from '../../../core/scene/view.js';
import { toFraction } from '../../../core/scene/view.js';
import { hasIntervalRules, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import type { Enclosure } from '../../../core/tape/evaluator.js';
import { evaluatePoints, NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import type { TaskContext } from '../../runtime/task.js';
import { unevenlySpaced } from '../sampling/uneven.js';

/** The outputs of a profile's kernel: a point of a path, then g, g′ and perhaps g″ there. */
export const X = 0;
export const Y = 1;
export const G = 2;

/** How many grid cells to each side give the local size of a function. */
const NEIGHBOURHOOD = 8;
/** Without intervals: the assumed relative error of g, and of its derivative. */
const ASSUMED_ERROR = [1e-13, 1e-11];

/** A function g(t) whose zeros are sought, with what can be known of its accuracy. */
export class Profile {
  /** For ranges; undefined if there are no interval rules. */
  readonly intervals?: IntervalEvaluator;
  grid: Float64Array = NO_INPUTS;
  private onGrid: Float64Array[] = [];
  private readonly roundoff?: IntervalEvaluator;
  private readonly input = new Float64Array(1);
  private readonly output: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    readonly range: Axis,
    /** The instructions that each of the two interval evaluators may run. */
    readonly budget: number,
    readonly context: TaskContext,
  ) {
    const { program } = kernel;
    this.output = new Float64Array(program.outputs.length);
    if (!hasIntervalRules(program)) return;
    this.intervals = new IntervalEvaluator(program, context.scalar);
    this.roundoff = new IntervalEvaluator(program, context.scalar, { rounding: true });
  }

  get highestOrder(): number {
    return this.output.length - G - 1;
  }

  /** Lays the grid that searches start from, and returns every output on it. */
  layGrid(cells: number): Float64Array[] {
    this.grid = unevenlySpaced(this.range, cells);
    return (this.onGrid = this.evaluate(this.grid));
  }

  evaluate(ts: Float64Array): Float64Array[] {
    return evaluatePoints(this.kernel, [ts]);
  }

  at(t: number, output: number): number {
    this.input[0] = t;
    this.kernel.run(this.input, 1, NO_INPUTS, 1, this.output);
    return this.output[output];
  }

  /** A few steps between doubles at `t`. */
  spacing(t: number): number {
    return Math.max(Math.abs(t) * 2 * Number.EPSILON, Number.MIN_VALUE);
  }

  /** The size of an output on the grid around `t`. */
  scale(t: number, output: number): number {
    const values = this.onGrid[output];
    const cell = Math.round(toFraction(this.range, t) * (values.length - 1));
    const near = values.subarray(Math.max(cell - NEIGHBOURHOOD, 0), cell + NEIGHBOURHOOD + 1);
    return near.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);
  }

  /** Encloses a derivative over the doubles next to `t`, rounding included; undefined if that cannot be done. */
  private enclose(t: number, order: number): Enclosure | undefined {
    const { roundoff } = this;
    if (!roundoff || roundoff.work > this.budget) return undefined;
    roundoff.enclose([t - this.spacing(t), t + this.spacing(t)]);
    const bounds = roundoff.output(G + order);
    return bounds.flags & UNKNOWN ? undefined : bounds;
  }

  /** Undefined if `value`, a derivative at `t`, surely has its sign; else how large its error may be. */
  doubt(t: number, order: number, value: number): number | undefined {
    const bounds = this.enclose(t, order);
    if (bounds) return value !== 0 && (bounds.lo > 0 || bounds.hi < 0) ? undefined : bounds.hi - bounds.lo;
    const size = Math.max(this.scale(t, Y), this.scale(t, G));
    const error = (ASSUMED_ERROR[Math.min(order, 1)] * size) / Math.max(Math.abs(t), 1) ** order;
    return Math.abs(value) > error ? undefined : error;
  }

  /** As `spacing`, but close to 0 no finer than searches go. */
  resolution(t: number): number {
    return Math.max(this.spacing(t), this.spacing(this.range.max - this.range.min) * 2 ** -20);
  }

  /** A generous bound on the error of g. */
  private noise(t: number): number {
    return 1e-9 * Math.max(this.scale(t, Y), this.scale(t, G));
  }

  /** Whether g is small at `t`, for its size in general or for that close by. Intervals cannot tell at a singular point. */
  isSmall(t: number): boolean {
    const size = Math.abs(this.at(t, G));
    const aside = this.resolution(t) * 2 ** 25;
    return (
      size <= this.noise(t) || [-aside, aside].some((side) => size <= 0.75 * Math.abs(this.at(t + side, G)))
    );
  }

  /** Whether g is exactly 0 at `t`, and does not owe that to a division by zero as 1/log|x| does at 0. */
  isExactZero(t: number): boolean {
    const { intervals } = this;
    if (!intervals || this.at(t, G) !== 0) return false;
    intervals.enclose([t, t]);
    return intervals.output(G).flags === 0;
  }

  /** Whether g has a trustworthy value at `t`, and tends to it from each side on which it is defined. */
  isContinuous(t: number): boolean {
    const value = this.at(t, G);
    if (!Number.isFinite(value)) return false;
    const bounds = this.enclose(t, 0);
    if (bounds && !(bounds.flags & BROKEN)) return true;
    const noise = this.noise(t);
    const step = 2 * this.resolution(t);
    return [-step, step].every((side) => {
      const [near, middle, far] = [1, 2 ** 12, 2 ** 24].map((steps) => this.at(t + side * steps, G));
      // Towards a limit each change is less than the one before; towards a pole, even of log, it is not.
      const change = Math.abs(far - middle);
      if ([near, middle, far].some((each) => Number.isNaN(each))) return true;
      return Math.abs(middle - near) <= 0.7 * change + noise && Math.abs(near - value) <= change + noise;
    });
  }
}
