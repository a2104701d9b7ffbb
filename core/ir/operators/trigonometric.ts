import * as periodic from '../../interval/circular.js';
import { atLeast, between, finite } from '../../interval/domain.js';
import type { Domain } from '../../interval/domain.js';
import * as monotonic from '../../interval/monotonic.js';
import * as circular from '../complex-trigonometry.js';
import * as complex from '../complex.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond.js';
import { help, libm } from './entry.js';
import type { Composite, Primitive } from './entry.js';

type Plain =
  'sin' | 'cos' | 'tan' | 'asin' | 'acos' | 'atan' | 'sinh' | 'cosh' | 'tanh' | 'asinh' | 'acosh' | 'atanh';
export type TrigonometricName = Plain | 'atan2' | 'sinc';

const intervals = { ...monotonic, ...periodic };

const { linear, sinh, cosh, asinh, acosh } = beyond;
const BEYOND: Partial<Record<Plain, Primitive['beyond']>> = {
  ...{ sin: linear, tan: linear, asin: linear, atan: linear, tanh: linear, atanh: linear },
  ...{ sinh, cosh, asinh, acosh },
};

const ANGLE = [finite(0)];
const UNIT = [between(0, -1, 1)];
const DOMAINS: Partial<Record<Plain, Domain>> = {
  ...{ sin: ANGLE, cos: ANGLE, tan: ANGLE },
  ...{ asin: UNIT, acos: UNIT, atanh: UNIT, acosh: [atLeast(0, 1)] },
};

const plain = (name: Plain, summary: string, slope: (g: Graph, x: Node, self: Node) => Node): Primitive => ({
  arity: 1,
  cost: 20,
  interval: intervals[name],
  help: help(`${name}(x)`, summary),
  domain: DOMAINS[name],
  spelling: libm(name),
  partials: (g, self, x) => [slope(g, x, self)],
  complex: circular[name],
  beyond: BEYOND[name],
});

const inverse = (g: Graph, x: Node): Node => g.div(g.one, x);
/** 1 - x², without cancellation near ±1. */
const oneLessSquare = (g: Graph, x: Node): Node => g.mul(g.sub(g.one, x), g.add(g.one, x));

/** (cos x - sinc x)/x cancels near 0, so its Taylor series stands in there. */
function sincSlope(g: Graph, x: Node, self: Node): Node {
  const square = g.powi(x, 2);
  let series = g.one;
  for (let k = 9; k >= 1; k--) {
    series = g.sub(g.one, g.mul(g.scale(1 / (2 * k * (2 * k + 3)), square), series));
  }
  const near = g.op('lt', g.op('abs', x), g.one);
  return g.select(near, g.mul(g.scale(-1 / 3, x), series), g.div(g.sub(g.op('cos', x), self), x));
}

export const trigonometric: Record<TrigonometricName, Primitive> = {
  sin: plain('sin', 'Sine of an angle in radians.', (g, x) => g.op('cos', x)),
  cos: plain('cos', 'Cosine of an angle in radians.', (g, x) => g.neg(g.op('sin', x))),
  tan: plain('tan', 'Tangent of an angle in radians.', (g, _x, self) => g.add(g.one, g.powi(self, 2))),
  asin: plain('asin', 'Inverse sine.', (g, x) => inverse(g, g.op('sqrt', oneLessSquare(g, x)))),
  acos: plain('acos', 'Inverse cosine.', (g, x) => g.neg(inverse(g, g.op('sqrt', oneLessSquare(g, x))))),
  atan: plain('atan', 'Inverse tangent.', (g, x) => inverse(g, g.add(g.one, g.powi(x, 2)))),
  sinh: plain('sinh', 'Hyperbolic sine.', (g, x) => g.op('cosh', x)),
  cosh: plain('cosh', 'Hyperbolic cosine.', (g, x) => g.op('sinh', x)),
  tanh: plain('tanh', 'Hyperbolic tangent.', (g, x) => g.powi(inverse(g, g.op('cosh', x)), 2)),
  asinh: plain('asinh', 'Inverse hyperbolic sine.', (g, x) => inverse(g, g.op('hypot', x, g.one))),
  acosh: plain('acosh', 'Inverse hyperbolic cosine.', (g, x) =>
    inverse(g, g.mul(g.op('sqrt', g.sub(x, g.one)), g.op('sqrt', g.add(x, g.one)))),
  ),
  atanh: plain('atanh', 'Inverse hyperbolic tangent.', (g, x) => inverse(g, oneLessSquare(g, x))),
  atan2: {
    arity: 2,
    cost: 30,
    interval: periodic.atan2,
    jumps: true,
    help: help('atan2(y, x)', 'The angle of the point (x, y), from -pi to pi.'),
    spelling: { scalar: 'atan2($0, $1)' },
    partials: (g, _self, y, x) => {
      const radius = g.op('hypot', x, y);
      return [g.div(g.div(x, radius), radius), g.neg(g.div(g.div(y, radius), radius))];
    },
    beyond: beyond.atan2,
  },
  sinc: {
    arity: 1,
    cost: 25,
    interval: periodic.sinc,
    help: help('sinc(x)', 'sin(x)/x, and 1 at 0.'),
    domain: ANGLE,
    spelling: { scalar: 'sinc($0)' },
    partials: (g, self, x) => [sincSlope(g, x, self)],
    complex: circular.sinc,
  },
};

const reciprocal = (name: string, of: Plain): Composite => ({
  arity: 1,
  help: help(`${name}(x)`, `1/${of}(x).`),
  domain: DOMAINS[of],
  expand: (g, x) => g.op('div', g.one, g.op(of, x)),
  complex: (g, z) => complex.div(g, complex.real(g, g.one), circular[of](g, z)),
});

const ofReciprocal = (name: string, of: Plain): Composite => ({
  arity: 1,
  help: help(`${name}(x)`, `${of}(1/x).`),
  domain: [{ argument: 0, needs: 'at least 1 in size', isBroken: (x) => Math.abs(x) < 1 }],
  expand: (g, x) => g.op(of, g.op('div', g.one, x)),
  complex: (g, z) => circular[of](g, complex.div(g, complex.real(g, g.one), z)),
});

export const trigonometricComposites: Record<string, Composite> = {
  sec: reciprocal('sec', 'cos'),
  csc: reciprocal('csc', 'sin'),
  // As a quotient, not 1/tan, it is seen to be continuous where tan has a pole.
  cot: { ...reciprocal('cot', 'tan'), expand: (g, x) => g.op('div', g.op('cos', x), g.op('sin', x)) },
  sech: reciprocal('sech', 'cosh'),
  csch: reciprocal('csch', 'sinh'),
  coth: reciprocal('coth', 'tanh'),
  asec: ofReciprocal('asec', 'acos'),
  acsc: ofReciprocal('acsc', 'asin'),
  acot: {
    arity: 1,
    help: help('acot(x)', 'Inverse cotangent, from 0 to pi.'),
    expand: (g, x) => g.op('atan2', g.one, x),
    complex: (g, z) => complex.sub(g, complex.real(g, g.constant(Math.PI / 2)), circular.atan(g, z)),
  },
};
