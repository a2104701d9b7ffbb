import type { Node } from '../../ir/node.js';
import { isCondition } from '../../ir/operators/index.js';
import { SourceError } from '../diagnostic.js';
import { bind } from '../environment.js';
import type { Environment } from '../environment.js';
import type { ExpressionOf, Lowering } from '../lower.js';
import type { Steps } from '../steps.js';
import type { Each, Expression } from '../syntax.js';
import {
  freeOf,
  isNode,
  isTuple,
  partsOf,
  substituted,
  toCondition,
  toReal,
  unbracketed,
  withParts,
} from '../value.js';
import type { Value } from '../value.js';
import {
  asElement,
  combinations,
  listOfItems,
  oneNumber,
  rangeList,
  rearranged,
  sliced,
  subscripted,
  wholeList,
  WholeListWanted,
} from './build.js';
import type { Lists } from './lists.js';
import { looksLikeSubscript, maySubscript, withSubscripts } from './subscripts.js';
import type { Product } from './subscripts.js';

/** `[a, b]` stays a tuple until something takes it for a list. */
export function bracketed(lists: Lists, items: readonly Value[], expression: Expression): Value {
  if (items.length < 2 || items.some(isTuple)) return listOfItems(lists, items, expression);
  return {
    items,
    toList(current) {
      const list = lists.bracketed.get(current) ?? listOfItems(lists, current, expression);
      lists.bracketed.set(current, list);
      return list;
    },
  };
}

function* bound(
  lowering: Lowering,
  expression: Expression,
  environment: Environment,
): Generator<Steps, Node, Value> {
  return oneNumber(
    lowering.lists,
    yield lowering.lower(expression, environment),
    'Each part of a range',
    expression,
  );
}

export function* lowerRange(
  lowering: Lowering,
  range: ExpressionOf<'range'>,
  environment: Environment,
): Steps {
  const { g, lists } = lowering;
  if (!range.high)
    throw new SourceError('This range has no end. Only a slice may leave it out, as in L[2..].', range);
  const start = yield* bound(lowering, range.low, environment);
  const end = yield* bound(lowering, range.high, environment);
  let step = range.step ? yield* bound(lowering, range.step, environment) : g.one;
  if (range.second) {
    const second = yield* bound(lowering, range.second, environment);
    const isWritten = start.op === 'literal' && second.op === 'literal';
    // The difference of two short decimals is meant to be one.
    const digits = 15 - Math.ceil(Math.log10(Math.max(Math.abs(start.imm), Math.abs(second.imm))));
    const difference = second.imm - start.imm;
    step = isWritten
      ? g.literal(digits >= 0 && digits <= 100 ? Number(difference.toFixed(digits)) : difference)
      : g.sub(second, start);
  }
  return rangeList(lists, start, end, step, range);
}

/** For each variable of a `for`, the list of its values: a tuple of lists that are equally long. */
export function* lowerEach(lowering: Lowering, clauses: readonly Each[], environment: Environment): Steps {
  const { lists } = lowering;
  const factors = [];
  for (const { list } of clauses) {
    const value = unbracketed(yield lowering.lower(list, environment));
    factors.push(lists.open(lists.isList(value) ? value : listOfItems(lists, [value], list), list));
  }
  const range = { from: clauses[0].binder.from, to: clauses[clauses.length - 1].list.to };
  return { items: combinations(lists, factors, range) };
}

/** Binds each variable to a stand-in for one of its values. `replacements` turn the stand-ins into the lists. */
export function bindEach(
  { g }: Lowering,
  clauses: readonly Each[],
  values: Value,
  outer: Environment,
): { environment: Environment; replacements: Map<Node, Node> } {
  const parts = partsOf(values);
  const variables = parts.map(() => g.variable());
  return {
    environment: bindAll(clauses, withParts(values, [...variables]), outer),
    replacements: new Map(variables.map((variable, i) => [variable, parts[i]])),
  };
}

export function bindAll(clauses: readonly Each[], values: Value, outer: Environment): Environment {
  const items = isTuple(values) ? values.items : [];
  return clauses.reduce((environment, { binder }, i) => bind(environment, binder, items[i]), outer);
}

/** `list`, of the same length as `values`, made from a value that may use none of them. */
export function alongside(lists: Lists, values: Value, list: Value, expression: Expression): Value {
  return lists.isList(list)
    ? list
    : lists.of(lists.open({ items: partsOf(values) }, expression).count, () => list);
}

function filtered(lists: Lists, list: Value, condition: Value, expression: Expression): Value {
  return rearranged(
    lists,
    wholeList(lists, list, 'A filter', expression),
    'passing',
    lists.open(condition, expression),
    expression,
  );
}

export function* lowerComprehension(
  lowering: Lowering,
  expression: ExpressionOf<'comprehension'>,
  outer: Environment,
): Steps {
  const { g, lists } = lowering;
  const { body, each, where } = expression;
  const values = yield lowerEach(lowering, each, outer);
  const { environment, replacements } = bindEach(lowering, each, values, outer);
  const listOf = (value: Value, part: Expression): Value =>
    alongside(lists, values, substituted(g, asElement(lists, value, part), replacements), expression);
  const list = listOf(yield lowering.lower(body, environment), body);
  if (!where) return list;
  return filtered(
    lists,
    list,
    listOf(toCondition(g, yield lowering.lower(where, environment), where), where),
    expression,
  );
}

export function* lowerElement(
  lowering: Lowering,
  expression: ExpressionOf<'element'>,
  environment: Environment,
): Steps {
  const { g, lists } = lowering;
  const { subscript } = expression;
  const value = yield lowering.lower(expression.list, environment);
  const list = wholeList(lists, value, 'A subscript', expression.list);
  if (subscript.kind === 'range' && !subscript.step && !subscript.second) {
    const start = yield* bound(lowering, subscript.low, environment);
    return sliced(
      lists,
      list,
      start,
      subscript.high && (yield* bound(lowering, subscript.high, environment)),
    );
  }
  const chosen = unbracketed(yield lowering.lower(subscript, environment));
  if (isNode(chosen) && isCondition(chosen.op)) {
    if (lists.isList(chosen)) return filtered(lists, value, chosen, expression);
    throw new SourceError('A filter needs a condition on each element, as in L[L > 0].', subscript);
  }
  return subscripted(g, list, toReal(g, chosen, subscript));
}

const bent = new WeakMap<Product, { environment: Environment; expression: Expression }>();

/** The product, with a subscript wherever a square bracket touches a list. */
export function* resolveSubscripts(
  lowering: Lowering,
  product: Product,
  environment: Environment,
): Generator<Steps, Expression, Value> {
  if (!maySubscript(product)) return product;
  // Each value is lowered once more to be asked, which without this would double with each level of nesting.
  const known = bent.get(product);
  if (known?.environment === environment) return known.expression;
  const { lists } = lowering;
  const questions = withSubscripts(product);
  let next = questions.next();
  while (!next.done) {
    const { list, subscript } = next.value;
    const value = unbracketed(yield lowering.lower(list, environment));
    const free = freeOf(value);
    const standsIn = list.kind === 'local' && isNode(value) && lists.standIns.has(value);
    let subscripts =
      (free.includes(lists.row) && list.kind !== 'local') || (isTuple(value) && lists.singles.has(value));
    // After a column or a function's parameter a bracket may still be a factor, as in `u[1 - u]`.
    if (!subscripts && (standsIn || lists.isList(value))) {
      const inner = subscript.kind === 'group' ? subscript.inner : subscript;
      const sum =
        inner.kind === 'sum' || inner.kind === 'product'
          ? freeOf(yield lowering.lower(inner, environment))
          : [];
      subscripts =
        (free.includes(lists.row) || looksLikeSubscript(subscript)) &&
        !sum.some((variable) => lists.runsAlong(variable) || lists.standIns.has(variable));
    }
    if (!subscripts && list.kind === 'reference' && lists.singles.has(value))
      lowering.warnings.add(
        `${list.name} is one number in brackets, so this is a product. For a list of one, write join(…).`,
        subscript,
      );
    if (subscripts && standsIn) throw new WholeListWanted();
    next = questions.next(subscripts);
  }
  bent.set(product, { environment, expression: next.value });
  return next.value;
}

/**
 * A function of x is a function of a number, so it is applied to each element of a list in turn, even if
 * it uses other lists. Only if it asks for the whole of x is it given that.
 */
export function* applyToEach(lists: Lists, list: Value, apply: (argument: Value) => Steps): Steps {
  const { g } = lists;
  if (!isNode(list) || isCondition(list.op)) return yield apply(list);
  const standIn = g.variable();
  lists.standIns.add(standIn);
  try {
    const result = yield apply(standIn);
    const value = substituted(g, result, new Map([[standIn, list]]));
    if (freeOf(result).includes(standIn) || !list.free.includes(lists.row) || isTuple(value)) return value;
    const [mark] = lists.marks([list], { from: 0, to: 0 });
    return lists.of(mark.args[1], () => value);
  } catch (error) {
    if (!(error instanceof WholeListWanted)) throw error;
  } finally {
    lists.standIns.delete(standIn);
  }
  return yield apply(list);
}
