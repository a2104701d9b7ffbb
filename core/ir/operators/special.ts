import * as cylindrical from '../../interval/bessel.js';
import * as interval from '../../interval/gamma.js';
import * as monotonic from '../../interval/monotonic.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond.js';
import { help } from './entry.js';
import type { Composite, Primitive } from './entry.js';

export type SpecialName =
  'gamma' | 'lgamma' | 'polygamma' | 'beta' | 'erf' | 'erfc' | 'besselj' | 'bessely' | 'lambertw';

export const digamma = (g: Graph, x: Node): Node => g.op('polygamma', g.zero, x);
const bell = (g: Graph, x: Node): Node => g.scale(2 / Math.sqrt(Math.PI), g.op('exp', g.neg(g.powi(x, 2))));

const bessel = (name: 'besselj' | 'bessely', kind: string): Primitive => ({
  arity: 2,
  cost: 300,
  interval: cylindrical[name],
  help: help(`${name}(n, x)`, `Bessel function of the ${kind} kind, of integer order n.`),
  spelling: { scalar: `${name}($0, $1)` },
  partials: (g, _self, n, x) => [
    g.nan,
    g.scale(0.5, g.sub(g.op(name, g.sub(n, g.one), x), g.op(name, g.add(n, g.one), x))),
  ],
});

export const special: Record<SpecialName, Primitive> = {
  gamma: {
    arity: 1,
    cost: 300,
    interval: interval.gamma,
    help: help('gamma(x)', 'The gamma function; gamma(n + 1) is n!.'),
    spelling: { scalar: 'gammafn($0)' },
    partials: (g, self, x) => [g.mul(self, digamma(g, x))],
    beyond: beyond.gamma,
  },
  lgamma: {
    arity: 1,
    cost: 150,
    interval: interval.lgamma,
    help: help('lgamma(x)', 'log |gamma(x)|.'),
    spelling: { scalar: 'loggamma($0)' },
    partials: (g, _self, x) => [digamma(g, x)],
    beyond: beyond.lgamma,
  },
  /** The derivative of order n + 1 of lgamma; n is an integer from 0. */
  polygamma: {
    arity: 2,
    cost: 400,
    interval: interval.polygamma,
    spelling: { scalar: 'polygamma($0, $1)' },
    partials: (g, _self, n, x) => [g.zero, g.op('polygamma', g.constant(n.imm + 1), x)],
  },
  beta: {
    arity: 2,
    cost: 600,
    interval: interval.beta,
    help: help('beta(a, b)', 'gamma(a) gamma(b) / gamma(a + b).'),
    spelling: { scalar: 'beta($0, $1)' },
    partials: (g, self, a, b) =>
      [a, b].map((x) => g.mul(self, g.sub(digamma(g, x), digamma(g, g.add(a, b))))),
    beyond: beyond.beta,
  },
  erf: {
    arity: 1,
    cost: 25,
    interval: monotonic.erf,
    help: help('erf(x)', 'The error function.'),
    spelling: { scalar: 'erf($0)' },
    partials: (g, _self, x) => [bell(g, x)],
    beyond: beyond.erf,
  },
  erfc: {
    arity: 1,
    cost: 30,
    interval: monotonic.erfc,
    help: help('erfc(x)', '1 - erf(x), accurate for large x.'),
    spelling: { scalar: 'erfc($0)' },
    partials: (g, _self, x) => [g.neg(bell(g, x))],
    beyond: beyond.erfc,
  },
  besselj: bessel('besselj', 'first'),
  bessely: bessel('bessely', 'second'),
  lambertw: {
    arity: 1,
    cost: 400,
    interval: monotonic.lambertw,
    help: help('lambertw(x)', 'The w ≥ -1 with w exp(w) = x; undefined below -1/e.'),
    spelling: { scalar: 'lambertw($0)' },
    partials: (g, self) => [g.div(g.op('exp', g.neg(self)), g.add(g.one, self))],
    beyond: beyond.lambertw,
  },
};

export const specialComposites: Record<string, Composite> = {
  digamma: { arity: 1, help: help('digamma(x)', 'The derivative of lgamma(x).'), expand: digamma },
};
