import { aboveMinusOne, count } from '../../interval/domain.js';
import { NOWHERE } from '../../interval/enclosure.js';
import * as interval from '../../interval/polynomials.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond-special.js';
import { help } from './entry.js';
import type { Composite, Primitive } from './entry.js';
import { differenced, inverse, noSlope, plus, positivePart, routines } from './routine.js';
import type { Routine } from './routine.js';

export type PolynomialName = 'legendre' | 'chebyshev' | 'gegenbauer' | 'hermite' | 'laguerre' | 'noSlope';

const DEGREE = count(0, 1e6);

const lower = (g: Graph, n: Node): Node => positivePart(g, plus(g, n, -1));

function gegenbauerSlope(g: Graph, n: Node, index: number, x: Node): Node {
  const multiple = g.div(g.mul(n, plus(g, n, 2 * index)), g.constant(2 * index + 1));
  return g.mul(multiple, g.op('gegenbauer', lower(g, n), g.constant(index + 1), x));
}

const gegenbauer = (index: number): Routine => ({
  arity: 2,
  cost: 60,
  scalar: `gegenbauer($0, ${index}, $1)`,
  domain: [DEGREE],
  enclose: interval.gegenbauer(index),
  beyond: (g, n, x) => beyond.gegenbauer(g, n, g.constant(index), x),
  partials: (g, self, n, x) => [noSlope(g, self, 0), gegenbauerSlope(g, n, index, x)],
});

const laguerreHelp = help(
  'laguerre(n, a, x)',
  "Laguerre's polynomial of degree n. laguerre(n, x) is that for a = 0.",
);

export const polynomials: Record<PolynomialName, Primitive> = routines<PolynomialName>({
  legendre: { ...gegenbauer(0.5), help: help('legendre(n, x)', "Legendre's polynomial of degree n.") },
  chebyshev: {
    ...gegenbauer(0),
    help: help('chebyshev(n, x)', "Chebyshev's polynomial of the first kind, of degree n."),
  },
  /** The index is a constant. */
  gegenbauer: {
    arity: 3,
    cost: 60,
    domain: [DEGREE],
    enclose: interval.anyGegenbauer,
    partials: (g, self, n, index, x) => [noSlope(g, self, 0), g.zero, gegenbauerSlope(g, n, index.imm, x)],
    beyond: beyond.gegenbauer,
  },
  hermite: {
    arity: 2,
    cost: 60,
    help: help(
      'hermite(n, x)',
      "Hermite's polynomial of degree n, as physicists define it: hermite(1, x) is 2x.",
    ),
    domain: [DEGREE],
    enclose: interval.hermite,
    partials: (g, self, n, x) => [noSlope(g, self, 0), g.mul(g.scale(2, n), g.op('hermite', lower(g, n), x))],
    beyond: beyond.hermite,
  },
  laguerre: {
    arity: 3,
    cost: 60,
    help: laguerreHelp,
    domain: [DEGREE, aboveMinusOne(1)],
    enclose: interval.laguerre,
    partials: (g, self, n, a, x) => {
      const rate = g.add(g.op('log', plus(g, n, 2)), inverse(g, plus(g, a, 1)));
      return [
        noSlope(g, self, 0),
        differenced(g, a, rate, (at) => g.op('laguerre', n, at, x)),
        g.mul(g.neg(g.op('sign', n)), g.op('laguerre', lower(g, n), plus(g, a, 1), x)),
      ];
    },
    beyond: beyond.laguerre,
  },
  /** Undefined. It stands for the derivative of a node by the argument of that number, so that this can be told. */
  noSlope: {
    arity: 2,
    cost: 1,
    scalar: 'NAN',
    enclose: () => NOWHERE,
    partials: (_g, self) => [self, self],
  },
});

export const polynomialComposites: Record<string, Composite> = {
  laguerre: {
    arity: [2, 3],
    help: laguerreHelp,
    expand: (g, n, second, x?: Node) =>
      x ? g.op('laguerre', n, second, x) : g.op('laguerre', n, g.zero, second),
  },
};
