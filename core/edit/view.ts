import type { Axis, View } from '../scene/view.js';
import { cutAt, extentOf, firstStatement, itemsOf } from './clauses.js';
import { setOption } from './options.js';
import { shortestNear } from '../rounding.js';
import { appendLines, applied, difference, moved } from './text-edit.js';
import type { TextEdit } from './text-edit.js';

/** Of an axis's length: a fifth of a pixel on a 4K screen. */
const TOLERANCE = 5e-5;
const LONGEST_STATEMENT = 2000;
const VIEW_LINE = /^[^\S\n]*view[^\S\n]+[xyz]\b/m;

function writeAxis(name: string, { min, max, log }: Axis): string {
  const length = log ? Math.log(max) - Math.log(min) : max - min;
  const round = (end: number) => shortestNear(end, TOLERANCE * length * (log ? end : 1));
  return `${name} ${round(min)}..${round(max)}${log ? ' log' : ''}`;
}

/**
 * Writes the x and y ranges with as few digits as the eye can tell apart. A z range, options and a
 * comment stay. The line is looked for in the text, as a check of the last pan may not be back yet.
 */
export function setView(text: string, view: View): TextEdit {
  const plane = `view ${writeAxis('x', view.x)}, ${writeAxis('y', view.y)}`;
  const start = text.search(VIEW_LINE);
  if (start < 0) return appendLines(text, plane);
  const source = text.slice(start, start + LONGEST_STATEMENT);
  const [axes] = cutAt(firstStatement(source), 'with');
  const heights = itemsOf(axes.slice(1))
    .filter(([axis]) => axis.text === 'z')
    .map(extentOf)
    .map(({ from, to }) => source.slice(from, to));
  const { from, to } = extentOf(axes);
  return { from: start + from, to: start + to, insert: [plane, ...heights].join(', ') };
}

/** The view is written too, or the changed line would bring back the one that was last saved. */
export function setPiTicks(text: string, on: boolean, view: View): TextEdit {
  const viewed = applied(text, setView(text, view));
  const start = viewed.search(VIEW_LINE);
  const edit = setOption(viewed.slice(start, start + LONGEST_STATEMENT), 'pi', on ? 'pi' : undefined);
  return difference(text, edit ? applied(viewed, moved(edit, start)) : viewed);
}
