import * as complex from './complex.js';
import type { Complex } from './complex.js';
import type { Graph } from './graph.js';
import type { Node } from './node.js';

const timesI = (g: Graph, z: Complex): Complex => ({ re: g.neg(z.im), im: z.re });
const overI = (g: Graph, z: Complex): Complex => ({ re: z.im, im: g.neg(z.re) });

export function sinh(g: Graph, { re, im }: Complex): Complex {
  return { re: g.mul(g.op('sinh', re), g.op('cos', im)), im: g.mul(g.op('cosh', re), g.op('sin', im)) };
}

export function cosh(g: Graph, { re, im }: Complex): Complex {
  return { re: g.mul(g.op('cosh', re), g.op('cos', im)), im: g.mul(g.op('sinh', re), g.op('sin', im)) };
}

/** Written with tanh and 1/cosh of the real part, which stay finite however large it is. */
export function tanh(g: Graph, { re, im }: Complex): Complex {
  const slope = g.op('tanh', re);
  const damping = g.powi(g.div(g.one, g.op('cosh', re)), 2);
  const cosine = g.op('cos', im);
  const size = g.add(g.powi(slope, 2), g.mul(g.powi(cosine, 2), damping));
  return { re: g.div(slope, size), im: g.div(g.mul(g.mul(g.op('sin', im), cosine), damping), size) };
}

export const sin = (g: Graph, z: Complex): Complex => overI(g, sinh(g, timesI(g, z)));
export const cos = (g: Graph, z: Complex): Complex => cosh(g, timesI(g, z));
export const tan = (g: Graph, z: Complex): Complex => overI(g, tanh(g, timesI(g, z)));

export function sinc(g: Graph, z: Complex): Complex {
  return complex.select(g, complex.isZero(g, z), complex.real(g, g.one), complex.div(g, sin(g, z), z));
}

// The inverses follow Kahan, "Branch cuts for complex elementary functions" (1987): products of two
// square roots, free of cancellation.

const rootOfOnePlus = (g: Graph, z: Complex): Complex =>
  complex.sqrt(g, { re: g.add(g.one, z.re), im: z.im });

/** Taken through the conjugate, so that on the cut z counts as coming from above. */
function rootOfOneMinus(g: Graph, z: Complex): Complex {
  const root = complex.sqrt(g, { re: g.sub(g.one, z.re), im: z.im });
  return { re: root.re, im: g.neg(root.im) };
}

const cross = (g: Graph, a: Complex, b: Complex): Node => g.sub(g.mul(a.re, b.im), g.mul(a.im, b.re));

export function asin(g: Graph, z: Complex): Complex {
  const [minus, plus] = [rootOfOneMinus(g, z), rootOfOnePlus(g, z)];
  return {
    re: g.op('atan2', z.re, complex.mul(g, minus, plus).re),
    im: g.op('asinh', cross(g, minus, plus)),
  };
}

export function acos(g: Graph, z: Complex): Complex {
  const [minus, plus] = [rootOfOneMinus(g, z), rootOfOnePlus(g, z)];
  return { re: g.scale(2, g.op('atan2', minus.re, plus.re)), im: g.op('asinh', cross(g, plus, minus)) };
}

export function acosh(g: Graph, z: Complex): Complex {
  const [minus, plus] = [complex.sqrt(g, { re: g.sub(z.re, g.one), im: z.im }), rootOfOnePlus(g, z)];
  return {
    re: g.op('asinh', g.add(g.mul(minus.re, plus.re), g.mul(minus.im, plus.im))),
    im: g.scale(2, g.op('atan2', minus.im, plus.re)),
  };
}

export function atanh(g: Graph, { re, im }: Complex): Complex {
  const size = g.op('abs', re);
  const distance = g.op('hypot', g.sub(g.one, size), im);
  const magnitude = g.scale(0.25, g.op('log1p', g.scale(4, g.div(g.div(size, distance), distance))));
  const across = g.sub(g.mul(g.sub(g.one, re), g.add(g.one, re)), g.powi(im, 2));
  return {
    re: g.select(g.op('lt', re, g.zero), g.neg(magnitude), magnitude),
    im: g.scale(0.5, complex.arg(g, { re: across, im: g.scale(2, im) })),
  };
}

export const asinh = (g: Graph, z: Complex): Complex => overI(g, asin(g, timesI(g, z)));
export const atan = (g: Graph, z: Complex): Complex => overI(g, atanh(g, timesI(g, z)));
