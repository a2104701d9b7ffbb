import type { Node } from '../../ir/node.js';
import { dependingOn } from '../dependence.js';
import { SourceError } from '../diagnostic.js';
import type { Lowering } from '../lower.js';
import type { Shape } from '../plot.js';
import { Shaper } from '../shapes.js';
import type { Each, Expression } from '../syntax.js';
import { freeOf, isTuple, partsOf, unbracketed, withParts } from '../value.js';
import type { Value } from '../value.js';
import { explicitFamily, namedValues, withLists } from './families.js';
import type { Drawn } from './families.js';
import { alongside, bindAll, bindEach, lowerEach } from './lower-lists.js';

/** A whole statement's `[a, b]` is a point or a curve if it can be drawn as one, and no line takes it for a list. */
export function asStatement({ lists }: Lowering, value: Value, swept: readonly Node[]): Value {
  if (!isTuple(value) || !value.toList) return value;
  const free = freeOf(value);
  const drawable =
    free.every(
      (variable) => swept.includes(variable) || (variable !== lists.row && lists.runsAlong(variable)),
    ) &&
    (value.items.length === 2 || (value.items.length === 3 && free.length + swept.length > 0));
  return drawable && !lists.bracketed.has(value.items) ? value : unbracketed(value);
}

/** The value of a statement that, for any one choice of its variables, is a single point or number. */
function singleValue(shaper: Shaper, each: readonly Each[], values: Value): Expression | undefined {
  const { lowering, statement } = shaper;
  if (!('sweeps' in statement) || statement.sweeps.length > 0) return undefined;
  let { value } = statement;
  if (statement.kind === 'graph') {
    // `y = 1/x for x = 1..20`
    const binder = each.find((clause) => clause.binder.name === 'x')?.binder;
    if (statement.target !== 'y' || !binder) return undefined;
    value = {
      kind: 'tuple',
      items: [{ kind: 'local', binder, from: binder.from, to: binder.to }, value],
      from: value.from,
      to: value.to,
    };
  }
  const some = withParts(
    values,
    partsOf(values).map(() => lowering.g.parameter(lowering.g.one)),
  );
  return freeOf(shaper.lower(value, bindAll(each, some, lowering.base))).length === 0 ? value : undefined;
}

/** Undefined for a point that needs its variables to be numbers, as a seed does. It is then a family of points. */
function allAtOnce(all: Shaper, single: Expression, values: Value): Value | undefined {
  try {
    return alongside(all.lowering.lists, values, all.lower(single), single);
  } catch (error) {
    if (error instanceof SourceError && single.kind === 'tuple' && all.statement.kind === 'expression')
      return undefined;
    throw error;
  }
}

/** What a statement with a discrete `for` is: dots, a list or a family. */
export function withEach(
  shaper: Shaper,
  each: readonly Each[],
  shapeOf: (member: Shaper) => Shape | undefined,
  show: (list: Value) => void,
): Drawn | undefined {
  const { lowering, statement } = shaper;
  const { lists, base } = lowering;
  const values = lowering.functions.settle(() => lowerEach(lowering, each, base), statement);
  dependingOn(lowering, values, [lists.row], statement);
  if (statement.kind === 'mark' && statement.word !== 'histogram') {
    const { environment, replacements } = bindEach(lowering, each, values, base);
    return shapeOf(new Shaper(lowering, statement, environment, replacements));
  }
  const single = singleValue(shaper, each, values);
  if (single) {
    const { environment, replacements } = bindEach(lowering, each, values, base);
    const all = new Shaper(lowering, statement, environment, replacements);
    const value = allAtOnce(all, single, values);
    if (value && isTuple(value))
      return withLists(
        lowering,
        all.tuple(value.items, () => undefined),
        statement,
        namedValues(each, values),
      );
    if (value && !statement.where) {
      show(value);
      return undefined;
    }
  }
  return explicitFamily(lowering, statement, each, values, (own) => {
    const shape = shapeOf(new Shaper(lowering, statement, bindAll(each, own, base)));
    if (shape) return withLists(lowering, shape, statement);
    throw new SourceError('This draws nothing, so it cannot be a family.', statement);
  });
}
