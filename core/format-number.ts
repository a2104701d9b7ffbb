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

/** Rounds a value to the digits that its error leaves, as in `0.308 ± 0.004`. An error that begins with 1 or 2 gets two. */
export function formatMeasurement(value: number, error: number): string {
  if (!(error > 0 && error < Infinity && Number.isFinite(value)))
    return formatNumber(Number(value.toPrecision(7)));
  const decade = (size: number): number => Number(Math.abs(size).toExponential(2).split('e')[1]);
  const lead = Math.max(decade(error), value === 0 ? -Infinity : decade(value));
  const last = Math.max(decade(error) - (error.toExponential(2) < '2.95' ? 1 : 0), lead - 15);
  const exponent = lead < -3 || lead > 5 || last > 2 ? lead : 0;
  const shifted = (number: number, by: number): number => {
    const [digits, power] = number.toExponential().split('e');
    return Number(`${digits}e${Number(power) - by}`);
  };
  const digitsOf = (number: number): string =>
    (shifted(Math.round(shifted(number, last)), exponent - last) + 0).toFixed(Math.max(0, exponent - last));
  const pair = `${digitsOf(value)} ± ${digitsOf(error)}`;
  return exponent === 0 ? pair : `(${pair})e${exponent}`;
}

/** A number near 1 to so many decimals, with no sign on a zero. */
export const formatFixed = (value: number, decimals: number): string =>
  (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
