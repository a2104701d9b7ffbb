// Text, dates and grids. What a file holds shows only when it is read, so a comparison with a text and each
// coordinate of a grid are columns in their own right, which the engine fills in.

import type { Node } from '../ir/node.js';
import type { TimeKind } from '../time/format-time.js';
import { parseTime } from '../time/parse-time.js';
import { SourceError } from './diagnostic.js';
import type { Environment } from './environment.js';
import type { ExpressionOf, Lowering } from './lower.js';
import type { Steps } from './steps.js';
import type { Bounds } from './syntax.js';
import { toReal } from './value.js';

export type GridNodes = Readonly<Record<'x' | 'y' | 'z', Node>>;

/** Days for a date, and seconds for a time of day or a duration. */
export function timeValue(expression: ExpressionOf<'text'>): number {
  const time = parseTime(expression.text);
  if (typeof time === 'object') return time.value;
  const message =
    time === 'ambiguous'
      ? 'This date could be day first or month first. Write the year first, as in "2024-03-01".'
      : expression.called
        ? 'This is no date. Write one as "2024-03-01" or "2024-03-01 14:30:00".'
        : 'This text is no date or time. Other text can only be compared with a column, as in d.group == "a".';
  throw new SourceError(message, expression);
}

export function timeKindOf({ low, high }: Bounds): TimeKind | undefined {
  const times = [low, high].map((end) => (end.kind === 'text' ? parseTime(end.text) : undefined));
  return times.find((time) => typeof time === 'object')?.kind;
}

/** `d.group == "a"` and `d.group != "a"`; undefined for any other comparison. */
export function textComparison(
  lowering: Lowering,
  { first, rest }: ExpressionOf<'compare'>,
): Node | undefined {
  const [{ operator, operand }] = rest;
  const [column, text] = first.kind === 'text' ? [operand, first] : [first, operand];
  if (rest.length > 1 || column.kind !== 'column' || text.kind !== 'text' || text.called) return undefined;
  if (operator !== '=' && operator !== '!=') return undefined;
  const { g } = lowering;
  const range = { from: first.from, to: operand.to };
  const matches = lowering.columnVariable({
    table: column.table,
    column: column.column,
    equals: text.text,
    range,
  });
  return g.op(operator === '=' ? 'ne' : 'eq', matches, g.zero);
}

/** The heights, whose coordinates the lowering notes. */
export function* lowerGrid(lowering: Lowering, grid: ExpressionOf<'grid'>, environment: Environment): Steps {
  const { table, args, from, to } = grid;
  const nodes: Node[] = [];
  for (const arg of args) nodes.push(toReal(lowering.g, yield lowering.lower(arg, environment), arg));
  for (const cells of table === undefined ? [] : (['x', 'y', 'z'] as const))
    nodes.push(lowering.columnVariable({ table: table ?? '', column: 'grid', cells, range: { from, to } }));
  const [x, y, z] = nodes;
  if (!nodes.every((node) => lowering.lists.isList(node)))
    throw new SourceError('The x, y and z of a grid are columns or lists, with a row for each node.', grid);
  lowering.grids.set(grid, { x, y, z });
  return z;
}
