// What the entries of special functions share.

import type { Domain } from '../../interval/domain.js';
import { corners, ruleOf } from '../../interval/enclosure.js';
import type { Enclose, Span } from '../../interval/enclosure.js';
import type { RoutineName } from '../../interval/registers.js';
import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import type { Primitive } from './entry.js';

/** A function that is the templates' routine of the same name, whose vector form is derived from it. */
export interface Routine
  extends Omit<Primitive, 'spelling' | 'interval' | 'cost'>, Partial<Pick<Primitive, 'interval' | 'cost'>> {
  /** The scalar spelling, if it is not a call of that routine. */
  readonly scalar?: string;
  /** Stands for `interval`. The default is for a function that is monotonic in each argument. */
  readonly enclose?: Enclose;
  readonly range?: Span;
}

export function routines<Name extends RoutineName>(table: Record<Name, Routine>): Record<Name, Primitive> {
  const entries = Object.entries<Routine>(table).map(
    ([name, { scalar, enclose = corners, range, ...entry }]) => {
      const domain: Domain = entry.domain ?? [];
      const call = `${name}(${['$0', '$1', '$2'].slice(0, entry.arity).join(', ')})`;
      const interval = entry.interval ?? ruleOf(name as Name, entry.arity, domain, enclose, range);
      return [
        name,
        { cost: 200, ...entry, interval, spelling: { scalar: scalar ?? call, vectorised: true } },
      ];
    },
  );
  return Object.fromEntries(entries) as Record<Name, Primitive>;
}

export const UNIT: Span = [0, 1];
export const POSITIVE: Span = [0, Infinity];

export const plus = (g: Graph, x: Node, amount: number): Node => g.add(x, g.constant(amount));
export const inverse = (g: Graph, x: Node): Node => g.div(g.one, x);
export const positivePart = (g: Graph, x: Node): Node => g.op('max', x, g.zero);
export const total = (g: Graph, ...terms: Node[]): Node => terms.reduce((sum, term) => g.add(sum, term));

/** The size of a logarithm, which is held finite at 0. */
export const logSize = (g: Graph, x: Node): Node =>
  g.op('min', g.op('abs', g.op('log', x)), g.constant(1500));

/** The partial derivative by an argument that only takes whole values. */
export const noSlope = (g: Graph, self: Node, argument: number): Node =>
  g.op('noSlope', self, g.constant(argument));

const CENTRAL_WEIGHTS = [4 / 5, -1 / 5, 4 / 105, -1 / 280];

/**
 * A derivative that has no closed form, by a central difference of the eighth order. `1/rate` is a distance over
 * which the function is smooth and keeps its size. The step is a power of two, so the points are seldom rounded.
 */
export function differenced(g: Graph, at: Node, rate: Node, valueAt: (point: Node) => Node): Node {
  const step = g.op('scalb', g.constant(1 / 64), g.neg(g.op('binade', rate, g.zero)));
  const spreads = CENTRAL_WEIGHTS.map((weight, k) => {
    const offset = g.scale(k + 1, step);
    return g.scale(weight, g.sub(valueAt(g.add(at, offset)), valueAt(g.sub(at, offset))));
  });
  return g.div(total(g, ...spreads), step);
}
