import { ldexp, logb } from '../../core/interval/wide-number.js';
import type { Program } from '../../core/ir/program.js';
import { isHarmless, RangeErrors } from '../../core/tape/range-errors.js';
import type { Harm } from '../../core/tape/range-errors.js';
import { scalarOperator } from '../compile/scalar.js';

export interface Extent {
  readonly firstPoint: number;
  readonly endPoint: number;
  readonly firstRow: number;
  readonly endRow: number;
}

/** The arguments of one `Kernel.run`. */
export interface Call {
  readonly varying: Float64Array;
  readonly n: number;
  readonly rows: Float64Array;
  readonly m: number;
  readonly out: Float64Array;
  readonly part: Extent;
}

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

/** Asks `RangeErrors` about the inputs of a kernel's calls. Boxes are rounded outwards, so that answers can be kept. */
export class RangeScreen {
  private errors?: RangeErrors;
  private readonly known = new Map<string, readonly Harm[]>();
  private readonly box: Float64Array;
  /** The largest box yet found harmless. */
  private safe?: Float64Array;

  constructor(private readonly program: Program) {
    this.box = new Float64Array(3 * (program.varying.length + program.rows.length));
  }

  /** For each output, or undefined if none can come to harm. */
  harms(call: Call): readonly Harm[] | undefined {
    const { box, safe } = this;
    this.measure(call, call.part);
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

  /** The same for one point of a call. It does not depend on the others. */
  harmsAt(call: Call, point: number, row: number): readonly Harm[] {
    this.measure(call, { firstPoint: point, endPoint: point + 1, firstRow: row, endRow: row + 1 });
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
      harms = (this.errors ??= new RangeErrors(this.program, scalarOperator)).over(box);
      this.known.set(key, harms);
    }
    return harms;
  }

  private measure({ varying, n, rows, m }: Call, { firstPoint, endPoint, firstRow, endRow }: Extent): void {
    const count = this.program.varying.length;
    for (let k = 0; k < count; k++) this.span(k, varying, k * n + firstPoint, k * n + endPoint);
    for (let k = 0; k < this.program.rows.length; k++)
      this.span(count + k, rows, k * m + firstRow, k * m + endRow);
  }

  private span(input: number, values: Float64Array, from: number, to: number): void {
    let lo = Infinity;
    let hi = -Infinity;
    let least = Infinity;
    for (let at = from; at < to; at++) {
      const value = values[at];
      if (value < lo) lo = value;
      if (value > hi) hi = value;
      if (Math.abs(value) < least && value !== 0) least = Math.abs(value);
    }
    this.box[3 * input] = lo;
    this.box[3 * input + 1] = hi;
    this.box[3 * input + 2] = least;
  }
}
