import { undo, undoDepth } from '@codemirror/commands';
import { EditorState, Transaction } from '@codemirror/state';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { findings, learnOutline, problemsIn } from '../../../renderer/editor/findings.js';
import {
  beginGesture,
  editInRun,
  endGesture,
  isMoving,
  undoHistory,
} from '../../../renderer/editor/gestures.js';
import { setParameters } from '../../../renderer/editor/parameters.js';
import { Versions } from '../../../renderer/editor/versions.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A view without a DOM, in which a second passes between any two transactions. */
function editorOf(doc) {
  const state = EditorState.create({ doc, extensions: [findings, undoHistory] });
  const versions = new Versions(doc, state.changes());
  const view = {
    state,
    versions,
    dispatch(spec) {
      const transaction = spec instanceof Transaction ? spec : view.state.update(spec);
      view.state = transaction.state;
      if (transaction.docChanged) versions.add(view.state.doc.toString(), transaction.changes);
      vi.advanceTimersByTime(1000);
    },
    type: (from, insert) => view.dispatch({ changes: { from, insert }, userEvent: 'input.type' }),
    learn(text) {
      const { names, parameters, diagnostics } = checkWorksheet(text);
      const sliders = parameters.map(({ name, range, valueRange }) => ({
        name,
        range,
        valueRange,
        value: 1,
      }));
      view.dispatch({
        effects: learnOutline({ names, sliders, plots: [], diagnostics }, versions.since(text)),
      });
    },
  };
  return view;
}

test('a late answer lands on the text as it now is', () => {
  const text = 'a = 1\ny = sinx';
  const view = editorOf(text);
  view.type(0, '# note\n');
  view.learn(text);
  view.type(0, '\n');
  setParameters(view, { a: -2.5, k: 3 });
  const [{ range, fixes }] = problemsIn(view.state, 0, view.state.doc.length);
  expect(view.state.sliceDoc(range.from, range.to)).toBe('sinx');
  view.dispatch({ changes: fixes[0].edit });
  expect(view.versions.text).toBe('\n# note\na = -2.5\ny = sin x\nk = 3');
  expect(view.versions.since('never seen')).toBeUndefined();
});

test('overlapping gestures are one step, though the cursor moves meanwhile', () => {
  const view = editorOf('\na = 1\nb = 1');
  view.type(0, '#');
  view.learn(view.versions.text);
  beginGesture(view);
  setParameters(view, { a: 2 });
  beginGesture(view);
  view.dispatch({ selection: { anchor: 1 }, userEvent: 'select' });
  setParameters(view, { a: 30, b: 4 });
  endGesture(view);
  expect(isMoving(view.state)).toBe(true);
  setParameters(view, { a: 5 });
  setParameters(view, { b: 6 });
  endGesture(view);
  expect([isMoving(view.state), view.versions.text]).toEqual([false, '#\na = 5\nb = 6']);
  undo(view);
  expect(view.versions.text).toBe('#\na = 1\nb = 1');
});

test('changes of view are one step until another edit comes between', () => {
  const view = editorOf('0');
  const pan = (insert) => editInRun(view, 'view', { from: 0, to: 1, insert });
  ['1', '2', '3'].forEach(pan);
  expect(undoDepth(view.state)).toBe(1);
  view.type(1, '!');
  ['4', '5'].forEach(pan);
  const texts = [1, 2, 3].map(() => undo(view) && view.versions.text);
  expect(texts).toEqual(['3!', '3', '0']);
});

test('a fitted value replaces a formula, with all its digits', () => {
  const view = editorOf('k = 1/3 # guess\na = 1');
  view.learn(view.versions.text);
  setParameters(view, { k: 0.1 + 0.2, a: 1.23456 });
  expect(view.versions.text).toBe('k = 0.30000000000000004 # guess\na = 1.23456');
});
