import type { EditorState } from '@codemirror/state';
import { extentOf } from '../../core/edit/clauses.js';
import type { Range } from '../../core/language/diagnostic.js';
import { tokenize } from '../../core/language/lexer.js';
import { splitStatements } from '../../core/language/split.js';

/** How far from the cursor anything is read on a keystroke, so that the size of the worksheet does not matter. */
const REACH = 3000;

/** The whole lines of the statement at a position. Undefined for one too long to be a person's formula. */
export function statementAt({ doc }: EditorState, position: number): Range | undefined {
  const line = doc.lineAt(position);
  if (line.length > REACH) return undefined;
  const first = doc.lineAt(Math.max(0, line.from - REACH));
  const start = first.from >= line.from - REACH ? first.from : first.to + 1;
  const found = splitStatements(tokenize(doc.sliceString(start, line.to + REACH)))
    .map(extentOf)
    .find(({ from, to }) => start + from <= line.to && start + to >= line.from);
  return found ? { from: doc.lineAt(start + found.from).from, to: doc.lineAt(start + found.to).to } : line;
}

/** The statement's text up to a position, and where that text starts. */
export function textBefore(state: EditorState, position: number): { from: number; text: string } {
  const from =
    statementAt(state, position)?.from ?? Math.max(state.doc.lineAt(position).from, position - REACH);
  return { from, text: state.sliceDoc(from, position) };
}
