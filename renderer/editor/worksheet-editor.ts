import { isolateHistory, redo, selectAll, undo } from '@codemirror/commands';
import { openSearchPanel } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import type { ChangeDesc, StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { ViewUpdate } from '@codemirror/view';
import { setDataOption } from '../../core/edit/data-lines.js';
import { appendLines, difference } from '../../core/edit/text-edit.js';
import type { TextEdit } from '../../core/edit/text-edit.js';
import type { Outline } from '../../core/ipc/live.js';
import type { Range } from '../../core/language/diagnostic.js';
import type { PlotId } from '../../core/language/plot.js';
import { clipboard } from './clipboard.js';
import { extensions } from './extensions.js';
import { learnOutline, learnResults, plotOnLine } from './findings.js';
import { beginGesture, editInRun, endGesture, isMoving } from './gestures.js';
import type { EditorEvents, EditorHandle, Results } from './handle.js';
import { setParameters } from './parameters.js';
import { unreadSelection } from './unread-selection.js';
import { listOpener } from './values.js';
import { Versions } from './versions.js';

/** In a worksheet so short that its end is likely in sight, the cursor starts there, ready for a formula. */
const LONGEST_IN_SIGHT = 600;

const MOVING_UPDATE_MS = 100;
const SELECTION_WAIT_MS = 40;

/** What the engine said of a text, waiting to be moved onto the present one. */
interface Lesson {
  readonly text: string;
  readonly effect: (edits: readonly ChangeDesc[]) => StateEffect<unknown>;
}

/** A CodeMirror view behind the handle that the window uses. */
export class WorksheetEditor implements EditorHandle {
  private view = new EditorView({ state: this.stateOf('') });
  private versions = new Versions('', this.view.state.changes());
  private selectedPlot: PlotId | undefined;
  private dragging = false;
  private reloading = false;
  /** The oldest first. */
  private readonly lessons = new Map<string, Lesson>();
  private lessonTimer: number | undefined;

  constructor(private events: EditorEvents) {}

  listen(events: EditorEvents): void {
    this.events = events;
  }

  /** Returns what undoes it. */
  mount(parent: HTMLElement): () => void {
    this.view.destroy();
    this.view = new EditorView({ parent, state: this.view.state });
    return () => this.view.destroy();
  }

  load(text: string): void {
    this.view.setState(this.stateOf(text.replace(/\r\n?/g, '\n')));
    this.versions = new Versions(this.view.state.doc.toString(), this.view.state.changes());
    this.reportPlot();
  }

  /** Keeps the cursor and the undo history. */
  reload(text: string): void {
    this.reloading = true;
    this.view.dispatch({ changes: difference(this.text(), text), annotations: isolateHistory.of('full') });
    this.reloading = false;
  }

  text(): string {
    return this.versions.text;
  }

  showOutline(text: string, outline: Outline): void {
    this.learn('outline', text, (edits) => learnOutline(outline, edits));
  }

  showResults(text: string, results: Results): void {
    this.learn('results', text, (edits) => learnResults(results, edits));
  }

  beginGesture(): void {
    this.dragging = true;
    beginGesture(this.view);
  }

  endGesture(): void {
    this.dragging = false;
    endGesture(this.view);
  }

  setParameters(values: Readonly<Record<string, number>>): void {
    setParameters(this.view, values, this.dragging);
  }

  rewrite(find: (text: string) => TextEdit | undefined, undoStep: 'joined' | 'alone'): void {
    const edit = find(this.text());
    if (!edit || edit.insert === this.text().slice(edit.from, edit.to)) return;
    if (undoStep === 'joined') editInRun(this.view, this.dragging ? 'gesture' : 'view', edit);
    else this.view.dispatch({ changes: edit, annotations: isolateHistory.of('full') });
  }

  setDataOption(table: string, name: string, item: string | undefined): void {
    const changes = setDataOption(this.text(), table, name, item);
    if (changes) this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  append(lines: string): void {
    const changes = this.view.state.changes(appendLines(this.text(), lines));
    this.view.dispatch({
      changes,
      selection: { anchor: changes.newLength },
      scrollIntoView: true,
      annotations: isolateHistory.of('full'),
    });
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true, userEvent: 'input' });
  }

  reveal({ from }: Range): void {
    this.view.dispatch({ selection: { anchor: Math.min(from, this.text().length) }, scrollIntoView: true });
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  selectAll(): void {
    selectAll(this.view);
  }

  find(): void {
    openSearchPanel(this.view);
  }

  focus(): void {
    this.view.focus();
  }

  /** While a slider moves, the editor catches up a few times a second and leaves the frames to the plot. */
  private learn(topic: string, text: string, effect: Lesson['effect']): void {
    this.lessons.delete(topic);
    this.lessons.set(topic, { text, effect });
    if (isMoving(this.view.state))
      this.lessonTimer ??= window.setTimeout(() => this.takeLessons(), MOVING_UPDATE_MS);
    else this.takeLessons();
  }

  private takeLessons(mayWait = true): void {
    clearTimeout(this.lessonTimer);
    this.lessonTimer = undefined;
    // An update would undo a move of the selection that the editor has yet to hear of.
    if (mayWait && unreadSelection(this.view)) {
      this.lessonTimer = window.setTimeout(() => this.takeLessons(false), SELECTION_WAIT_MS);
      return;
    }
    const effects = [...this.lessons.values()].flatMap(({ text, effect }) => {
      const edits = this.versions.since(text);
      return edits ? [effect(edits)] : [];
    });
    this.lessons.clear();
    if (effects.length > 0) this.view.dispatch({ effects });
  }

  private stateOf(doc: string): EditorState {
    const listener = [
      EditorView.updateListener.of((update) => this.report(update)),
      listOpener.of((list) => this.events.onOpenList?.(list)),
    ];
    const selection = { anchor: doc.length < LONGEST_IN_SIGHT ? doc.length : 0 };
    return EditorState.create({
      doc,
      selection,
      extensions: [extensions, clipboard(() => this.events), listener],
    });
  }

  private report({ docChanged, changes, startState, state }: ViewUpdate): void {
    if (docChanged) this.versions.add(state.doc.toString(), changes);
    const stopped = isMoving(startState) && !isMoving(state);
    if ((docChanged && !this.reloading) || stopped) this.events.onChange(this.text(), isMoving(state));
    this.reportPlot();
  }

  private reportPlot(): void {
    const { state } = this.view;
    const plot = plotOnLine(state, state.selection.main.head)?.item.id;
    if (plot === this.selectedPlot) return;
    this.selectedPlot = plot;
    this.events.onSelectPlot?.(plot);
  }
}
