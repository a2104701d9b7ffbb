import * as interval from '../../interval/arithmetic.js';
import * as logic from '../../interval/logic.js';
import * as scaling from '../../interval/scaling.js';
import * as complex from '../complex.js';
import * as beyond from './beyond.js';
import { everywhere } from './entry.js';
import type { Primitive } from './entry.js';

export type ArithmeticName =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'neg'
  | 'powi'
  | 'oddpow'
  | 'binade'
  | 'scalb'
  | 'lt'
  | 'le'
  | 'eq'
  | 'ne'
  | 'defined'
  | 'and'
  | 'or'
  | 'not'
  | 'select';

/** Higher integer powers would lose too many bits as products. */
const HIGHEST_PRODUCT = 16;

/** Whether kernels multiply a `powi` out. `once`: it is computed once a call, so the exact `pow` costs nothing. */
export const multipliesOut = (exponent: number, once: boolean): boolean =>
  once ? exponent === 2 || exponent === -1 : Math.abs(exponent) <= HIGHEST_PRODUCT;

/** The operations behind the language's symbols. A comparison with an undefined side is false. */
export const arithmetic: Record<ArithmeticName, Primitive> = {
  add: {
    arity: 2,
    cost: 1,
    interval: interval.add,
    spelling: everywhere('$0 + $1'),
    partials: (g) => [g.one, g.one],
    complex: complex.add,
  },
  sub: {
    arity: 2,
    cost: 1,
    interval: interval.sub,
    spelling: everywhere('$0 - $1'),
    partials: (g) => [g.one, g.constant(-1)],
    complex: complex.sub,
  },
  mul: {
    arity: 2,
    cost: 1,
    interval: interval.mul,
    spelling: everywhere('$0 * $1'),
    partials: (_g, _self, a, b) => [b, a],
    complex: complex.mul,
  },
  div: {
    arity: 2,
    cost: 4,
    interval: interval.div,
    spelling: everywhere('$0 / $1'),
    partials: (g, self, _a, b) => [g.div(g.one, b), g.neg(g.div(self, b))],
    complex: complex.div,
  },
  neg: {
    arity: 1,
    cost: 1,
    interval: interval.neg,
    spelling: { scalar: '-$0' },
    partials: (g) => [g.constant(-1)],
    complex: complex.neg,
  },
  /** To the power `imm`, an integer other than 0 and 1, which `$1` spells. */
  powi: {
    arity: 1,
    cost: 2,
    interval: interval.powi,
    spelling: { scalar: 'pow($0, $1)', vector: 'v_pow($0, $1)' },
    partials: (g, self, a) => [g.scale(self.imm, g.powi(a, self.imm - 1))],
  },
  /** sign(a)·|a|^b for a constant b: a power whose exponent has an odd numerator and denominator. */
  oddpow: {
    arity: 2,
    cost: 40,
    interval: interval.oddpow,
    spelling: { scalar: 'oddpow($0, $1)' },
    partials: (g, _self, a, b) => [g.mul(b, g.op('pow', g.op('abs', a), g.constant(b.imm - 1))), g.zero],
    beyond: beyond.oddpow,
  },
  /** e + floor(log2 |m|), held within `LAST_BINADE`. */
  binade: {
    arity: 2,
    cost: 2,
    interval: scaling.binade,
    jumps: true,
    spelling: { scalar: 'binade($0, $1)' },
  },
  /** m·2^e for a whole e. */
  scalb: {
    arity: 2,
    cost: 1,
    interval: scaling.scalb,
    spelling: { scalar: 'timesPowerOfTwo($0, $1)' },
    partials: (g, _self, _m, e) => [g.op('scalb', g.one, e), g.zero],
  },
  lt: { arity: 2, cost: 1, interval: logic.lt, condition: true, spelling: { scalar: '$0 < $1' } },
  le: { arity: 2, cost: 1, interval: logic.le, condition: true, spelling: { scalar: '$0 <= $1' } },
  eq: { arity: 2, cost: 1, interval: logic.eq, condition: true, spelling: { scalar: '$0 == $1' } },
  ne: { arity: 2, cost: 1, interval: logic.ne, condition: true, spelling: { scalar: '$0 < $1 || $0 > $1' } },
  defined: {
    arity: 1,
    cost: 1,
    interval: logic.defined,
    condition: true,
    spelling: { scalar: '$0 == $0', vector: 'v_eq($0, $0)' },
  },
  and: {
    arity: 2,
    cost: 1,
    interval: logic.and,
    condition: true,
    spelling: { scalar: '$0 && $1', vector: '$0 & $1' },
  },
  or: {
    arity: 2,
    cost: 1,
    interval: logic.or,
    condition: true,
    spelling: { scalar: '$0 || $1', vector: '$0 | $1' },
  },
  not: {
    arity: 1,
    cost: 1,
    interval: logic.not,
    condition: true,
    spelling: { scalar: '!$0', vector: '~$0' },
  },
  /** Condition, value if true, value if false. */
  select: { arity: 3, cost: 1, interval: logic.select, jumps: true, spelling: { scalar: '$0 ? $1 : $2' } },
};
