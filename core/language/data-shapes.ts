// The shapes that only rows of data make, and what text columns add to a shape: categories, groups and filters.

import type { Node } from '../ir/node.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Drawn } from './lists/families.js';
import type { GridNodes } from './lower-data.js';
import { findOption } from './options.js';
import type { Column, ShapeOf } from './plot.js';
import type { Shaper } from './shapes.js';
import { freeOf, isNode, toReal } from './value.js';
import type { Value } from './value.js';

type Spatial = ShapeOf<'grid' | 'gridsurface' | 'cloud'>;

/** A value without the `where` that was folded into it. */
export const unfiltered = (node: Node): Node =>
  node.op === 'select' && Number.isNaN(node.args[2].imm) && node.args[2].op === 'constant'
    ? node.args[1]
    : node;

/** `where` takes the value from a node, and leaves the node in its place. */
function gridOf(shaper: Shaper, { x, y, z }: GridNodes): Spatial {
  const known = { x, y, z };
  const columns = shaper.columns([x, y, z], known);
  const allowed = columns.map(({ variable }) => variable);
  dependingOn(shaper.lowering, { items: [x, y] }, allowed, shaper.statement);
  const [confined] = shaper.confine([z], allowed, known);
  return { kind: shaper.has('surface') ? 'gridsurface' : 'grid', columns, x, y, z: confined };
}

/** `z = …` with a grid in it. The formula may use x and y, which are those of each node. */
export function gridShape(shaper: Shaper, value: Value): Spatial | undefined {
  const { lowering, statement } = shaper;
  const free = freeOf(value);
  const grids = [...lowering.grids].filter(([, { z }]) => z.free.some((variable) => free.includes(variable)));
  const [, nodes] =
    grids.find(([{ from, to }]) => from >= statement.from && to <= statement.to) ?? grids.at(0) ?? [];
  if (!nodes) return undefined;
  const { g, x, y } = lowering;
  const plane = new Map([x, y].map((variable, k) => [variable, k === 0 ? nodes.x : nodes.y]));
  return gridOf(shaper, { ...nodes, z: g.substitute([toReal(g, value, statement)], plane)[0] });
}

/** Three columns are dots in space, unless an option asks for a grid. Undefined if there is no column among them. */
export function tripleShape(shaper: Shaper, items: readonly Value[]): Spatial | undefined {
  const { lowering, statement } = shaper;
  if (items.length !== 3 || shaper.sweeps.length > 0) return undefined;
  const parts = items.map((item) => toReal(lowering.g, item, statement));
  if (!lowering.lists.isList({ items: parts })) return undefined;
  const known = { x: parts[0], y: parts[1], z: parts[2] };
  if (shaper.has('surface') || shaper.has('contours')) return gridOf(shaper, known);
  const columns = shaper.columns(parts, known);
  const allowed = columns.map(({ variable }) => variable);
  const [x, y, z] = shaper.confine(parts, allowed, known);
  return { kind: 'cloud', columns, x, y, z };
}

/** Lets a column be text if it is a coordinate by itself, and takes part in nothing else. */
function withCategories(shape: ShapeOf<'scatter'> | Spatial): Column[] {
  const axes = shape.kind === 'cloud' ? [shape.x, shape.y, shape.z] : [shape.x, shape.y];
  const nodes = Object.values(shape).filter(
    (field): field is Node => typeof field === 'object' && 'twin' in field,
  );
  const computed = nodes.flatMap((node) => {
    if (!axes.includes(node) || unfiltered(node).op !== 'variable') return node.free;
    return node === unfiltered(node) ? [] : node.args[0].free;
  });
  return shape.columns.map((use) => (computed.includes(use.variable) ? use : { ...use, categories: true }));
}

/** The part of a `where` that only compares text. */
function textFilter(
  { lowering: { g } }: Shaper,
  { x, columns }: ShapeOf<'scatter' | 'cloud'>,
): Node | undefined {
  const conjuncts = (node: Node): Node[] => (node.op === 'and' ? node.args.flatMap(conjuncts) : [node]);
  const isText = (variable: Node): boolean =>
    columns.some((use) => use.variable === variable && use.equals !== undefined);
  const ofText = (x === unfiltered(x) ? [] : conjuncts(x.args[0])).filter(
    ({ free }) => free.length > 0 && free.every(isText),
  );
  return ofText.length === 0
    ? undefined
    : g.select(
        ofText.reduce((all, one) => g.and(all, one)),
        g.one,
        g.zero,
      );
}

/** `with by d.group`: a family with a member for each value of the column. */
function withGroups(shaper: Shaper, shape: ShapeOf<'scatter' | 'cloud'>): Drawn {
  const { lowering } = shaper;
  const option = findOption(shaper.statement.options, 'by');
  if (!option?.expression) return shape;
  const value = shaper.lower(option.expression);
  const found = isNode(value) ? lowering.columns.get(value)?.at(-1) : undefined;
  if (!found) throw new SourceError('by takes a column of a table, as in: with by d.group', option);
  const by = { ...found, categories: true };
  const { table, column, range } = by;
  const distinct = { ...by, distinct: true, variable: lowering.g.variable() };
  const { count, at } = lowering.lists.table(
    `${distinct.variable.id}`,
    { method: 'column', column: distinct },
    range,
  );
  const list = lowering.lists.closed({ count, at: (position) => [at(position)] });
  const name = typeof column === 'number' ? `${table}.${column}` : column;
  const columns = shape.columns.some(({ variable }) => variable === by.variable)
    ? shape.columns
    : [...shape.columns, by];
  return {
    ...shape,
    family: {
      list,
      labels: [{ name, form: 'real', size: 1, column: by }],
      member: (_, [number]) => ({ ...shape, columns, group: { variable: by.variable, value: number } }),
    },
  };
}

/** Settles what the text columns of a shape do, once its lists are columns too. */
export function withTextColumns(shaper: Shaper, shape: Drawn): Drawn {
  if (shape.kind === 'grid' || shape.kind === 'gridsurface')
    return { ...shape, columns: withCategories(shape) };
  if (shape.kind !== 'scatter' && shape.kind !== 'cloud') return shape;
  return withGroups(shaper, { ...shape, columns: withCategories(shape), filter: textFilter(shaper, shape) });
}
