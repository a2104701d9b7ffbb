import type { Graph } from '../graph.js';
import type { Node, Opcode } from '../node.js';

type StandIn = (g: Graph, ...args: Node[]) => Node;

const score = (g: Graph, x: Node, mu: Node, sigma: Node): Node => g.div(g.sub(x, mu), sigma);
const logFactorial = (g: Graph, k: Node): Node => g.op('lgamma', g.add(k, g.one));

/** m^k e^-m / k! */
const poisson: StandIn = (g, k, m) =>
  g.op('exp', g.sub(g.sub(g.mul(k, g.op('log', m)), m), logFactorial(g, k)));

/**
 * Functions whose features lie wherever their parameters put them, in terms of operators that have bounds.
 * A survey reads these in their place, so they need be neither accurate nor right outside the domain.
 */
export const STAND_INS: Partial<Record<Opcode, StandIn>> = {
  normpdf: (g, x, mu, sigma) =>
    g.div(
      g.op('exp', g.scale(-0.5, g.powi(score(g, x, mu, sigma), 2))),
      g.scale(Math.sqrt(2 * Math.PI), sigma),
    ),
  normcdf: (g, x, mu, sigma) => g.scale(0.5, g.op('erfc', g.scale(-Math.SQRT1_2, score(g, x, mu, sigma)))),
  chi2pdf: (g, x, df) =>
    g.select(
      g.op('lt', x, g.zero),
      g.zero,
      g.scale(0.5, poisson(g, g.sub(g.scale(0.5, df), g.one), g.scale(0.5, x))),
    ),
  poisspdf: poisson,
  binopdf: (g, k, n, p) => {
    const rest = g.sub(n, k);
    const ways = g.sub(logFactorial(g, n), g.add(logFactorial(g, k), logFactorial(g, rest)));
    return g.op('exp', g.add(ways, g.add(g.mul(k, g.op('log', p)), g.mul(rest, g.op('log1p', g.neg(p))))));
  },
};
