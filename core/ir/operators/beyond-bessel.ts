// Bessel's and Airy's functions beyond the range of doubles: see `beyond` in entry.ts.

import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { isAbove, isBelow, isTiny, series } from './beyond.js';

/** Debye's polynomials u_k(p)/p^k, in powers of p² (DLMF 10.41.9). */
const DEBYE = [[1]];
for (let k = 0; k < 6; k++) {
  const next = new Array<number>(k + 2).fill(0);
  DEBYE[k].forEach((term, j) => {
    const power = k + 2 * j;
    next[j] += term * (power / 2 + 1 / (8 * (power + 1)));
    next[j + 1] -= term * (power / 2 + 5 / (8 * (power + 3)));
  });
  DEBYE.push(next);
}

/** Debye's expansion of I (side 1) or K/π (side -1) for r² = n² + x², and of J or -Y/2 for r² = n² - x². */
function debye(g: Graph, n: Node, x: Node, r: Node, side: number): Node {
  const square = g.powi(g.div(n, r), 2);
  const step = g.div(g.constant(side), r);
  const sum = DEBYE.reduceRight((rest, terms) => g.add(series(g, square, terms), g.mul(step, rest)), g.zero);
  const power = g.op('pow', g.div(x, g.add(n, r)), g.scale(side, n));
  const size = g.mul(g.op('exp', g.scale(side, r)), power);
  return g.div(g.mul(size, sum), g.op('sqrt', g.scale(2 * Math.PI, r)));
}

/** The same four by their power series, where `u`, which is ±x²/4, is small beside n. */
function nearZero(g: Graph, n: Node, x: Node, u: Node, side: number): Node {
  let sum = g.one;
  for (let k = 4; k >= 1; k--)
    sum = g.add(g.one, g.div(g.mul(u, sum), g.scale(k, g.add(g.constant(k), g.scale(side, n)))));
  const power = g.op('pow', g.scale(0.5, x), g.scale(side, n));
  if (side > 0) return g.div(g.mul(power, sum), g.op('gamma', g.add(n, g.one)));
  // At a low order, the series soon meets the other solution's.
  const held = g.select(isAbove(g, n, 6), sum, g.where(g.and(isTiny(g, x), isAbove(g, n, 0.45)), g.one));
  return g.scale(0.5 / Math.PI, g.mul(g.mul(power, held), g.op('gamma', n)));
}

/** Undefined where the order is a fraction and the sign would not be that of a whole one. */
const parity = (g: Graph, flips: Node, n: Node): Node =>
  g.select(flips, g.op('pow', g.constant(-1), n), g.one);

const cylinder =
  (modified: boolean, side: number, factor: number) =>
  (g: Graph, order: Node, at: Node): Node => {
    const [n, x] = [g.op('abs', order), g.op('abs', at)];
    const quarter = g.scale(0.25, g.powi(x, 2));
    const square = g.mul(
      modified ? g.one : g.sub(n, x),
      modified ? g.add(g.powi(n, 2), g.powi(x, 2)) : g.add(n, x),
    );
    const r = g.op('sqrt', square);
    const far = g.and(isAbove(g, r, 100), g.op('lt', g.scale(100, g.powi(n, 2)), g.mul(r, square)));
    const near = g.op('lt', quarter, g.scale(1e-3, g.add(n, g.one)));
    const small = nearZero(g, n, x, modified ? quarter : g.neg(quarter), side);
    const size = g.select(near, small, g.where(far, debye(g, n, x, r, side)));
    const left = isBelow(g, at, 0);
    const mirrored = side > 0 ? parity(g, left, n) : g.where(g.op('not', left), g.one);
    const negative = parity(g, isBelow(g, order, 0), n);
    const reflected = !modified ? negative : side > 0 ? g.op('abs', negative) : g.one;
    return g.mul(g.scale(factor, size), g.mul(mirrored, reflected));
  };

export const besselj = cylinder(false, 1, 1);
export const bessely = cylinder(false, -1, -2);
export const besseli = cylinder(true, 1, 1);
export const besselk = cylinder(true, -1, Math.PI);

/** On the right, Airy's functions are Bessel's modified ones of order 1/3, and their slopes those of order 2/3. */
const airy =
  (slope: boolean, side: number, factor: number) =>
  (g: Graph, x: Node): Node => {
    const root = g.op('sqrt', x);
    const zeta = g.div(g.scale(2, g.mul(x, root)), g.constant(3));
    const n = g.constant(slope ? 2 / 3 : 1 / 3);
    const value = debye(g, n, zeta, g.op('sqrt', g.add(g.powi(n, 2), g.powi(zeta, 2))), side);
    return g.where(isAbove(g, x, 30), g.mul(g.scale(factor / Math.sqrt(3), slope ? x : root), value));
  };

export const airyai = airy(false, -1, 1);
export const airybi = airy(false, 1, 2);
export const airyaiSlope = airy(true, -1, -1);
export const airybiSlope = airy(true, 1, 2);
