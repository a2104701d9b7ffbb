import { MapMode, StateEffect, StateField } from '@codemirror/state';
import type { EditorState, Extension, TransactionSpec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { Command } from '@codemirror/view';
import { inWords } from '../../core/edit/context.js';
import { textBefore } from './statement-at.js';

// CodeMirror's own closeBrackets forgets its brackets at a line break, and so doubles those of a
// statement that is typed over several lines. Here balanced text always comes out as it was typed.

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

const supply = StateEffect.define<number>();

/** Where the closing brackets are that the editor wrote and the user has not typed, innermost last. */
const supplied = StateField.define<readonly number[]>({
  create: () => [],
  update(positions, transaction) {
    if (['undo', 'redo', 'input.paste'].some((event) => transaction.isUserEvent(event))) return [];
    if (transaction.isUserEvent('select')) {
      const { head } = transaction.newSelection.main;
      return positions.filter(
        (position) => position >= head && position <= transaction.newDoc.lineAt(head).to,
      );
    }
    const moved = positions.map((position) => transaction.changes.mapPos(position, 1, MapMode.TrackAfter));
    const added = transaction.effects.filter((effect) => effect.is(supply)).map(({ value }) => value);
    return [...moved.filter((position) => position !== null), ...added];
  },
});

/** Writes `opening`, which ends in a bracket, with its partner after the cursor. */
export function openBracket(opening: string, from: number, to: number): TransactionSpec {
  const cursor = from + opening.length;
  return {
    changes: { from, to, insert: opening + (CLOSERS.get(opening.slice(-1)) ?? '') },
    selection: { anchor: cursor },
    effects: supply.of(cursor),
  };
}

function typeBracket(state: EditorState, typed: string): TransactionSpec | undefined {
  const { from, to, empty } = state.selection.main;
  if (inWords(textBefore(state, from).text)) return undefined;
  const closer = CLOSERS.get(typed);
  if (closer && !empty) {
    // A formula typed over selected lines replaces them; only a part of a line is put in brackets.
    const line = state.doc.lineAt(from);
    if (to > line.to || to - from === line.length) return undefined;
    const changes = [
      { from, insert: typed },
      { from: to, insert: closer },
    ];
    return { changes, selection: { anchor: from + 1, head: to + 1 } };
  }
  if (closer)
    return /^[\s)\]},]?$/.test(state.sliceDoc(to, to + 1)) ? openBracket(typed, from, to) : undefined;

  const last = state.field(supplied).at(-1);
  if (!empty || last === undefined || last > from) return undefined;
  if (last === from)
    return { changes: { from, to: from + 1, insert: typed }, selection: { anchor: from + 1 } };
  // Enter left this one on an earlier line, but the statement went on.
  return {
    changes: [
      { from: last, to: last + 1 },
      { from, insert: typed },
    ],
    selection: { anchor: from },
  };
}

/** Enter among supplied brackets leaves a finished formula closed, and an unfinished one open. */
const newLine: Command = (view) => {
  const { state } = view;
  const { head, empty } = state.selection.main;
  const { to } = state.doc.lineAt(head);
  const ahead = state.field(supplied).filter((position) => position >= head && position < to);
  if (!empty || state.selection.ranges.length > 1 || ahead.length === 0 || ahead.length < to - head)
    return false;
  const before = textBefore(state, head).text;
  const from = inWords(before) || /[-+*/^=<>,:([{]\s*$/.test(before) ? head : to;
  view.dispatch({
    changes: { from, to, insert: '\n' },
    selection: { anchor: from + 1 },
    scrollIntoView: true,
    userEvent: 'input',
  });
  return true;
};

const deletePair: Command = (view) => {
  const { head, empty } = view.state.selection.main;
  const opener = view.state.sliceDoc(Math.max(0, head - 1), head);
  if (!empty || !CLOSERS.has(opener) || view.state.field(supplied).at(-1) !== head) return false;
  view.dispatch({ changes: { from: head - 1, to: head + 1 }, userEvent: 'delete.backward' });
  return true;
};

export const closingBrackets: Extension = [
  supplied,
  EditorView.inputHandler.of((view, from, to, typed) => {
    const { main, ranges } = view.state.selection;
    if (
      !/^[()[\]{}]$/.test(typed) ||
      view.composing ||
      ranges.length > 1 ||
      from !== main.from ||
      to !== main.to
    )
      return false;
    const edit = typeBracket(view.state, typed);
    if (edit) view.dispatch({ ...edit, scrollIntoView: true, userEvent: 'input.type' });
    return edit !== undefined;
  }),
  keymap.of([
    { key: 'Enter', run: newLine },
    { key: 'Backspace', run: deletePair },
  ]),
];
