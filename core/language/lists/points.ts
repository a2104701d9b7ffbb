import type { Graph } from '../../ir/graph.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import { applyOperator } from '../operations.js';
import { isPoint, isTuple, toReal, toScalar } from '../value.js';
import type { Tuple, Value } from '../value.js';

const MISUSE =
  'Points can be added to points, and multiplied or divided by numbers. For a decimal, write 1.5 rather than 1,5.';

/** An operator of arithmetic on numbers, lists or points. Beside a point, `[a, b]` is added as one. */
export function arithmetic(
  g: Graph,
  op: 'add' | 'sub' | 'mul' | 'div' | 'mod',
  left: Value,
  right: Value,
  range: Range,
): Value {
  const apply = (a: Value, b: Value): Value =>
    applyOperator(g, op, [toScalar(g, a, range), toScalar(g, b, range)], range);
  if (!isPoint(left) && !isPoint(right)) return apply(left, right);
  if (op === 'add' || op === 'sub') {
    if (isTuple(left) && isTuple(right) && left.items.length === right.items.length)
      return { items: left.items.map((item, i) => apply(item, right.items[i])) };
  } else if (isPoint(left) && !isPoint(right) && op !== 'mod')
    return { items: left.items.map((item) => apply(item, right)) };
  else if (isPoint(right) && !isPoint(left) && op === 'mul')
    return { items: right.items.map((item) => apply(left, item)) };
  throw new SourceError(MISUSE, range);
}

export function negated(g: Graph, value: Value, range: Range): Value {
  if (isPoint(value)) return { items: value.items.map((item) => negated(g, item, range)) };
  return applyOperator(g, 'neg', [toScalar(g, value, range)], range);
}

/** `|P|` */
export const distanceFromOrigin = (g: Graph, { items }: Tuple, range: Range): Value =>
  items.map((item) => toReal(g, item, range)).reduce((a, b) => g.op('hypot', a, b));

/** `P.x` */
export function coordinateOf(point: Value, axis: 'x' | 'y' | 'z', range: Range): Value {
  const item = isTuple(point) ? point.items.at('xyz'.indexOf(axis)) : undefined;
  if (item) return item;
  throw new SourceError(isTuple(point) ? 'This point has no z.' : `Only a point has a .${axis}.`, range);
}
