import { Prec } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** Where the browser has moved the selection, if the editor has yet to hear of it. */
export function unreadSelection(view: EditorView): { anchor: number; head: number } | undefined {
  const { anchorNode, anchorOffset, focusNode, focusOffset } = getSelection() ?? {};
  if (!view.hasFocus || view.composing || !anchorNode || !focusNode) return undefined;
  if (!view.contentDOM.contains(anchorNode) || !view.contentDOM.contains(focusNode)) return undefined;
  const known = view.state.selection.main;
  // What is out of sight is not in the page, so the browser's selection cannot match it.
  if (known.from < view.viewport.from || known.to > view.viewport.to) return undefined;
  const [anchor, head] = [view.posAtDOM(anchorNode, anchorOffset), view.posAtDOM(focusNode, focusOffset)];
  return anchor === known.anchor && head === known.head ? undefined : { anchor, head };
}

/** Dictation and other tools select and insert in one go, before the browser has reported the selection. */
export const selectionBeforeInput: Extension = Prec.highest(
  EditorView.domEventHandlers({
    beforeinput({ inputType }, view) {
      const selection = inputType === 'insertText' ? unreadSelection(view) : undefined;
      if (selection && selection.anchor !== selection.head) view.dispatch({ selection });
      return false;
    },
  }),
);
