import { atLeast } from '../../interval/domain.js';
import * as monotonic from '../../interval/monotonic.js';
import * as complex from '../complex.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond.js';
import { help, libm } from './entry.js';
import type { Composite, Primitive } from './entry.js';

export type ExponentialName = 'exp' | 'expm1' | 'log' | 'log2' | 'log10' | 'log1p';

const logarithm = (base: 2 | 10): Primitive => ({
  arity: 1,
  cost: 20,
  interval: monotonic[`log${base}`],
  domain: [atLeast(0, 0)],
  help: help(`log${base}(x)`, `Logarithm to base ${base}.`),
  spelling: libm(`log${base}`),
  partials: (g, _self, x) => [g.div(g.constant(1 / Math.log(base)), x)],
  complex: (g, z) => complex.div(g, complex.log(g, z), complex.real(g, g.constant(Math.log(base)))),
});

export const exponential: Record<ExponentialName, Primitive> = {
  exp: {
    arity: 1,
    cost: 20,
    interval: monotonic.exp,
    help: help('exp(x)', 'e^x.'),
    spelling: libm('exp'),
    partials: (_g, self) => [self],
    complex: complex.exp,
  },
  expm1: {
    arity: 1,
    cost: 20,
    interval: monotonic.expm1,
    help: help('expm1(x)', 'exp(x) - 1, accurate near 0.'),
    spelling: libm('expm1'),
    partials: (g, _self, x) => [g.op('exp', x)],
    beyond: beyond.expm1,
  },
  log: {
    arity: 1,
    cost: 20,
    interval: monotonic.log,
    domain: [{ ...atLeast(0, 0), subject: 'In log(x), x' }],
    spelling: libm('log'),
    partials: (g, _self, x) => [g.div(g.one, x)],
  },
  log2: logarithm(2),
  log10: logarithm(10),
  log1p: {
    arity: 1,
    cost: 20,
    interval: monotonic.log1p,
    domain: [atLeast(0, -1)],
    help: help('log1p(x)', 'log(1 + x), accurate near 0.'),
    spelling: libm('log1p'),
    partials: (g, _self, x) => [g.div(g.one, g.add(g.one, x))],
    beyond: beyond.log1p,
  },
};

/** Bases 2 and 10 use their own functions, so that `log(1000, 10)` is exactly 3. */
function logToBase(g: Graph, x: Node, base: Node): Node {
  const is = (value: number): Node => g.op('eq', base, g.constant(value));
  if (base.free.length > 0 || base.op === 'parameter') return g.op('div', g.op('log', x), g.op('log', base));
  const general = g.op('div', g.op('log', x), g.op('log', base));
  return g.select(is(10), g.op('log10', x), g.select(is(2), g.op('log2', x), general));
}

export const exponentialComposites: Record<string, Composite> = {
  log: {
    arity: [1, 2],
    domain: [atLeast(1, 0)],
    help: help('log(x, base)', 'Natural logarithm, or to the base if one is given.'),
    expand: (g, x, base?: Node) => (base ? logToBase(g, x, base) : g.op('log', x)),
    complex: (g, z, base?: complex.Complex) =>
      base ? complex.div(g, complex.log(g, z), complex.log(g, base)) : complex.log(g, z),
  },
  ln: {
    arity: 1,
    domain: [atLeast(0, 0)],
    help: help('ln(x)', 'Natural logarithm.'),
    expand: (g, x) => g.op('log', x),
    complex: complex.log,
  },
};
