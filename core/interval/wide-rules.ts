// Interval rules on bounds that have wide exponents. They give bounds alone: whether a step is defined and
// continuous depends on its arguments' signs, and the rules on doubles still say that.

import { LIBRARY_ERROR } from './registers.js';
import { greater, isLess, lesser, logSize, narrow, negated, plus, twoTo, wideNumber } from './wide-number.js';
import type { WideNumber } from './wide-number.js';

export interface WideInterval {
  readonly lo: WideNumber;
  readonly hi: WideNumber;
}

/** `signs` is the result where each argument's bounds are replaced by their signs. Undefined if it has no better bounds. */
export type WideRule = (a: WideInterval, b: WideInterval, signs: WideInterval) => WideInterval | undefined;

const ZERO = wideNumber(0);

export const wideInterval = (lo: number, hi: number): WideInterval => ({
  lo: wideNumber(lo),
  hi: wideNumber(hi),
});

export const hull = (a: WideInterval, b: WideInterval): WideInterval => ({
  lo: lesser(a.lo, b.lo),
  hi: greater(a.hi, b.hi),
});

/** Wider by a share of each bound. */
export const widened = ({ lo, hi }: WideInterval, share: number): WideInterval => ({
  lo: wideNumber(lo.m * (lo.m > 0 ? 1 - share : 1 + share), lo.e),
  hi: wideNumber(hi.m * (hi.m > 0 ? 1 + share : 1 - share), hi.e),
});

const neg = ({ lo, hi }: WideInterval): WideInterval => ({ lo: negated(hi), hi: negated(lo) });

const abs = ({ lo, hi }: WideInterval): WideInterval => ({
  lo: greater(greater(lo, negated(hi)), ZERO),
  hi: greater(hi, negated(lo)),
});

function add(a: WideInterval, b: WideInterval): WideInterval | undefined {
  const lo = plus(a.lo, b.lo);
  const hi = plus(a.hi, b.hi);
  return Number.isNaN(lo.m) || Number.isNaN(hi.m) ? undefined : { lo, hi };
}

/** A corner of 0·∞, 0/0 or ∞/∞ adds nothing to what 0 and the other corners span. */
function corner(p: WideNumber, q: WideNumber, divide: boolean): WideNumber {
  const m = divide ? p.m / q.m : p.m * q.m;
  return Number.isNaN(m) ? ZERO : wideNumber(m, divide ? p.e - q.e : p.e + q.e);
}

function corners(a: WideInterval, b: WideInterval, divide: boolean): WideInterval {
  const p = corner(a.lo, b.lo, divide);
  const q = corner(a.lo, b.hi, divide);
  const s = corner(a.hi, b.lo, divide);
  const t = corner(a.hi, b.hi, divide);
  return { lo: lesser(lesser(p, q), lesser(s, t)), hi: greater(greater(p, q), greater(s, t)) };
}

function mul(a: WideInterval, b: WideInterval): WideInterval {
  if (a !== b) return corners(a, b, false);
  const size = abs(a);
  return corners(size, size, false);
}

const div: WideRule = (a, b) => {
  if (a === b || (b.lo.m < 0 && b.hi.m > 0) || (b.lo.m === 0 && b.hi.m === 0)) return undefined;
  // A zero at an end takes the sign of the numbers beside it.
  return corners(a, { lo: b.lo.m === 0 ? ZERO : b.lo, hi: b.hi.m === 0 ? negated(ZERO) : b.hi }, true);
};

/** From 2^least to 2^most, where those logarithms have been rounded a few times. */
function sizes(least: number, most: number): WideInterval {
  const slack = (power: number): number =>
    Number.isFinite(power) && power !== 0 ? LIBRARY_ERROR * (1 + Math.abs(power) / 2) : 0;
  return { lo: twoTo(least - slack(least)), hi: twoTo(most + slack(most)) };
}

function power(a: WideInterval, from: number, to: number, signs: WideInterval): WideInterval {
  const { lo, hi } = abs(a);
  const near = logSize(lo);
  const far = logSize(hi);
  const size = sizes(
    Math.min((from < 0 ? far : near) * from || 0, (to < 0 ? far : near) * to || 0),
    Math.max((from < 0 ? near : far) * from || 0, (to < 0 ? near : far) * to || 0),
  );
  if (signs.lo.m >= 0) return size;
  return signs.hi.m <= 0 ? neg(size) : { lo: negated(size.hi), hi: size.hi };
}

const pow: WideRule = (a, b, signs) => power(a, narrow(b.lo), narrow(b.hi), signs);

const logarithm =
  (ofTwo: number): WideRule =>
  ({ lo, hi }) => {
    if (hi.m < 0) return undefined;
    const [least, most] = [lo.m > 0 ? logSize(lo) : -Infinity, logSize(hi)];
    return widened(wideInterval(ofTwo * least, ofTwo * most), LIBRARY_ERROR);
  };

/** Each `beyond` in the operator table comes down to these. */
export const WIDE_RULES: ReadonlyMap<string, WideRule> = new Map(
  Object.entries<WideRule>({
    add,
    sub: (a, b) => (a === b ? undefined : add(a, neg(b))),
    mul,
    div,
    neg,
    abs,
    min: (a, b) => ({ lo: lesser(a.lo, b.lo), hi: lesser(a.hi, b.hi) }),
    max: (a, b) => ({ lo: greater(a.lo, b.lo), hi: greater(a.hi, b.hi) }),
    pow,
    powi: pow,
    sqrt: ({ lo, hi }, _, signs) =>
      hi.m < 0 ? undefined : power({ lo: greater(lo, ZERO), hi }, 0.5, 0.5, signs),
    exp: ({ lo, hi }) => sizes(narrow(lo) * Math.LOG2E, narrow(hi) * Math.LOG2E),
    log: logarithm(Math.LN2),
    log2: logarithm(1),
    log10: logarithm(Math.log10(2)),
  }),
);

/** The four bounds as small numbers in the same order, which is all that a comparison needs. */
export function ranks(a: WideInterval, b: WideInterval): number[] {
  const bounds = [a.lo, a.hi, b.lo, b.hi];
  return bounds.map((bound) => bounds.filter((other) => isLess(other, bound)).length);
}
