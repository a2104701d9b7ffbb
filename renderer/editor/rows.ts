import type { EditorState, Range } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { WidgetType } from '@codemirror/view';

/**
 * A row under the line at `position`; a higher `order` puts it lower. It is tied to the start of the next
 * line: when a block widget ends a line, @codemirror/view 6.44 loses that line's break as one types in it.
 */
export function rowUnder(
  { doc }: EditorState,
  position: number,
  widget: WidgetType,
  order: 1 | 2,
): Range<Decoration> {
  const { to } = doc.lineAt(position);
  return to < doc.length
    ? Decoration.widget({ widget, block: true, side: order - 3 }).range(to + 1)
    : Decoration.widget({ widget, block: true, side: order }).range(to);
}

/** The end of the line that a row is under. */
export function lineEndAbove(position: number, row: Decoration): number {
  return row.startSide < 0 ? position - 1 : position;
}

/** Left to the browser, typing over selected rows leaves scraps of them that are read back as line breaks. */
export const typingOverRows = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { from, to } = view.state.selection.main;
    const line = view.state.doc.lineAt(from);
    const wholeLines = to > line.to || (from < to && to - from === line.length);
    if (inputType !== 'insertText' || data === null || view.composing || !wholeLines) return false;
    view.dispatch(view.state.replaceSelection(data), { scrollIntoView: true, userEvent: 'input.type' });
    return true;
  },
});
