import { choose } from '../../ir/control.js';
import type { Graph } from '../../ir/graph.js';
import type { Node } from '../../ir/node.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import {
  freeOf,
  isNode,
  isTuple,
  partsOf,
  toComplex,
  toReal,
  toScalar,
  unbracketed,
  withParts,
} from '../value.js';
import type { Value } from '../value.js';
import { MOST_SLACK, progression, ROUNDING } from './lengths.js';
import { written } from './lists.js';
import type { Lists, Sequence } from './lists.js';
import { arrangementLoop } from './loops.js';
import type { Arrangement, Elements } from './table.js';

const NESTED = 'A list cannot hold lists. For dots write (X, Y), and for one long list join(X, Y).';

export const idsOf = (nodes: readonly Node[]): string => nodes.map(({ id }) => id).join();
export const areFixed = (nodes: readonly Node[]): boolean => nodes.every(({ free }) => free.length === 0);

/** The value, which is to be one element of a list. */
export function asElement(lists: Lists, value: Value, range: Range): Value {
  const element = unbracketed(value);
  if (lists.isList(element)) throw new SourceError(NESTED, range);
  return element;
}

/** The values in one form: all real, all complex, or all points of one dimension. */
export function ofOneForm(g: Graph, values: readonly Value[], range: Range): Value[] {
  const size = values.find(isTuple)?.items.length;
  if (size === undefined) {
    const scalars = values.map((value) => toScalar(g, value, range));
    return scalars.every(isNode) ? scalars : scalars.map((scalar) => toComplex(g, scalar));
  }
  return values.map((value) => {
    if (isTuple(value) && value.items.length === size)
      return { items: value.items.map((item) => toReal(g, item, range)) };
    throw new SourceError(
      'Points cannot be mixed with numbers, nor with points of another dimension.',
      range,
    );
  });
}

/** The node at a position, by halving. */
function pick(g: Graph, nodes: readonly Node[], position: Node, from = 0, to = nodes.length): Node {
  if (to - from <= 1) return nodes.at(from) ?? g.nan;
  const middle = (from + to) >> 1;
  const [lower, upper] = [pick(g, nodes, position, from, middle), pick(g, nodes, position, middle, to)];
  return choose(g, g.op('le', position, g.constant(middle)), [lower], [upper])[0];
}

/** `[a, b, c]` */
export function listOfItems(lists: Lists, given: readonly Value[], range: Range): Value {
  const { g } = lists;
  const items = ofOneForm(
    g,
    given.map((item) => asElement(lists, item, range)),
    range,
  );
  const like = items.at(0) ?? g.zero;
  const rows = items.map(partsOf);
  const count = g.literal(items.length);
  const readers = partsOf(like).map((_, part) => {
    const numbers = rows.map((row) => row[part]);
    const inGraph = (): Elements => ({ count, at: (position) => pick(g, numbers, position) });
    return areFixed(numbers)
      ? lists.table(idsOf(numbers), { method: 'items', numbers }, range, inGraph)
      : inGraph();
  });
  return lists.of(count, (position) =>
    withParts(
      like,
      readers.map(({ at }) => at(position)),
    ),
  );
}

/** A number that must not be a list. `what` says what it is for. */
export function oneNumber(lists: Lists, value: Value, what: string, range: Range): Node {
  const number = toReal(lists.g, value, range);
  if (lists.isList(number)) throw new SourceError(`${what} must be one number, but this is a list.`, range);
  return number;
}

function progressionInGraph(lists: Lists, start: Node, end: Node, step: Node, range: Range): Node[] {
  const { g } = lists;
  const size = g.op('abs', step);
  const reach = g.op('max', g.op('abs', start), g.op('abs', end));
  const slack = g.op('min', g.div(g.scale(ROUNDING, reach), size), g.constant(MOST_SLACK));
  const steps = g.op('floor', g.add(g.op('div', g.op('abs', g.sub(end, start)), size), slack));
  const possible = g.or(g.op('lt', g.zero, step), g.op('le', end, start));
  const count = lists.checked([g.where(possible, g.add(steps, g.one))], range);
  return [count, start, g.select(g.op('lt', end, start), g.neg(size), size), g.one];
}

/** `[start..end step size]` */
export function rangeList(lists: Lists, start: Node, end: Node, step: Node, range: Range): Node {
  const { g } = lists;
  const numbers = [start, end, step];
  const [a, b, c] = numbers.map(written);
  const inGraph = (): Node[] => progressionInGraph(lists, start, end, step, range);
  let terms: Node[];
  if (a !== undefined && b !== undefined && c !== undefined) {
    terms = progression(a, b, c, range).map((term) => g.parameter(g.literal(term)));
    terms[0] = terms[0].args[0];
  } else if (areFixed(numbers)) {
    const { at } = lists.table(idsOf(numbers), { method: 'range', numbers }, range, () => ({
      count: g.constant(4),
      at: (position) => inGraph()[position.imm - 1],
    }));
    terms = [1, 2, 3, 4].map((position) => at(g.constant(position)));
  } else terms = inGraph();
  const [count, first, stride, scale] = terms;
  const [least, most] = [g.op('min', start, end), g.op('max', start, end)];
  return lists.of(count, (position) => {
    const value = g.div(g.add(first, g.mul(g.sub(position, g.one), stride)), scale);
    return g.op('min', g.op('max', value, least), most);
  });
}

export function linspace(lists: Lists, start: Node, end: Node, length: Node, range: Range): Node {
  const { g } = lists;
  const count = lists.checked([length], range);
  const steps = g.op('max', g.sub(count, g.one), g.one);
  return lists.of(count, (position) => {
    const k = g.sub(position, g.one);
    // Dividing last makes the fourth of linspace(0, 1, 11) exactly 0.3.
    return g.select(g.op('eq', k, steps), end, g.add(start, g.div(g.mul(k, g.sub(end, start)), steps)));
  });
}

/** An element at a position that is known to lie in the list. */
export const elementAt = ({ like, at }: Sequence, position: Node): Value => withParts(like, at(position));

/** `L[k]`, which is undefined unless k is one of the list's positions. */
export function subscripted(g: Graph, { like, count, at }: Sequence, position: Node): Value {
  const whole = g.op('eq', g.op('floor', position), position);
  const inside = g.and(whole, g.and(g.op('le', g.one, position), g.op('le', position, count)));
  const parts = at(position);
  const nothing = parts.map(() => g.nan);
  return withParts(like, choose(g, inside, parts, nothing));
}

/** `L[a..b]`: those of the positions that the list has. With no end it runs to the last. */
export function sliced(lists: Lists, list: Sequence, start: Node, end: Node | undefined): Value {
  const { g } = lists;
  const falls = end ? g.op('lt', end, start) : g.never;
  const first = g.op('max', g.op('ceil', g.select(falls, end ?? start, start)), g.one);
  const last = end ? g.op('min', g.op('floor', g.select(falls, start, end)), list.count) : list.count;
  const count = g.op('max', g.add(g.sub(last, first), g.one), g.zero);
  return lists.of(count, (position) => {
    const passed = g.sub(position, g.one);
    return elementAt(list, g.select(falls, g.sub(last, passed), g.add(first, passed)));
  });
}

export function arranged(lists: Lists, method: Arrangement, list: Sequence, range: Range): Elements {
  const inGraph = (): Elements => arrangementLoop(lists.g, method, list);
  if (!list.fixed) return inGraph();
  const table = lists.table(list.key, { method, list: lists.closed(list) }, range, inGraph);
  return ['sort', 'order', 'cumsum'].includes(method) ? { ...table, count: list.count } : table;
}

/** The elements of `list` at the positions that `method` finds in `keys`. */
export function rearranged(
  lists: Lists,
  list: Sequence,
  method: Arrangement,
  keys: Sequence,
  range: Range,
): Value {
  const count = lists.agreed([list.count, keys.count], range);
  const positions = arranged(
    lists,
    method,
    { ...keys, count, fixed: keys.fixed && areFixed([count]), key: `${keys.key} ${count.id}` },
    range,
  );
  return lists.of(positions.count, (position) => elementAt(list, positions.at(position)));
}

export function joined(lists: Lists, pieces: readonly Sequence[], range: Range): Value {
  const { g } = lists;
  const starts: Node[] = [];
  let total = g.zero;
  for (const { count } of pieces) {
    starts.push(total);
    const [sofar, more] = [written(total), written(count)];
    total = sofar !== undefined && more !== undefined ? g.literal(sofar + more) : g.add(total, count);
  }
  return lists.of(lists.checked([total], range), (position) => {
    const elements = ofOneForm(
      g,
      pieces.map((piece, i) => elementAt(piece, g.sub(position, starts[i]))),
      range,
    );
    const parts = elements
      .map(partsOf)
      .reduceRight((later, own, i) => choose(g, g.op('le', position, starts[i + 1]), own, later));
    return withParts(elements[0], parts);
  });
}

/** Lists that run through every combination of the elements of these, the last changing fastest. */
export function combinations(lists: Lists, factors: readonly Sequence[], range: Range): Value[] {
  const { g } = lists;
  if (factors.length === 1)
    return [lists.of(factors[0].count, (position) => elementAt(factors[0], position))];
  const periods: Node[] = [];
  let total = g.one;
  for (const { count } of factors.toReversed()) {
    periods.unshift(total);
    const [sofar, more] = [written(total), written(count)];
    total = sofar !== undefined && more !== undefined ? g.literal(sofar * more) : g.mul(total, count);
  }
  const count = lists.checked([total], range);
  return factors.map((factor, i) =>
    lists.of(count, (position) => {
      const turns = g.op('floor', g.div(g.sub(position, g.one), periods[i]));
      return elementAt(factor, g.add(i === 0 ? turns : g.op('mod', turns, factor.count), g.one));
    }),
  );
}

/** Something wants the whole of a list, of which it was given one element. */
export class WholeListWanted extends Error {}

/** A list was wanted, but the value, which depends on these variables, is none. */
export class NoList extends SourceError {
  constructor(
    message: string,
    range: Range,
    readonly free: readonly Node[],
  ) {
    super(message, range);
  }
}

/** Call where a list may be meant and the value is none. */
export function refuseStandIn(lists: Lists, value: Value): void {
  if (freeOf(value).some((variable) => lists.standIns.has(variable))) throw new WholeListWanted();
}

/** The value as a list. `user` is what needs one. */
export function wholeList(lists: Lists, given: Value, user: string, range: Range): Sequence {
  const value = unbracketed(given);
  if (lists.isList(value)) return lists.open(value, range);
  refuseStandIn(lists, value);
  if (lists.singles.has(value)) return lists.open(listOfItems(lists, [value], range), range);
  const found = isTuple(value) ? 'a point' : 'one number';
  throw new NoList(`${user} needs a list, such as [1, 2, 3], but this is ${found}.`, range, freeOf(value));
}
