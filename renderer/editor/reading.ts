import type { EditorState, Extension } from '@codemirror/state';
import { showPanel } from '@codemirror/view';
import type { EditorView, Panel, ViewUpdate } from '@codemirror/view';
import { SourceError } from '../../core/language/diagnostic.js';
import { parseStatement } from '../../core/language/parser.js';
import { statementToLatex } from '../../core/latex/statement-to-latex.js';
import { element } from './dom.js';
import { findings } from './findings.js';
import { isMoving } from './gestures.js';
import { statementAt } from './statement-at.js';

const LONGEST_TYPESET = 1000;
/** Typesetting waits for a lull, so that it never holds up the plot. */
const LULL_MS = 60;

type Reading = { readonly latex: string } | { readonly note: string; readonly unreadable?: true };

const NOTHING: Reading = { note: 'The line at the cursor is typeset here.' };
const TOO_LONG: Reading = { note: 'This statement is too long to typeset.' };

function read(state: EditorState): Reading {
  const range = statementAt(state, state.selection.main.head);
  if (!range || range.to - range.from > LONGEST_TYPESET) return TOO_LONG;
  const source = state.sliceDoc(range.from, range.to);
  if (/^\s*(#|$)/.test(source)) return NOTHING;
  try {
    return { latex: statementToLatex(parseStatement(source, state.field(findings).names)) };
  } catch (error) {
    if (error instanceof SourceError) return { note: 'This line cannot be read yet.', unreadable: true };
    throw error;
  }
}

/** The statement at the cursor, typeset to show how it was read. */
class ReadingPanel implements Panel {
  readonly dom = element('div', { class: 'reading', role: 'group', 'aria-label': 'How this line is read' });
  private timer: number | undefined;
  private shown: { readonly line: number; readonly latex: string } | undefined;

  constructor(private readonly view: EditorView) {
    this.schedule();
  }

  update({ docChanged, selectionSet, state, startState }: ViewUpdate): void {
    const renamed = state.field(findings).names !== startState.field(findings).names;
    if (docChanged || selectionSet || renamed) this.schedule();
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (this.timer !== undefined && isMoving(this.view.state)) return;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.show(), isMoving(this.view.state) ? 4 * LULL_MS : LULL_MS);
  }

  private async show(): Promise<void> {
    this.timer = undefined;
    const { state } = this.view;
    const reading = read(state);
    const line = state.doc.lineAt(state.selection.main.head).number;
    // While a line is half typed, its last reading stays, greyed.
    const stale = 'note' in reading && reading.unreadable === true && this.shown?.line === line;
    this.dom.classList.toggle('reading-stale', stale);
    if (stale) return;
    if ('note' in reading) {
      this.note(reading.note);
      return;
    }
    const { latex } = reading;
    const unchanged = this.shown?.latex === latex;
    const shown = (this.shown = { line, latex });
    if (unchanged && this.dom.querySelector('.katex')) return;
    const { typeset } = await import('./typeset.js');
    if (this.shown === shown && !typeset(latex, this.dom)) this.note('This statement cannot be typeset.');
  }

  private note(text: string): void {
    this.shown = undefined;
    this.dom.removeAttribute('tabindex');
    this.dom.replaceChildren(element('span', { class: 'reading-note' }, text));
  }
}

export const reading: Extension = showPanel.of((view) => new ReadingPanel(view));
