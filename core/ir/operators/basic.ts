import { pow } from '../../interval/arithmetic.js';
import * as interval from '../../interval/basic.js';
import { atLeast, finite, integer, isFraction, offPoles } from '../../interval/domain.js';
import type { Requirement } from '../../interval/domain.js';
import { binomial } from '../../interval/gamma.js';
import { cbrt } from '../../interval/monotonic.js';
import * as complex from '../complex.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond.js';
import { help, libm } from './entry.js';
import type { Composite, Primitive } from './entry.js';
import { CHOOSABLE, digamma } from './special.js';

type Rounding = 'floor' | 'ceil' | 'round' | 'trunc';
export type BasicName =
  Rounding | 'abs' | 'sign' | 'mod' | 'min' | 'max' | 'hypot' | 'sqrt' | 'cbrt' | 'pow' | 'gcd' | 'binomial';

const notZero = (argument: number): Requirement => ({
  argument,
  needs: 'other than 0',
  isBroken: (...args) => args[argument] === 0,
});

const indicator = (g: Graph, condition: Node): Node => g.select(condition, g.one, g.zero);

const rounding = (name: Rounding, summary: string): Primitive => ({
  arity: 1,
  cost: 1,
  interval: interval.steps[name],
  jumps: true,
  help: help(`${name}(x)`, summary),
  spelling: libm(name),
  beyond: beyond.rounded(name),
});

export const basic: Record<BasicName, Primitive> = {
  abs: {
    arity: 1,
    cost: 1,
    interval: interval.abs,
    help: help('abs(x)', 'Absolute value, also written |x|; the modulus of a complex number.'),
    spelling: { scalar: 'fabs($0)' },
    partials: (g, _self, x) => [g.op('sign', x)],
    complex: complex.abs,
  },
  sign: {
    arity: 1,
    cost: 2,
    interval: interval.steps.sign,
    jumps: true,
    help: help('sign(x)', '-1, 0 or 1.'),
    spelling: { scalar: 'signum($0)' },
  },
  floor: rounding('floor', 'The greatest integer not above x.'),
  ceil: rounding('ceil', 'The least integer not below x.'),
  round: rounding('round', 'The nearest integer; halves go away from zero.'),
  trunc: rounding('trunc', 'x without its fractional part.'),
  mod: {
    arity: 2,
    cost: 10,
    interval: interval.mod,
    jumps: true,
    domain: [finite(0), notZero(1)],
    help: help('mod(a, b)', 'Remainder with the sign of b, also written a % b.'),
    spelling: { scalar: 'modulo($0, $1)' },
    partials: (g, _self, a, b) => [g.one, g.neg(g.op('floor', g.op('div', a, b)))],
    beyond: beyond.mod,
  },
  min: {
    arity: 2,
    cost: 2,
    interval: interval.min,
    help: help('min(a, b, …)', 'The least argument; undefined if any is. min(u = a..b, f) searches a range.'),
    spelling: { scalar: '$0 < $1 || $0 != $0 ? $0 : $1' },
    partials: (g, _self, a, b) => [indicator(g, g.op('lt', a, b)), indicator(g, g.op('le', b, a))],
  },
  max: {
    arity: 2,
    cost: 2,
    interval: interval.max,
    help: help(
      'max(a, b, …)',
      'The greatest argument; undefined if any is. max(u = a..b, f) searches a range.',
    ),
    spelling: { scalar: '$0 > $1 || $0 != $0 ? $0 : $1' },
    partials: (g, _self, a, b) => [indicator(g, g.op('lt', b, a)), indicator(g, g.op('le', a, b))],
  },
  hypot: {
    arity: 2,
    cost: 10,
    interval: interval.hypot,
    help: help('hypot(a, b, …)', 'sqrt(a² + b² + …) without needless overflow.'),
    spelling: { scalar: 'hypotenuse($0, $1)' },
    partials: (g, self, a, b) => [g.div(a, self), g.div(b, self)],
    beyond: beyond.hypot,
  },
  sqrt: {
    arity: 1,
    cost: 6,
    interval: interval.sqrt,
    domain: [atLeast(0, 0)],
    help: help('sqrt(x)', 'Square root; undefined for a negative real number.'),
    spelling: libm('sqrt'),
    partials: (g, self) => [g.div(g.constant(0.5), self)],
    complex: complex.sqrt,
  },
  cbrt: {
    arity: 1,
    cost: 20,
    interval: cbrt,
    help: help('cbrt(x)', 'Real cube root.'),
    spelling: { scalar: 'cuberoot($0)' },
    partials: (g, self) => [g.div(g.one, g.scale(3, g.powi(self, 2)))],
    beyond: beyond.cbrt,
  },
  pow: {
    arity: 2,
    cost: 40,
    interval: pow,
    domain: [
      {
        argument: 0,
        subject: 'In a^b, a',
        needs: 'at least 0 unless b is a whole number',
        isBroken: (a, b) => a < 0 && isFraction(b),
      },
    ],
    help: help('pow(a, b)', 'a^b.'),
    spelling: { scalar: 'power($0, $1)' },
    partials: (g, self, a, b) => [
      g.select(g.op('eq', b, g.zero), g.zero, g.mul(b, g.op('pow', a, g.op('sub', b, g.one)))),
      g.select(g.op('eq', self, g.zero), g.zero, g.mul(self, g.op('log', a))),
    ],
    complex: complex.pow,
  },
  gcd: {
    arity: 2,
    cost: 200,
    interval: interval.gcd,
    jumps: true,
    domain: [integer(0), integer(1)],
    help: help('gcd(a, b, …)', 'Greatest common divisor; undefined unless all are integers.'),
    spelling: { scalar: 'gcd($0, $1)' },
  },
  binomial: {
    arity: 2,
    cost: 300,
    interval: binomial,
    domain: CHOOSABLE,
    help: help('binomial(n, k)', 'n choose k; through the gamma function where k is no integer.'),
    spelling: { scalar: 'binomial($0, $1)' },
    partials: (g, self, n, k) => {
      const rest = digamma(g, g.add(g.sub(n, k), g.one));
      return [
        g.mul(self, g.sub(digamma(g, g.add(n, g.one)), rest)),
        g.mul(self, g.sub(rest, digamma(g, g.add(k, g.one)))),
      ];
    },
    beyond: beyond.binomial,
  },
};

function root(g: Graph, x: Node, n: Node): Node {
  const is = (value: number): Node => g.op('eq', n, g.constant(value));
  const magnitude = g.op('pow', g.op('abs', x), g.op('div', g.one, n));
  const odd = g.op('eq', g.op('mod', n, g.constant(2)), g.one);
  const general = g.select(g.op('lt', x, g.zero), g.where(odd, g.neg(magnitude)), magnitude);
  const defined = g.where(g.op('ne', n, g.zero), general);
  return g.select(is(2), g.op('sqrt', x), g.select(is(3), g.op('cbrt', x), defined));
}

export const basicComposites: Record<string, Composite> = {
  frac: {
    arity: 1,
    help: help('frac(x)', 'x - floor(x).'),
    expand: (g, x) => g.op('mod', x, g.one),
  },
  clamp: {
    arity: 3,
    help: help('clamp(x, low, high)', 'x, held between low and high.'),
    expand: (g, x, low, high) => g.op('min', g.op('max', x, low), high),
  },
  root: {
    arity: 2,
    domain: [
      notZero(1),
      {
        argument: 0,
        needs: 'at least 0 unless n is odd',
        isBroken: (x, n) => x < 0 && Math.abs(n % 2) !== 1,
      },
    ],
    help: help('root(x, n)', 'The nth root; real for negative x when n is odd.'),
    expand: root,
  },
  lcm: {
    arity: 2,
    domain: [integer(0), integer(1)],
    help: help('lcm(a, b, …)', 'Least common multiple; undefined unless all are integers.'),
    expand: (g, a, b) => g.op('abs', g.mul(g.div(a, g.op('max', g.op('gcd', a, b), g.one)), b)),
  },
  factorial: {
    arity: 1,
    domain: [offPoles(0, -1)],
    help: help('factorial(n)', 'n!, which is gamma(n + 1).'),
    expand: (g, n) => g.op('gamma', g.op('add', n, g.one)),
  },
};
