// What tables hold, as loops in a kernel: for lists that follow a variable. Ranks and first appearances take
// time in proportion to the square of the length, as a kernel has no memory to sort in.
import { countedLoop } from '../../ir/control.js';
import type { Graph } from '../../ir/graph.js';
import type { Node } from '../../ir/node.js';
import type { Sequence } from './lists.js';
import type { Arrangement, Elements, Statistic } from './table.js';

type Rows = Pick<Sequence, 'count' | 'at'>;
type Step = (state: Node[], position: Node) => Node[];

function loop(g: Graph, low: Node, high: Node, starts: Node[], step: Step): Node[] {
  const counter = g.variable();
  const variables = starts.map(() => g.variable());
  return countedLoop(g, { counter, low, high, variables, starts, nexts: step(variables, counter) }).slice(1);
}

export const foldOver = (g: Graph, count: Node, starts: Node[], step: Step): Node[] =>
  loop(g, g.one, count, starts, step);

const SHORTEST_BLOCK = 64;

/**
 * Sums in blocks of about the root of the length, so rounding grows with that root. A compensated sum would
 * be more exact, but its corrections are as wide as its terms in interval arithmetic.
 */
function sums(g: Graph, count: Node, width: number, terms: (position: Node) => Node[]): Node[] {
  const zeros = new Array<Node>(width).fill(g.zero);
  const added = (totals: Node[], more: Node[]): Node[] =>
    totals.map((total, i) => g.op('add', total, more[i]));
  const size = g.op(
    'max',
    g.constant(SHORTEST_BLOCK),
    g.op('floor', g.op('sqrt', g.add(count, g.constant(0.5)))),
  );
  return foldOver(g, g.op('ceil', g.div(count, size)), zeros, (totals, block) => {
    const end = g.mul(block, size);
    const first = g.add(g.sub(end, size), g.one);
    return added(
      totals,
      loop(g, first, g.op('min', end, count), zeros, (partial, position) => added(partial, terms(position))),
    );
  });
}

const indicator = (g: Graph, condition: Node): Node => g.select(condition, g.one, g.zero);

const countWhere = (g: Graph, count: Node, test: (position: Node) => Node): Node =>
  foldOver(g, count, [g.zero], ([found], position) => [g.add(found, indicator(g, test(position)))])[0];

const allDefined = (g: Graph, parts: Node[]): Node =>
  parts.reduce((all, part) => g.and(all, g.op('defined', part)), g.always);

/** How many elements are defined, and the sums of `terms` over those. */
function definedSums(g: Graph, { count, at }: Rows, width: number, terms: (parts: Node[]) => Node[]): Node[] {
  return sums(g, count, width + 1, (position) => {
    const parts = at(position);
    const defined = allDefined(g, parts);
    return [g.one, ...terms(parts)].map((term) => g.select(defined, term, g.zero));
  });
}

/** Combines the defined elements by `op`. Undefined if there are elements and none is defined. */
export function combined(
  g: Graph,
  { count, at }: Rows,
  neutral: number,
  op: (a: Node, b: Node) => Node,
): Node {
  const start = g.constant(neutral);
  const [n, result] = foldOver(g, count, [g.zero, start], ([found, sofar], position) => {
    const [value] = at(position);
    const defined = g.op('defined', value);
    return [g.add(found, indicator(g, defined)), op(sofar, g.select(defined, value, start))];
  });
  const some = g.op('lt', g.zero, n);
  return g.where(Number.isFinite(neutral) ? g.or(some, g.op('eq', count, g.zero)) : some, result);
}

export function statisticLoop(g: Graph, name: Statistic, rows: Rows): Node {
  if (name === 'audit') return rows.count;
  if (name === 'prod') return combined(g, rows, 1, (a, b) => g.op('mul', a, b));
  if (name === 'min' || name === 'max')
    return combined(g, rows, name === 'min' ? Infinity : -Infinity, (a, b) => g.op(name, a, b));
  const paired = name === 'cov' || name === 'corr';
  const [n, ...totals] = definedSums(g, rows, paired ? 2 : 1, (parts) => parts);
  if (name === 'total')
    return g.where(g.or(g.op('lt', g.zero, n), g.op('eq', rows.count, g.zero)), totals[0]);
  const means = totals.map((total) => g.div(total, n));
  if (name === 'mean') return means[0];
  const [, xy, xx, yy] = definedSums(g, rows, name === 'corr' ? 3 : 1, (parts) => {
    const [x, y] = parts.map((part, i) => g.sub(part, means[i]));
    return paired
      ? [g.mul(x, y), g.powi(x, 2), g.powi(y, 2)].slice(0, name === 'corr' ? 3 : 1)
      : [g.powi(x, 2)];
  });
  if (name === 'corr') return g.div(xy, g.mul(g.op('sqrt', xx), g.op('sqrt', yy)));
  const variance = g.div(xy, name.endsWith('p') ? n : g.op('max', g.sub(n, g.one), g.zero));
  return name.startsWith('stdev') ? g.op('sqrt', variance) : variance;
}

/** The positions that pass a test. */
function positionsWhere(g: Graph, count: Node, test: (position: Node) => Node): Elements {
  return {
    count: countWhere(g, count, test),
    at: (wanted) =>
      foldOver(g, count, [g.zero, g.one], ([found, place], position) => {
        const sofar = g.add(found, indicator(g, test(position)));
        return [sofar, g.add(place, indicator(g, g.op('lt', sofar, wanted)))];
      })[1],
  };
}

export function arrangementLoop(g: Graph, name: Arrangement, { count, at }: Rows): Elements {
  const value = (position: Node): Node => at(position)[0];
  const isUndefined = (node: Node): Node => g.op('not', g.op('defined', node));
  const alike = (a: Node, b: Node): Node => g.or(g.op('eq', a, b), g.and(isUndefined(a), isUndefined(b)));
  switch (name) {
    case 'cumsum':
      return { count, at: (end) => sums(g, end, 1, at)[0] };
    case 'passing':
      return positionsWhere(g, count, (position) => g.op('ne', value(position), g.zero));
    case 'firsts':
      return positionsWhere(g, count, (position) => {
        const own = at(position);
        const earlier = countWhere(g, g.sub(position, g.one), (other) =>
          at(other).reduce((all, part, i) => g.and(all, alike(part, own[i])), g.always),
        );
        return g.op('eq', earlier, g.zero);
      });
    case 'order':
    case 'sort':
    case 'ranked': {
      // Undefined elements come last, and equal ones keep their order.
      const rank = (position: Node): Node => {
        const own = value(position);
        return countWhere(g, count, (other) => {
          const theirs = value(other);
          const less = g.or(g.op('lt', theirs, own), g.and(g.op('defined', theirs), isUndefined(own)));
          return g.or(less, g.and(alike(theirs, own), g.op('le', other, position)));
        });
      };
      return {
        count:
          name === 'ranked' ? countWhere(g, count, (position) => g.op('defined', value(position))) : count,
        at: (wanted) =>
          foldOver(g, count, [g.nan], ([found], position) => [
            g.select(
              g.op('eq', rank(position), wanted),
              name === 'order' ? position : value(position),
              found,
            ),
          ])[0],
      };
    }
  }
}

/** Linear interpolation between the nearest defined knots on either side of `x`. */
export function interpolationLoop(g: Graph, { count, at }: Rows, x: Node): Node {
  const starts = [-Infinity, NaN, Infinity, NaN].map((start) => g.constant(start));
  const [x0, y0, x1, y1] = foldOver(g, count, starts, (state, position) => {
    const knot = at(position);
    const usable = g.op('defined', knot[1]);
    const left = g.and(g.op('lt', state[0], knot[0]), g.op('le', knot[0], x));
    const right = g.and(g.op('lt', x, knot[0]), g.op('lt', knot[0], state[2]));
    return state.map((kept, i) => g.select(g.and(usable, i < 2 ? left : right), knot[i % 2], kept));
  });
  const between = g.add(y0, g.mul(g.div(g.sub(x, x0), g.sub(x1, x0)), g.sub(y1, y0)));
  return g.select(g.op('defined', y1), between, g.where(g.op('eq', x, x0), y0));
}
