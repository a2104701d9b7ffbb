/** An error below this is let be in a plot, provided that it is known beforehand to be so small. */
export const NEGLIGIBLE = 1e-300;

/** A value that is off by less than this share keeps its bits. */
export const ROUNDING = 2 ** -47;

/** Whether a value is off from a better one by more than a share of it, and more than `floor`. */
export function differs(value: number, better: number, share: number, floor = 0): boolean {
  if (!Number.isFinite(value) || !Number.isFinite(better)) return !Object.is(value, better);
  return Math.abs(value - better) > Math.max(share * Math.abs(better), floor);
}

/** Whether a wide result rests on a value that was lost, given what probing makes of it. */
export const isLost = (value: number, probed: number): boolean => differs(probed, value, 1e-9, 1e-280);

export const RANGE_LOST =
  'A step is too large or too small to compute, even with a wide exponent, so the result may be wrong.';
