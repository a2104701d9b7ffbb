import * as interval from '../../interval/bessel.js';
import { atLeast, between, isFraction } from '../../interval/domain.js';
import type { Requirement } from '../../interval/domain.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import * as beyond from './beyond-bessel.js';
import { help } from './entry.js';
import type { Primitive } from './entry.js';
import { differenced, logSize, plus, POSITIVE, routines } from './routine.js';
import type { Routine } from './routine.js';

type Cylinder = 'besselj' | 'bessely' | 'besseli' | 'besselk';
export type BesselName = Cylinder | 'airyai' | 'airybi' | 'airyaiSlope' | 'airybiSlope';

const ORDER = between(0, -1e6, 1e6);
const MIRRORED: Requirement = {
  argument: 1,
  needs: 'at least 0 unless n is a whole number',
  isBroken: (n, x) => x < 0 && isFraction(n),
};
/** Further left, the phase of the waves is lost. */
const WAVES = atLeast(0, -1e12);

/** The slope along x is half of `lower` times the order below, plus `upper` times the order above. */
function cylinder(name: Cylinder, kind: string, mirrored: boolean, lower: number, upper: number): Routine {
  const byOrder = (g: Graph, n: Node, x: Node): Node => {
    const ratio = g.div(plus(g, g.op('abs', n), 1), g.op('abs', x));
    return differenced(g, n, plus(g, logSize(g, plus(g, ratio, 1)), 3), (order) => g.op(name, order, x));
  };
  return {
    arity: 2,
    cost: 300,
    help: help(`${name}(n, x)`, `${kind}, of any real order n.`),
    domain: [ORDER, mirrored ? MIRRORED : atLeast(1, 0)],
    enclose: interval[name],
    beyond: beyond[name],
    partials: (g, _self, n, x) => [
      byOrder(g, n, x),
      g.add(
        g.scale(lower / 2, g.op(name, plus(g, n, -1), x)),
        g.scale(upper / 2, g.op(name, plus(g, n, 1), x)),
      ),
    ],
  };
}

const airy = (name: 'airyai' | 'airybi', summary: string): Routine => ({
  arity: 1,
  help: help(`${name}(x)`, summary),
  domain: [{ ...WAVES, span: undefined }],
  enclose: interval.airy(false),
  beyond: beyond[name],
  partials: (g, _self, x) => [g.op(`${name}Slope`, x)],
});

const airySlope = (name: 'airyai' | 'airybi'): Routine => ({
  arity: 1,
  domain: [WAVES],
  enclose: interval.airy(true),
  beyond: beyond[`${name}Slope`],
  partials: (g, _self, x) => [g.mul(x, g.op(name, x))],
});

export const bessel: Record<BesselName, Primitive> = routines<BesselName>({
  besselj: cylinder('besselj', 'Bessel function of the first kind', true, 1, -1),
  bessely: cylinder('bessely', 'Bessel function of the second kind', false, 1, -1),
  besseli: cylinder('besseli', 'Modified Bessel function of the first kind', true, 1, 1),
  besselk: {
    ...cylinder('besselk', 'Modified Bessel function of the second kind', false, -1, -1),
    range: POSITIVE,
  },
  airyai: airy('airyai', "Airy's function Ai, the solution of y'' = x y that decays."),
  airybi: airy('airybi', "Airy's function Bi, the solution of y'' = x y that grows."),
  airyaiSlope: airySlope('airyai'),
  airybiSlope: airySlope('airybi'),
});
