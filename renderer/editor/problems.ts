import { isolateHistory } from '@codemirror/commands';
import { StateEffect, StateField } from '@codemirror/state';
import type { EditorState, Extension, Transaction } from '@codemirror/state';
import { Decoration, EditorView, keymap, ViewPlugin, WidgetType } from '@codemirror/view';
import type { Command, DecorationSet, ViewUpdate } from '@codemirror/view';
import type { Diagnostic, Fix } from '../../core/language/diagnostic.js';
import { button, element, rescueFocus } from './dom.js';
import { findings, problemsIn } from './findings.js';
import { decorateVisible } from './highlighting.js';
import { lineEndAbove, rowUnder } from './rows.js';

/** A message that opened and closed with each key would make the lines below it jump. */
const PAUSE_MS = 450;
const MOST_MESSAGES = 1000;

function applyFix(view: EditorView, { edit }: Fix): void {
  const changes = view.state.changes(edit);
  // Mapped forwards, the cursor stays with its line when a slider is added above it.
  const selection = view.state.selection.map(changes, 1);
  view.dispatch({ changes, selection, annotations: isolateHistory.of('full') });
  view.focus();
}

const summary = ({ severity, message, fixes }: Diagnostic) =>
  [severity, message, ...fixes.map(({ title }) => title)].join('\n');

class Message extends WidgetType {
  constructor(readonly problem: Diagnostic) {
    super();
  }

  override eq(other: Message): boolean {
    return summary(other.problem) === summary(this.problem);
  }

  override get estimatedHeight(): number {
    return 28;
  }

  toDOM(view: EditorView): HTMLElement {
    const { severity, message, fixes } = this.problem;
    const dom = element('div', { class: `problem problem-${severity}` }, element('span', {}, message));
    // The widget outlives edits, so the fix is looked up afresh.
    const apply = (index: number) => {
      const line = view.state.doc.lineAt(Math.max(0, view.posAtDOM(dom) - 1));
      const current = problemsIn(view.state, line.from, line.to).find(
        (problem) => summary(problem) === summary(this.problem),
      );
      if (current) applyFix(view, current.fixes[index]);
    };
    dom.append(
      ...fixes.map(({ title }, index) =>
        button(index === 0 ? { title: 'Ctrl+.' } : {}, () => apply(index), title),
      ),
    );
    rescueFocus(dom, view);
    return dom;
  }
}

const pause = StateEffect.define();
const isTyping = (transaction: Transaction) =>
  transaction.docChanged &&
  !transaction.isUserEvent('input.paste') &&
  (transaction.isUserEvent('input') || transaction.isUserEvent('delete'));

function messagesFor(state: EditorState, allowed: (lineEnd: number) => boolean): DecorationSet {
  const widgets = problemsIn(state, 0, state.doc.length, MOST_MESSAGES).flatMap((problem) => {
    const { to } = state.doc.lineAt(problem.range.from);
    return allowed(to) ? rowUnder(state, to, new Message(problem), 2) : [];
  });
  return Decoration.set(widgets, true);
}

/** While keys are being pressed, only a line that has a message already gets a new one. */
const messages = StateField.define<{ readonly shown: DecorationSet; readonly typing: boolean }>({
  create: () => ({ shown: Decoration.none, typing: false }),
  update(value, transaction) {
    const { state, startState, changes, effects } = transaction;
    const paused = effects.some((effect) => effect.is(pause));
    const typing = isTyping(transaction) || (value.typing && !paused);
    if (!paused && state.field(findings).problems === startState.field(findings).problems) return value;
    const lines = new Set<number>();
    value.shown.between(0, startState.doc.length, (at, _, row) => {
      lines.add(state.doc.lineAt(changes.mapPos(lineEndAbove(at, row), -1)).to);
    });
    return { shown: messagesFor(state, (lineEnd) => !typing || lines.has(lineEnd)), typing };
  },
  provide: (field) => EditorView.decorations.from(field, ({ shown }) => shown),
});

const pauseTimer = ViewPlugin.define((view) => {
  let timer: number | undefined;
  return {
    update({ transactions }: ViewUpdate) {
      if (!transactions.some(isTyping)) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => view.dispatch({ effects: pause.of(null) }), PAUSE_MS);
    },
    destroy: () => clearTimeout(timer),
  };
});

const underlines = decorateVisible(({ state, viewport }) => {
  const marks = problemsIn(state, viewport.from, viewport.to).flatMap(({ range, severity }) => {
    // Something missing at the end of a line is marked on the character before it.
    const from =
      range.from < range.to ? range.from : Math.max(state.doc.lineAt(range.from).from, range.from - 1);
    return from < range.to ? Decoration.mark({ class: `underline-${severity}` }).range(from, range.to) : [];
  });
  return Decoration.set(marks, true);
});

const quickFix: Command = (view) => {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const fix = problemsIn(view.state, line.from, line.to)
    .flatMap(({ fixes }) => fixes)
    .at(0);
  if (fix) applyFix(view, fix);
  return true;
};

function goToProblem(view: EditorView, forwards: boolean): boolean {
  const { from } = view.state.selection.main;
  const ranges = problemsIn(view.state, 0, view.state.doc.length).map(({ range }) => range);
  const next = forwards
    ? (ranges.find((range) => range.from > from) ?? ranges.at(0))
    : (ranges.findLast((range) => range.from < from) ?? ranges.at(-1));
  if (next)
    view.dispatch({
      selection: { anchor: next.from, head: next.to },
      effects: EditorView.scrollIntoView(next.from, { yMargin: 80 }),
      userEvent: 'select',
    });
  return true;
}

export const problems: Extension = [
  messages,
  pauseTimer,
  underlines,
  keymap.of([
    { key: 'Mod-.', run: quickFix },
    { key: 'F8', run: (view) => goToProblem(view, true), shift: (view) => goToProblem(view, false) },
  ]),
];
