import type { Graph } from './graph.js';
import { isConstant } from './node.js';
import type { Node } from './node.js';

/** A complex number as two real nodes. Branch cuts are continuous from above, whatever the sign of a zero. */
export interface Complex {
  readonly re: Node;
  readonly im: Node;
}

export const real = (g: Graph, re: Node): Complex => ({ re, im: g.zero });
const isReal = (z: Complex): boolean => isConstant(z.im, 0);

export const add = (g: Graph, a: Complex, b: Complex): Complex => ({
  re: g.add(a.re, b.re),
  im: g.add(a.im, b.im),
});
export const sub = (g: Graph, a: Complex, b: Complex): Complex => ({
  re: g.sub(a.re, b.re),
  im: g.sub(a.im, b.im),
});
export const neg = (g: Graph, z: Complex): Complex => ({ re: g.neg(z.re), im: g.neg(z.im) });

export function select(g: Graph, condition: Node, a: Complex, b: Complex): Complex {
  return { re: g.select(condition, a.re, b.re), im: g.select(condition, a.im, b.im) };
}

export function isZero(g: Graph, z: Complex): Node {
  return g.and(g.op('eq', z.re, g.zero), g.op('eq', z.im, g.zero));
}

export function mul(g: Graph, a: Complex, b: Complex): Complex {
  if (a.re === b.re && a.im === b.im) {
    const cross = g.mul(a.re, a.im);
    return { re: g.sub(square(g, a.re), square(g, a.im)), im: g.add(cross, cross) };
  }
  return {
    re: g.sub(g.mul(a.re, b.re), g.mul(a.im, b.im)),
    im: g.add(g.mul(a.re, b.im), g.mul(a.im, b.re)),
  };
}

const square = (g: Graph, x: Node): Node => (isConstant(x, 0) || isConstant(x, 1) ? x : g.powi(x, 2));

/** Smith's method: dividing through by the divisor's larger part, so that nothing is squared. */
export function div(g: Graph, a: Complex, b: Complex): Complex {
  if (isReal(b)) return { re: g.div(a.re, b.re), im: g.div(a.im, b.re) };
  const wide = g.op('le', g.op('abs', b.im), g.op('abs', b.re));
  const major = g.select(wide, b.re, b.im);
  const minor = g.select(wide, b.im, b.re);
  const along = g.select(wide, a.re, a.im);
  const across = g.select(wide, a.im, a.re);
  const ratio = g.select(g.op('eq', minor, g.zero), g.zero, g.div(minor, major));
  // Halving keeps the two sums below from overflowing.
  const factor = g.select(g.op('lt', g.constant(1e300), g.op('abs', major)), g.constant(0.5), g.one);
  const [p, q] = [g.mul(factor, along), g.mul(factor, across)];
  const size = g.add(g.mul(factor, major), g.mul(g.mul(factor, minor), ratio));
  const im = g.div(g.sub(q, g.mul(p, ratio)), size);
  return { re: g.div(g.add(p, g.mul(q, ratio)), size), im: g.select(wide, im, g.neg(im)) };
}

export const abs = (g: Graph, z: Complex): Node => g.op('hypot', z.re, z.im);

/** Adding 0 turns -0 into 0. */
export const arg = (g: Graph, z: Complex): Node =>
  g.op('atan2', g.op('add', z.im, g.zero), g.op('add', z.re, g.zero));

export function exp(g: Graph, z: Complex): Complex {
  const size = isConstant(z.re, 0) ? g.one : g.op('exp', z.re);
  if (isReal(z)) return real(g, size);
  return { re: g.mul(size, g.op('cos', z.im)), im: g.mul(size, g.op('sin', z.im)) };
}

export function log(g: Graph, z: Complex): Complex {
  const size = abs(g, z);
  const [a, b] = [g.op('abs', z.re), g.op('abs', z.im)];
  const [major, minor] = [g.op('max', a, b), g.op('min', a, b)];
  // Near the unit circle the rounding of |z| would swamp its logarithm.
  const excess = g.add(g.mul(g.sub(major, g.one), g.add(major, g.one)), g.powi(minor, 2));
  const near = g.op('lt', g.op('abs', excess), g.constant(0.5));
  return { re: g.select(near, g.scale(0.5, g.op('log1p', excess)), g.op('log', size)), im: arg(g, z) };
}

export function sqrt(g: Graph, z: Complex): Complex {
  const major = g.op('sqrt', g.add(g.scale(0.5, g.op('abs', z.re)), g.scale(0.5, abs(g, z))));
  const minor = g.select(g.op('eq', major, g.zero), g.zero, g.div(z.im, g.add(major, major)));
  const left = g.op('lt', z.re, g.zero);
  const signedMajor = g.select(g.op('lt', z.im, g.zero), g.neg(major), major);
  return { re: g.select(left, g.op('abs', minor), major), im: g.select(left, signedMajor, minor) };
}

export function powi(g: Graph, z: Complex, exponent: number): Complex {
  if (exponent < 0) return powi(g, div(g, real(g, g.one), z), -exponent);
  if (exponent === 0) return real(g, g.where(g.op('defined', g.add(z.re, z.im)), g.one));
  if (exponent === 1) return z;
  const half = powi(g, z, Math.floor(exponent / 2));
  const even = mul(g, half, half);
  return exponent % 2 === 0 ? even : mul(g, even, z);
}

export function pow(g: Graph, base: Complex, exponent: Complex): Complex {
  const ofZero = g.select(isZero(g, exponent), g.one, g.where(g.op('lt', g.zero, exponent.re), g.zero));
  return select(g, isZero(g, base), real(g, ofZero), exp(g, mul(g, exponent, log(g, base))));
}
