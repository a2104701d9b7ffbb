import type { Range } from '../language/diagnostic.js';
import { AXIS_NAMES } from '../language/figure.js';
import type { Ranges } from '../scene/picture.js';
import { scaleText } from '../scene/scale.js';
import type { Axis } from '../scene/view.js';
import { daysOf } from '../time/calendar.js';
import { cutAt, extentOf, firstStatement, itemsOf } from './clauses.js';
import { addToPanel, statementsLike } from './figure.js';
import { setOption } from './options.js';
import { shortestNear } from '../rounding.js';
import { applied, difference, moved } from './text-edit.js';
import type { TextEdit } from './text-edit.js';

/** Of an axis's length: a fifth of a pixel on a 4K screen. */
const TOLERANCE = 5e-5;
const VIEW_LINE = 'view +(x|y2?|z)\\b';

/** Ends that were written as dates stay dates. */
function writeAxis(name: string, { min, max, log }: Axis, before = ''): string {
  const length = log ? Math.log(max) - Math.log(min) : max - min;
  const dated = /"\d{4}-|\bdate *\(/.test(before) && min >= daysOf(1, 1, 1) && max < daysOf(9999, 1, 1);
  const round = (end: number) =>
    dated
      ? `date("${scaleText({ kind: 'date' }, end, 2 * TOLERANCE * length)}")`
      : shortestNear(end, TOLERANCE * length * (log ? end : 1));
  return `${name} ${round(min)}..${round(max)}${log ? ' log' : ''}`;
}

/** The items of a `view` statement by axis, and the part of it that they are in. */
function itemsIn(statement: string): { items: Map<string, string>; extent: Range } {
  const [axes] = cutAt(firstStatement(statement), 'with');
  const items = itemsOf(axes.slice(1)).map((item): [string, string] => {
    const { from, to } = extentOf(item);
    return [item[0].text, statement.slice(from, to)];
  });
  return { items: new Map(items), extent: extentOf(axes) };
}

function viewLine(items: ReadonlyMap<string, string>): string {
  return `view ${AXIS_NAMES.flatMap((name) => items.get(name) ?? []).join(', ')}`;
}

/**
 * Writes ranges of a panel with as few digits as the eye can tell apart, each on the line that has it or else
 * on the first. Other ranges, options and comments stay. An `inherited` x is not added.
 */
export function setView(
  text: string,
  ranges: Partial<Ranges>,
  panel = 0,
  inherited = false,
): TextEdit | undefined {
  const lines = statementsLike(text, VIEW_LINE, panel).map(({ from, to }) => ({
    from,
    ...itemsIn(text.slice(from, to)),
  }));
  const added = lines.at(0)?.items ?? new Map<string, string>();
  for (const name of ['x', 'y', 'y2'] as const) {
    const own = lines.find(({ items }) => items.has(name))?.items;
    if (ranges[name] && (own || name !== 'x' || !inherited))
      (own ?? added).set(name, writeAxis(name, ranges[name], own?.get(name)));
  }
  if (lines.length === 0) return added.size > 0 ? addToPanel(text, viewLine(added), panel) : undefined;
  const written = lines.reduceRight(
    (result, { from, items, extent }) => applied(result, moved({ ...extent, insert: viewLine(items) }, from)),
    text,
  );
  return written === text ? undefined : difference(text, written);
}

/** The view is written too, or the changed line would bring back the one that was last saved. */
export function setPiTicks(text: string, on: boolean, view: Partial<Ranges>, panel = 0): TextEdit {
  const first = setView(text, view, panel);
  const viewed = first ? applied(text, first) : text;
  const written = statementsLike(viewed, VIEW_LINE, panel).reduceRight((result, { from, to }, index) => {
    const edit = setOption(viewed.slice(from, to), 'pi', on && index === 0 ? 'pi' : undefined);
    return edit ? applied(result, moved(edit, from)) : result;
  }, viewed);
  return difference(text, written);
}
