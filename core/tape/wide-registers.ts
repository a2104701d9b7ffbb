// Intervals whose bounds may overflow or underflow. `lo` and `hi` always hold the nearest doubles. Where those lose
// a bound, the register has the flag `WIDE` and keeps the true ones beside them.

import { BROKEN, EMPTY, PARTIAL, Registers, UNKNOWN } from '../interval/registers.js';
import type { IntervalRule } from '../interval/registers.js';
import { isBeyond, isNormal, LEAST_NORMAL, narrow, wideNumber } from '../interval/wide-number.js';
import type { WideNumber } from '../interval/wide-number.js';
import { hull, ranks, WIDE_RULES, widened, wideInterval } from '../interval/wide-rules.js';
import type { WideInterval } from '../interval/wide-rules.js';
import type { OperatorName } from '../ir/operators/index.js';
import { isProduct, isSum } from '../ir/wide/traits.js';

export const WIDE = 16;

export interface WideEnclosure extends WideInterval {
  readonly flags: number;
}

/** Encloses an operator's `beyond`, if it has one. */
export type Beyond = (op: OperatorName, args: readonly WideInterval[]) => WideEnclosure | undefined;

const COMPARISONS: readonly OperatorName[] = ['lt', 'le', 'eq', 'ne'];
/** These are continuous at every finite argument. */
const TOTAL = new Set<OperatorName>(['add', 'sub', 'mul', 'neg', 'abs', 'min', 'max', 'exp']);

/** A stand-in with the same sign, which is 0 or infinite only if the bound is. */
const signOf = ({ m }: WideNumber): number => (Number.isFinite(m) ? Math.sign(m) : m);

/** The last double on the way to a bound. One that lies outwards, in `direction`, goes on to infinity. */
function clamped(bound: WideNumber, direction: number): number {
  if (!isBeyond(bound)) return narrow(bound);
  const size = bound.e < 0 ? LEAST_NORMAL : bound.m * direction > 0 ? Infinity : Number.MAX_VALUE;
  return Math.sign(bound.m) * size;
}

export class WideRegisters extends Registers {
  readonly wide = new Array<WideInterval>(this.lo.length);
  /** Where the rules on doubles are run on stand-ins. */
  private spare?: Registers;

  override copy(out: number, from: number): void {
    super.copy(out, from);
    if (this.flags[from] & WIDE) this.wide[out] = this.wide[from];
  }

  override merge(out: number, other: number): void {
    const { flags } = this;
    if (!((flags[out] | flags[other]) & WIDE)) {
      super.merge(out, other);
      return;
    }
    const sides = [out, other].filter((side) => !(flags[side] & EMPTY)).map((side) => this.read(side));
    super.merge(out, other);
    this.write(out, sides.reduce<WideInterval>(hull, sides[0]), flags[out] | (sides.length > 1 ? BROKEN : 0));
  }

  read(a: number): WideEnclosure {
    const { lo, hi } = this.boundsOf(a);
    return { lo, hi, flags: this.flags[a] & ~WIDE };
  }

  write(out: number, value: WideInterval, flags: number): void {
    const lost = isBeyond(value.lo) || isBeyond(value.hi);
    this.bound(out, narrow(value.lo), narrow(value.hi));
    this.flags[out] = lost ? flags | WIDE : flags & ~WIDE;
    if (lost) this.wide[out] = { lo: value.lo, hi: value.hi };
  }

  /** Whether a bound that a rule has just given, from plain arguments, may have overflowed or underflowed. */
  hasStrayed(op: OperatorName, out: number, a: number, b: number): boolean {
    const { lo, hi } = this;
    if ((isNormal(lo[out]) && isNormal(hi[out])) || this.flags[out] & EMPTY) return false;
    if (isSum(op)) return this.isUnbounded(out) && this.extent(a) + this.extent(b) > 1000;
    if (!isProduct(op)) return true;
    return op === 'mul' || op === 'div'
      ? this.extent(a) + this.extent(b) > 1000
      : !(this.extent(a) * this.farthest(b) < 1000);
  }

  /** Encloses a step with wide bounds, if it is plainly defined and continuous. Most are. */
  regularStep(op: OperatorName, out: number, first: number, second: number, rounding: boolean): boolean {
    const wideRule = WIDE_RULES.get(op);
    const flags = this.flags[first] | this.flags[second];
    if (!wideRule || flags & (EMPTY | BROKEN)) return false;
    const a = this.boundsOf(first);
    const b = second === first ? a : this.boundsOf(second);
    if (!Number.isFinite(a.lo.m + a.hi.m + b.lo.m + b.hi.m)) return false;
    if (!(op === 'div' ? b.lo.m * b.hi.m > 0 : a.lo.m > 0 || TOTAL.has(op))) return false;
    const value = wideRule(a, b, a);
    if (value) this.write(out, rounding ? widened(value, Number.EPSILON) : value, flags);
    return value !== undefined;
  }

  /** Encloses any step with wide bounds. It is never given an empty argument, but for a condition. */
  step(
    op: OperatorName,
    rule: IntervalRule,
    out: number,
    operands: readonly number[],
    beyond: Beyond,
    rounding: boolean,
  ): void {
    const a = this.read(operands[0]);
    const args = operands.map((operand) => (operand === operands[0] ? a : this.read(operand)));
    const b = args.at(1) ?? a;
    if (COMPARISONS.includes(op)) {
      const decided = this.standIn(rule, args, ranks(a, b));
      this.write(out, decided, decided.flags);
      return;
    }
    const bounds: number[] = [];
    for (const { lo, hi } of args) bounds.push(clamped(lo, -1), clamped(hi, 1));
    const wideRule = WIDE_RULES.get(op);
    if (wideRule) {
      // Only the exponent of a power counts for more than its sign.
      const counted = op === 'pow' || op === 'powi' ? 2 : bounds.length;
      for (let k = 0; k < counted; k++) bounds[k] = signOf(k % 2 === 0 ? args[k >> 1].lo : args[k >> 1].hi);
      const signs = this.standIn(rule, args, bounds);
      const value = signs.flags & EMPTY ? undefined : wideRule(a, b, signs);
      // Signs cannot show which side of a `min` wins.
      const flags = signs.flags | ((a.flags | b.flags) & BROKEN);
      if (value) this.write(out, rounding ? widened(value, Number.EPSILON) : value, flags);
      else this.write(out, signs, signs.flags);
      return;
    }

    const plain = this.standIn(rule, args, bounds);
    const inRange = (bound: WideNumber): boolean => bound.e > -1020 && bound.e < 1023;
    const lost = args.some((arg) => isBeyond(arg.lo) || isBeyond(arg.hi));
    const strayed = !(plain.flags & BROKEN) && !(inRange(plain.lo) && inRange(plain.hi));
    const better = lost || strayed || plain.flags & PARTIAL ? beyond(op, args) : undefined;
    if (!better || (better.flags | plain.flags) & EMPTY) this.write(out, plain, plain.flags);
    else if (better.flags & (PARTIAL | UNKNOWN)) this.write(out, outwards(plain), plain.flags);
    else {
      // A formula overestimates more than a rule, so the rule keeps what it can say.
      const pick = (end: 'lo' | 'hi'): WideNumber => (!lost && inRange(plain[end]) ? plain : better)[end];
      const inherited = args.reduce((all, { flags }) => all | flags, 0);
      const own = lost ? better.flags : better.flags & plain.flags;
      this.write(out, { lo: pick('lo'), hi: pick('hi') }, inherited | own);
    }
  }

  private boundsOf(a: number): WideInterval {
    return this.flags[a] & WIDE ? this.wide[a] : wideInterval(this.lo[a], this.hi[a]);
  }

  /** About how many binades from 1 the furthest bound lies that is neither 0 nor infinite. */
  private extent(a: number): number {
    const of = (bound: number): number => {
      const size = Math.abs(bound);
      if (size === 0 || size === Infinity) return 0;
      return size > 1e-4 && size < 1e4 ? 14 : Math.abs(Math.log2(size));
    };
    return Math.max(of(this.lo[a]), of(this.hi[a]));
  }

  /** Runs a rule on these bounds in place of the arguments' own. */
  private standIn(
    rule: IntervalRule,
    args: readonly WideEnclosure[],
    bounds: readonly number[],
  ): WideEnclosure {
    const r = (this.spare ??= new Registers(8, this.scalar));
    r.flags[0] = 0;
    args.forEach(({ flags }, k) => {
      if (flags & EMPTY) r.empty(k + 1);
      else r.bound(k + 1, bounds[2 * k], bounds[2 * k + 1]);
      r.flags[k + 1] = flags;
      r.flags[0] |= flags;
    });
    rule(r, 0, 1, args.length < 2 || args[1] === args[0] ? 1 : 2, args.length < 3 ? 1 : 3);
    return { lo: wideNumber(r.lo[0]), hi: wideNumber(r.hi[0]), flags: r.flags[0] };
  }
}

/** A rule's bounds, made to hold the values that lie beyond those at the edge of the range. */
function outwards({ lo, hi }: WideInterval): WideInterval {
  const lower = (bound: WideNumber): WideNumber => {
    if (bound.m === Infinity) return wideNumber(Number.MAX_VALUE);
    if (bound.e > -1020) return bound;
    return wideNumber(bound.m < 0 || Object.is(bound.m, -0) ? -8 * LEAST_NORMAL : 0);
  };
  const upper = lower({ m: -hi.m, e: hi.e });
  return { lo: lower(lo), hi: { m: -upper.m, e: upper.e } };
}
