import { above, below, BROKEN, LIBRARY_ERROR, PARTIAL } from './registers.js';
import type { IntervalRule, RoutineName, Scalar } from './registers.js';

interface Shape {
  /** Both ends included. An infinite value at a finite end is a pole. */
  readonly domain?: readonly [number, number];
  readonly range?: readonly [number, number];
  /** An argument and its value, which every library gets exactly and no rounding crosses. */
  readonly anchor?: readonly [number, number];
  readonly falling?: true;
  /** An integer that comes from an integer is exact, as log2(8) is. */
  readonly keepsIntegers?: true;
  readonly error?: number;
}

export interface Monotonicity {
  readonly domain: readonly [number, number];
  readonly falling: boolean;
}

/** What the rules made by `monotonic` declare, from which kernels get their bounds too. */
export const monotonicity = new Map<IntervalRule, Monotonicity>();

const REALS = [-Infinity, Infinity] as const;
const POSITIVE = [0, Infinity] as const;
const UNIT = [-1, 1] as const;

function monotonic(valueAt: (x: number, scalar: Scalar) => number, shape: Shape = {}): IntervalRule {
  const [first, last] = shape.domain ?? REALS;
  const [least, most] = shape.range ?? REALS;
  const [anchor, anchored] = shape.anchor ?? [0, 0];
  const { falling = false, keepsIntegers = false, error = LIBRARY_ERROR } = shape;
  const direction = falling ? -1 : 1;
  const rule: IntervalRule = (r, out, a) => {
    const from = Math.max(r.lo[a], first);
    const to = Math.min(r.hi[a], last);
    if (from > to) {
      r.empty(out);
      return;
    }
    if (from > r.lo[a] || to < r.hi[a]) r.flags[out] |= PARTIAL;
    const lowAt = falling ? to : from;
    const highAt = falling ? from : to;
    let lo = valueAt(lowAt, r.scalar);
    let hi = from === to ? lo : valueAt(highAt, r.scalar);
    if ((lo === -Infinity && first > -Infinity) || (hi === Infinity && last < Infinity)) {
      r.flags[out] |= BROKEN;
    }
    if (!(keepsIntegers && Number.isSafeInteger(lowAt) && Number.isInteger(lo))) lo = below(lo, error);
    if (!(keepsIntegers && Number.isSafeInteger(highAt) && Number.isInteger(hi))) hi = above(hi, error);
    r.lo[out] = Math.max(lo, (lowAt - anchor) * direction >= 0 ? anchored : least);
    r.hi[out] = Math.min(hi, (highAt - anchor) * direction <= 0 ? anchored : most);
  };
  monotonicity.set(rule, { domain: [first, last], falling });
  return rule;
}

/** The error allowed to functions that the templates compute themselves. */
export const SPECIAL_ERROR = 1e-12;

const LOGARITHM: Shape = { domain: POSITIVE, anchor: [1, 0] };

export const cbrt = monotonic(Math.cbrt, { keepsIntegers: true });
export const exp = monotonic(Math.exp, { range: POSITIVE, anchor: [0, 1] });
export const expm1 = monotonic(Math.expm1, { range: [-1, Infinity] });
export const log = monotonic(Math.log, LOGARITHM);
export const log2 = monotonic(Math.log2, { ...LOGARITHM, keepsIntegers: true });
export const log10 = monotonic(Math.log10, { ...LOGARITHM, keepsIntegers: true });
export const log1p = monotonic(Math.log1p, { domain: [-1, Infinity] });
export const asin = monotonic(Math.asin, { domain: UNIT, range: [-Math.PI / 2, Math.PI / 2] });
export const acos = monotonic(Math.acos, {
  domain: UNIT,
  range: [0, Math.PI],
  anchor: [1, 0],
  falling: true,
});
export const atan = monotonic(Math.atan, { range: [-Math.PI / 2, Math.PI / 2] });
export const sinh = monotonic(Math.sinh);
export const tanh = monotonic(Math.tanh, { range: UNIT });
export const asinh = monotonic(Math.asinh);
export const acosh = monotonic(Math.acosh, { domain: [1, Infinity], anchor: [1, 0] });
export const atanh = monotonic(Math.atanh, { domain: UNIT });
export const erf = monotonic((x, scalar) => scalar('erf')(x), { range: UNIT, error: SPECIAL_ERROR });

export const erfc = monotonic((x, scalar) => scalar('erfc')(x), {
  range: [0, 2],
  anchor: [0, 1],
  falling: true,
  error: SPECIAL_ERROR,
});

/** Near the branch point half of the digits are lost. */
export const lambertw = monotonic((x, scalar) => (x <= -1 / Math.E ? -1 : scalar('lambertw')(x)), {
  domain: [-1 / Math.E, Infinity],
  range: [-1, Infinity],
  error: 1e-7,
});

const routine = (name: RoutineName, shape: Shape = {}): IntervalRule =>
  monotonic((x, scalar) => scalar(name)(x), { error: SPECIAL_ERROR, ...shape });

export const erfinv = routine('erfinv', { domain: UNIT });
export const erfcinv = routine('erfcinv', { domain: [0, 2], anchor: [1, 0], falling: true });
export const erfcx = routine('erfcx', { range: POSITIVE, anchor: [Infinity, 0], falling: true });
export const erfi = routine('erfi');
export const sinhint = routine('sinhint');
export const coshint = routine('coshint', { domain: POSITIVE, anchor: [0, -Infinity] });
export const ellipk = routine('ellipk', { domain: [-Infinity, 1], range: POSITIVE, anchor: [1, Infinity] });
export const ellipe = routine('ellipe', { domain: [-Infinity, 1], anchor: [Infinity, 0], falling: true });

export const cosh: IntervalRule = (r, out, a) => {
  r.bound(out, Math.max(below(Math.cosh(r.nearest(a))), 1), above(Math.cosh(r.farthest(a))));
};
