import { completionStatus } from '@codemirror/autocomplete';
import { StateEffect, StateField } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, showTooltip } from '@codemirror/view';
import type { Tooltip } from '@codemirror/view';
import { openCall } from '../../core/edit/context.js';
import { aroundArgument, helpFor, isFunctionName, optionHelp } from '../../core/edit/help.js';
import type { Help } from '../../core/edit/help.js';
import { rolesIn } from '../../core/edit/roles.js';
import { element, helpCard } from './dom.js';
import { definitionOf, findings } from './findings.js';
import { statementAt, textBefore } from './statement-at.js';

const LONGEST_DEFINITION = 200;

function signatureHint(state: EditorState): Tooltip | null {
  const { head, empty } = state.selection.main;
  const { names } = state.field(findings);
  const before = textBefore(state, head);
  const call = empty ? openCall(before.text, (name) => isFunctionName(name, names)) : undefined;
  const help = call && helpFor(call.name, names);
  if (!help) return null;
  const [start, current, rest] = aroundArgument(help.signature, call.argument);
  return {
    pos: Math.max(before.from + call.from, state.doc.lineAt(head).from),
    above: true,
    create() {
      const dom = helpCard(help, [start, element('strong', {}, current), rest]);
      dom.classList.add('signature-hint');
      return { dom };
    },
  };
}

const dismiss = StateEffect.define();

/** Typing inside a call brings it up, and it follows the cursor until that leaves the call. */
const signature = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, transaction) {
    if (transaction.effects.some((effect) => effect.is(dismiss))) return null;
    const typed = transaction.isUserEvent('input.type') || transaction.isUserEvent('input.complete');
    const moved = transaction.docChanged || transaction.selection;
    return typed || (shown && moved) ? signatureHint(transaction.state) : shown;
  },
  provide: (field) => showTooltip.from(field),
});

function ownHelp(state: EditorState, name: string): Help | undefined {
  const position = definitionOf(state, name);
  if (position === undefined) return undefined;
  const line = state.doc.lineAt(position);
  const { from, to } = statementAt(state, position) ?? line;
  const shown = state.sliceDoc(from, Math.min(to, from + LONGEST_DEFINITION));
  return {
    signature: to - from > LONGEST_DEFINITION ? `${shown}…` : shown,
    summary: `Defined on line ${line.number}.`,
  };
}

function documentation({ state }: EditorView, position: number, side: number): Tooltip | null {
  const statement = statementAt(state, position);
  if (!statement) return null;
  const { names } = state.field(findings);
  const at = position - statement.from - (side < 0 ? 1 : 0);
  const word = rolesIn(state.sliceDoc(statement.from, statement.to), names).find(
    ({ from, to }) => from <= at && at < to,
  );
  if (!word || ['comment', 'string', 'number'].includes(word.role)) return null;
  const pos = statement.from + word.from;
  if (definitionOf(state, word.text) === pos) return null;
  const help =
    word.role === 'option' ? optionHelp(word.text) : (ownHelp(state, word.text) ?? helpFor(word.text, names));
  return help
    ? { pos, end: statement.from + word.to, above: true, create: () => ({ dom: helpCard(help) }) }
    : null;
}

export const hints: Extension = [
  signature,
  hoverTooltip(documentation, { hideOnChange: true }),
  EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : dismiss.of(null))),
  keymap.of([
    {
      key: 'Escape',
      run(view) {
        if (!view.state.field(signature) || completionStatus(view.state) === 'active') return false;
        view.dispatch({ effects: dismiss.of(null) });
        return true;
      },
    },
  ]),
];
