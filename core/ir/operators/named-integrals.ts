import { atLeast, atMost } from '../../interval/domain.js';
import * as monotonic from '../../interval/monotonic.js';
import * as interval from '../../interval/special.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { series } from './beyond.js';
import * as beyond from './beyond-special.js';
import { linear } from './beyond.js';
import { help } from './entry.js';
import type { Primitive } from './entry.js';
import { differenced, inverse, logSize, plus, POSITIVE, positivePart, routines } from './routine.js';

export type NamedIntegralName =
  'sinint' | 'cosint' | 'sinhint' | 'coshint' | 'logint' | 'expi' | 'expint' | 'ellipk' | 'ellipe';

/** `quotient` is 0/0 at 0. Near there its power series stands in, which has every derivative. */
function throughZero(g: Graph, x: Node, quotient: Node, u: Node, coefficients: readonly number[]): Node {
  return g.select(g.op('lt', g.op('abs', x), g.constant(0.05)), series(g, u, coefficients), quotient);
}

/** The coefficient of m^k in ellipk(m). */
const ellipticTerm = (k: number): number =>
  k === 0 ? Math.PI / 2 : ellipticTerm(k - 1) * (1 - 0.5 / k) ** 2;
const ellipticSlopes = (factor: (k: number) => number): number[] =>
  Array.from({ length: 14 }, (_, k) => (k + 1) * ellipticTerm(k + 1) * factor(k + 1));

export const namedIntegrals: Record<NamedIntegralName, Primitive> = routines<NamedIntegralName>({
  sinint: {
    arity: 1,
    help: help('sinint(x)', 'Si, the integral of sin(t)/t from 0 to x.'),
    enclose: interval.sinint,
    partials: (g, _self, x) => [g.op('sinc', x)],
    beyond: linear,
  },
  cosint: {
    arity: 1,
    help: help('cosint(x)', 'Ci, minus the integral of cos(t)/t from x to infinity.'),
    domain: [atLeast(0, 0)],
    enclose: interval.cosint,
    partials: (g, _self, x) => [g.div(g.op('cos', x), x)],
  },
  sinhint: {
    arity: 1,
    help: help('sinhint(x)', 'Shi, the integral of sinh(t)/t from 0 to x.'),
    interval: monotonic.sinhint,
    partials: (g, _self, x) => [
      throughZero(g, x, g.div(g.op('sinh', x), x), g.powi(x, 2), [
        1,
        1 / 6,
        1 / 120,
        1 / 5040,
        1 / 362880,
        1 / 39916800,
      ]),
    ],
    beyond: beyond.sinhint,
  },
  coshint: {
    arity: 1,
    help: help('coshint(x)', 'Chi, the hyperbolic cosine integral.'),
    domain: [atLeast(0, 0)],
    interval: monotonic.coshint,
    partials: (g, _self, x) => [g.div(g.op('cosh', x), x)],
    beyond: beyond.coshint,
  },
  logint: {
    arity: 1,
    help: help('logint(x)', 'li, the integral of 1/log(t) from 0 to x.'),
    domain: [atLeast(0, 0)],
    enclose: interval.turningAt(1),
    partials: (g, _self, x) => [inverse(g, g.op('log', x))],
  },
  expi: {
    arity: 1,
    help: help('expi(x)', 'Ei, the integral of exp(t)/t from -infinity to x.'),
    enclose: interval.turningAt(0),
    partials: (g, _self, x) => [g.div(g.op('exp', x), x)],
    beyond: beyond.expi,
  },
  expint: {
    arity: 2,
    cost: 400,
    help: help('expint(n, x)', 'The integral of exp(-x t)/t^n for t from 1 to infinity.'),
    domain: [{ ...atLeast(0, -Number.MAX_VALUE), needs: 'above -inf' }, atLeast(1, 0)],
    range: POSITIVE,
    partials: (g, _self, n, x) => {
      // The logarithm of the t at which the integrand fades.
      const reach = logSize(g, plus(g, g.div(plus(g, positivePart(g, g.neg(n)), 2), x), 1));
      const rate = g.op('min', plus(g, reach, 1e-3), inverse(g, positivePart(g, plus(g, n, -1))));
      return [
        differenced(g, n, rate, (at) => g.op('expint', at, x)),
        g.neg(g.op('expint', plus(g, n, -1), x)),
      ];
    },
    beyond: beyond.expint,
  },
  ellipk: {
    arity: 1,
    scalar: 'elliptic($0, false)',
    help: help('ellipk(m)', 'The complete elliptic integral of the first kind, of the parameter m = k².'),
    domain: [atMost(0, 1)],
    interval: monotonic.ellipk,
    partials: (g, self, m) => {
      const slope = g.div(g.sub(g.div(g.op('ellipe', m), g.sub(g.one, m)), self), g.scale(2, m));
      return [
        throughZero(
          g,
          m,
          slope,
          m,
          ellipticSlopes(() => 1),
        ),
      ];
    },
  },
  ellipe: {
    arity: 1,
    scalar: 'elliptic($0, true)',
    help: help('ellipe(m)', 'The complete elliptic integral of the second kind, of the parameter m = k².'),
    domain: [atMost(0, 1)],
    interval: monotonic.ellipe,
    partials: (g, self, m) => {
      const slope = g.div(g.sub(self, g.op('ellipk', m)), g.scale(2, m));
      return [
        throughZero(
          g,
          m,
          slope,
          m,
          ellipticSlopes((k) => 1 / (1 - 2 * k)),
        ),
      ];
    },
  },
});
