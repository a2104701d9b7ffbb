import { powerOfTen } from '../../../core/rounding.js';
import { evenlySpaced, fromFraction } from '../../../core/scene/view.js';
import type { Extent } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';

/** From `min` to `max`, either of which may be the larger: in equal steps, or with `log` by equal factors. */
export interface Spread extends Extent {
  readonly log?: boolean;
}

/** An exponent that is a sum of steps may just miss a whole one. */
function antilog(exponent: number): number {
  const whole = Math.round(exponent);
  return Math.abs(exponent - whole) <= 4 * Number.EPSILON * Math.max(1, Math.abs(whole))
    ? powerOfTen(whole)
    : 10 ** exponent;
}

/** The values from `start` to `end` of `count` in all, both ends included, as NumPy's `linspace` or `geomspace`. */
export function spaced(
  { min, max, log }: Spread,
  count: number,
  start: number,
  end: number,
  out?: Float64Array,
): Float64Array {
  if (!log) return evenlySpaced(min, max, count, start, end, out);
  const [low, high] = [Math.log10(min), Math.log10(max)];
  // Logarithms would lose the digits of a narrow range.
  const narrow = Math.abs(high - low) < 1;
  const values = narrow
    ? evenlySpaced(0, 1, count, start, end, out)
    : evenlySpaced(low, high, count, start, end, out);
  for (let i = 0; i < values.length; i++)
    values[i] = narrow ? fromFraction({ min, max, log }, values[i]) : antilog(values[i]);
  if (start === 0) values[0] = min;
  if (count > 1 && end === count) values[values.length - 1] = max;
  return values;
}

export function logRange(name: string, { min, max }: Extent): Extent & { log: true } {
  if (min > 0 && max > 0) return { min, max, log: true };
  throw new RunError(`Log spacing needs a range above 0, but ${name} runs over ${min}..${max}.`);
}

export const sweptRange = (
  name: string,
  range: Extent,
  { logSweeps }: { readonly logSweeps?: boolean },
): Spread => (logSweeps ? logRange(name, range) : { min: range.min, max: range.max });
