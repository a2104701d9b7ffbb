import * as interval from '../../interval/distributions.js';
import { atLeast, between, count, positive } from '../../interval/domain.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { series } from './beyond.js';
import * as beyond from './beyond-special.js';
import { help } from './entry.js';
import type { Composite, Primitive } from './entry.js';
import { gammaincByShape } from './gamma.js';
import { differenced, inverse, noSlope, plus, POSITIVE, positivePart, routines, UNIT } from './routine.js';

type Normal = `norm${'pdf' | 'cdf' | 'inv'}`;
export type DistributionName =
  Normal | `${'t' | 'chi2'}${'pdf' | 'cdf' | 'inv'}` | `${'bino' | 'poiss'}${'pdf' | 'cdf'}`;

const CHANCE = between(0, 0, 1);
const TRIALS = [count(1), between(2, 0, 1)];
const STANDARD = 'mu and sigma default to 0 and 1.';

const NORMAL_HELP = {
  normpdf: help('normpdf(x, mu, sigma)', `The normal density. ${STANDARD}`),
  normcdf: help('normcdf(x, mu, sigma)', `The chance that a normal variable is at most x. ${STANDARD}`),
  norminv: help('norminv(p, mu, sigma)', `The x at which normcdf is p. ${STANDARD}`),
};

const score = (g: Graph, x: Node, mu: Node, sigma: Node): Node => g.div(g.sub(x, mu), sigma);
const studentRatio = (g: Graph, x: Node, df: Node): Node => g.mul(g.div(x, df), x);

function tpdfPartials(g: Graph, self: Node, x: Node, df: Node): Node[] {
  const ratio = studentRatio(g, x, df);
  const pull = g.div(plus(g, inverse(g, df), 1), plus(g, ratio, 1));
  const digammas = g.sub(g.op('digamma', g.scale(0.5, plus(g, df, 1))), g.op('digamma', g.scale(0.5, df)));
  // For many degrees of freedom that difference cancels.
  const asymptotic = series(g, g.powi(df, -2), [0, 1 / 2, -1 / 4, 1 / 2, -17 / 8, 31 / 2]);
  const peak = g.select(g.op('lt', df, g.constant(50)), g.sub(digammas, inverse(g, df)), asymptotic);
  const shape = g.sub(g.mul(pull, ratio), g.op('log1p', ratio));
  return [g.neg(g.mul(self, g.mul(pull, x))), g.mul(g.scale(0.5, self), g.add(peak, shape))];
}

/** It is taken on the left tail, which has the digits. */
function tcdfByFreedom(g: Graph, x: Node, df: Node): Node {
  const left = g.op('lt', x, g.zero);
  const ratio = g.op('min', studentRatio(g, x, df), g.constant(1e300));
  const rate = g.add(inverse(g, df), g.mul(g.op('log1p', ratio), g.div(ratio, plus(g, ratio, 1))));
  const slope = differenced(g, df, rate, (at) => g.op('tcdf', g.select(left, x, g.neg(x)), at));
  return g.select(left, slope, g.neg(slope));
}

const chi2cdfByFreedom = (g: Graph, x: Node, df: Node): Node =>
  g.scale(0.5, gammaincByShape(g, g.scale(0.5, df), g.scale(0.5, positivePart(g, x))));

function chi2pdfPartials(g: Graph, self: Node, x: Node, df: Node): Node[] {
  const steep = g.mul(self, plus(g, g.div(plus(g, df, -2), x), -1));
  const gentle = g.sub(g.op('chi2pdf', x, plus(g, df, -2)), self);
  const growth = g.sub(g.op('log', g.scale(0.5, x)), g.op('digamma', g.scale(0.5, df)));
  const edge = g.and(g.op('eq', x, g.zero), g.op('le', g.constant(2), df));
  return [
    g.scale(0.5, g.select(edge, g.select(g.op('eq', df, g.constant(2)), g.neg(self), gentle), steep)),
    g.select(g.op('eq', self, g.zero), g.zero, g.scale(0.5, g.mul(self, growth))),
  ];
}

const oneTrialLess = (g: Graph, k: Node, n: Node, p: Node): Node =>
  g.mul(n, g.op('binopdf', k, positivePart(g, plus(g, n, -1)), p));

export const distributions: Record<DistributionName, Primitive> = routines<DistributionName>({
  normpdf: {
    arity: 3,
    cost: 30,
    help: NORMAL_HELP.normpdf,
    domain: [positive(2)],
    enclose: interval.normpdf,
    range: POSITIVE,
    partials: (g, self, x, mu, sigma) => {
      const z = score(g, x, mu, sigma);
      const height = g.div(self, sigma);
      return [g.neg(g.mul(height, z)), g.mul(height, z), g.mul(height, plus(g, g.powi(z, 2), -1))];
    },
    beyond: beyond.normpdf,
  },
  normcdf: {
    arity: 3,
    cost: 60,
    help: NORMAL_HELP.normcdf,
    domain: [positive(2)],
    range: UNIT,
    partials: (g, _self, x, mu, sigma) => {
      const density = g.op('normpdf', x, mu, sigma);
      return [density, g.neg(density), g.neg(g.mul(density, score(g, x, mu, sigma)))];
    },
    beyond: beyond.normcdf,
  },
  norminv: {
    arity: 3,
    cost: 60,
    help: NORMAL_HELP.norminv,
    domain: [CHANCE, positive(2)],
    enclose: interval.norminv,
    partials: (g, _self, p, _mu, sigma) => {
      const z = g.op('norminv', p, g.zero, g.one);
      return [g.div(sigma, g.op('normpdf', z, g.zero, g.one)), g.one, z];
    },
  },
  tpdf: {
    arity: 2,
    help: help('tpdf(x, df)', "The density of Student's t with df degrees of freedom."),
    domain: [positive(1)],
    enclose: interval.tpdf,
    range: POSITIVE,
    partials: tpdfPartials,
    beyond: beyond.tpdf,
  },
  tcdf: {
    arity: 2,
    cost: 600,
    help: help('tcdf(x, df)', "The chance that Student's t is at most x."),
    domain: [positive(1)],
    range: UNIT,
    partials: (g, _self, x, df) => [g.op('tpdf', x, df), tcdfByFreedom(g, x, df)],
    beyond: beyond.tcdf,
  },
  tinv: {
    arity: 2,
    cost: 2500,
    help: help('tinv(p, df)', 'The x at which tcdf is p.'),
    domain: [CHANCE, positive(1)],
    partials: (g, self, _p, df) =>
      [g.one, g.neg(tcdfByFreedom(g, self, df))].map((slope) => g.div(slope, g.op('tpdf', self, df))),
  },
  chi2pdf: {
    arity: 2,
    help: help('chi2pdf(x, df)', 'The chi-squared density with df degrees of freedom.'),
    domain: [positive(1)],
    enclose: interval.chi2pdf,
    range: POSITIVE,
    partials: chi2pdfPartials,
    beyond: beyond.chi2pdf,
  },
  chi2cdf: {
    arity: 2,
    cost: 400,
    help: help('chi2cdf(x, df)', 'The chance that a chi-squared variable is at most x.'),
    domain: [positive(1)],
    range: UNIT,
    partials: (g, _self, x, df) => [g.op('chi2pdf', x, df), chi2cdfByFreedom(g, x, df)],
    beyond: beyond.chi2cdf,
  },
  chi2inv: {
    arity: 2,
    cost: 2000,
    help: help('chi2inv(p, df)', 'The x at which chi2cdf is p.'),
    domain: [CHANCE, positive(1)],
    range: POSITIVE,
    partials: (g, self, _p, df) =>
      [g.one, g.neg(chi2cdfByFreedom(g, self, df))].map((slope) => g.div(slope, g.op('chi2pdf', self, df))),
  },
  binopdf: {
    arity: 3,
    cost: 300,
    help: help('binopdf(k, n, p)', 'The chance of k successes in n trials; 0 unless k is a whole number.'),
    domain: TRIALS,
    enclose: interval.binopdf,
    range: UNIT,
    jumps: true,
    partials: (g, self, k, n, p) => [
      noSlope(g, self, 0),
      noSlope(g, self, 1),
      g.sub(oneTrialLess(g, plus(g, k, -1), n, p), oneTrialLess(g, k, n, p)),
    ],
    beyond: beyond.binopdf,
  },
  binocdf: {
    arity: 3,
    cost: 600,
    help: help('binocdf(k, n, p)', 'The chance of at most k successes in n trials.'),
    domain: TRIALS,
    enclose: interval.stepped,
    range: UNIT,
    jumps: true,
    partials: (g, self, k, n, p) => [
      g.zero,
      noSlope(g, self, 1),
      g.neg(oneTrialLess(g, g.op('floor', k), n, p)),
    ],
    beyond: beyond.binocdf,
  },
  poisspdf: {
    arity: 2,
    help: help('poisspdf(k, mean)', 'The chance of a Poisson count of k; 0 unless k is a whole number.'),
    domain: [atLeast(1, 0)],
    enclose: interval.poisspdf,
    range: UNIT,
    jumps: true,
    partials: (g, self, k, mean) => [
      noSlope(g, self, 0),
      g.sub(g.op('poisspdf', plus(g, k, -1), mean), self),
    ],
    beyond: beyond.poisspdf,
  },
  poisscdf: {
    arity: 2,
    cost: 400,
    help: help('poisscdf(k, mean)', 'The chance of a Poisson count of at most k.'),
    domain: [atLeast(1, 0)],
    enclose: interval.stepped,
    range: UNIT,
    jumps: true,
    partials: (g, _self, k, mean) => [g.zero, g.neg(g.op('poisspdf', g.op('floor', k), mean))],
    beyond: beyond.poisscdf,
  },
});

const standard = (name: Normal): Composite => ({
  arity: [1, 3],
  help: NORMAL_HELP[name],
  expand: (g, x, mu = g.zero, sigma = g.one) => g.op(name, x, mu, sigma),
});

export const distributionComposites: Record<Normal, Composite> = {
  normpdf: standard('normpdf'),
  normcdf: standard('normcdf'),
  norminv: standard('norminv'),
};
