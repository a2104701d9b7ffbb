// What can be said of a step's size over a box of inputs, and of the harm that overflow and underflow can have
// done to it. Sizes are logarithms to base 2, so they do not overflow themselves.

import { EMPTY, PARTIAL, Registers } from '../interval/registers.js';
import type { Scalar } from '../interval/registers.js';
import { isNormal } from '../interval/wide-number.js';
import { operators } from '../ir/operators/index.js';
import type { OperatorName } from '../ir/operators/index.js';
import { isSum, keepsRange } from '../ir/wide/traits.js';

export interface Magnitude {
  /** Bounds of the value, leaving out what a division by exactly 0 gives. */
  readonly lo: number;
  readonly hi: number;
  /** Its size is from `near` to `far`, and at least `least` unless it is 0. */
  readonly near: number;
  readonly far: number;
  readonly least: number;
  /** Range errors move a finite value by this much at most. For a condition it is infinite if they may turn it. */
  readonly error: number;
  /**
   * Where overflow has made it infinite or undefined, the true size is at least this. It is infinite if that
   * cannot happen.
   */
  readonly overflow: number;
}

export const LARGEST = 1024;
const SMALLEST_NORMAL = -1022;
const SMALLEST = -1074;
/** So many bits below a number, another no longer shows beside it. */
const PRECISION = 54;

const { log2, min, max } = Math;
const NONE = -Infinity;

/** The size of a product. A factor of 0 wins. */
const times = (a: number, b: number): number => (a === NONE || b === NONE ? NONE : a + b);
const plus = (a: number, b: number): number =>
  Number.isFinite(a + b) ? max(a, b) + log2(1 + 2 ** -Math.abs(a - b)) : max(a, b);

export const isClean = ({ error, overflow }: Magnitude): boolean => error === NONE && overflow === Infinity;

/** Doubles from `lo` to `hi`, of which none but 0 is smaller than 2^least. */
export function exact(lo: number, hi: number, least = SMALLEST): Magnitude {
  if (!(lo <= hi)) return exact(0, 0);
  const near = log2(max(lo, -hi, 0));
  const far = min(log2(max(-lo, hi)), LARGEST);
  return {
    lo,
    hi,
    near,
    far,
    least: far === NONE ? Infinity : max(least, near),
    error: NONE,
    overflow: Infinity,
  };
}

export const ANY_DOUBLE = exact(-Infinity, Infinity);
export const SPOILT: Magnitude = { ...ANY_DOUBLE, far: Infinity, error: Infinity, overflow: NONE };

export const either = (a: Magnitude, b: Magnitude): Magnitude => ({
  lo: min(a.lo, b.lo),
  hi: max(a.hi, b.hi),
  near: min(a.near, b.near),
  far: max(a.far, b.far),
  least: min(a.least, b.least),
  error: max(a.error, b.error),
  overflow: min(a.overflow, b.overflow),
});

/** The sum of up to `count` such terms, or their integral over that length. */
export function total(term: Magnitude, count: number): Magnitude {
  const far = times(term.far, log2(count));
  return {
    lo: term.lo < 0 ? -(2 ** far) : 0,
    hi: term.hi > 0 ? 2 ** far : 0,
    near: NONE,
    far,
    least: term.least - PRECISION,
    error: times(term.error, log2(count)),
    overflow: term.overflow === Infinity && far < LARGEST ? Infinity : NONE,
  };
}

/** What a rule knows better than the interval rule does. */
type Known = Partial<Magnitude>;

function sum(a: Magnitude, b: Magnitude, opposed: boolean): Known {
  const alike = opposed
    ? (a.lo >= 0 && b.hi <= 0) || (a.hi <= 0 && b.lo >= 0)
    : (a.lo >= 0 && b.lo >= 0) || (a.hi <= 0 && b.hi <= 0);
  const beside = (size: number, other: Magnitude): number =>
    alike || size === Infinity || other.far < size - PRECISION ? size : NONE;
  // What is left of a cancellation is a whole number of last places of either.
  const cancelled = max(a.least, b.least) - PRECISION;
  const alone = min(a.near === NONE ? b.least : Infinity, b.near === NONE ? a.least : Infinity);
  return {
    near: max(beside(a.near, b), beside(b.near, a)),
    far: plus(a.far, b.far),
    least: max(alike ? min(a.least, b.least) : min(cancelled, alone), SMALLEST),
    error: plus(a.error, b.error),
    overflow: min(beside(a.overflow, b), beside(b.overflow, a)),
  };
}

/** An overflow, seen through a factor of at least this size. */
const scaled = (overflow: number, factor: number): number =>
  overflow === Infinity ? Infinity : times(overflow, factor);

const product = (a: Magnitude, b: Magnitude): Known => ({
  near: times(a.near, b.near),
  far: times(a.far, b.far),
  least: a.least + b.least,
  error: plus(times(a.error, b.far), times(b.error, a.far)),
  overflow: min(scaled(a.overflow, b.near), scaled(b.overflow, a.near)),
});

function quotient(a: Magnitude, b: Magnitude): Known {
  if (b.error > NONE) return SPOILT;
  return {
    near: times(a.near, -b.far),
    far: times(a.far, -b.least),
    least: a.least - b.far,
    error: plus(times(a.error, -b.least), times(a.far, -max(b.overflow, b.near))),
    overflow: b.overflow < Infinity && a.overflow < Infinity ? NONE : scaled(a.overflow, -b.far),
  };
}

/** To a power that is one number. */
function power(a: Magnitude, n: number): Known {
  if (n < 0) {
    const error = a.error > NONE ? Infinity : n * max(a.overflow, a.near);
    return { near: n * a.far, far: n * a.least, least: n * a.far, error, overflow: Infinity };
  }
  const error = n < 1 ? n * a.error : times(a.error, (n - 1) * plus(a.far, a.error) + log2(n));
  return { near: n * a.near, far: n * a.far, least: n * a.least, error, overflow: n * a.overflow };
}

function comparison(a: Magnitude, b: Magnitude): Known {
  const turns = (p: Magnitude, q: Magnitude): boolean =>
    (p.error > NONE && p.error > q.near - PRECISION) || (p.overflow < Infinity && p.overflow <= q.far);
  return { error: turns(a, b) || turns(b, a) ? Infinity : NONE, overflow: Infinity };
}

const logic = (...args: Magnitude[]): Known => ({
  error: max(...args.map(({ error }) => error)),
  overflow: Infinity,
});

function extreme(a: Magnitude, b: Magnitude): Known {
  const { near, far, least, error, overflow } = either(a, b);
  return { near, far, least, error: overflow > min(a.far, b.far) ? error : Infinity, overflow };
}

const unsigned = ({ near, far, least, error, overflow }: Magnitude): Known => ({
  near,
  far,
  least,
  error,
  overflow,
});

const RULES: Partial<Record<OperatorName, (...args: Magnitude[]) => Known>> = {
  add: (a, b) => sum(a, b, false),
  sub: (a, b) => sum(a, b, true),
  mul: product,
  div: quotient,
  neg: unsigned,
  abs: unsigned,
  sqrt: (a) => power(a, 0.5),
  cbrt: (a) => power(a, 1 / 3),
  powi: (a, n) => power(a, n.lo),
  oddpow: (a, n) => power(a, n.lo),
  min: extreme,
  max: extreme,
  hypot: (a, b) => ({ ...extreme(a, b), far: plus(a.far, b.far) }),
  lt: comparison,
  le: comparison,
  eq: comparison,
  ne: comparison,
  and: logic,
  or: logic,
  not: logic,
  defined: (a) => ({
    error: a.error === Infinity || a.overflow < LARGEST ? Infinity : NONE,
    overflow: Infinity,
  }),
};

/** Their slope is at most 2. */
const GENTLE: readonly OperatorName[] = ['sin', 'cos', 'sinc', 'atan', 'tanh', 'asinh', 'erf', 'erfc'];
/** At a double, these are no larger than this unless they are infinite. */
const FARTHEST: Partial<Record<OperatorName, number>> = {
  tan: 64,
  atanh: 6,
  log: 11,
  log2: 11,
  log10: 11,
  log1p: 11,
};

export class Magnitudes {
  private readonly registers: Registers;

  constructor(scalar: Scalar) {
    this.registers = new Registers(8, scalar);
  }

  /** `twice`: both arguments are one value. */
  apply(op: OperatorName, args: readonly Magnitude[], twice: boolean): Magnitude {
    const [a, b] = args;
    if (op === 'select') {
      if (a.error > NONE) return SPOILT;
      return a.lo === 1 ? b : a.hi === 0 ? args[2] : either(b, args[2]);
    }
    const { lo, hi, flags } = this.enclose(op, args, twice);
    const bounds = flags & EMPTY ? exact(0, 0) : exact(lo, hi);
    const fixed = op === 'pow' && b.lo === b.hi && b.lo !== 0 && isClean(b);
    const known = (fixed ? power(a, b.lo) : RULES[op]?.(...args)) ?? this.function(op, args, bounds);
    const spanned = isNormal(2 ** bounds.far) || (keepsRange(op) && isClean(a) && bounds.far < LARGEST);
    const far = min(known.far ?? Infinity, spanned ? bounds.far : Infinity);
    const near = max(known.near ?? NONE, min(bounds.near, LARGEST));
    const least = max(known.least ?? (keepsRange(op) ? SMALLEST : NONE), near);
    const strays = !keepsRange(op);
    const underflows = strays && !isSum(op) && least < SMALLEST_NORMAL;
    const error = plus(known.error ?? Infinity, underflows ? min(far, SMALLEST) : NONE);
    const overflow = min(known.overflow ?? NONE, strays && far >= LARGEST ? LARGEST : Infinity);
    if (Number.isNaN(max(far, near, least, error, overflow))) return SPOILT;
    const limit = 2 ** far * (1 + 1e-12);
    return {
      lo: max(bounds.lo, -limit),
      hi: min(bounds.hi, limit),
      near,
      far,
      least,
      error: error < near - PRECISION ? NONE : error,
      overflow,
    };
  }

  /** Any other function, of which little is known but its interval rule. */
  private function(op: OperatorName, args: readonly Magnitude[], bounds: Magnitude): Known {
    const [a] = args;
    const sizes = this.sizes(op, args, bounds);
    let error = max(...args.map((arg) => arg.error));
    // An error that does not show beside 1 does not show in its exponential.
    if (op === 'exp' || op === 'cosh' || op === 'cos') error = error < -PRECISION ? NONE : Infinity;
    else if (GENTLE.includes(op) || (op === 'log1p' && a.lo >= 0)) error += 1;
    else if (error > NONE) error = Infinity;
    if (args.every(({ overflow }) => overflow === Infinity)) return { ...sizes, error, overflow: Infinity };
    if (args.length > 1 || a.overflow < 10) return SPOILT;

    // Infinity stands for anything beyond the edge. That is harmless where the function has levelled off.
    let overflow = Infinity;
    const edge = 2 ** min(a.overflow, LARGEST - 1);
    const tails = [
      ...(a.hi > 0 ? [exact(edge, Infinity)] : []),
      ...(a.lo < 0 ? [exact(-Infinity, -edge)] : []),
    ];
    for (const tail of tails) {
      const { lo, hi, flags } = this.enclose(op, [tail], false);
      const { near } = exact(lo, hi);
      if (flags & PARTIAL) overflow = NONE;
      else if (!Number.isFinite(hi - lo)) overflow = min(overflow, near, LARGEST);
      else if (!(log2(hi - lo) < near - 36)) error = plus(error, log2(hi - lo));
    }
    return { ...sizes, error, overflow };
  }

  private sizes(op: OperatorName, args: readonly Magnitude[], bounds: Magnitude): Known {
    const [a, b] = args;
    if (op === 'exp') return { near: a.lo * Math.LOG2E, far: a.hi * Math.LOG2E };
    if (op === 'pow') {
      // A base of exactly 0 gives an exact result.
      const corners = [a.least, a.far].flatMap((size) => [size * b.lo || 0, size * b.hi || 0]);
      return { least: min(...corners), far: max(...corners) };
    }
    const least = min(0, ...args.map((arg) => arg.least)) - 64;
    if (op === 'atan2') return { least: min(0, a.least - b.far) - 1 };
    if (op === 'sinh' || op === 'expm1') return { least };
    if (!keepsRange(op)) return {};
    return { least, far: FARTHEST[op] ?? (bounds.far < LARGEST ? Infinity : max(LARGEST, a.far)) };
  }

  private enclose(
    op: OperatorName,
    args: readonly Magnitude[],
    twice: boolean,
  ): { lo: number; hi: number; flags: number } {
    const r = this.registers;
    // Any value may be undefined, so no comparison surely holds.
    args.forEach(({ lo, hi }, k) => r.set(k + 1, lo, hi));
    r.flags[0] = operators[op].condition ? PARTIAL : 0;
    operators[op].interval(r, 0, 1, args.length < 2 || twice ? 1 : 2, args.length < 3 ? 1 : 3);
    return { lo: r.lo[0], hi: r.hi[0], flags: r.flags[0] };
  }
}
