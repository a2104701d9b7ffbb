const MOST_DIGITS = 17;

/** The number of fewest digits that is within `tolerance` of `value`. */
export function shortestNear(value: number, tolerance: number): number {
  if (Math.abs(value) <= tolerance) return 0;
  for (let digits = 1; digits < MOST_DIGITS; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= tolerance) return rounded;
  }
  return value;
}

export function powerOfTen(exponent: number): number {
  // `10 ** n` is not always the double nearest to 1en.
  return Number(`1e${exponent}`);
}

/** Few enough that a number is seldom within rounding error of such a one by chance. */
const FEW_DIGITS = 8;

export const hasFewDigits = (value: number): boolean => Number(value.toPrecision(FEW_DIGITS)) === value;

/** A number of few digits if `value` is one but for its last place and a further `error`; else `value`. */
export function roundIfExact(value: number, error: number): number {
  const round = shortestNear(value, error + Math.abs(value) * Number.EPSILON);
  return hasFewDigits(round) ? round : value;
}
