// Two equations in two unknowns. A quadtree discards the boxes in which intervals exclude either curve,
// and damped Newton iteration starts from each box that is left. A result counts only if it lies on both
// curves. Where they touch the system is singular, so one equation is replaced by the Jacobian's
// determinant.

import type { Axis, Point } from '../../../core/scene/view.js';
import { hasIntervalRules, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import type { Task, TaskContext } from '../../runtime/task.js';
import { jitter } from '../sampling/uneven.js';
import { roundIfExact } from '../../../core/rounding.js';

export interface IntersectionRequest {
  /** Of the two unknowns. */
  readonly ranges: readonly [Axis, Axis];
  /** Whether the two functions are differences of x and of y, and so of one kind. */
  readonly parametric: boolean;
  readonly limit: number;
}

export interface Intersections {
  readonly points: Point[];
  readonly incomplete: boolean;
  /** Whether the curves run together for a stretch. */
  readonly coincide: boolean;
}

// The kernel's outputs: x, y, then three functions, each followed by its two partial derivatives. F and
// G are zero where the curves meet, and their Jacobian J is zero too where they touch.
const [F, G, J] = [2, 5, 8];

const DEPTH = 10;
const MAX_STARTS = 4096;
const MAX_STEPS = 80;
const MAX_INSTRUCTIONS = 3_000_000;
/** As shares of the ranges: how near two solutions are one, and how near to a curve a point is on it. */
const SAME = 1e-7;
const ON = 1e-13;
/** The sine of an angle at which curves count as touching. */
const GRAZING = 1e-6;
const MANY_TOUCHES = 32;

type Pair = [number, number];

/** A point in each small box that intervals cannot clear of both curves; without them, an even spread. */
function startingPoints(
  { program }: Kernel,
  ranges: IntersectionRequest['ranges'],
  { scalar }: TaskContext,
): Pair[] {
  const intervals = hasIntervalRules(program) ? new IntervalEvaluator(program, scalar) : undefined;
  const at = (k: number, share: number): number => ranges[k].min + share * (ranges[k].max - ranges[k].min);
  let boxes: Pair[] = [[0, 0]];
  let size = 1;
  const mayMeet = (corner: Pair): boolean => {
    if (!intervals || intervals.work > MAX_INSTRUCTIONS) return true;
    intervals.enclose([at(0, corner[0]), at(0, corner[0] + size), at(1, corner[1]), at(1, corner[1] + size)]);
    return [intervals.output(F), intervals.output(G)].every(({ lo, hi }) => lo <= 0 && hi >= 0);
  };
  for (let depth = 0; depth < DEPTH && 4 * boxes.length <= MAX_STARTS; depth++) {
    size /= 2;
    boxes = boxes
      .flatMap(([p, q]) => [0, 1, 2, 3].map((k): Pair => [p + (k % 2) * size, q + (k >> 1) * size]))
      .filter(mayMeet);
  }
  return boxes.map(([p, q], i) => [at(0, p + size * jitter(2 * i)), at(1, q + size * jitter(2 * i + 1))]);
}

/** Two equations in two unknowns, which are measured in shares of their ranges. */
class System {
  readonly values = new Float64Array(11);
  private readonly spans: number[];

  constructor(
    private readonly kernel: Kernel,
    private readonly request: IntersectionRequest,
  ) {
    this.spans = request.ranges.map(({ min, max }) => max - min);
  }

  evaluate(at: Pair): void {
    this.kernel.run(Float64Array.from(at), 1, NO_INPUTS, 1, this.values);
  }

  private steepness(output: number): number {
    return Math.hypot(this.values[output + 1] * this.spans[0], this.values[output + 2] * this.spans[1]);
  }

  /** The distance to a function's zeros, and the direction away from them. */
  private line(output: number): [number, number, number] {
    const [value, p, q] = this.values.subarray(output);
    const shared = this.request.parametric && output !== J;
    const length = shared ? Math.hypot(this.steepness(F), this.steepness(G)) : this.steepness(output);
    if (value === 0 && !(length > 0)) return [0, 0, 0];
    return [value / length, (p * this.spans[0]) / length, (q * this.spans[1]) / length];
  }

  /** Of two functions that touch, the one whose zeros are better defined. */
  get steeper(): number {
    return this.steepness(F) >= this.steepness(G) ? F : G;
  }

  get angle(): number {
    const [[, a, b], [, c, d]] = [this.line(F), this.line(G)];
    return Math.abs(a * d - b * c);
  }

  /** Newton's method for two of the functions. */
  solve([p, q]: Pair, one: number, other: number): Pair {
    for (let step = 0; step < MAX_STEPS; step++) {
      this.evaluate([p, q]);
      const [[f, a, b], [g, c, d]] = [this.line(one), this.line(other)];
      const determinant = a * d - b * c;
      const parallel = Math.abs(determinant) < 1e-10;
      const [dp, dq] = parallel
        ? [f * a, f * b]
        : [(f * d - g * b) / determinant, (g * a - f * c) / determinant];
      const damping = Math.min(1, 0.05 / Math.hypot(dp, dq));
      const next = [p - damping * dp * this.spans[0], q - damping * dq * this.spans[1]];
      if (Number.isNaN(next[0] + next[1])) break;
      [p, q] = next;
      if (Math.hypot(dp, dq) < 1e-17) break;
    }
    return [p, q];
  }

  /** Whether a point is in range and on both curves. It leaves its values in `values`. */
  holds(at: Pair): boolean {
    this.evaluate(at);
    const error = ON * Math.max(1, ...at.map((value, k) => Math.abs(value) / this.spans[k] / 100));
    const inside = this.request.ranges.every(
      ({ min, max }, k) => at[k] >= min - error * this.spans[k] && at[k] <= max + error * this.spans[k],
    );
    return inside && [F, G].every((output) => Math.abs(this.line(output)[0]) <= error);
  }

  same(a: Pair, b: Pair): boolean {
    return a.every((value, k) => Math.abs(value - b[k]) <= SAME * this.spans[k]);
  }

  /** The point of the plane that a solution stands for. */
  point(at: Pair): Point {
    this.evaluate(at);
    const reach = this.request.parametric ? [this.steepness(F), this.steepness(G)] : this.spans;
    const [x, y] = [0, 1].map((k) => roundIfExact(this.values[k], Math.max(...reach) * Number.EPSILON));
    return { x, y };
  }
}

/** Where two implicit curves, or two parametric ones, meet. */
export const meet: Task<'system', IntersectionRequest, Intersections> = (kernels, request, context) => {
  const { ranges, limit } = request;
  const system = new System(kernels.system, request);
  const starts = startingPoints(kernels.system, ranges, context);
  const found: { at: Pair; point: Point; touching: boolean }[] = [];
  let touches = 0;
  for (const start of starts) {
    if (found.length >= limit || touches > MANY_TOUCHES) break;
    let at = system.solve(start, F, G);
    if (!system.holds(at) || found.some((other) => system.same(at, other.at))) continue;
    const touching = system.angle < GRAZING;
    if (touching) {
      // Along a touch G is lost in rounding, but J crosses zero cleanly.
      const sharper = system.solve(at, system.steeper, J);
      if (system.holds(sharper) && !found.some((other) => system.same(sharper, other.at))) at = sharper;
      touches++;
    }
    found.push({ at, point: system.point(at), touching });
  }
  const coincide = touches > MANY_TOUCHES;
  const points = found.filter(({ touching }) => !(coincide && touching)).map(({ point }) => point);
  return {
    points,
    coincide,
    incomplete: !coincide && (found.length >= limit || found.length > MAX_STARTS / 32),
  };
};
