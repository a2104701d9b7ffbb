export interface Extent {
  readonly min: number;
  readonly max: number;
}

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

/** A place, in the worksheet's coordinates or in pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Dividing first keeps the digits of a narrow range; a vast one would overflow. */
export function logRatio(a: number, b: number): number {
  const ratio = a / b;
  return ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(a) - Math.log(b);
}

/** Where a value lies along an axis: 0 at `min`, 1 at `max`. On a log axis 0 is at -∞ and a negative is NaN. */
export function toFraction({ min, max, log }: Axis, value: number): number {
  if (log) return logRatio(value, min) / logRatio(max, min);
  return max - min < Infinity ? (value - min) / (max - min) : (value / 2 - min / 2) / (max / 2 - min / 2);
}

export function fromFraction({ min, max, log }: Axis, fraction: number): number {
  if (fraction === 0) return min;
  if (fraction === 1) return max;
  if (!log)
    return max - min < Infinity ? min + (max - min) * fraction : min * (1 - fraction) + max * fraction;
  const growth = (max / min) ** fraction;
  return growth > 1e-300 && growth < 1e300
    ? min * growth
    : Math.exp(Math.log(min) + logRatio(max, min) * fraction);
}

/** Pixels count from the top left corner. */
export function toPixel(view: View, { width, height }: Size, { x, y }: Point): Point {
  return { x: toFraction(view.x, x) * width, y: (1 - toFraction(view.y, y)) * height };
}

export function fromPixel(view: View, { width, height }: Size, { x, y }: Point): Point {
  return { x: fromFraction(view.x, x / width), y: fromFraction(view.y, 1 - y / height) };
}

/** Both ends included, with the arithmetic of NumPy's `linspace`. */
export function evenlySpaced(
  low: number,
  high: number,
  count: number,
  start = 0,
  end = count,
  values: Float64Array = new Float64Array(end - start),
): Float64Array {
  const step = count > 1 ? (high - low) / (count - 1) : 0;
  for (let i = start; i < end; i++) values[i - start] = i * step + low;
  if (count > 1 && end === count) values[count - 1 - start] = high;
  return values;
}
