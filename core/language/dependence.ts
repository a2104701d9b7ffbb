import type { Node } from '../ir/node.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { Lowering } from './lower.js';
import { freeOf } from './value.js';
import type { Value } from './value.js';

/** What to tell a user whose formula depends on a variable that its statement gives no value. */
function advice(lowering: Lowering, variable: Node): string {
  if (variable === lowering.lists.row)
    return 'a list, where one number is needed. Take an element, as in L[1], or a statistic, as in mean(L)';
  const column = lowering.columns.get(variable)?.at(0);
  if (column)
    return `the column ${column.table}.${column.column}. Columns are drawn in pairs, as in (${column.table}.1, ${column.table}.2)`;
  if (variable === lowering.x) return 'x, which has no value here';
  if (variable === lowering.y) return 'y, which has no value here. For a function of x and y, write z = …';
  if (variable === lowering.theta)
    return 'theta, which has no value here. Write r = … for a polar curve, or define theta';
  if (variable === lowering.z.re || variable === lowering.z.im)
    return 'z, which has no value here. Write w = … for a complex function, or define z';
  const [name] = [...lowering.base.coordinates].find(([, value]) => value === variable) ?? [];
  return name
    ? `${name}, which has a value only with "for ${name} in …"`
    : 'a variable that has no value here';
}

/** Returns the value, having checked that it depends on no variable but those allowed. */
export function dependingOn<V extends Value>(
  lowering: Lowering,
  value: V,
  allowed: readonly Node[],
  range: Range,
): V {
  const stray = freeOf(value).find((variable) => !allowed.includes(variable));
  if (stray) throw new SourceError(`This depends on ${advice(lowering, stray)}.`, range);
  return value;
}

/** The same, where lists are welcome too: they make a family. */
export function dependingOnOrLists<V extends Value>(
  lowering: Lowering,
  value: V,
  allowed: readonly Node[],
  range: Range,
): V {
  return dependingOn(lowering, value, [...allowed, ...freeOf(value).filter(lowering.lists.runsAlong)], range);
}
