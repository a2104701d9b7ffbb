// Searches along a line: bisection for a root or an edge, and golden section for a minimum of |f|. Each is
// a generator, so that a batch of them runs in step and the kernel gets blocks of points. All take a bounded
// number of steps.

/** Looks along a line: it yields a position and is sent the function's value there. */
export type Search<Result = void> = Generator<number, Result, number>;

/** The points (x + s dx, y + s dy). */
export interface Line {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The line along which a position is simply x, or y if `upward`. */
export const axisLine = (upward: boolean, at: number): Line =>
  upward ? { x: at, y: 0, dx: 0, dy: 1 } : { x: 0, y: at, dx: 1, dy: 0 };

/** Runs many searches in step, so that each round of probes is one block for the kernel. */
export class SearchBatch {
  private readonly lines: Line[] = [];
  private readonly searches: Search[] = [];

  add(line: Line, search: Search): void {
    this.lines.push(line);
    this.searches.push(search);
  }

  run(evaluate: (xs: Float64Array, ys: Float64Array) => Float64Array): void {
    const { lines, searches } = this;
    if (searches.length === 0) return;
    const xs = new Float64Array(searches.length);
    const ys = new Float64Array(searches.length);
    let values: Float64Array = xs;
    while (searches.length > 0) {
      let count = 0;
      for (let k = 0; k < searches.length; k++) {
        const step = searches[k].next(values[k]);
        if (step.done) continue;
        const line = lines[k];
        xs[count] = line.x + step.value * line.dx;
        ys[count] = line.y + step.value * line.dy;
        lines[count] = line;
        searches[count++] = searches[k];
      }
      searches.length = lines.length = count;
      if (count > 0) values = evaluate(xs.subarray(0, count), ys.subarray(0, count));
    }
  }
}

/** A position and the value there. */
export interface Sample {
  readonly at: number;
  readonly value: number;
}

/** Halves the doubles between two numbers rather than their distance, as most of them crowd round 0. */
function between(a: number, b: number): number {
  if (a === 0 || b === 0) return (a + b) * 2 ** -64;
  if (a < 0 !== b < 0) return 0;
  const far = a / b > 16 || b / a > 16;
  return far ? Math.sign(a) * Math.sqrt(Math.abs(a)) * Math.sqrt(Math.abs(b)) : a / 2 + b / 2;
}

/** A bracket whose middle is this near to its chord, as a share of its rise, needs no more halving. */
const STRAIGHT = 0.02;
const CONTINUOUS_HALVINGS = 6;
const DOUBTFUL_HALVINGS = 16;
const MAX_HALVINGS = 80;

/**
 * Where the function passes `level` between samples on either side of it, or NaN if it gets across by
 * a pole, a jump or a hole: there the rise across the bracket does not shrink with it.
 */
export function* findRoot(from: Sample, to: Sample, continuous: boolean, level = 0): Search<number> {
  let { at: a, value: fa } = from;
  let { at: b, value: fb } = to;
  const rises = [Math.abs(fb - fa)];
  let steady = 0;
  let found = continuous;
  for (let step = 1; step <= (continuous ? CONTINUOUS_HALVINGS : MAX_HALVINGS); step++) {
    const middle = continuous ? a / 2 + b / 2 : between(a, b);
    if (middle === a || middle === b) break;
    const value = yield middle;
    if (value === level) return middle;
    if (Number.isNaN(value)) return NaN;
    const bend = (value - fa / 2 - fb / 2) / (fb - fa);
    if (continuous && Math.abs(bend) < STRAIGHT) {
      // The root of the parabola through the three samples, by one step of Newton's method from the chord's.
      const share = (level - fa) / (fb - fa);
      return a + (b - a) * (share - (4 * bend * share * (1 - share)) / (1 + 4 * bend * (1 - 2 * share)));
    }
    if (value < level === fa < level) {
      a = middle;
      fa = value;
    } else {
      b = middle;
      fb = value;
    }
    if (continuous) continue;
    rises.push(Math.abs(fb - fa));
    steady = Math.abs(rises[step] / rises[step - 1] - 0.5) < 0.1 ? steady + 1 : 0;
    found = steady >= 4 && step >= DOUBTFUL_HALVINGS;
    if (found) break;
  }
  const rise = Math.abs(fb - fa);
  if (!found) {
    const shrinking = rise < rises[Math.max(rises.length - 13, 0)] / 2;
    const lostInRounding = rise < 1e-8 * (rises.find(Number.isFinite) ?? 0);
    if (!shrinking && !lostInRounding) return NaN;
  }
  return a + (b - a) * (rise < Infinity ? Math.abs(fa - level) / rise : 0.5);
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const GOLDEN_STEPS = 46;

/** Whether three sizes are so nearly equal that the least of them is plainly not on its way to 0. */
export const isShallow = (before: number, least: number, after: number): boolean =>
  least > 20 * (Math.max(before, after) - least);

/**
 * Golden-section search between samples of one sign, of which the middle one is nearest to 0. It
 * gives the one place where the function touches 0, the two where it passes, or none.
 */
export function* findRootsAtMinimum(
  left: Sample,
  middle: Sample,
  right: Sample,
  continuous: boolean,
): Search<number[]> {
  const sign = Math.sign(middle.value);
  const size = ({ value }: Sample): number => (Number.isNaN(value) ? Infinity : sign * value);
  const initial = Math.min(size(left), size(right));
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    if (isShallow(size(left), size(middle), size(right))) {
      return size(middle) < 1e-10 * initial ? [middle.at] : [];
    }
    const rightward = right.at - middle.at > middle.at - left.at;
    const at = middle.at + GOLDEN * ((rightward ? right : left).at - middle.at);
    const probe = { at, value: yield at };
    if (probe.value === 0) return [at];
    if (size(probe) < 0) {
      // So deep into the search, the two roots are one for any picture.
      if (step > 16 && continuous) return [at];
      return [yield* findRoot(left, probe, continuous), yield* findRoot(probe, right, continuous)];
    }
    if (size(probe) < size(middle)) {
      if (rightward) left = middle;
      else right = middle;
      middle = probe;
    } else if (rightward) right = probe;
    else left = probe;
  }
  return size(middle) < 1e-4 * initial ? [middle.at] : [];
}

/** A root between a defined sample and an undefined position, or on the domain's very edge; else NaN. */
export function* findRootBeforeEdge(start: Sample, outside: number, level = 0): Search<number> {
  let inside = start;
  for (let step = 0; step < MAX_HALVINGS; step++) {
    const at = between(inside.at, outside);
    if (at === inside.at || at === outside) break;
    const value = yield at;
    if (value === level) return at;
    if (Number.isNaN(value)) outside = at;
    else if (value < level === inside.value < level) inside = { at, value };
    else return yield* findRoot(inside, { at, value }, false, level);
  }
  // An edge that is undefined at exactly 0, as that of x log x, is a limit and no solution.
  const reaches = Math.abs(inside.value - level) < 1e-4 * Math.abs(start.value - level);
  return reaches && outside !== 0 && Number.isFinite(start.value) ? inside.at : NaN;
}

/** Where a stretch of exact zeros ends, between a position in it and one beyond it. */
export function* findEndOfZeros(inside: number, outside: number): Search<number> {
  for (let step = 0; step < 10; step++) {
    const at = inside / 2 + outside / 2;
    if ((yield at) === 0) inside = at;
    else outside = at;
  }
  return inside;
}
