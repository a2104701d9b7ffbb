import { atLeast, finite, isFraction, offPoles } from '../../interval/domain.js';
import type { Domain } from '../../interval/domain.js';
import * as interval from '../../interval/gamma.js';
import * as monotonic from '../../interval/monotonic.js';
import { lambertwBranch } from '../../interval/special.js';
import * as complex from '../complex-special.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond.js';
import { help } from './entry.js';
import type { Composite, Primitive } from './entry.js';
import { noSlope, routines } from './routine.js';

export type SpecialName =
  'gamma' | 'lgamma' | 'polygamma' | 'beta' | 'erf' | 'erfc' | 'lambertw' | 'lambertwBranch';

export const digamma = (g: Graph, x: Node): Node => g.op('digamma', x);
const bell = (g: Graph, x: Node): Node => g.scale(2 / Math.sqrt(Math.PI), g.op('exp', g.neg(g.powi(x, 2))));

/** The domain of `binomial`. */
export const CHOOSABLE: Domain = [
  finite(0),
  finite(1),
  {
    argument: 0,
    needs: 'other than -1, -2, -3, … unless k is a whole number',
    isBroken: (n, k) => n < 0 && Number.isInteger(n) && isFraction(k),
  },
];

const BRANCH_POINT = { ...atLeast(0, -1 / Math.E), needs: 'at least -1/e' };
const lambertwSlope = (g: Graph, w: Node): Node => g.div(g.op('exp', g.neg(w)), g.add(g.one, w));
const lambertwHelp = help(
  'lambertw(x, k)',
  'The w ≥ -1 with w exp(w) = x; with k = -1, the w ≤ -1. Undefined below -1/e.',
);

export const special: Record<SpecialName, Primitive> = {
  gamma: {
    arity: 1,
    cost: 300,
    interval: interval.gamma,
    help: help('gamma(x)', 'The gamma function, of a real or complex number; gamma(n + 1) is n!.'),
    spelling: { scalar: 'gammafn($0)' },
    partials: (g, self, x) => [g.mul(self, digamma(g, x))],
    beyond: beyond.gamma,
    domain: [offPoles(0)],
    complex: complex.gamma,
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
    domain: [{ ...offPoles(1), subject: 'In a derivative of digamma(x), x' }],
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
    domain: [offPoles(0), offPoles(1)],
  },
  erf: {
    arity: 1,
    cost: 25,
    interval: monotonic.erf,
    help: help('erf(x)', 'The error function, of a real or complex number.'),
    spelling: { scalar: 'erf($0)' },
    partials: (g, _self, x) => [bell(g, x)],
    beyond: beyond.erf,
    complex: complex.erf,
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
  ...routines({
    lambertw: {
      arity: 1,
      help: lambertwHelp,
      domain: [{ ...BRANCH_POINT, subject: 'In lambertw(x), x' }],
      interval: monotonic.lambertw,
      partials: (g, self) => [lambertwSlope(g, self)],
      beyond: beyond.lambertw,
    },
    lambertwBranch: {
      arity: 2,
      domain: [
        { ...BRANCH_POINT, subject: 'In lambertw(x, k), x' },
        {
          argument: 1,
          subject: 'In lambertw(x, k), k',
          needs: '0 or -1',
          span: [-1, 0],
          whole: true,
          isBroken: (_x, k) => k !== 0 && k !== -1 && !Number.isNaN(k),
        },
        {
          argument: 0,
          subject: 'In lambertw(x, -1), x',
          needs: 'at most 0',
          isBroken: (x, k) => k === -1 && x > 0,
        },
      ],
      enclose: lambertwBranch,
      partials: (g, self) => [lambertwSlope(g, self), noSlope(g, self, 1)],
    },
  }),
};

export const specialComposites: Record<string, Composite> = {
  lambertw: {
    arity: [1, 2],
    help: lambertwHelp,
    expand: (g, x, k?: Node) => (k ? g.op('lambertwBranch', x, k) : g.op('lambertw', x)),
  },
  heaviside: {
    arity: 1,
    help: help('heaviside(x)', 'The unit step: 0 for a negative x, 1 for a positive, and 0.5 at 0.'),
    expand: (g, x) => g.scale(0.5, g.add(g.op('sign', x), g.one)),
  },
  nCr: {
    arity: 2,
    domain: CHOOSABLE,
    help: help('nCr(n, k)', 'The ways to choose k of n things, which is binomial(n, k).'),
    expand: (g, n, k) => g.op('binomial', n, k),
  },
  nPr: {
    arity: 2,
    domain: CHOOSABLE,
    help: help('nPr(n, k)', 'The ways to arrange k of n things, which is n!/(n - k)!.'),
    expand: (g, n, k) => {
      const choices = g.op('binomial', n, k);
      // Where there are none, k! may be undefined or infinite.
      const none = g.and(
        g.op('eq', choices, g.zero),
        g.or(g.op('lt', k, g.zero), g.op('lt', g.constant(170), k)),
      );
      return g.select(none, g.zero, g.mul(choices, g.op('gamma', g.add(k, g.one))));
    },
  },
};
