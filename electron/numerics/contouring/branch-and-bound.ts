// Interval branch and bound for a zero in a box, depth first, with the most promising part next. A box is
// discarded when its bounds, or the mean value form, exclude 0. One that survives to a tiny size, continuous
// and with values near 0, counts as a zero. When work runs out the answer is 'undecided', never 'none'.

import { BROKEN, PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import type { Point } from '../../../core/scene/view.js';
import type { Enclosure } from '../../../core/tape/evaluator.js';
import type { Bounded } from '../formula/formula.js';
import type { IntervalBox } from '../formula/lattice.js';

/** A box that may hold a solution. */
interface Candidate {
  readonly box: IntervalBox;
  readonly bounds: Enclosure;
  /** Any solutions form one gently sloping line, which the signs at the lattice's nodes will show. */
  readonly regular: boolean;
  /** How far from 0 the value at its centre is, where that is known. */
  readonly residual: number;
}

/** In cells a cell. A steeper line could hide a spike between two lines of the lattice. */
const GENTLE_SLOPE = 3;
/** A box that survives this many halvings of each side, with values near 0, holds a solution. */
const SURE_DEPTH = 18;
const MAX_DEPTH = 32;
/** Among many poles, work runs short, and roots are sought no nearer to them than this. */
const HURRIED_DEPTH = 11;
const AMPLE_WORK = 150_000;
/** What handling a box costs beside the formula, in interval instructions. */
const BOX_WORK = 20;
/** Within this share of a coordinate, rounding decides the sign beside a double root. */
const ROUNDING = 2e-8;

const least = ({ lo, hi }: Enclosure): number => Math.max(lo, -hi, 0);
const most = ({ lo, hi }: Enclosure): number => Math.max(-lo, hi);

const centreOf = ({ left, right, bottom, top }: IntervalBox): Point => ({
  x: left / 2 + right / 2,
  y: bottom / 2 + top / 2,
});

/** Halves each side that has a length. */
function split(box: IntervalBox): IntervalBox[] {
  const { left, right, bottom, top } = box;
  const { x, y } = centreOf(box);
  const halves = (from: number, middle: number, to: number): number[] =>
    from < middle && middle < to ? [from, middle, to] : [from, to];
  const xs = halves(left, x, right);
  const ys = halves(bottom, y, top);
  const parts: IntervalBox[] = [];
  for (let j = 1; j < ys.length; j++) {
    for (let i = 1; i < xs.length; i++)
      parts.push({ left: xs[i - 1], right: xs[i], bottom: ys[j - 1], top: ys[j] });
  }
  return parts;
}

export class Prover {
  private readonly start: number;
  private boxes = 0;

  constructor(
    private readonly value: Bounded,
    /** The derivatives by x and by y. */
    private readonly slopes: Bounded | undefined,
    private readonly budget: number,
  ) {
    this.start = this.value.work + (this.slopes?.work ?? 0);
  }

  get work(): number {
    return this.value.work + (this.slopes?.work ?? 0) - this.start + BOX_WORK * this.boxes;
  }

  get spent(): boolean {
    return this.work >= this.budget;
  }

  /** A quick test, which is made even when the budget is spent, unless the formula is long. */
  mayHold(box: IntervalBox): boolean {
    if (this.work > 2 * this.budget) return true;
    const { lo, hi } = this.value.enclose(box);
    return lo <= 0 && hi >= 0;
  }

  /** Undefined if the box is proved to hold no solution. */
  examine(box: IntervalBox): Candidate | undefined {
    this.boxes++;
    const bounds = this.value.enclose(box);
    if (!(bounds.lo <= 0 && bounds.hi >= 0)) return undefined;
    if (bounds.flags !== 0 || !this.slopes) return { box, bounds, regular: false, residual: 0 };
    const slopeX = this.slopes.enclose(box);
    const slopeY = this.slopes.output(1);
    if ((slopeX.flags | slopeY.flags) & PARTIAL) return { box, bounds, regular: false, residual: 0 };
    const width = box.right - box.left;
    const height = box.top - box.bottom;
    const riseX = most(slopeX) * width;
    const riseY = most(slopeY) * height;
    // The mean value theorem overestimates far less than the bounds above once boxes are small.
    const { x, y } = centreOf(box);
    const residual = least(this.value.enclose({ left: x, right: x, bottom: y, top: y }));
    if (residual > 0.501 * (riseX + riseY)) return undefined;
    const regular =
      riseY < GENTLE_SLOPE * least(slopeX) * width || riseX < GENTLE_SLOPE * least(slopeY) * height;
    return { box, bounds, regular, residual };
  }

  /**
   * A solution in a box or on a line, 'none' if there is none but for poles and jumps, or 'undecided'
   * after `tries` boxes. Values near a solution have to fall well below `scale`, that of the samples round it.
   */
  search(whole: IntervalBox, scale: number, tries: number): Point | 'none' | 'undecided' {
    const first = this.examine(whole);
    const stack = first ? [{ ...first, depth: 0 }] : [];
    for (let candidate = stack.pop(); candidate; candidate = stack.pop()) {
      const { box, bounds, depth } = candidate;
      if (bounds.flags & UNKNOWN || tries < 0 || this.spent) return 'undecided';
      const centre = centreOf(box);
      const rounded =
        box.right - box.left <= ROUNDING * Math.abs(centre.x) &&
        box.top - box.bottom <= ROUNDING * Math.abs(centre.y);
      const small = depth >= SURE_DEPTH || (rounded && depth >= SURE_DEPTH / 2);
      if (small && !(bounds.flags & BROKEN) && most(bounds) < scale / 16) return centre;
      if (depth >= (bounds.flags & BROKEN && this.budget < AMPLE_WORK ? HURRIED_DEPTH : MAX_DEPTH)) continue;
      const parts = split(box);
      tries -= parts.length;
      const candidates: (typeof stack)[number][] = [];
      for (const part of parts) {
        const found = this.examine(part);
        if (found) candidates.push({ ...found, depth: depth + 1 });
      }
      const rank = ({ bounds, residual }: Candidate): number => (bounds.flags & BROKEN ? Infinity : residual);
      stack.push(...candidates.sort((p, q) => rank(q) - rank(p) || 0));
    }
    return 'none';
  }
}
