import { atLeast, between, finite } from '../../interval/domain.js';
import * as monotonic from '../../interval/monotonic.js';
import * as interval from '../../interval/special.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond-special.js';
import { linear } from './beyond.js';
import { help } from './entry.js';
import type { Primitive } from './entry.js';
import { analyticPartials } from './gamma.js';
import { POSITIVE, routines } from './routine.js';

export type ErrorFunctionName =
  | 'erfinv'
  | 'erfcinv'
  | 'erfcx'
  | 'erfi'
  | 'dawson'
  | 'voigt'
  | 'fresnels'
  | 'fresnelc'
  | 'faddeevaPart'
  | 'erfPart';

const HALF_ROOT_PI = Math.sqrt(Math.PI) / 2;

const expSquare = (g: Graph, factor: number, x: Node): Node => g.scale(factor, g.op('exp', g.powi(x, 2)));
const faddeeva = (g: Graph, part: number, x: Node, y: Node): Node =>
  g.op('faddeevaPart', g.constant(part), x, y);
const chirp = (g: Graph, op: 'sin' | 'cos', x: Node): Node => g.op(op, g.scale(Math.PI / 2, g.powi(x, 2)));

/** The profile is the real part of w((x + i gamma)/(sigma √2))/(sigma √(2π)), and spreads with sigma as heat does. */
function voigtPartials(g: Graph, _self: Node, x: Node, sigma: Node, gamma: Node): Node[] {
  // So narrow a Gaussian changes no digit, and keeps a sigma of 0 out of the divisors.
  const least = g.scale(1e-9, g.add(g.op('abs', x), gamma));
  const width = g.scale(Math.SQRT2, g.op('max', sigma, least));
  const part = (which: number): Node =>
    g.div(
      g.div(faddeeva(g, which, g.div(x, width), g.div(gamma, width)), width),
      g.scale(2 * HALF_ROOT_PI, width),
    );
  return [part(2), g.mul(g.div(sigma, width), part(4)), g.neg(part(3))];
}

export const errorFunctions: Record<ErrorFunctionName, Primitive> = routines<ErrorFunctionName>({
  erfinv: {
    arity: 1,
    cost: 50,
    help: help('erfinv(x)', 'The inverse of erf, for x from -1 to 1.'),
    domain: [between(0, -1, 1)],
    interval: monotonic.erfinv,
    partials: (g, self) => [expSquare(g, HALF_ROOT_PI, self)],
    beyond: (g, x) => g.scale(HALF_ROOT_PI, linear(g, x)),
  },
  erfcinv: {
    arity: 1,
    cost: 50,
    help: help('erfcinv(x)', 'The inverse of erfc, for x from 0 to 2.'),
    domain: [between(0, 0, 2)],
    interval: monotonic.erfcinv,
    partials: (g, self) => [expSquare(g, -HALF_ROOT_PI, self)],
  },
  erfcx: {
    arity: 1,
    cost: 40,
    help: help('erfcx(x)', 'exp(x²) erfc(x), which stays in range for large x.'),
    interval: monotonic.erfcx,
    // The plain formula cancels on the right.
    partials: (g, self, x) => [
      g.select(
        g.op('lt', x, g.constant(8)),
        g.sub(g.scale(2, g.mul(x, self)), g.constant(1 / HALF_ROOT_PI)),
        g.neg(faddeeva(g, 3, g.zero, x)),
      ),
    ],
    beyond: beyond.erfcx,
  },
  erfi: {
    arity: 1,
    cost: 60,
    help: help('erfi(x)', 'The imaginary error function, erf(i x)/i.'),
    interval: monotonic.erfi,
    partials: (g, _self, x) => [expSquare(g, 1 / HALF_ROOT_PI, x)],
    beyond: beyond.erfi,
  },
  dawson: {
    arity: 1,
    cost: 40,
    help: help('dawson(x)', "Dawson's integral, exp(-x²) times the integral of exp(t²) from 0 to x."),
    enclose: interval.dawson,
    partials: (g, self, x) => [
      g.select(
        g.op('lt', g.op('abs', x), g.constant(8)),
        g.sub(g.one, g.scale(2, g.mul(x, self))),
        g.scale(HALF_ROOT_PI, faddeeva(g, 3, x, g.zero)),
      ),
    ],
    beyond: beyond.dawson,
  },
  voigt: {
    arity: 3,
    help: help(
      'voigt(x, sigma, gamma)',
      'A line of area 1: a Gaussian of deviation sigma, convolved with a Lorentzian of half width gamma.',
    ),
    domain: [atLeast(1, 0), atLeast(2, 0)],
    enclose: interval.voigt,
    range: POSITIVE,
    partials: voigtPartials,
  },
  fresnels: {
    arity: 1,
    help: help('fresnels(x)', 'The integral of sin(pi t²/2) from 0 to x.'),
    enclose: interval.fresnels,
    partials: (g, _self, x) => [chirp(g, 'sin', x)],
  },
  fresnelc: {
    arity: 1,
    help: help('fresnelc(x)', 'The integral of cos(pi t²/2) from 0 to x.'),
    enclose: interval.fresnelc,
    partials: (g, _self, x) => [chirp(g, 'cos', x)],
  },
  faddeevaPart: {
    arity: 3,
    cost: 300,
    domain: [atLeast(2, 0)],
    enclose: interval.faddeevaPart,
    partials: analyticPartials('faddeevaPart'),
  },
  /** Part 0 is the real part of erf(x + iy), and part 1 the imaginary. */
  erfPart: {
    arity: 3,
    cost: 300,
    domain: [{ ...finite(2), subject: 'In erf(z), the imaginary part of z' }],
    enclose: interval.erfPart,
    partials: (g, _self, { imm: part }, x, y) => {
      const size = g.scale(1 / HALF_ROOT_PI, g.op('exp', g.mul(g.sub(y, x), g.add(y, x))));
      const angle = g.scale(2, g.mul(x, y));
      const [cosine, sine] = [g.mul(size, g.op('cos', angle)), g.mul(size, g.op('sin', angle))];
      return part === 0 ? [g.zero, cosine, sine] : [g.zero, g.neg(sine), cosine];
    },
  },
});
