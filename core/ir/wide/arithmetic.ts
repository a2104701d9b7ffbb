// Arithmetic on m·2^e, built from operations on doubles (Smith, Olver and Lozier, "Extended-range arithmetic
// and normalized Legendre polynomials", 1981).
//
// Scaling by a power of two is exact, and library functions are used as they are while they stay in range. So
// where no step overflows or underflows, every value has the bits that it has in doubles.

import { LAST_BINADE, LEAST_NORMAL, wideNumber } from '../../interval/wide-number.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { isAbove, isBelow } from '../operators/beyond.js';

export interface Wide {
  readonly m: Node;
  readonly e: Node;
  /** How many normal mantissas, between 1 and 2, have been multiplied into `m`. */
  readonly factors: number;
  /** The same value, if a double is known to hold it. Conditions have only this. */
  readonly plain?: Node;
  /** Whether its exponent may be too large to count in ones. */
  readonly vast?: boolean;
}

const MOST_FACTORS = 8;
const VAST = 2 ** 52;
/** An exponent above this has stopped at `LAST_BINADE`, or comes from one that has. */
const STOPPED = LAST_BINADE / 2 ** 10;

/** log 2 in two parts. The first has 32 bits. */
const LN2 = [0.6931471803691238, 1.9082149292705877e-10];
const LOG_OF_TWO = { log: Math.LN2, log2: 1, log10: Math.log10(2) };

export class WideArithmetic {
  /**
   * Some values are lost even so. Where `probing` holds, each is taken to be as near to the range of doubles
   * as it could be, in place of 0 or infinity. A result that this changes cannot be trusted.
   */
  constructor(
    readonly g: Graph,
    readonly probing: Node,
  ) {}

  of(plain: Node): Wide {
    const { g } = this;
    if (plain.op !== 'constant') return { ...this.pair(plain, g.zero), plain };
    const { m, e } = wideNumber(plain.imm);
    return { m: g.constant(m), e: g.constant(e), factors: 1, plain };
  }

  /** m·2^e, normalised. */
  pair(m: Node, e: Node, vast = false): Wide {
    const { g } = this;
    const shift = g.neg(g.op('binade', m, g.zero));
    return { m: g.op('scalb', m, shift), e: g.op('binade', m, e), factors: 1, vast };
  }

  normal(a: Wide): Wide {
    return a.factors === 1 ? a : this.pair(a.m, a.e, a.vast);
  }

  /** The nearest double. */
  narrow({ m, e, plain }: Wide): Node {
    return plain ?? this.g.op('scalb', m, e);
  }

  /** As `narrow`, for a step that has nothing better to go on. */
  narrowLosing(a: Wide): Node {
    if (a.plain) return a.plain;
    const { m, e } = this.normal(a);
    return this.g.op('scalb', m, this.within(e, this.ifProbing(1023, Infinity)));
  }

  /** A double that may have overflowed or underflowed, unless it is `exact`. */
  ofLosing(value: Node, exact: Node): Wide {
    const { g } = this;
    const small = isBelow(g, g.op('abs', value), LEAST_NORMAL);
    const edge = {
      m: g.select(isBelow(g, value, 0), g.constant(-1), g.one),
      e: g.select(small, g.constant(-1023), g.constant(1024)),
      factors: 1,
    };
    return this.select(
      g.and(g.and(this.probing, this.hasStrayed(value)), g.op('not', exact)),
      edge,
      this.pair(value, g.zero),
    );
  }

  /** Whether a double is infinite, or too small to have all its digits. */
  hasStrayed(value: Node): Node {
    const { g } = this;
    const size = g.op('abs', value);
    return g.or(isBelow(g, size, LEAST_NORMAL), g.op('eq', size, g.constant(Infinity)));
  }

  /** Whether narrowing would lose it. */
  isBeyond(a: Wide, stop = this.g.constant(STOPPED)): Node {
    const { g } = this;
    if (a.plain) return g.never;
    const { e } = this.normal(a);
    return g.and(g.or(isBelow(g, e, -1022), isAbove(g, e, 1023)), g.op('lt', g.op('abs', e), stop));
  }

  select(condition: Node, a: Wide, b: Wide): Wide {
    const { g } = this;
    if (a.plain && b.plain) return this.of(g.select(condition, a.plain, b.plain));
    return {
      m: g.select(condition, a.m, b.m),
      e: g.select(condition, a.e, b.e),
      factors: Math.max(a.factors, b.factors),
      vast: a.vast === true || b.vast,
    };
  }

  /** The two mantissas for the larger exponent, and that exponent. */
  align(a: Wide, b: Wide): [Node, Node, Node] {
    const { g } = this;
    const e = g.select(g.op('lt', a.e, b.e), b.e, a.e);
    return [g.op('scalb', a.m, g.sub(a.e, e)), g.op('scalb', b.m, g.sub(b.e, e)), e];
  }

  sum(op: 'add' | 'sub', a: Wide, b: Wide): Wide {
    const [p, q, e] = this.align(a, b);
    return this.pair(this.g.op(op, p, q), e, a.vast === true || b.vast);
  }

  product(op: 'mul' | 'div', a: Wide, b: Wide): Wide {
    const { g } = this;
    if (a.factors + b.factors > MOST_FACTORS) return this.product(op, this.normal(a), this.normal(b));
    const e = op === 'mul' ? g.add(a.e, b.e) : g.sub(a.e, b.e);
    let m = g.op(op, a.m, b.m);
    if (a.vast && b.vast && a !== b) {
      // Vast exponents have been rounded, so what is left when they cancel means nothing.
      const size = g.op('abs', a.e);
      const cancel = g.and(isAbove(g, size, VAST), g.op('lt', g.op('abs', e), g.scale(2 ** -30, size)));
      m = g.select(cancel, g.op('mul', m, this.ifProbing(0, NaN)), m);
    }
    return { m, e, factors: a.factors + b.factors, vast: a.vast === true || b.vast };
  }

  sqrt(a: Wide): Wide {
    const { g } = this;
    const half = g.op('floor', g.scale(0.5, a.e));
    return this.pair(g.op('sqrt', g.op('scalb', a.m, g.sub(a.e, g.scale(2, half)))), half, a.vast);
  }

  log(op: keyof typeof LOG_OF_TWO, given: Wide): Wide {
    const { g } = this;
    const a = this.normal(given);
    const taken = g.select(this.isBeyond(a, this.ifProbing(Infinity, STOPPED)), a.e, g.zero);
    const rest = g.op(op, g.op('scalb', a.m, g.sub(a.e, taken)));
    return this.of(g.add(rest, g.scale(LOG_OF_TWO[op], taken)));
  }

  /** 2^k exp(x - k log 2). */
  exp(a: Wide): Wide {
    const { g } = this;
    const x = this.narrow(a);
    const stays = g.and(isAbove(g, x, -708.39), isBelow(g, x, 709.78));
    const k = g.select(stays, g.zero, g.op('floor', g.scale(Math.LOG2E, x)));
    // Each part of k times the first of log 2 is exact.
    const high = g.scale(2 ** 20, g.op('trunc', g.scale(2 ** -20, k)));
    const steps = [g.scale(LN2[0], high), g.scale(LN2[0], g.sub(k, high)), g.scale(LN2[1], k)];
    const reduced = steps.reduce((rest, step) => g.sub(rest, step), x);
    const finite = isBelow(g, g.op('abs', a.plain ?? a.m), Infinity);
    const rest = g.select(isBelow(g, g.op('abs', k), VAST), reduced, g.select(finite, g.zero, x));
    return this.pair(g.op('exp', rest), this.within(k, g.constant(LAST_BINADE)), true);
  }

  /** a^b, given what doubles make of it. */
  pow(given: Wide, b: Node, plain: Node): Wide {
    const { g } = this;
    const a = this.normal(given);
    const ordinary = g.and(isBelow(g, g.op('abs', a.e), STOPPED), isBelow(g, g.op('abs', b), Infinity));
    const strayed = g.or(this.isBeyond(a), this.hasStrayed(plain));
    const { m, e } = this.powerOfSize(a, b);
    const signed = g.mul(g.op('pow', g.op('sign', a.m), b), m);
    const wide = g.and(ordinary, strayed);
    return this.pair(g.select(wide, signed, plain), g.select(wide, e, g.zero), true);
  }

  /** |m|^b·2^(e b), the first as the nth power of a root that stays in range. It loses about n in the last place. */
  private powerOfSize(a: Wide, b: Node): { m: Node; e: Node } {
    const { g } = this;
    const carry = g.select(isAbove(g, g.op('abs', a.m), Math.SQRT2), g.one, g.zero);
    const [m, e] = [g.op('scalb', g.op('abs', a.m), g.neg(carry)), g.add(a.e, carry)];
    const halvings = g.op('max', g.op('binade', g.mul(b, g.op('log2', m)), g.constant(-8)), g.zero);
    const root = this.of(g.op('pow', m, g.op('scalb', b, g.neg(halvings))));
    const direct = g.op('eq', halvings, g.zero);
    const repeated = g.select(direct, g.zero, g.op('scalb', g.op('log2', root.m), halvings));
    // Without its last bits, b times e is exact.
    const fraction = g.sub(b, g.op('trunc', b));
    const last = g.sub(fraction, g.scale(2 ** -20, g.op('trunc', g.scale(2 ** 20, fraction))));
    const head = this.within(g.mul(e, g.sub(b, last)), g.constant(LAST_BINADE));
    let [whole, part] = [g.op('scalb', root.e, halvings), g.zero];
    for (const term of [repeated, head, g.mul(e, last)]) {
      const units = g.op('trunc', term);
      [whole, part] = [g.add(whole, units), g.add(part, g.sub(term, units))];
    }
    return { m: g.mul(g.select(direct, root.m, g.one), g.op('pow', g.constant(2), part)), e: whole };
  }

  private within(x: Node, limit: Node): Node {
    const { g } = this;
    return g.op('max', g.op('min', x, limit), g.neg(limit));
  }

  private ifProbing(then: number, otherwise: number): Node {
    const { g } = this;
    return g.select(this.probing, g.constant(then), g.constant(otherwise));
  }
}
