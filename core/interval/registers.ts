// With no flag set, a value is defined and continuous on the whole box.

/** It may be undefined somewhere. */
export const PARTIAL = 1;
/** It may jump, or have a pole, where it is defined. */
export const BROKEN = 2;
/** It depends on something that has no rule, or that took too long. */
export const UNKNOWN = 4;
/** It is undefined everywhere. Both bounds are NaN. */
export const EMPTY = 8;

/** The operators whose values the rules need. */
export type RoutineName =
  | ('beta' | 'binomial' | 'gamma' | 'gcd' | 'lambertw' | 'lambertwBranch' | 'lgamma' | 'polygamma')
  | ('digamma' | 'zeta' | 'zetaPart' | 'gammainc' | 'gammaincc' | 'uppergamma' | 'betainc')
  | (`bessel${'j' | 'y' | 'i' | 'k'}` | `airy${'ai' | 'bi'}${'' | 'Slope'}`)
  | (`erf${'' | 'c' | 'inv' | 'cinv' | 'cx' | 'i' | 'Part'}` | 'faddeevaPart' | 'dawson' | 'voigt')
  | (
      | `${'sin' | 'cos' | 'sinh' | 'cosh' | 'log' | 'exp'}int`
      | 'expi'
      | `ellip${'k' | 'e'}`
      | `fresnel${'s' | 'c'}`
    )
  | ('legendre' | 'chebyshev' | 'gegenbauer' | 'hermite' | 'laguerre' | 'noSlope')
  | (`${'norm' | 't' | 'chi2'}${'pdf' | 'cdf' | 'inv'}` | `${'bino' | 'poiss'}${'pdf' | 'cdf'}`);

/** An operator on plain numbers, by its name in the operator table. */
export type Scalar = (op: RoutineName) => (...args: number[]) => number;

/** How many registers a rule may use for intermediate results, from `scratch` on. */
const SCRATCH_SIZE = 2;

/**
 * Numbered intervals. Each holds every value that a kernel can compute on a box of inputs; a condition
 * is [0, 0], [1, 1] or [0, 1]. Rounding to nearest is monotonic, so bounds that come from correctly
 * rounded operations need no widening, and edges such as sqrt(9 - 3²) stay exact. The sign of a zero is
 * not tracked: a division by zero gives the infinity that the quotients beside it tend to.
 */
export class Registers {
  readonly lo: Float64Array;
  readonly hi: Float64Array;
  readonly flags: Uint8Array;

  constructor(
    readonly scratch: number,
    readonly scalar: Scalar,
  ) {
    this.lo = new Float64Array(scratch + SCRATCH_SIZE);
    this.hi = new Float64Array(scratch + SCRATCH_SIZE);
    this.flags = new Uint8Array(scratch + SCRATCH_SIZE);
  }

  /** Stores a defined, continuous value, or an empty one if given NaN. */
  set(out: number, lo: number, hi: number): void {
    this.lo[out] = lo;
    this.hi[out] = hi;
    this.flags[out] = lo <= hi ? 0 : EMPTY | PARTIAL;
  }

  /** Stores bounds and keeps the flags. */
  bound(out: number, lo: number, hi: number): void {
    this.lo[out] = lo;
    this.hi[out] = hi;
  }

  empty(out: number): void {
    this.set(out, NaN, NaN);
  }

  /** Any number at all, with more flags. */
  whole(out: number, flags: number): void {
    this.bound(out, -Infinity, Infinity);
    this.flags[out] |= flags;
  }

  copy(out: number, from: number): void {
    this.lo[out] = this.lo[from];
    this.hi[out] = this.hi[from];
    this.flags[out] = this.flags[from];
  }

  /** Widens `out` to a value that may switch between what it held and `other`. */
  merge(out: number, other: number): void {
    const { lo, hi, flags } = this;
    const both = (flags[out] | flags[other]) & ~EMPTY;
    if (flags[other] & EMPTY) {
      flags[out] |= PARTIAL;
    } else if (flags[out] & EMPTY) {
      this.bound(out, lo[other], hi[other]);
      flags[out] = both;
    } else {
      this.bound(out, Math.min(lo[out], lo[other]), Math.max(hi[out], hi[other]));
      flags[out] = lo[out] === hi[out] ? both : both | BROKEN;
    }
  }

  isPoint(a: number): boolean {
    return this.lo[a] === this.hi[a];
  }

  holdsZero(a: number): boolean {
    return this.lo[a] <= 0 && this.hi[a] >= 0;
  }

  holdsInteger(a: number): boolean {
    return Math.ceil(this.lo[a]) <= this.hi[a];
  }

  isUnbounded(a: number): boolean {
    return this.lo[a] === -Infinity || this.hi[a] === Infinity;
  }

  /** The least absolute value. */
  nearest(a: number): number {
    return Math.max(this.lo[a], -this.hi[a], 0);
  }

  /** The greatest absolute value. */
  farthest(a: number): number {
    return Math.max(-this.lo[a], this.hi[a]);
  }
}

/**
 * Encloses an operator's result in register `out`, given the registers of its arguments. On entry `out`
 * has the flags of all arguments. Only conditions and `select` are ever given an empty argument.
 * Registers are passed by number because doubles passed to a function would be allocated.
 */
export type IntervalRule = (r: Registers, out: number, a: number, b: number, c: number) => void;

/** At least 8 units in the last place: the error of a kernel's library function, and of ours. */
export const LIBRARY_ERROR = 2 ** -49;

export const below = (value: number, error = LIBRARY_ERROR): number =>
  value * (value > 0 ? 1 - error : 1 + error);

export const above = (value: number, error = LIBRARY_ERROR): number =>
  value * (value > 0 ? 1 + error : 1 - error);
