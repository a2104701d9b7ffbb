/** The shortest decimal that reads back as the same double, or `nan`, `inf` or `-inf`. */
export function formatNumber(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : String(value);
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** A value as the worksheet shows it: `1+2i`, or just the real part where the other is 0. */
export function formatValue(re: number, im = 0): string {
  if (Number.isNaN(re) || Number.isNaN(im)) return 'nan';
  const real = formatNumber(im === 0 ? re : re + 0);
  return im === 0 ? real : `${real}${im < 0 ? '-' : '+'}${formatNumber(Math.abs(im))}i`;
}
