/** What a number's spelling says about the decimal mark. */
export const Mark = {
  none: 0,
  point: 1,
  comma: 2,
  /** As in `1.234`; the value is the one with a decimal point. */
  pointOrThousands: 3,
  commaOrThousands: 4,
} as const;
export type Mark = (typeof Mark)[keyof typeof Mark];

/** Filled in place, as there is one for every cell of a file. */
export class Scanned {
  value = NaN;
  mark: Mark = Mark.none;
  unit = '';
}

/** All that are exact as doubles. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const EXACT_DIGITS = 15;
const SPLITTER = 2 ** 27 + 1;

/** Dekker's exact `a b - product`, where `product` is the rounded one. */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (head 10^tailDigits + tail) / 10^scale, correctly rounded, or NaN if it lies too near a tie to be
 * sure. With at most five digits in the tail, the numerator is held exactly in two doubles.
 */
function longQuotient(head: number, tail: number, tailDigits: number, scale: number): number {
  const high = head * POWERS[tailDigits];
  const low = productError(head, POWERS[tailDigits], high) + tail;
  const divisor = POWERS[scale];
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const margin = quotient * 1e-24;
  const value = quotient + (correction + margin);
  return value === quotient + (correction - margin) ? value : NaN;
}

/**
 * Reads a number with no grouping, a point or comma, and an exponent after `e` or `d`, without making a
 * string of it where that can be avoided. False if the text is anything else.
 */
export function scanNumber(source: string, from: number, to: number, out: Scanned): boolean {
  let at = from;
  const sign = source.charCodeAt(at);
  if (sign === 0x2d || sign === 0x2b) at++;
  const first = at;
  let head = 0;
  let tail = 0;
  let significant = 0;
  let markAt = -1;
  for (; at < to; at++) {
    const digit = source.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) {
      if (significant < EXACT_DIGITS) head = head * 10 + digit;
      else tail = tail * 10 + digit;
      if (head > 0) significant++;
    } else if (markAt < 0 && (digit === -2 || digit === -4)) markAt = at;
    else break;
  }
  if (at - first <= (markAt < 0 ? 0 : 1)) return false;
  const decimals = markAt < 0 ? 0 : at - markAt - 1;
  const digitsEnd = at;

  let exponent = 0;
  if (at < to) {
    const letter = source.charCodeAt(at++) | 0x20;
    if (letter !== 0x65 && letter !== 0x64) return false;
    const exponentSign = source.charCodeAt(at);
    if (exponentSign === 0x2d || exponentSign === 0x2b) at++;
    if (at >= to) return false;
    for (; at < to; at++) {
      const digit = source.charCodeAt(at) - 0x30;
      if (digit < 0 || digit > 9) return false;
      exponent = Math.min(exponent * 10 + digit, 1e9);
    }
    if (exponentSign === 0x2d) exponent = -exponent;
  }

  out.mark = Mark.none;
  if (markAt >= 0) {
    const comma = source.charCodeAt(markAt) === 0x2c;
    if (comma && decimals === 0) return false;
    const whole = markAt - first;
    const grouped = decimals === 3 && whole >= 1 && whole <= 3 && digitsEnd === to;
    if (grouped && source.charCodeAt(first) !== 0x30)
      out.mark = comma ? Mark.commaOrThousands : Mark.pointOrThousands;
    else out.mark = comma ? Mark.comma : Mark.point;
  }

  const scale = decimals - exponent;
  let value = NaN;
  if (significant <= EXACT_DIGITS) {
    if (Math.abs(scale) < POWERS.length) value = scale >= 0 ? head / POWERS[scale] : head * POWERS[-scale];
  } else if (significant <= EXACT_DIGITS + 5 && scale >= 0 && scale < POWERS.length) {
    value = longQuotient(head, tail, significant - EXACT_DIGITS, scale);
  }
  if (Number.isNaN(value)) value = Number(`${source.slice(first, digitsEnd).replace(',', '.')}e${exponent}`);
  out.value = sign === 0x2d ? -value : value;
  return true;
}
