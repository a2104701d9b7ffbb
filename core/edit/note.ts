import type { Point } from '../scene/view.js';
import { cutAt, extentOf, firstStatement, itemsOf } from './clauses.js';
import { addToPanel } from './figure.js';
import { setOption } from './options.js';
import { moved, type TextEdit } from './text-edit.js';

const LONGEST_STATEMENT = 8000;
const PLAIN_PAIR = /^\( (- )?number , (- )?number \)$/;

/** Where a text has been dragged to: as a new point, and as pixels from the point that it has. */
export interface NotePlace {
  readonly at: Point;
  readonly offset: Point;
}

/**
 * Moves the `text` statement that starts at `from`. A point that is written as two numbers is rewritten. One
 * that is marked, or is a formula, means something, so it stays and the text gets an `offset`.
 */
export function moveNote(text: string, from: number, { at, offset }: NotePlace): TextEdit | undefined {
  const statement = text.slice(from, from + LONGEST_STATEMENT);
  const [formula, options = []] = cutAt(firstStatement(statement), 'with');
  if (formula.at(0)?.text !== 'text' || formula.at(2)?.text !== 'at') return undefined;
  const point = formula.slice(3);
  const isPlain = PLAIN_PAIR.test(
    point.map((token) => (token.kind === 'number' ? token.kind : token.text)).join(' '),
  );
  const edit =
    isPlain && !itemsOf(options).some(([name]) => name.text === 'marker')
      ? { ...extentOf(point), insert: `(${at.x}, ${at.y})` }
      : setOption(statement, 'offset', `offset (${Math.round(offset.x)}, ${Math.round(offset.y)})`);
  return edit && moved(edit, from);
}

/** A point's coordinates as they are shown, and with every digit. */
export interface Pin {
  readonly coordinates: string;
  readonly exact: string;
}

/** Adds a line that marks a point and tells its coordinates, unless there is one. */
export function pinPoint(
  text: string,
  { coordinates, exact }: Pin,
  { panel, y2 }: { panel?: number; y2?: boolean },
): TextEdit | undefined {
  const line = `text "${coordinates}" at ${exact} with ${y2 ? 'y2, ' : ''}marker circle`;
  const edit = addToPanel(text, line, panel);
  const before = text.slice(0, edit.from).split(/^\s*panel\b/m);
  return before[before.length - 1].includes(line) ? undefined : edit;
}
