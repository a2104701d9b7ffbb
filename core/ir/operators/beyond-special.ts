// Tails, densities and polynomials beyond the range of doubles: see `beyond` in entry.ts.

import { countedLoop } from '../control.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { isAbove, isBelow, isHuge, isTiny, linear, series, signedAs } from './beyond.js';
import { plus } from './routine.js';

const ROOT_PI = Math.sqrt(Math.PI);

const all = (g: Graph, ...conditions: Node[]): Node => conditions.reduce((a, b) => g.and(a, b));
const isPositive = (g: Graph, x: Node): Node => isAbove(g, x, 0);
const isCount = (g: Graph, k: Node): Node => g.op('eq', g.op('floor', g.op('abs', k)), k);
const expSquare = (g: Graph, x: Node): Node => g.op('exp', g.powi(x, 2));

export const digamma = (g: Graph, x: Node): Node =>
  g.select(
    isAbove(g, x, 1e20),
    g.op('log', x),
    g.where(g.and(isTiny(g, x), g.op('ne', x, g.zero)), g.div(g.constant(-1), x)),
  );

export const erfcx = (g: Graph, x: Node): Node =>
  g.select(
    isBelow(g, x, -7),
    g.scale(2, expSquare(g, x)),
    g.where(isHuge(g, x), g.div(g.constant(1 / ROOT_PI), x)),
  );
export const erfi = (g: Graph, x: Node): Node =>
  g.scale(2 / ROOT_PI, g.mul(g.op('dawson', x), expSquare(g, x)));
export const dawson = (g: Graph, x: Node): Node =>
  g.select(isHuge(g, x), g.div(g.constant(0.5), x), linear(g, x));

const FACTORIALS = [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800];

export const expi = (g: Graph, x: Node): Node =>
  g.where(
    isAbove(g, g.op('abs', x), 100),
    g.mul(g.div(g.op('exp', x), x), series(g, g.div(g.one, x), FACTORIALS)),
  );
export const sinhint = (g: Graph, x: Node): Node =>
  g.select(isTiny(g, x), x, signedAs(g, g.scale(0.5, expi(g, g.op('abs', x))), x));
export const coshint = (g: Graph, x: Node): Node => g.where(isPositive(g, x), g.scale(0.5, expi(g, x)));

/** A tail counts as far from twenty standard deviations out. There, so many levels of its continued fraction do. */
const FAR = 400;
const LEVELS = 8;

const isFar = (g: Graph, gap: Node, variance: Node): Node =>
  g.and(isPositive(g, gap), g.op('lt', g.scale(FAR, variance), g.powi(gap, 2)));
const isFarAbove = (g: Graph, a: Node, x: Node): Node =>
  g.and(isAbove(g, x, 50), isFar(g, g.sub(x, a), plus(g, g.op('abs', a), LEVELS)));

/** Legendre's fraction, for uppergamma(a, x)/x^a. */
function upperFraction(g: Graph, a: Node, x: Node): Node {
  const gap = g.sub(x, a);
  let rest = plus(g, gap, 2 * LEVELS + 1);
  for (let k = LEVELS; k >= 1; k--)
    rest = g.add(plus(g, gap, 2 * k - 1), g.div(g.scale(k, plus(g, a, -k)), rest));
  return g.div(g.op('exp', g.neg(x)), rest);
}

const upperTail = (g: Graph, a: Node, x: Node): Node => g.mul(g.op('pow', x, a), upperFraction(g, a, x));

export function expint(g: Graph, n: Node, x: Node): Node {
  const a = g.sub(g.one, n);
  return g.where(isFarAbove(g, a, x), upperFraction(g, a, x));
}

export const uppergamma = (g: Graph, a: Node, x: Node): Node =>
  g.select(isFarAbove(g, a, x), upperTail(g, a, x), g.mul(g.op('gamma', a), g.op('gammaincc', a, x)));

export const gammaincc = (g: Graph, a: Node, x: Node): Node =>
  g.where(g.and(isPositive(g, a), isFarAbove(g, a, x)), g.div(upperTail(g, a, x), g.op('gamma', a)));

/** 1/(1 + d(1)/(1 + d(2)/…)) */
function fraction(g: Graph, term: (index: number) => Node): Node {
  let rest = g.one;
  for (let index = 2 * LEVELS; index >= 1; index--) rest = g.add(g.one, g.div(term(index), rest));
  return g.div(g.one, rest);
}

/** The terms for the lower tail of gamma (DLMF 8.9.1) and, but for their `weight`, of beta (8.17.22). */
const lowerFraction = (g: Graph, a: Node, x: Node, weight: (shift: Node) => Node): Node =>
  fraction(g, (index) => {
    const m = index >> 1;
    const top =
      index % 2 === 0
        ? g.scale(m, weight(g.constant(-m)))
        : g.neg(g.mul(plus(g, a, m), weight(plus(g, a, m))));
    return g.div(g.mul(top, x), g.mul(plus(g, a, index - 1), plus(g, a, index)));
  });

const poisson = (g: Graph, k: Node, mean: Node): Node =>
  g.div(g.mul(g.op('pow', mean, k), g.op('exp', g.neg(mean))), g.op('gamma', plus(g, k, 1)));

export const gammainc = (g: Graph, a: Node, x: Node): Node =>
  g.where(
    g.and(g.op('le', g.zero, x), isFar(g, g.sub(a, x), x)),
    g.mul(
      poisson(g, a, x),
      lowerFraction(g, a, x, () => g.one),
    ),
  );

/** (1 - x)^b, without the rounding of 1 - x. */
const complementTo = (g: Graph, x: Node, b: Node): Node =>
  g.select(
    isAbove(g, x, 0.5),
    g.op('pow', g.sub(g.one, x), b),
    g.op('exp', g.mul(b, g.op('log1p', g.neg(x)))),
  );

export function betainc(g: Graph, a: Node, b: Node, x: Node): Node {
  const mean = g.mul(g.add(a, b), x);
  const far = isFar(g, g.sub(a, mean), g.mul(mean, g.sub(g.one, x)));
  const leading = g.div(g.mul(g.op('pow', x, a), complementTo(g, x, b)), g.mul(a, g.op('beta', a, b)));
  const value = g.mul(
    leading,
    lowerFraction(g, a, x, (shift) => g.add(b, shift)),
  );
  return g.where(all(g, isPositive(g, b), g.op('le', g.zero, x), far), value);
}

const score = (g: Graph, x: Node, mu: Node, sigma: Node): Node =>
  g.where(isPositive(g, sigma), g.div(g.sub(x, mu), sigma));

export const normpdf = (g: Graph, x: Node, mu: Node, sigma: Node): Node =>
  g.div(g.op('exp', g.scale(-0.5, g.powi(score(g, x, mu, sigma), 2))), g.scale(Math.SQRT2 * ROOT_PI, sigma));
export const normcdf = (g: Graph, x: Node, mu: Node, sigma: Node): Node =>
  g.scale(0.5, g.op('erfc', g.scale(-Math.SQRT1_2, score(g, x, mu, sigma))));

export const tpdf = (g: Graph, x: Node, df: Node): Node =>
  g.mul(
    g.op('tpdf', g.zero, df),
    g.op('exp', g.mul(g.scale(-0.5, plus(g, df, 1)), g.op('log1p', g.div(g.powi(x, 2), df)))),
  );

export function tcdf(g: Graph, x: Node, df: Node): Node {
  const tail = betainc(g, g.scale(0.5, df), g.constant(0.5), g.div(df, g.add(df, g.powi(x, 2))));
  return g.where(isBelow(g, x, 0), g.scale(0.5, tail));
}

/** Outside its support a distribution is 0 exactly, and nothing is lost. */
const supported = (g: Graph, valid: Node, inside: Node, value: Node): Node =>
  g.where(valid, g.select(inside, value, g.zero));

export function chi2pdf(g: Graph, x: Node, df: Node): Node {
  const [a, half] = [g.scale(0.5, df), g.scale(0.5, x)];
  const valid = g.and(isPositive(g, df), g.op('ne', x, g.zero));
  return supported(g, valid, isPositive(g, x), g.div(g.mul(a, poisson(g, a, half)), x));
}

export const chi2cdf = (g: Graph, x: Node, df: Node): Node =>
  supported(
    g,
    g.and(isPositive(g, df), g.op('defined', x)),
    isPositive(g, x),
    gammainc(g, g.scale(0.5, df), g.scale(0.5, x)),
  );

const isMean = (g: Graph, k: Node, mean: Node): Node => g.and(g.op('defined', k), g.op('le', g.zero, mean));

export const poisspdf = (g: Graph, k: Node, mean: Node): Node =>
  supported(g, isMean(g, k, mean), isCount(g, k), poisson(g, k, mean));
export const poisscdf = (g: Graph, k: Node, mean: Node): Node =>
  supported(g, isMean(g, k, mean), g.op('le', g.zero, k), gammaincc(g, plus(g, g.op('floor', k), 1), mean));

const isTrial = (g: Graph, k: Node, n: Node, p: Node): Node =>
  all(g, isMean(g, k, p), isCount(g, n), g.op('le', p, g.one));

export function binopdf(g: Graph, k: Node, n: Node, p: Node): Node {
  const chance = g.mul(g.op('pow', p, k), complementTo(g, p, g.sub(n, k)));
  const inside = g.and(isCount(g, k), g.op('le', k, n));
  return supported(g, isTrial(g, k, n, p), inside, g.mul(g.op('binomial', n, k), chance));
}

export function binocdf(g: Graph, k: Node, n: Node, p: Node): Node {
  const whole = g.op('floor', k);
  const tail = betainc(g, g.sub(n, whole), plus(g, whole, 1), g.sub(g.one, p));
  return supported(g, isTrial(g, k, n, p), g.op('le', g.zero, k), tail);
}

const MOST_DEGREE = 1e6;

/** The nth of a sequence that starts at 1, given the next from the kth and the one before it. */
function recurrence(g: Graph, n: Node, next: (k: Node, current: Node, before: Node) => Node): Node {
  const [k, current, before] = [g.variable(), g.variable(), g.variable()];
  const [, value] = countedLoop(g, {
    counter: k,
    low: g.zero,
    high: g.where(g.and(isCount(g, n), g.op('le', n, g.constant(MOST_DEGREE))), plus(g, n, -1)),
    variables: [current, before],
    starts: [g.one, g.zero],
    nexts: [next(k, current, before), current],
  });
  return value;
}

export const hermite = (g: Graph, n: Node, x: Node): Node =>
  recurrence(g, n, (k, current, before) => g.scale(2, g.sub(g.mul(x, current), g.mul(k, before))));

export const laguerre = (g: Graph, n: Node, a: Node, x: Node): Node =>
  g.where(
    isAbove(g, a, -1),
    recurrence(g, n, (k, current, before) => {
      const lead = g.sub(g.add(plus(g, g.scale(2, k), 1), a), x);
      return g.div(g.sub(g.mul(lead, current), g.mul(g.add(k, a), before)), plus(g, k, 1));
    }),
  );

/** Scaled to be 1 at 1. An index of 0 gives Chebyshev's polynomials, and 1/2 Legendre's. */
export const gegenbauer = (g: Graph, n: Node, index: Node, x: Node): Node =>
  recurrence(g, n, (k, current, before) => {
    const share = g.select(isPositive(g, k), g.div(k, g.add(k, g.scale(2, index))), g.zero);
    const product = g.mul(x, current);
    return g.add(product, g.mul(share, g.sub(product, before)));
  });
