// gamma, zeta and erf of complex numbers.

import * as complex from './complex.js';
import type { Complex } from './complex.js';
import type { Graph } from './graph.js';
import type { Node } from './node.js';

const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
/** From this size on, those terms give every digit. */
const STIRLING_FROM = 10;
const LOG_TAU = Math.log(2 * Math.PI);

const shifted = (g: Graph, z: Complex, by: number): Complex => ({
  re: g.add(z.re, g.constant(by)),
  im: z.im,
});
const scaled = (g: Graph, factor: number, z: Complex): Complex => ({
  re: g.scale(factor, z.re),
  im: g.scale(factor, z.im),
});
const mirror = (g: Graph, z: Complex): Complex => shifted(g, complex.neg(g, z), 1);

/** sin(πx) and cos(πx). The sine keeps its digits near its zeros. */
export function turn(g: Graph, x: Node): { sine: Node; cosine: Node } {
  const whole = g.op('round', x);
  const sign = g.sub(g.one, g.scale(2, g.op('mod', whole, g.constant(2))));
  const angle = g.scale(Math.PI, g.sub(x, whole));
  return { sine: g.mul(sign, g.op('sin', angle)), cosine: g.mul(sign, g.op('cos', angle)) };
}

/** sin(πz) is `wave` exp(`exponent`), neither of which overflows. */
function sinPi(g: Graph, { re, im }: Complex): { wave: Complex; exponent: Node } {
  // Choosing a side, unlike `abs`, has the right derivative on the axis.
  const upwards = (value: Node): Node => g.select(g.op('lt', im, g.zero), g.neg(value), value);
  const exponent = g.scale(Math.PI, upwards(im));
  const sinh = g.scale(-0.5, g.op('expm1', g.scale(-2, exponent)));
  const { sine, cosine } = turn(g, re);
  return { wave: { re: g.mul(sine, g.sub(g.one, sinh)), im: g.mul(cosine, upwards(sinh)) }, exponent };
}

/** gamma(z) is exp(`logarithm`)/`divisor`, for z on the right. A small z is first carried to where Stirling's series holds. */
function stirling(g: Graph, z: Complex): { logarithm: Complex; divisor: Complex } {
  const small = g.op('lt', complex.abs(g, z), g.constant(STIRLING_FROM));
  const factors = Array.from({ length: STIRLING_FROM }, (_, k) => shifted(g, z, k));
  const product = factors.reduce((all, factor) => complex.mul(g, all, factor));
  const w = complex.select(g, small, shifted(g, z, STIRLING_FROM), z);
  const inverse = complex.div(g, complex.real(g, g.one), w);
  const square = complex.mul(g, inverse, inverse);
  const rest = STIRLING.reduceRight(
    (sum, term) => shifted(g, complex.mul(g, sum, square), term),
    complex.real(g, g.zero),
  );
  const leading = complex.mul(g, shifted(g, w, -0.5), shifted(g, complex.log(g, w), -1));
  return {
    logarithm: complex.add(g, leading, shifted(g, complex.mul(g, rest, inverse), (LOG_TAU - 1) / 2)),
    divisor: complex.select(g, small, product, complex.real(g, g.one)),
  };
}

export function gamma(g: Graph, z: Complex): Complex {
  const left = g.op('lt', z.re, g.zero);
  const { logarithm, divisor } = stirling(g, complex.select(g, left, complex.neg(g, z), z));
  // gamma(z) gamma(-z) = -π/(z sin(πz))
  const { wave, exponent } = sinPi(g, z);
  const reciprocal = complex.exp(g, complex.neg(g, complex.add(g, logarithm, complex.real(g, exponent))));
  const factor = complex.div(g, scaled(g, -Math.PI, complex.div(g, divisor, z)), wave);
  const right = complex.div(g, complex.exp(g, logarithm), divisor);
  // At a pole the real function stands in, so that the argument is seen to be at fault.
  const pole = g.and(complex.isZero(g, wave), g.op('le', z.re, g.zero));
  const value = complex.select(g, left, complex.mul(g, factor, reciprocal), right);
  return complex.select(g, pole, { re: g.op('gamma', z.re), im: g.nan }, value);
}

const parts = (g: Graph, op: 'zetaPart' | 'erfPart', { re, im }: Complex): Complex => ({
  re: g.op(op, g.zero, re, im),
  im: g.op(op, g.one, re, im),
});

export function zeta(g: Graph, s: Complex): Complex {
  const left = g.op('lt', s.re, g.constant(-0.25));
  const u = mirror(g, s);
  const summed = parts(g, 'zetaPart', complex.select(g, left, u, s));
  // zeta(s) = 2 sin(πs/2) gamma(u) zeta(u)/(2π)^u
  const { logarithm, divisor } = stirling(g, u);
  const { wave, exponent } = sinPi(g, scaled(g, 0.5, s));
  const size = complex.sub(g, complex.add(g, logarithm, complex.real(g, exponent)), scaled(g, LOG_TAU, u));
  const factor = complex.div(g, complex.mul(g, scaled(g, 2, wave), summed), divisor);
  return complex.select(g, left, complex.mul(g, factor, complex.exp(g, size)), summed);
}

export const erf = (g: Graph, z: Complex): Complex => parts(g, 'erfPart', z);
