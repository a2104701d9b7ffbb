// The operators' values beyond the range of doubles: see `beyond` in entry.ts.

import type { Graph } from '../graph.js';
import type { Node } from '../node.js';

const size = (g: Graph, x: Node): Node => g.op('abs', x);
export const isAbove = (g: Graph, x: Node, limit: number): Node => g.op('lt', g.constant(limit), x);
export const isBelow = (g: Graph, x: Node, limit: number): Node => g.op('lt', x, g.constant(limit));

/** Here the first term of a series in x, or in 1/x, is all that shows. */
export const isTiny = (g: Graph, x: Node): Node => isBelow(g, size(g, x), 1e-20);
export const isHuge = (g: Graph, x: Node): Node => isAbove(g, size(g, x), 1e20);

export const signedAs = (g: Graph, value: Node, x: Node): Node =>
  g.select(isBelow(g, x, 0), g.neg(value), value);

/** The polynomial in u with these coefficients, from the constant up. */
export const series = (g: Graph, u: Node, coefficients: readonly number[]): Node =>
  coefficients.reduceRight((rest, term) => g.add(g.constant(term), g.mul(u, rest)), g.zero);

/** For a function that leaves 0 with slope 1. */
export const linear = (g: Graph, x: Node): Node => g.where(isTiny(g, x), x);

const linearOr = (g: Graph, x: Node, condition: Node, value: Node): Node =>
  g.select(condition, value, linear(g, x));

export const rounded =
  (name: 'floor' | 'ceil' | 'round' | 'trunc') =>
  (g: Graph, x: Node): Node =>
    g.select(isHuge(g, x), x, g.where(isTiny(g, x), g.op(name, g.scale(0.25, g.op('sign', x)))));

export const mod = (g: Graph, a: Node, b: Node): Node =>
  g.where(g.and(isAbove(g, g.mul(a, b), 0), g.op('lt', size(g, a), size(g, b))), a);

export const hypot = (g: Graph, a: Node, b: Node): Node => g.op('sqrt', g.add(g.powi(a, 2), g.powi(b, 2)));

/** A third is rounded, which shows in so large a power. One step of Newton's method takes that out. */
export function cbrt(g: Graph, x: Node): Node {
  const rough = g.op('pow', size(g, x), g.constant(1 / 3));
  const root = g.div(g.add(g.scale(2, rough), g.div(size(g, x), g.powi(rough, 2))), g.constant(3));
  return g.where(g.op('ne', x, g.zero), signedAs(g, root, x));
}

export const oddpow = (g: Graph, a: Node, b: Node): Node => signedAs(g, g.op('pow', size(g, a), b), a);

export const expm1 = (g: Graph, x: Node): Node => linearOr(g, x, isAbove(g, x, 40), g.op('exp', x));
export const log1p = (g: Graph, x: Node): Node => linearOr(g, x, isAbove(g, x, 1e20), g.op('log', x));

const halfExp = (g: Graph, x: Node): Node => g.scale(0.5, g.op('exp', size(g, x)));
const logTwice = (g: Graph, x: Node): Node => g.op('log', g.scale(2, size(g, x)));

export const sinh = (g: Graph, x: Node): Node =>
  linearOr(g, x, isAbove(g, size(g, x), 20), signedAs(g, halfExp(g, x), x));
export const cosh = (g: Graph, x: Node): Node => g.where(isAbove(g, size(g, x), 20), halfExp(g, x));
export const asinh = (g: Graph, x: Node): Node =>
  linearOr(g, x, isHuge(g, x), signedAs(g, logTwice(g, x), x));
export const acosh = (g: Graph, x: Node): Node => g.where(isAbove(g, x, 1e20), logTwice(g, x));

export function atan2(g: Graph, y: Node, x: Node): Node {
  const slope = g.div(y, x);
  const larger = g.op('max', size(g, x), size(g, y));
  const angle = g.op('atan2', g.div(y, larger), g.div(x, larger));
  return g.select(g.and(isAbove(g, x, 0), isTiny(g, slope)), slope, angle);
}

/** What Stirling's leading terms leave of lgamma(x), for x above 80. */
const stirlingRest = (g: Graph, x: Node): Node =>
  g.div(series(g, g.powi(x, -2), [1 / 12, -1 / 360, 1 / 1260, -1 / 1680]), x);

/** Stirling's formula as a product, which keeps the digits that a logarithm would lose; reflected on the left. */
export function gamma(g: Graph, x: Node): Node {
  const u = size(g, x);
  const leading = g.mul(g.op('pow', u, g.sub(u, g.constant(0.5))), g.op('exp', g.neg(u)));
  const right = g.mul(leading, g.scale(Math.sqrt(2 * Math.PI), g.op('exp', stirlingRest(g, u))));
  const whole = g.op('floor', u);
  const part = g.sub(u, whole);
  const sine = g.op('sin', g.scale(Math.PI, g.op('min', part, g.sub(g.one, part))));
  const sign = g.sub(g.scale(2, g.op('mod', whole, g.constant(2))), g.one);
  const left = g.where(isAbove(g, part, 0), g.div(g.scale(Math.PI, sign), g.mul(g.mul(sine, u), right)));
  const pole = g.where(g.and(isTiny(g, x), g.op('ne', x, g.zero)), g.div(g.one, x));
  return g.select(isAbove(g, u, 80), g.select(isAbove(g, x, 0), right, left), pole);
}

export const lgamma = (g: Graph, x: Node): Node =>
  g.select(
    isAbove(g, x, 1e20),
    g.mul(x, g.sub(g.op('log', x), g.one)),
    g.where(isTiny(g, x), g.neg(g.op('log', size(g, x)))),
  );

export function beta(g: Graph, p: Node, q: Node): Node {
  const [a, b, sum] = [g.op('max', p, q), g.op('min', p, q), g.add(p, q)];
  const quotient = g.div(g.op('gamma', a), g.op('gamma', sum));
  // The same, where rounding the sum would spoil it.
  const rest = g.add(
    g.sub(b, g.mul(g.sub(sum, g.constant(0.5)), g.op('log1p', g.div(b, a)))),
    g.sub(stirlingRest(g, a), stirlingRest(g, sum)),
  );
  const lopsided = g.mul(g.op('pow', a, g.neg(b)), g.op('exp', rest));
  const far = g.and(isAbove(g, a, 1e4), isAbove(g, sum, 80));
  return g.mul(g.op('gamma', b), g.select(far, lopsided, quotient));
}

export function binomial(g: Graph, top: Node, k: Node): Node {
  // For a whole k, a negative n gives ±binomial(k - n - 1, k).
  const parity = g.op('mod', k, g.constant(2));
  const flips = g.and(isBelow(g, top, 0), g.op('eq', g.op('floor', k), k));
  const n = g.select(flips, g.sub(g.sub(k, top), g.one), top);
  const sign = g.select(flips, g.sub(g.one, g.scale(2, parity)), g.one);
  const area = g.op('beta', g.add(g.sub(n, k), g.one), g.add(k, g.one));
  return g.div(sign, g.mul(g.add(n, g.one), area));
}

export const erf = (g: Graph, x: Node): Node => g.scale(2 / Math.sqrt(Math.PI), linear(g, x));

/** (2k - 1)!!, the coefficients of the asymptotic series of erfc and its kin. */
export const ODD_FACTORIALS = [1, 1, 3, 15, 105, 945, 10395, 135135, 2027025];

export function erfc(g: Graph, x: Node): Node {
  const square = g.powi(x, 2);
  const sum = series(g, g.div(g.constant(-0.5), square), ODD_FACTORIALS);
  const value = g.div(g.mul(g.op('exp', g.neg(square)), sum), g.scale(Math.sqrt(Math.PI), x));
  return g.where(isAbove(g, x, 20), value);
}

/** w = log x - log w gains two digits a step. */
export function lambertw(g: Graph, x: Node): Node {
  const log = g.op('log', x);
  let w = log;
  for (let step = 0; step < 6; step++) w = g.sub(log, g.op('log', w));
  return linearOr(g, x, isAbove(g, x, 1e200), w);
}
