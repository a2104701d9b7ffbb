import * as complex from '../ir/complex.js';
import type { Complex } from '../ir/complex.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { isCondition } from '../ir/operators/index.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';

export interface Tuple {
  readonly items: readonly Value[];
  /** Set if it was written `[a, b]`, which is a list wherever it is not drawn as a point, a curve or a field. */
  readonly toList?: (items: readonly Value[]) => Value;
}

/** A Node here is a real number or a condition; each is worth the other where that is wanted. */
export type Value = Node | Complex | Tuple;
export type Scalar = Node | Complex;

export const isNode = (value: Value): value is Node => 'op' in value;
const isComplex = (value: Value): value is Complex => 're' in value;
export const isTuple = (value: Value): value is Tuple => 'items' in value;

export const isPoint = (value: Value): value is Tuple & { toList?: never } => isTuple(value) && !value.toList;

/** The list that `[a, b]` is, or any other value as it is. */
export const unbracketed = (value: Value): Value =>
  isTuple(value) && value.toList ? value.toList(value.items) : value;

export function partsOf(value: Value): Node[] {
  return isNode(value) ? [value] : isComplex(value) ? [value.re, value.im] : value.items.flatMap(partsOf);
}

/** A value of the same form as `like`, taking its nodes from the front of `parts`. */
export function withParts<V extends Value>(like: V, parts: Node[]): V {
  if (isTuple(like)) return { ...like, items: like.items.map((item) => withParts(item, parts)) };
  const [re, im] = parts.splice(0, isNode(like) ? 1 : 2);
  return (isNode(like) ? re : { re, im }) as V;
}

export function freeOf(value: Value): readonly Node[] {
  return isNode(value) ? value.free : [...new Set(partsOf(value).flatMap((part) => part.free))];
}

export function substituted<V extends Value>(g: Graph, value: V, replacements: ReadonlyMap<Node, Node>): V {
  return replacements.size > 0 ? withParts(value, g.substitute(partsOf(value), replacements)) : value;
}

export function toScalar(g: Graph, given: Value, range: Range): Scalar {
  const value = unbracketed(given);
  if (isTuple(value))
    throw new SourceError(
      'A point stands where a number is needed. For a decimal, write 1.5 rather than 1,5.',
      range,
    );
  return isNode(value) && isCondition(value.op) ? g.select(value, g.one, g.zero) : value;
}

export function toReal(g: Graph, value: Value, range: Range): Node {
  const scalar = toScalar(g, value, range);
  if (isNode(scalar)) return scalar;
  throw new SourceError(
    'This is complex, where a real number is needed. Take re(…), im(…), abs(…) or arg(…) of it.',
    range,
  );
}

export const toComplex = (g: Graph, value: Scalar): Complex =>
  isNode(value) ? complex.real(g, value) : value;

/** Any number but 0 holds; an undefined one does not. */
export function toCondition(g: Graph, value: Value, range: Range): Node {
  if (isNode(value) && isCondition(value.op)) return value;
  const node = toReal(g, value, range);
  return node.op === 'select' && node.args[1] === g.one && node.args[2] === g.zero
    ? node.args[0]
    : g.op('ne', node, g.zero);
}
