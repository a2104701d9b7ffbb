import type { Axis } from '../../../core/scene/view.js';

const ROUND_STEPS = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

/**
 * Round values at least `spacing` pixels apart, from just before the axis to just after it. They are
 * fixed in the plane, so a pan carries them along.
 */
export function lattice(axis: Axis, length: number, spacing: number): { values: number[]; pitch: number } {
  const [low, high] = axis.log ? [Math.log10(axis.min), Math.log10(axis.max)] : [axis.min, axis.max];
  const perPixel = high / length - low / length;
  // The margin keeps a pan's rounding errors from tipping the choice.
  const least = perPixel * spacing * (1 - 1e-6);
  const exponent = Math.floor(Math.log10(least));
  const mantissa = ROUND_STEPS.find((round) => round * 10 ** exponent >= least) ?? 10;
  const step = mantissa * 10 ** exponent;
  const first = Math.floor(low / step);
  const values = Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, i) =>
    exponent < 0 && exponent > -300 ? ((first + i) * mantissa) / 10 ** -exponent : (first + i) * step,
  );
  return { values: axis.log ? values.map((value) => 10 ** value) : values, pitch: step / perPixel };
}
