/** m·2^e: a double with an exponent that does not run out. */
export interface WideNumber {
  readonly m: number;
  readonly e: number;
}

export const LEAST_NORMAL = 2 ** -1022;

/** Where exponents stop. It is that of infinity, and its negative that of 0, so both sort and align as they should. */
export const LAST_BINADE = 2 ** 1010;

export const isNormal = (x: number): boolean => Math.abs(x) >= LEAST_NORMAL && Math.abs(x) < Infinity;

const POWERS = new Float64Array(2046);
for (let k = 0, power = LEAST_NORMAL; k < POWERS.length; k++, power *= 2) POWERS[k] = power;

/** x·2^e for a whole e, as in C. */
export function ldexp(x: number, e: number): number {
  if (e >= -1022 && e <= 1023) return x * POWERS[e + 1022];
  // Only the last step can round.
  const edge = e > 0 ? 1023 : -1022;
  const rest = Math.min(Math.max(e - edge, -1178), 1178);
  const middle = Math.min(Math.max(rest, -1022), 1023);
  return x * POWERS[rest - middle + 1022] * POWERS[middle + 1022] * POWERS[edge + 1022];
}

const bits = new DataView(new ArrayBuffer(8));

/** floor(log2 |x|), exactly, as in C. */
export function logb(x: number): number {
  bits.setFloat64(0, x);
  const field = (bits.getUint16(0) >> 4) & 0x7ff;
  if (field === 0) return x === 0 ? -Infinity : logb(x * 2 ** 64) - 64;
  return field === 0x7ff ? Math.abs(x) : field - 1023;
}

/** The exponent of m·2^e once its mantissa is brought between 1 and 2. */
export const binade = (m: number, e: number): number =>
  Math.min(Math.max(logb(m) + e, -LAST_BINADE), LAST_BINADE);

export function wideNumber(m: number, e = 0): WideNumber {
  const size = Math.abs(m);
  if (size >= 1 && size < 2 && Math.abs(e) < LAST_BINADE) return { m, e };
  const shift = logb(m);
  return {
    m: Number.isFinite(shift) ? ldexp(m, -shift) : m,
    e: Math.min(Math.max(shift + e, -LAST_BINADE), LAST_BINADE),
  };
}

export const narrow = ({ m, e }: WideNumber): number => ldexp(m, e);

/** Whether narrowing would lose it. */
export const isBeyond = ({ m, e }: WideNumber): boolean =>
  m !== 0 && Number.isFinite(m) && (e < -1022 || e > 1023);

export const negated = ({ m, e }: WideNumber): WideNumber => ({ m: -m, e });

export function plus(a: WideNumber, b: WideNumber): WideNumber {
  const e = Math.max(a.e, b.e);
  return wideNumber(ldexp(a.m, Math.max(a.e - e, -1022)) + ldexp(b.m, Math.max(b.e - e, -1022)), e);
}

export function isLess(a: WideNumber, b: WideNumber): boolean {
  if (a.e === b.e || !(a.m * b.m > 0)) return a.m < b.m;
  return a.e < b.e === a.m > 0;
}

export const lesser = (a: WideNumber, b: WideNumber): WideNumber => (isLess(b, a) ? b : a);
export const greater = (a: WideNumber, b: WideNumber): WideNumber => (isLess(a, b) ? b : a);

/** log2 |a|. */
export const logSize = (a: WideNumber): number =>
  isBeyond(a) ? Math.log2(Math.abs(a.m)) + a.e : Math.log2(Math.abs(narrow(a)));

/** 2^power. One whose exponent would run out is 0 or infinite. */
export function twoTo(power: number): WideNumber {
  if (!(Math.abs(power) < LAST_BINADE)) return wideNumber(2 ** power);
  return wideNumber(2 ** (power - Math.floor(power)), Math.floor(power));
}
