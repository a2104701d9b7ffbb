import { HarmScreen } from '../../core/tape/harm-screen.js';
import type { Harm } from '../../core/tape/range-errors.js';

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

/** What overflow and underflow can do to the outputs of a kernel's calls. */
export class RangeScreen extends HarmScreen {
  /** Undefined if no output can come to harm. */
  harmsIn(call: Call): readonly Harm[] | undefined {
    this.measure(call, call.part);
    return this.harms();
  }

  /** For one point of a call, whatever the others. */
  harmsAt(call: Call, point: number, row: number): readonly Harm[] {
    this.measure(call, { firstPoint: point, endPoint: point + 1, firstRow: row, endRow: row + 1 });
    return this.tightHarms();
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
