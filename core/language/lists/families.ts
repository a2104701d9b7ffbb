import { postorder } from '../../ir/node.js';
import type { Node } from '../../ir/node.js';
import { isCondition } from '../../ir/operators/index.js';
import { dependingOn } from '../dependence.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import { traitsOf } from '../kinds.js';
import type { Lowering } from '../lower.js';
import type { Column, Family, Shape } from '../plot.js';
import type { Each, Expression, Statement } from '../syntax.js';
import { isTuple, partsOf, withParts } from '../value.js';
import type { Value } from '../value.js';
import { formOf } from './lists.js';

export type Drawn = Shape & { readonly family?: Family };

const isGraphNode = (value: object): value is Node => 'twin' in value;

/** A copy of plain data, with each node in it replaced. */
function mapNodes<T>(data: T, replace: (node: Node) => Node): T {
  if (typeof data !== 'object' || data === null) return data;
  if (isGraphNode(data)) return replace(data) as T;
  if (Array.isArray(data)) return data.map((item: unknown) => mapNodes(item, replace)) as T;
  return Object.fromEntries(
    Object.entries(data).map(([key, item]) => [key, mapNodes<unknown>(item, replace)]),
  ) as T;
}

function nodesOf(shape: Shape): Node[] {
  const nodes: Node[] = [];
  mapNodes(shape, (node) => (nodes.push(node), node));
  return nodes;
}

function withNodes<S extends Shape>(shape: S, nodes: readonly Node[]): S {
  let next = 0;
  return mapNodes(shape, () => nodes[next++]);
}

interface Named {
  /** Empty for a list that is written out in place. */
  readonly name: string;
  readonly value: Value;
  readonly mention?: Expression;
}

/** The lists that a statement names or writes out, and that the roots run along. `fixed`: only those that follow no variable. */
function mentioned({ lists }: Lowering, { from, to }: Range, roots: readonly Node[], fixed = true): Named[] {
  const beneath = new Set(postorder(roots, ({ free }) => free.some(lists.runsAlong)));
  const usable = (part: Node): boolean =>
    !isCondition(part.op) && (!fixed || part.free.every(lists.runsAlong));
  const candidates = [...lists.mentions]
    .filter(([mention]) => mention.from >= from && mention.to <= to)
    .sort(([a], [b]) => a.from - b.from || b.to - a.to);
  const found: Named[] = [];
  let end = 0;
  for (const [mention, given] of candidates) {
    const value = (isTuple(given) && lists.bracketed.get(given.items)) || given;
    const parts = partsOf(value);
    if (mention.from < end || !parts.every(usable) || !parts.some((part) => beneath.has(part))) continue;
    end = mention.to;
    const name =
      mention.kind === 'reference'
        ? mention.name
        : mention.kind === 'column'
          ? `${mention.table}.${mention.column}`
          : '';
    if (!found.some((other) => other.value === value)) found.push({ name, value, mention });
  }
  return found;
}

/** Dots and fits take lists as columns, beside those of files. `given` are the variables of a `for`. */
export function withListColumns<S extends Shape & { columns: Column[] }>(
  lowering: Lowering,
  shape: S,
  statement: Statement,
  given: readonly Named[] = [],
): S {
  const { g, lists } = lowering;
  const columns = shape.columns.filter(({ variable }) => variable !== lists.row);
  if (columns.length === shape.columns.length) return shape;
  const rest = { ...shape, columns: [] };
  const range = { from: statement.from, to: statement.to };
  const replacing = (roots: Node[], named: readonly Named[]): Node[] => {
    const beneath = new Set(postorder(roots, ({ free }) => free.includes(lists.row)));
    const replacements = new Map<Node, Node>();
    for (const { name, value } of named) {
      partsOf(value).forEach((part, i) => {
        if (!beneath.has(part) || replacements.has(part) || part.free.length > 1) return;
        const variable = g.variable();
        replacements.set(part, variable);
        const column = name && isTuple(value) ? `${name}.${'xyz'[i]}` : name;
        columns.push({ table: '', column, variable, range, list: lists.closed(lists.open(part, range)) });
      });
    }
    return g.substitute(roots, replacements);
  };
  const roots = nodesOf(rest);
  const named = replacing(roots, [...given, ...mentioned(lowering, statement, roots)]);
  const marks = lists
    .marks(named, range)
    .map((mark) => ({ name: '', value: dependingOn(lowering, mark, [lists.row], range) }));
  return { ...withNodes(rest, replacing(named, marks)), columns };
}

function checkOverlap(shape: Shape, statement: Statement): void {
  const { look, spatial } = traitsOf(shape);
  if (look !== 'hues' && (look !== 'colormap' || spatial)) return;
  const hint = look === 'colormap' ? ' Add "with surface", or draw level curves: f(x, y) = [1, 2, 3].' : '';
  throw new SourceError(
    `This is a family of pictures that each fill the plane, so only one would show.${hint}`,
    statement,
  );
}

function familyOf(
  lowering: Lowering,
  statement: Statement,
  named: readonly Named[],
  count: Node | undefined,
  member: (position: Node, values: Node[]) => Drawn,
): Drawn & { family: Family } {
  const { g, lists } = lowering;
  const roots = named.flatMap(({ value }) => partsOf(value));
  const values = lists.open(
    dependingOn(lowering, { items: lists.withoutColumns(roots) }, [lists.row], statement),
    statement,
  );
  // A parameter is like no other node, so every member has the same Program, whatever its numbers.
  const number = (value: number): Node => g.parameter(g.literal(value));
  const make: Family['member'] = (position, numbers) => member(number(position), numbers.map(number));
  const first = member(number(1), values.at(number(1)));
  checkOverlap(first, statement);
  const list = lists.closed({ ...values, count: count ?? values.count });
  const labels = named.map(({ name, value }) => ({ name, form: formOf(value), size: partsOf(value).length }));
  return { ...first, family: { list, labels, member: make, inner: first.family } };
}

/** `… for n = 1..5`. Each member is the statement, lowered with its own numbers. */
export function explicitFamily(
  lowering: Lowering,
  statement: Statement,
  clauses: readonly Each[],
  values: Value,
  draw: (values: Value) => Drawn,
): Drawn {
  return familyOf(lowering, statement, namedValues(clauses, values), undefined, (_, numbers) =>
    draw(withParts(values, numbers)),
  );
}

export const namedValues = (clauses: readonly Each[], values: Value): Named[] =>
  clauses.map(({ binder }, i) => ({ name: binder.name, value: isTuple(values) ? values.items[i] : values }));

function spellingOf(statement: Statement, { name, mention }: Named, fixed: boolean): Family['spelling'] {
  if (name || !mention || !('value' in statement) || mention.to > statement.value.to) return undefined;
  const items = mention.kind === 'tuple' ? mention.items.map(({ from, to }) => ({ from, to })) : undefined;
  if (!items && !fixed) return undefined;
  return {
    before: { from: statement.from, to: mention.from },
    after: { from: mention.to, to: statement.value.to },
    items,
  };
}

/** The shape with its lists settled: as columns if it has rows, and else as a family with a member for each element. */
export function withLists(
  lowering: Lowering,
  shape: Shape,
  statement: Statement,
  given?: readonly Named[],
): Drawn {
  const { g, lists } = lowering;
  if ('columns' in shape) return withListColumns(lowering, shape, statement, given);
  const own = nodesOf(shape);
  if (!lists.isList({ items: own })) return shape;
  const roots = lists.withoutColumns(own);
  const marks = lists.marks(roots, statement);
  const count = dependingOn(
    lowering,
    lists.agreed(
      marks.map(({ args }) => args[1]),
      statement,
    ),
    [],
    statement,
  );
  const found = mentioned(lowering, statement, own);
  const all = found.length > 0 ? found : mentioned(lowering, statement, own, false);
  const first = all.at(0);
  const named = found.length > 0 ? found : [{ name: `${first?.name ?? ''}[]`, value: marks[0] }];
  const sources = lists.withoutColumns(named.flatMap(({ value }) => partsOf(value)));
  const drawn = familyOf(lowering, statement, named, count, (position, values) => {
    const replacements = new Map(marks.map((mark) => [mark, position]));
    sources.forEach((source, i) => source.free.length > 0 && replacements.set(source, values[i]));
    return withNodes(shape, g.substitute(roots, replacements));
  });
  const spelling = all.length === 1 ? spellingOf(statement, all[0], found.length > 0) : undefined;
  return { ...drawn, family: { ...drawn.family, spelling } };
}
