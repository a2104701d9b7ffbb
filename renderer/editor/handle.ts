import type { TextEdit } from '../../core/edit/text-edit.js';
import type { Frame, Outline } from '../../core/ipc/live.js';
import type { Range } from '../../core/language/diagnostic.js';
import type { PlotId } from '../../core/language/plot.js';

/** What the editor shows of a frame. */
export type Results = Pick<Frame, 'diagnostics' | 'values' | 'data' | 'fits'>;

/** What the window may ask of the worksheet. No call causes a React render. */
export interface EditorHandle {
  text(): string;
  /** `text` is the one that was checked. Edits made since are allowed for, and a text long gone is ignored. */
  showOutline(text: string, outline: Outline): void;
  showResults(text: string, results: Results): void;
  /** Edits between the two are reported as moving, and are one undo step. */
  beginGesture(): void;
  endGesture(): void;
  /**
   * Writes parameters, adding a line for any that the worksheet lacks. Within a gesture they keep to the
   * range and step of their sliders; otherwise they are written exactly.
   */
  setParameters(values: Readonly<Record<string, number>>): void;
  /** Makes the edit that a function finds for the text. `joined` ones with no other between them are one undo step. */
  rewrite(find: (text: string) => TextEdit | undefined, undo: 'joined' | 'alone'): void;
  /** Sets or, without an `item`, removes one option of a table's `data` line. */
  setDataOption(table: string, name: string, item: string | undefined): void;
  /** Adds lines at the end, and puts the cursor after them. */
  append(lines: string): void;
  /** Types over the selection. */
  insert(text: string): void;
  /** Puts the cursor at the start of a range and scrolls to it, without taking the focus. */
  reveal(range: Range): void;
  undo(): void;
  redo(): void;
  selectAll(): void;
  find(): void;
  focus(): void;
}

export interface EditorEvents {
  /** Called after each edit, and once more with `moving` false when a drag or a play ends. */
  onChange(text: string, moving: boolean): void;
  /** The id of the plot whose statement holds the cursor. */
  onSelectPlot?(plot: PlotId | undefined): void;
  /** Pasted text that is a table of numbers. Without this hook it is pasted as text. */
  onPasteCells?(cells: string): void;
  /** The value beside a line was clicked. `list` is its place among the outline's lists. */
  onOpenList?(list: number): void;
}
