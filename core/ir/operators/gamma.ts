import { atLeast, between, finite, offPoles, positive } from '../../interval/domain.js';
import * as interval from '../../interval/special.js';
import * as complex from '../complex-special.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond-special.js';
import { help } from './entry.js';
import type { Primitive } from './entry.js';
import {
  differenced,
  inverse,
  logSize,
  plus,
  POSITIVE,
  positivePart,
  routines,
  total,
  UNIT,
} from './routine.js';
import type { Routine } from './routine.js';

export type GammaName = 'digamma' | 'zeta' | 'zetaPart' | 'gammainc' | 'gammaincc' | 'uppergamma' | 'betainc';

/** x^(a - 1) exp(-x)/gamma(a) */
const gammaDensity = (g: Graph, a: Node, x: Node): Node =>
  g.scale(2, g.op('chi2pdf', g.scale(2, x), g.scale(2, a)));

/** How fast a tail changes with a shape parameter a, at a place whose mean would be a. */
const shapeRate = (g: Graph, a: Node, place: Node): Node =>
  total(g, inverse(g, a), inverse(g, g.op('sqrt', a)), logSize(g, g.div(place, a)));

/** The slope of gammainc(a, x) along a. It is taken on the smaller tail, which has the digits. */
export function gammaincByShape(g: Graph, a: Node, x: Node): Node {
  const of = (tail: 'gammainc' | 'gammaincc'): Node =>
    differenced(g, a, shapeRate(g, a, x), (at) => g.op(tail, at, x));
  return g.select(
    g.op('lt', g.op('gammainc', a, x), g.constant(0.5)),
    of('gammainc'),
    g.neg(of('gammaincc')),
  );
}

const gammaTail = (upper: boolean): Routine => ({
  arity: 2,
  cost: 400,
  scalar: `gammaTail($0, $1, ${upper})`,
  domain: [positive(0), atLeast(1, 0)],
  range: UNIT,
  partials: (g, _self, a, x) =>
    [gammaincByShape(g, a, x), gammaDensity(g, a, x)].map((slope) => (upper ? g.neg(slope) : slope)),
});

function betaincPartials(g: Graph, self: Node, a: Node, b: Node, x: Node): Node[] {
  const [sum, y] = [g.add(a, b), g.sub(g.one, x)];
  // The other tail has the digits, unless 1 - x has lost more.
  const mirrored = g.op('lt', g.sub(g.one, self), g.op('min', x, g.constant(0.5)));
  const by = (shape: Node, place: Node, shapes: (at: Node) => [Node, Node]): Node => {
    const rate = shapeRate(g, shape, g.mul(sum, place));
    const upper = differenced(g, shape, rate, (at) => g.op('betainc', ...shapes(at).reverse(), y));
    return g.select(
      mirrored,
      g.neg(upper),
      differenced(g, shape, rate, (at) => g.op('betainc', ...shapes(at), x)),
    );
  };
  const density = g.mul(gammaDensity(g, a, g.mul(sum, x)), gammaDensity(g, b, g.mul(sum, y)));
  return [
    by(a, x, (at) => [at, b]),
    by(b, y, (at) => [a, at]),
    g.mul(density, g.div(sum, gammaDensity(g, sum, sum))),
  ];
}

/** On the left it is the derivative of the functional equation. */
function zetaSlope(g: Graph, s: Node): Node {
  const slope = (at: Node): Node => g.op('zetaPart', g.constant(2), at, g.zero);
  const u = g.sub(g.one, s);
  const logTau = g.constant(Math.log(2 * Math.PI));
  const height = g.scale(2, g.op('exp', g.sub(g.op('lgamma', u), g.mul(u, logTau))));
  const { sine, cosine } = complex.turn(g, g.scale(0.5, s));
  const value = g.op('zeta', u);
  const growth = g.sub(g.mul(g.sub(logTau, g.op('digamma', u)), value), slope(u));
  const left = g.mul(height, g.add(g.mul(sine, growth), g.mul(g.scale(Math.PI / 2, cosine), value)));
  return g.select(g.op('lt', s, g.constant(-0.25)), left, slope(s));
}

/** For an operator whose parts 2n and 2n + 1 are those of the nth derivative of a function of x + iy. */
export const analyticPartials =
  (op: 'zetaPart' | 'faddeevaPart'): Primitive['partials'] =>
  (g, _self, { imm: part }, x, y) => {
    const later = (by: number): Node => g.op(op, g.constant(part + by), x, y);
    return [g.zero, later(2), part % 2 === 0 ? g.neg(later(3)) : later(1)];
  };

export const gammaFamily: Record<GammaName, Primitive> = routines<GammaName>({
  digamma: {
    arity: 1,
    cost: 60,
    help: help('digamma(x)', 'The derivative of lgamma(x).'),
    domain: [offPoles(0, -1)],
    enclose: interval.digamma,
    partials: (g, _self, x) => [g.op('polygamma', g.one, x)],
    beyond: beyond.digamma,
  },
  zeta: {
    arity: 1,
    help: help('zeta(s)', "Riemann's zeta function, of a real or complex number."),
    enclose: interval.zeta,
    partials: (g, _self, s) => [zetaSlope(g, s)],
    complex: complex.zeta,
  },
  zetaPart: {
    arity: 3,
    cost: 2000,
    domain: [atLeast(1, -0.5), { ...between(2, -1e5, 1e5), subject: 'In zeta(s), the imaginary part of s' }],
    enclose: interval.zetaPart,
    partials: analyticPartials('zetaPart'),
  },
  gammainc: {
    ...gammaTail(false),
    help: help('gammainc(a, x)', 'The regularised lower incomplete gamma function, P.'),
    beyond: beyond.gammainc,
  },
  gammaincc: {
    ...gammaTail(true),
    help: help('gammaincc(a, x)', '1 - gammainc(a, x), accurate for large x.'),
    beyond: beyond.gammaincc,
  },
  uppergamma: {
    arity: 2,
    cost: 500,
    help: help('uppergamma(a, x)', 'The integral of t^(a - 1) exp(-t) from x to infinity.'),
    domain: [finite(0), atLeast(1, 0)],
    enclose: interval.uppergamma,
    range: POSITIVE,
    partials: (g, _self, a, x) => {
      const pole = g.op('min', logSize(g, x), inverse(g, positivePart(g, a)));
      const rate = g.add(g.op('log', plus(g, g.add(x, positivePart(g, a)), 3)), pole);
      const root = g.mul(g.op('pow', x, g.scale(0.5, plus(g, a, -1))), g.op('exp', g.scale(-0.5, x)));
      return [differenced(g, a, rate, (at) => g.op('uppergamma', at, x)), g.neg(g.powi(root, 2))];
    },
    beyond: beyond.uppergamma,
  },
  betainc: {
    arity: 3,
    cost: 600,
    help: help('betainc(a, b, x)', 'The regularised incomplete beta function, for x from 0 to 1.'),
    domain: [positive(0), positive(1), between(2, 0, 1)],
    range: UNIT,
    partials: betaincPartials,
    beyond: beyond.betainc,
  },
});
