import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  pickedCompletion,
  selectedCompletion,
  setSelectedCompletion,
} from '@codemirror/autocomplete';
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { Prec } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Command } from '@codemirror/view';
import { slotAt } from '../../core/edit/context.js';
import type { Slot } from '../../core/edit/context.js';
import { helpFor, isFunctionName } from '../../core/edit/help.js';
import type { Help } from '../../core/edit/help.js';
import { COLORMAPS, isOptionName, OPTIONS } from '../../core/language/option-table.js';
import { reference } from '../../core/language/reference.js';
import type { Names } from '../../core/language/syntax.js';
import { CLAUSE_WORDS } from '../../core/language/vocabulary.js';
import { openBracket } from './brackets.js';
import { element } from './dom.js';
import { findings } from './findings.js';
import type { Findings } from './findings.js';
import { textBefore } from './statement-at.js';

type Offer = Completion & { readonly summary?: string };

const MOST_OFFERS = 200;

const applyCall: Completion['apply'] = (view, completion, from, to) => {
  const { label } = completion;
  const edit =
    view.state.sliceDoc(to, to + 1) === '('
      ? { changes: { from, to, insert: label }, selection: { anchor: from + label.length + 1 } }
      : openBracket(`${label}(`, from, to);
  view.dispatch({ ...edit, userEvent: 'input.complete', annotations: pickedCompletion.of(completion) });
};

function offerWord(label: string, { signature, summary }: Help, spaced: boolean): Offer {
  const detail = signature.startsWith(label) ? signature.slice(label.length) : '';
  return { label, detail, summary, apply: spaced ? `${label} ` : label };
}

function offerName(label: string, names: Names): Offer {
  const offer = offerWord(label, helpFor(label, names) ?? { signature: label }, false);
  return isFunctionName(label, names) ? { ...offer, apply: applyCall } : offer;
}

function offerColumns(table: string, { tables, names }: Findings, typed: string): Offer[] {
  const results = names.get(table)?.members?.map((name) => ({ name }));
  const columns = results ?? tables.find(({ name }) => name === table)?.columns ?? [];
  const start = typed.replace(/^"/, '').toLowerCase();
  return columns
    .filter(({ name }) => name.toLowerCase().startsWith(start))
    .map(({ name }) => ({
      label: /^([A-Za-z]\w*|\d+)$/.test(name) ? name : `"${name.replaceAll('"', '\\"')}"`,
    }));
}

function offersFor(slot: Slot, known: Findings, typed: string): Offer[] {
  if (slot.kind === 'nothing') return [];
  if (slot.kind === 'column') return offerColumns(slot.table, known, typed);
  const fits = (name: string) => name.toLowerCase().startsWith(typed.toLowerCase());
  if (slot.kind === 'colormap') return COLORMAPS.filter(fits).map((label) => ({ label }));
  if (slot.kind === 'word') return slot.words.filter(fits).map((label) => ({ label }));
  const { names } = known;
  const entries = reference.filter(({ name }) => fits(name));
  if (slot.kind === 'option') {
    return entries
      .filter(({ group }) => group === 'Options')
      .map((entry) =>
        offerWord(
          entry.name,
          entry,
          isOptionName(entry.name) && !['none', 'target'].includes(OPTIONS[entry.name].value),
        ),
      );
  }
  const words = entries.filter(
    ({ name, group }) =>
      group === 'Statements' && slot.kind === (CLAUSE_WORDS.includes(name) ? 'operator' : 'start'),
  );
  const builtins = entries.filter(
    ({ name, group }) => group !== 'Options' && group !== 'Statements' && !names.has(name),
  );
  const own = [...names.keys()].filter(fits).slice(0, MOST_OFFERS);
  const byLength = (a: string, b: string) => a.length - b.length || a.localeCompare(b);
  return [
    ...own.sort(byLength).map((name) => offerName(name, names)),
    ...words.map((entry) => {
      const offer = offerWord(entry.name, entry, true);
      return isFunctionName(entry.name, names) ? { ...offer, apply: applyCall } : offer;
    }),
    ...[...builtins.map(({ name }) => name), ...['theta'].filter((name) => fits(name) && !names.has(name))]
      .sort(byLength)
      .map((name) => offerName(name, names)),
  ];
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const before = textBefore(state, pos);
  const slot = slotAt(before.text);
  const typed = before.text.slice(slot.from);
  const listed = ['column', 'option', 'colormap', 'word'].includes(slot.kind);
  // Most single letters are variables, and a list would only be in the way.
  if (!explicit && !listed && typed.length < 2) return null;
  const options = offersFor(slot, state.field(findings), typed);
  const finished = options.some(({ label, apply }) => label === typed && apply !== applyCall);
  return finished && !explicit ? null : { from: before.from + slot.from, options, filter: false };
}

const acceptFirst: Command = (view) => {
  if (completionStatus(view.state) !== 'active') return false;
  if (!selectedCompletion(view.state)) view.dispatch({ effects: setSelectedCompletion(0) });
  return acceptCompletion(view);
};

/** Nothing is chosen until an arrow key chooses it, so Enter starts a new line. Tab takes the first. */
export const completion: Extension = [
  autocompletion({
    override: [complete],
    selectOnOpen: false,
    icons: false,
    // The list turns pages rather than scrolling.
    maxRenderedOptions: 7,
    interactionDelay: 0,
    activateOnTypingDelay: 30,
    activateOnCompletion: ({ label }) => ['with', 'colormap', 'marker'].includes(label),
    addToOptions: [
      {
        position: 90,
        render: ({ summary }: Offer) =>
          summary ? element('span', { class: 'completion-summary' }, summary) : null,
      },
    ],
  }),
  Prec.high(keymap.of([{ key: 'Tab', run: acceptFirst }])),
];
