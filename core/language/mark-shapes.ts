import { choose } from '../ir/control.js';
import type { Node } from '../ir/node.js';
import { dependingOn } from './dependence.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import { listOfItems } from './lists/build.js';
import type { List } from './lists/table.js';
import { MARK_USAGES } from './mark-parser.js';
import { findOption } from './options.js';
import type { ShapeOf } from './plot.js';
import type { Shaper } from './shapes.js';
import type { Expression, Statement } from './syntax.js';
import { freeOf, isTuple, toReal, unbracketed } from './value.js';

type Mark = Statement & { kind: 'mark' };

/** Numbers side by side as one list, which has one row if none of them is a list. */
function rowsOf({ lowering }: Shaper, items: readonly Node[], range: Range): List {
  const { lists } = lowering;
  const value = dependingOn(lowering, { items }, freeOf({ items }).filter(lists.runsAlong), range);
  const { index, count, parts } = lists.result(value, range);
  return { index, count, parts };
}

function pair(shaper: Shaper, expression: Expression, usage: string): { x: Node; y: Node } {
  const value = shaper.lower(expression);
  if (!isTuple(value) || value.items.length !== 2)
    throw new SourceError(`This must have two coordinates, as in: ${usage}`, expression);
  const [x, y] = value.items.map((item) => toReal(shaper.lowering.g, item, expression));
  return { x, y };
}

function histogram(shaper: Shaper, statement: Mark): ShapeOf<'histogram'> {
  const { g, lists } = shaper.lowering;
  const numbers = (expression: Expression): Node => {
    const value = shaper.lower(expression);
    return toReal(
      g,
      lists.singles.has(value) ? listOfItems(lists, [value], expression) : unbracketed(value),
      expression,
    );
  };
  const [expression] = statement.args;
  const x = numbers(expression);
  if (!lists.isList(x))
    throw new SourceError(
      `A histogram counts a list or a column, as in: ${MARK_USAGES.histogram}`,
      expression,
    );
  const wanted = statement.where ? [g.select(shaper.condition({ x }), g.one, g.zero)] : [];
  const values = rowsOf(shaper, [x, ...wanted], statement);
  const given = findOption(statement.options, 'bins')?.expression;
  if (!given) return { kind: 'histogram', values };
  const bins = numbers(given);
  if (lists.isList(bins)) return { kind: 'histogram', values, edges: rowsOf(shaper, [bins], given) };
  return { kind: 'histogram', values, bins: dependingOn(shaper.lowering, bins, [], given) };
}

/** An annotation whose points are lists is drawn once for each of their rows. */
export function markShape(
  shaper: Shaper,
  statement: Mark,
): ShapeOf<'text' | 'segment' | 'polygon' | 'histogram'> {
  const { word, args, words = '' } = statement;
  const edge = findOption(statement.options, 'fill')?.expression;
  if (edge) throw new SourceError('Only a graph or data can be filled to another.', edge);
  if (word === 'histogram') return histogram(shaper, statement);
  const { g, lists } = shaper.lowering;
  const points = args.map((point) => pair(shaper, point, MARK_USAGES[word]));
  const coordinates = points.flatMap(({ x, y }) => [x, y]);
  const isOutline = word === 'polygon' && points.length === 1;
  if (isOutline && !lists.isList({ items: coordinates }))
    throw new SourceError('A polygon takes three points or more, or a list of points.', args[0]);
  const known = points.length === 1 ? points[0] : {};
  const { colorBy, size } = shaper.encodings(undefined, known);
  if (isOutline && colorBy && colorBy.free.length > 0)
    throw new SourceError('A polygon has one colour, so "colorby" takes one number here.', statement);
  const confined = choose(
    g,
    shaper.condition(known),
    coordinates,
    coordinates.map(() => g.nan),
  );
  const common = {
    rows: rowsOf(shaper, [...confined, ...[colorBy, size].filter((node) => node !== undefined)], statement),
    corners: points.length,
    colored: colorBy !== undefined,
    sized: size !== undefined,
    filtered: statement.where !== undefined,
  };
  if (word === 'polygon') return { kind: word, ...common };
  if (word !== 'text') return { kind: 'segment', arrow: word === 'arrow', ...common };
  const moved = findOption(statement.options, 'offset')?.expression;
  const offset = moved && pair(shaper, moved, 'offset (20, 10)');
  if (offset) dependingOn(shaper.lowering, { items: [offset.x, offset.y] }, [], moved);
  return { kind: word, words, offset, ...common };
}
