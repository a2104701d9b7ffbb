import type { Scalar } from '../interval/registers.js';
import { ldexp, logb } from '../interval/wide-number.js';
import type { Program } from '../ir/program.js';
import { isHarmless, RangeErrors } from './range-errors.js';
import type { Harm } from './range-errors.js';

const MOST_BOXES = 4096;

/** Rounds to three bits. */
function tightly(x: number, round: (x: number) => number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const e = logb(x) - 2;
  return ldexp(round(ldexp(x, -e)), e);
}

/** Rounds a size up to a power of 2^step that is at least 1. */
const generously = (size: number, step: number): number =>
  size > 0 ? 2 ** (step * Math.max(Math.ceil((logb(size) + 1) / step), 0)) : 0;

/** Asks `RangeErrors` about one box after another. They are rounded outwards, so that answers can be kept. */
export class HarmScreen {
  private errors?: RangeErrors;
  private readonly known = new Map<string, readonly Harm[]>();
  /** The box in question, as `RangeErrors` takes it. */
  readonly box: Float64Array;
  /** The largest box yet found harmless. */
  private safe?: Float64Array;

  constructor(
    protected readonly program: Program,
    private readonly scalar: Scalar,
  ) {
    this.box = new Float64Array(3 * (program.varying.length + program.rows.length));
  }

  /** For each output, or undefined if none can come to harm. */
  harms(): readonly Harm[] | undefined {
    const { box, safe } = this;
    if (safe && this.isWithin(safe)) return undefined;
    const roomy = box.map((value, at) => {
      const before = safe?.[at];
      if (at % 3 === 0) return Math.min(-generously(-value, 4), before ?? 0);
      return at % 3 === 1
        ? Math.max(generously(value, 4), before ?? 0)
        : Math.min(1 / generously(1 / Math.min(value, 1), 32), before ?? 1);
    });
    let harms: readonly Harm[] = [];
    for (const tried of [roomy, this.tight()]) {
      harms = this.over(tried);
      if (!harms.every(isHarmless)) continue;
      if (tried === roomy || !safe) this.safe = tried;
      return undefined;
    }
    return harms;
  }

  /** For each output. Unlike `harms`, it does not depend on what has been asked before. */
  tightHarms(): readonly Harm[] {
    return this.over(this.tight());
  }

  private isWithin(other: Float64Array): boolean {
    const { box } = this;
    for (let at = 0; at < box.length; at += 3)
      if (box[at] < other[at] || box[at + 1] > other[at + 1] || box[at + 2] < other[at + 2]) return false;
    return true;
  }

  private tight(): Float64Array {
    return this.box.map((value, at) => tightly(value, at % 3 === 1 ? Math.ceil : Math.floor));
  }

  private over(box: Float64Array): readonly Harm[] {
    const key = box.join();
    let harms = this.known.get(key);
    if (!harms) {
      if (this.known.size >= MOST_BOXES) this.known.clear();
      harms = (this.errors ??= new RangeErrors(this.program, this.scalar)).over(box);
      this.known.set(key, harms);
    }
    return harms;
  }
}
