// Interval arithmetic as a rewrite, so that kernels can run it. An operator whose interval rule is
// declared monotonic needs no entry here. One with neither is enclosed by the whole line.

import { monotonicity } from '../../interval/monotonic.js';
import type { Monotonicity } from '../../interval/monotonic.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { operators } from '../operators/index.js';
import type { OperatorName } from '../operators/index.js';
import {
  allOf,
  anyOf,
  between,
  choice,
  endsOf,
  farthest,
  greatest,
  holdsZero,
  hull,
  isPoint,
  least,
  nearest,
  not,
  orZero,
  straddles,
  widthOf,
} from './range.js';
import type { Range } from './range.js';

/** Encloses `self`, given its arguments' ranges. The caller adds their gaps to those of a function. */
export type BoundsRule = (g: Graph, self: Node, ...args: Range[]) => Range;

const range = (g: Graph, lo: Node, hi: Node, gaps = g.never): Range => ({ lo, hi, gaps });
const whole = (g: Graph): Range => between(g, -Infinity, Infinity);

const corners = (a: Range, b: Range, value: (p: Node, q: Node) => Node): Node[] =>
  endsOf(a).flatMap((p) => endsOf(b).map((q) => value(p, q)));

const rising: BoundsRule = (g, { op, imm }, ...args) => {
  const at = (end: 'lo' | 'hi'): Node =>
    g.make(
      op,
      args.map((arg) => arg[end]),
      imm,
    );
  return range(g, at('lo'), at('hi'));
};

const magnitude = (g: Graph, a: Range): Range => range(g, nearest(g, a), farthest(g, a));

/** It rises with the size of each argument. */
const even: BoundsRule = (g, self, ...args) => rising(g, self, ...args.map((arg) => magnitude(g, arg)));

function monotonic({ domain: [first, last], falling }: Monotonicity): BoundsRule {
  return (g, { op }, a) => {
    const [from, to] = [g.constant(first), g.constant(last)];
    const below = first === -Infinity ? g.never : g.op('lt', a.lo, from);
    const above = last === Infinity ? g.never : g.op('lt', to, a.hi);
    const [lo, hi] = [g.select(below, from, a.lo), g.select(above, to, a.hi)].map((end) => g.op(op, end));
    return range(g, falling ? hi : lo, falling ? lo : hi, g.or(below, above));
  };
}

/** A corner of 0·∞ adds nothing to what 0 and the other corners span. */
const product = (g: Graph, a: Range, b: Range): Range =>
  hull(
    g,
    corners(a, b, (p, q) => orZero(g, g.op('mul', p, q))),
  );

function quotient(g: Graph, a: Range, b: Range): Range {
  // A zero at an end takes the sign of the numbers beside it.
  const divisor = isPoint(b)
    ? b
    : range(g, g.op('add', b.lo, g.zero), g.op('neg', g.op('sub', g.zero, b.hi)));
  const spanned = hull(
    g,
    corners(a, divisor, (p, q) => orZero(g, g.op('div', p, q))),
  );
  const gaps = g.and(holdsZero(g, a), holdsZero(g, b));
  return { ...choice(g, straddles(g, b), whole(g), spanned), gaps };
}

const reciprocal = (g: Graph, a: Range): Range => ({ ...quotient(g, between(g, 1, 1), a), gaps: g.never });

const powi: BoundsRule = (g, { imm }, a) => {
  const size = Math.abs(imm);
  const base = size % 2 === 0 ? magnitude(g, a) : a;
  const power = range(g, g.powi(base.lo, size), g.powi(base.hi, size));
  return imm < 0 ? reciprocal(g, power) : power;
};

const oddpow: BoundsRule = (g, self, a) => {
  const exponent = self.args[1].imm;
  const power = rising(g, self, a, between(g, Math.abs(exponent), Math.abs(exponent)));
  return exponent < 0 ? reciprocal(g, power) : power;
};

const pow: BoundsRule = (g, _self, a, b) => {
  const raise = (base: Node, exponent: Node): Node => g.op('pow', base, exponent);
  const negative = g.op('lt', a.lo, g.zero);
  if (!isPoint(b)) {
    const { lo, hi } = hull(g, corners(isPoint(a) ? hull(g, [nearest(g, a)]) : magnitude(g, a), b, raise));
    return range(g, g.select(negative, g.neg(hi), lo), hi, negative);
  }
  // It is monotonic on either side of 0.
  const inner = [
    g.where(holdsZero(g, a), raise(g.zero, b.lo)),
    g.where(g.and(negative, holdsZero(g, a)), raise(g.constant(-0), b.lo)),
  ];
  const fractional = g.op('ne', b.lo, g.op('trunc', b.lo));
  return hull(g, [...corners(a, b, raise), ...inner], g.and(negative, fractional));
};

const mod: BoundsRule = (g, _self, a, b) => {
  const wrapped = range(g, g.op('min', b.lo, g.zero), g.op('max', b.hi, g.zero));
  const gaps = holdsZero(g, b);
  if (isPoint(b)) {
    const direct = range(g, g.op('mod', a.lo, b.lo), g.op('mod', a.hi, b.lo));
    // Each wrap on the way takes a whole divisor off the rise.
    const lost = g.sub(widthOf(g, a), widthOf(g, direct));
    const unbroken = g.and(g.op('le', direct.lo, direct.hi), g.op('lt', lost, g.scale(0.5, nearest(g, b))));
    return { ...choice(g, unbroken, direct, wrapped), gaps };
  }
  const ratio = quotient(g, a, b);
  const error = g.scale(2 ** -50, farthest(g, ratio));
  const turns = g.op('floor', g.sub(ratio.lo, error));
  const taken = product(g, range(g, turns, turns), b);
  const blur = g.scale(2 ** -50, farthest(g, taken));
  const direct = range(g, g.sub(g.sub(a.lo, taken.hi), blur), g.add(g.sub(a.hi, taken.lo), blur));
  const unbroken = g.and(not(g, gaps), g.op('lt', g.add(ratio.hi, error), g.add(turns, g.one)));
  return { ...choice(g, unbroken, direct, wrapped), gaps };
};

/** A wave that has its crests at `crest` turns. */
function wave(g: Graph, op: 'sin' | 'cos', a: Range, crest: number): Range {
  const turns = (end: Node): Node => g.scale(1 / (2 * Math.PI), end);
  const blur = g.scale(2 ** -52, farthest(g, a));
  const misses = (phase: number): Node => {
    const shift = g.constant(phase);
    const first = g.op('ceil', g.sub(g.sub(turns(a.lo), shift), blur));
    return g.op('lt', g.add(g.sub(turns(a.hi), shift), blur), first);
  };
  const ends = hull(g, [g.op(op, a.lo), g.op(op, a.hi)]);
  return range(
    g,
    g.select(misses(crest + 0.5), ends.lo, g.constant(-1)),
    g.select(misses(crest), ends.hi, g.one),
  );
}

const tan: BoundsRule = (g, self, a) => {
  const ends = rising(g, self, a);
  // Within less than a period, a pole shows as a fall.
  const unbroken = g.and(g.op('lt', widthOf(g, a), g.constant(3)), g.op('le', ends.lo, ends.hi));
  return choice(g, unbroken, ends, whole(g));
};

/** sinc falls up to π, and stays within 1/π beyond. */
const sinc: BoundsRule = (g, _self, a) => {
  const size = magnitude(g, a);
  const pi = g.constant(Math.PI);
  const tail = g.constant(1 / Math.PI);
  const falls = g.op('le', size.hi, pi);
  const [first, last] = [g.op('sinc', size.lo), g.op('sinc', size.hi)];
  const central = range(
    g,
    g.select(falls, last, g.neg(tail)),
    g.select(falls, first, g.op('max', first, tail)),
  );
  const outer = quotient(g, wave(g, 'sin', size, 0.25), size);
  return { ...choice(g, g.op('lt', size.lo, g.constant(3)), central, outer), gaps: g.never };
};

/** A comparison with an undefined side is false. */
const comparison =
  (bounds: (g: Graph, a: Range, b: Range) => [surely: Node, possibly: Node]): BoundsRule =>
  (g, _self, a, b) => {
    const [surely, possibly] = bounds(g, a, b);
    return range(g, allOf(g, [surely, not(g, g.or(a.gaps, b.gaps))]), possibly);
  };

const select: BoundsRule = (g, _self, condition, then, otherwise) => {
  const either = (end: 'lo' | 'hi', pick: typeof least): Node =>
    g.select(
      condition.lo,
      then[end],
      isPoint(condition)
        ? otherwise[end]
        : g.select(condition.hi, pick(g, then[end], otherwise[end]), otherwise[end]),
    );
  const gaps = [allOf(g, [condition.hi, then.gaps]), allOf(g, [not(g, condition.lo), otherwise.gaps])];
  return range(g, either('lo', least), either('hi', greatest), anyOf(g, gaps));
};

const RULES: Partial<Record<OperatorName, BoundsRule>> = {
  add: rising,
  sub: (g, self, a, b) => rising(g, self, a, range(g, b.hi, b.lo)),
  neg: (g, self, a) => rising(g, self, range(g, a.hi, a.lo)),
  mul: (g, self, a, b) => (a === b ? even(g, self, a, a) : product(g, a, b)),
  div: (g, _self, a, b) => quotient(g, a, b),
  powi,
  oddpow,
  pow,
  sqrt: monotonic({ domain: [0, Infinity], falling: false }),
  abs: (g, _self, a) => magnitude(g, a),
  hypot: even,
  cosh: even,
  min: rising,
  max: rising,
  sign: rising,
  floor: rising,
  ceil: rising,
  round: rising,
  trunc: rising,
  mod,
  sin: (g, _self, a) => wave(g, 'sin', a, 0.25),
  cos: (g, _self, a) => wave(g, 'cos', a, 0),
  tan,
  sinc,
  lt: comparison((g, a, b) => [g.op('lt', a.hi, b.lo), g.op('lt', a.lo, b.hi)]),
  le: comparison((g, a, b) => [g.op('le', a.hi, b.lo), g.op('le', a.lo, b.hi)]),
  eq: comparison((g, a, b) => [
    g.and(g.op('le', a.hi, b.lo), g.op('le', b.hi, a.lo)),
    g.and(g.op('le', a.lo, b.hi), g.op('le', b.lo, a.hi)),
  ]),
  ne: comparison((g, a, b) => [
    g.or(g.op('lt', a.hi, b.lo), g.op('lt', b.hi, a.lo)),
    g.or(g.op('lt', a.lo, b.hi), g.op('lt', b.lo, a.hi)),
  ]),
  defined: (g, _self, a) => range(g, not(g, a.gaps), g.or(g.op('defined', a.lo), g.op('defined', a.hi))),
  and: rising,
  or: rising,
  not: (g, _self, a) => range(g, not(g, a.hi), not(g, a.lo)),
  select,
};

export function boundsRuleOf(op: OperatorName): BoundsRule | undefined {
  const shape = monotonicity.get(operators[op].interval);
  return RULES[op] ?? (shape && monotonic(shape));
}
