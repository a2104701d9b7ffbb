import type { Graph } from '../graph.js';
import type { Node } from '../node.js';

/**
 * Nodes that enclose another while its variables range over intervals.
 *
 * Every value that is defined lies from `lo` to `hi`, but for the last bits of a library function. A
 * bound is NaN only where nothing is defined, or nothing but the other bound. For a condition the
 * bounds are conditions: it surely holds, and it possibly holds.
 */
export interface Range {
  readonly lo: Node;
  readonly hi: Node;
  /** The condition that it may be undefined somewhere. It overlooks what only an infinite argument causes. */
  readonly gaps: Node;
}

/** Whether it is one value, whatever the intervals. */
export const isPoint = ({ lo, hi }: Range): boolean => lo === hi;

export const endsOf = (a: Range): Node[] => (isPoint(a) ? [a.lo] : [a.lo, a.hi]);

export const not = (g: Graph, condition: Node): Node =>
  condition === g.never ? g.always : condition === g.always ? g.never : g.op('not', condition);

export const anyOf = (g: Graph, conditions: readonly Node[]): Node =>
  conditions.includes(g.always) ? g.always : conditions.reduce((a, b) => g.or(a, b), g.never);

export const allOf = (g: Graph, conditions: readonly Node[]): Node =>
  conditions.includes(g.never) ? g.never : conditions.reduce((a, b) => g.and(a, b), g.always);

/** The lesser of two, or the one that is defined. */
export const least = (g: Graph, a: Node, b: Node): Node =>
  g.select(g.or(g.op('lt', a, b), not(g, g.op('defined', b))), a, b);

/** The greater of two, or the one that is defined. */
export const greatest = (g: Graph, a: Node, b: Node): Node =>
  g.select(g.or(g.op('lt', b, a), not(g, g.op('defined', b))), a, b);

/** The span of those values that are defined. */
export const hull = (g: Graph, values: readonly Node[], gaps = g.never): Range => ({
  lo: values.reduce((a, b) => least(g, a, b)),
  hi: values.reduce((a, b) => greatest(g, a, b)),
  gaps,
});

export const orZero = (g: Graph, value: Node): Node => g.select(g.op('defined', value), value, g.zero);

export const choice = (g: Graph, condition: Node, then: Range, otherwise: Range): Range => ({
  lo: g.select(condition, then.lo, otherwise.lo),
  hi: g.select(condition, then.hi, otherwise.hi),
  gaps:
    then.gaps === otherwise.gaps
      ? then.gaps
      : g.or(allOf(g, [condition, then.gaps]), allOf(g, [not(g, condition), otherwise.gaps])),
});

export const between = (g: Graph, lo: number, hi: number): Range => ({
  lo: g.constant(lo),
  hi: g.constant(hi),
  gaps: g.never,
});

/** The least absolute value. */
export const nearest = (g: Graph, a: Range): Node =>
  isPoint(a) ? g.op('abs', a.lo) : g.op('max', g.op('max', a.lo, g.neg(a.hi)), g.zero);

/** The greatest absolute value. */
export const farthest = (g: Graph, a: Range): Node =>
  isPoint(a) ? g.op('abs', a.lo) : g.op('max', g.neg(a.lo), a.hi);

export const widthOf = (g: Graph, a: Range): Node => (isPoint(a) ? g.zero : g.op('sub', a.hi, a.lo));

export const holdsZero = (g: Graph, a: Range): Node =>
  g.and(g.op('le', a.lo, g.zero), g.op('le', g.zero, a.hi));

/** Whether zero lies strictly inside. */
export const straddles = (g: Graph, a: Range): Node =>
  isPoint(a) ? g.never : g.and(g.op('lt', a.lo, g.zero), g.op('lt', g.zero, a.hi));

/** Whether a condition may go either way. */
export const isUndecided = (g: Graph, condition: Range): Node =>
  isPoint(condition) ? g.never : allOf(g, [condition.hi, not(g, condition.lo)]);
