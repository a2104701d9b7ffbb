export interface Axis {
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

export interface View {
  readonly x: Axis;
  readonly y: Axis;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A view and the area that it fills exactly, in CSS pixels (points, in a PDF). */
export interface Viewport extends Size {
  readonly view: View;
  /** Device pixels to a CSS pixel. */
  readonly pixelRatio: number;
}

/** Where a value lies along an axis: 0 at `min`, 1 at `max`. On a log axis 0 is at -∞ and a negative is NaN. */
export function toFraction({ min, max, log }: Axis, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

export function fromFraction({ min, max, log }: Axis, fraction: number): number {
  if (fraction === 1) return max;
  return log ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

/** Both ends included, with the arithmetic of NumPy's `linspace`. */
export function evenlySpaced(low: number, high: number, count: number, start = 0, end = count): Float64Array {
  const values = new Float64Array(end - start);
  const step = count > 1 ? (high - low) / (count - 1) : 0;
  for (let i = start; i < end; i++) values[i - start] = i * step + low;
  if (count > 1 && end === count) values[count - 1 - start] = high;
  return values;
}
