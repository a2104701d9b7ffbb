import { LEAST_NORMAL } from '../../interval/wide-number.js';
import { choose } from '../../ir/control.js';
import { ELEMENT, postorder } from '../../ir/node.js';
import type { Node } from '../../ir/node.js';
import { growsFast } from '../../ir/wide/traits.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import type { Lowering } from '../lower.js';
import { applyBuiltin } from '../operations.js';
import { freeOf, isNode, partsOf, toReal, unbracketed, withParts } from '../value.js';
import type { Value } from '../value.js';
import {
  areFixed,
  arranged,
  elementAt,
  idsOf,
  joined,
  linspace,
  listOfItems,
  oneNumber,
  rearranged,
  refuseStandIn,
  wholeList,
} from './build.js';
import { isListFunction } from './catalogue.js';
import type { ListFunctionName } from './catalogue.js';
import { written } from './lists.js';
import type { Lists, Sequence } from './lists.js';
import { combined, interpolationLoop, statisticLoop } from './loops.js';
import type { Interpolation, Statistic } from './table.js';

/** A call of a built-in, with its arguments lowered. */
interface Call extends Range {
  readonly name: string;
  readonly args: readonly Range[];
  readonly values: readonly Value[];
}

type Implementation = (lists: Lists, call: Call) => Value;

const listAt = (lists: Lists, { name, args, values }: Call, i: number): Sequence =>
  wholeList(lists, values[i], name, args[i]);

/** The only argument, or else the list of all of them. */
const subject = (lists: Lists, call: Call): Sequence =>
  call.values.length === 1 ? listAt(lists, call, 0) : lists.open(listOfItems(lists, call.values, call), call);

function real(list: Sequence, call: Call): Sequence {
  if (isNode(list.like)) return list;
  throw new SourceError(`${call.name} takes a list of real numbers only.`, call);
}

/** The first two arguments, as one list of pairs. */
function pairs(lists: Lists, call: Call): Sequence {
  const [x, y] = [0, 1].map((i) => real(listAt(lists, call, i), call));
  return {
    like: { items: [x.like, y.like] },
    count: lists.agreed([x.count, y.count], call),
    at: (position) => [...x.at(position), ...y.at(position)],
    fixed: x.fixed && y.fixed,
    key: `${x.key},${y.key}`,
  };
}

const partOf = (list: Sequence, part: number): Sequence => ({
  ...list,
  at: (position) => [list.at(position)[part]],
  key: `${list.key} ${part}`,
});

function nonEmpty(list: Sequence, call: Call): Sequence {
  if (written(list.count) !== 0) return list;
  throw new SourceError(`This list is empty, so it has no ${call.name}.`, call);
}

/** A kernel cannot warn of what it leaves out, so the stored lists that it runs along are looked through first. */
function audited(lists: Lists, list: Sequence, range: Range): Sequence {
  if (list.fixed || !areFixed([list.count])) return list;
  const { index, count, parts: roots } = lists.closed(list);
  const parts = postorder(roots, ({ free }) => free.includes(index)).filter(
    ({ op, args }) => op === 'lookup' && args[0].imm === ELEMENT && args[1] === index,
  );
  if (parts.length === 0) return list;
  const recipe = { method: 'audit', list: { index, count, parts } } as const;
  const key = `${count.id} ${parts.map(({ imm }) => imm).join()}`;
  return { ...list, count: lists.number(key, recipe, range, () => count) };
}

function statistic(lists: Lists, method: Statistic, list: Sequence, call: Call): Node {
  if (method !== 'total' && method !== 'prod') nonEmpty(list, call);
  const inGraph = (): Node => statisticLoop(lists.g, method, audited(lists, list, call));
  if (!list.fixed) return inGraph();
  const closed = lists.closed(list);
  const stored = lists.number(list.key, { method, list: closed }, call, inGraph);
  const adds = method === 'total' || method === 'mean';
  if (method !== 'prod' && !(adds && postorder(closed.parts).some(({ op, imm }) => growsFast(op, imm))))
    return stored;
  // A table holds doubles. A kernel can go beyond them, so it takes over where the stored value may have overflowed.
  const { g } = lists;
  const size = g.op('abs', stored);
  const strayed = g.or(g.op('lt', size, g.constant(LEAST_NORMAL)), g.op('eq', size, g.constant(Infinity)));
  return choose(g, strayed, [statisticLoop(g, method, list)], [stored])[0];
}

const ofReals =
  (method: Statistic): Implementation =>
  (lists, call) =>
    statistic(lists, method, real(subject(lists, call), call), call);

/** Complex numbers and points are added part by part. */
const byParts =
  (method: Statistic): Implementation =>
  (lists, call) => {
    const list = subject(lists, call);
    return withParts(
      list.like,
      partsOf(list.like).map((_, part) => statistic(lists, method, partOf(list, part), call)),
    );
  };

function quantile(lists: Lists, list: Sequence, share: Node, call: Call): Node {
  const { g } = lists;
  const known = written(share);
  if (known !== undefined && !(known >= 0 && known <= 1))
    throw new SourceError('The p of quantile(L, p) lies from 0 to 1.', call.args[1]);
  const { count, at } = arranged(
    lists,
    'ranked',
    audited(lists, nonEmpty(real(list, call), call), call),
    call,
  );
  const place = g.mul(share, g.sub(count, g.one));
  const whole = g.op('floor', place);
  const rest = g.sub(place, whole);
  const [below, above] = [1, 2].map((offset) => at(g.add(whole, g.constant(offset))));
  const between = g.add(g.mul(g.sub(g.one, rest), below), g.mul(rest, above));
  const value = g.select(g.or(g.op('eq', rest, g.zero), g.op('eq', below, above)), below, between);
  return g.where(g.and(g.op('le', g.zero, share), g.op('le', share, g.one)), value);
}

const random =
  (method: 'random' | 'randn'): Implementation =>
  (lists, call) => {
    const [length, seed] = ['The length', 'The seed'].map((what, i) =>
      oneNumber(lists, call.values[i], what, call.args[i]),
    );
    if (!areFixed([length, seed]))
      throw new SourceError(
        `The length and the seed of ${method} may follow sliders, but no variable.`,
        call,
      );
    const numbers = [lists.checked([length], call.args[0]), seed];
    return lists.of(numbers[0], lists.table(idsOf(numbers), { method, numbers }, call).at);
  };

const interpolation =
  (method: Interpolation): Implementation =>
  (lists, call) => {
    const { g } = lists;
    const knots = pairs(lists, call);
    const x = toReal(g, call.values[2], call.args[2]);
    const at = (position: Node): Node => interpolationLoop(g, audited(lists, knots, call), position);
    if (knots.fixed) {
      const inGraph = method === 'interp' ? () => ({ count: knots.count, at }) : undefined;
      return g.make(
        'lookup',
        [g.zero, x],
        lists.define(knots.key, { method, list: lists.closed(knots) }, call, inGraph),
      );
    }
    if (method !== 'interp')
      throw new SourceError(
        `The knots of ${method} may follow sliders, but no variable. Those of interp may.`,
        call,
      );
    // The loop must not take a list of places for its own.
    const standIn = g.variable();
    return g.substitute([at(standIn)], new Map([[standIn, x]]))[0];
  };

const IMPLEMENTATIONS: Record<ListFunctionName, Implementation> = {
  length: (lists, call) => listAt(lists, call, 0).count,
  total: byParts('total'),
  mean: byParts('mean'),
  median: (lists, call) => quantile(lists, subject(lists, call), lists.g.constant(0.5), call),
  stdev: ofReals('stdev'),
  stdevp: ofReals('stdevp'),
  var: ofReals('var'),
  varp: ofReals('varp'),
  quantile: (lists, call) =>
    quantile(lists, listAt(lists, call, 0), toReal(lists.g, call.values[1], call.args[1]), call),
  cov: (lists, call) => statistic(lists, 'cov', pairs(lists, call), call),
  corr: (lists, call) => statistic(lists, 'corr', pairs(lists, call), call),
  sort(lists, call) {
    const list = listAt(lists, call, 0);
    if (call.values.length > 1)
      return rearranged(lists, list, 'order', real(listAt(lists, call, 1), call), call);
    const { count, at } = arranged(lists, 'sort', real(list, call), call);
    return lists.of(count, at);
  },
  reverse(lists, call) {
    const { g } = lists;
    const list = listAt(lists, call, 0);
    return lists.of(list.count, (position) => elementAt(list, g.sub(g.add(list.count, g.one), position)));
  },
  unique(lists, call) {
    const list = listAt(lists, call, 0);
    return rearranged(lists, list, 'firsts', list, call);
  },
  cumsum(lists, call) {
    const list = listAt(lists, call, 0);
    const totals = partsOf(list.like).map((_, part) => arranged(lists, 'cumsum', partOf(list, part), call));
    return lists.of(list.count, (position) =>
      withParts(
        list.like,
        totals.map(({ at }) => at(position)),
      ),
    );
  },
  join(lists, call) {
    const pieces = call.values.map(unbracketed).map((value, i) => {
      if (lists.isList(value)) return lists.open(value, call.args[i]);
      refuseStandIn(lists, value);
      return lists.open(
        lists.of(lists.g.one, () => value),
        call.args[i],
      );
    });
    const filled = pieces.filter(({ count }) => written(count) !== 0);
    return joined(lists, filled.length > 0 ? filled : pieces, call);
  },
  linspace(lists, call) {
    const [start, end, length] = ['The start', 'The end', 'The length'].map((what, i) =>
      oneNumber(lists, call.values[i], what, call.args[i]),
    );
    return linspace(lists, start, end, length, call);
  },
  random: random('random'),
  randn: random('randn'),
  interp: interpolation('interp'),
  spline: interpolation('spline'),
  pchip: interpolation('pchip'),
};

/** What leaves the result of these unchanged. */
const NEUTRAL: Partial<Record<string, number>> = { hypot: 0, gcd: 0, lcm: 1 };

/** The value of a built-in that takes a list whole. Undefined if this call does not. */
export function applyToLists({ g, lists, base, warnings }: Lowering, call: Call): Value | undefined {
  const { name, values } = call;
  if (isListFunction(name)) return IMPLEMENTATIONS[name](lists, call);
  if (name === 'sum') return IMPLEMENTATIONS.total(lists, call);
  if (name === 'prod') return ofReals(name)(lists, call);
  const neutral = NEUTRAL[name];
  if (values.length > 1 || (name !== 'min' && name !== 'max' && neutral === undefined)) return undefined;
  const value = unbracketed(values[0]);
  if (!lists.isList(value)) {
    refuseStandIn(lists, value);
    const coordinates = [...base.coordinates.values()].flatMap(partsOf);
    // Such as the variable of a loop that started from a list, which holds one element at a time.
    if (neutral === undefined && freeOf(value).some((variable) => !coordinates.includes(variable)))
      warnings.add(`This is one number here, so its ${name} is just itself.`, call.args[0]);
  } else if (name === 'min' || name === 'max') return ofReals(name)(lists, call);
  // Of a column these have always been taken row by row.
  else if (partsOf(value).some(({ free }) => free.includes(lists.row))) {
    const list = audited(lists, real(listAt(lists, call, 0), call), call);
    return combined(g, list, neutral ?? 0, (a, b) => toReal(g, applyBuiltin(g, name, [a, b], call), call));
  }
  return undefined;
}
