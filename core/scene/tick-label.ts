/** The exact number `digits` × 10^`exponent`. Labels are written from these, so no rounding error shows. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

const MINUS = '−';
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const decimalValue = ({ digits, exponent }: Decimal): number => Number(`${digits}e${exponent}`);

function powerOfTen(exponent: number): string {
  const raised = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${raised}`;
}

/** `−1.25`, or `−1.25×10⁻⁹` if `scientific`. */
export function decimalLabel({ digits, exponent }: Decimal, scientific: boolean): string {
  if (digits === 0n) return '0';
  const sign = digits < 0n ? MINUS : '';
  const all = String(digits < 0n ? -digits : digits);
  const significant = all.replace(/0+$/, '');
  const beforePoint = all.length + exponent;
  const withPoint = (at: number): string =>
    at < significant.length
      ? `${significant.slice(0, at)}.${significant.slice(at)}`
      : significant.padEnd(at, '0');
  if (scientific)
    return `${sign}${significant === '1' ? '' : `${withPoint(1)}×`}${powerOfTen(beforePoint - 1)}`;
  return sign + (beforePoint > 0 ? withPoint(beforePoint) : `0.${'0'.repeat(-beforePoint)}${significant}`);
}

/** A number's label, as a multiple of π. */
export const timesPi = (label: string): string =>
  label === '0' ? label : `${label.replace(/^(−?)1$/, '$1')}π`;

/** `−3π/4`, in lowest terms. */
export function piFractionLabel(numerator: number, denominator: number): string {
  let common = denominator;
  while (numerator % common !== 0 || denominator % common !== 0) common--;
  const top = timesPi(decimalLabel({ digits: BigInt(numerator / common), exponent: 0 }, false));
  return common === denominator ? top : `${top}/${denominator / common}`;
}
