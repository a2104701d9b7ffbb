import { shortestNear } from '../../../core/edit/rounding.js';

/** Few enough that a number is seldom within rounding error of such a one by chance. */
const FEW_DIGITS = 8;

export const hasFewDigits = (value: number): boolean => Number(value.toPrecision(FEW_DIGITS)) === value;

/** A number of few digits if `value` is one but for its last place and a further `error`; else `value`. */
export function roundIfExact(value: number, error: number): number {
  const round = shortestNear(value, error + Math.abs(value) * Number.EPSILON);
  return hasFewDigits(round) ? round : value;
}
