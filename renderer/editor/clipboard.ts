import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { looksLikeCells } from '../../core/edit/cells.js';
import { inWords } from '../../core/edit/context.js';
import { fromLatex } from '../../core/latex/from-latex.js';
import { findings } from './findings.js';
import type { EditorEvents } from './handle.js';
import { textBefore } from './statement-at.js';

/** Pasted LaTeX becomes worksheet text; pasted cells and dropped files go to the window. */
export function clipboard(events: () => EditorEvents): Extension {
  return [
    EditorView.clipboardInputFilter.of((text, state) => {
      if (inWords(textBefore(state, state.selection.main.from).text)) return text;
      const { names } = state.field(findings);
      return fromLatex(text.replace(/\r\n?/g, '\n'), (name) => names.has(name));
    }),
    EditorView.domEventHandlers({
      paste({ clipboardData }) {
        const text = clipboardData?.getData('text/plain') ?? '';
        if (!events().onPasteCells || !looksLikeCells(text)) return false;
        events().onPasteCells?.(text);
        return true;
      },
      drop(event) {
        const files = Array.from(event.dataTransfer?.files ?? []);
        if (files.length === 0) return false;
        // CodeMirror would insert the files' bytes. With no hook, the drop is left to the page.
        if (events().onDropFiles) event.stopPropagation();
        events().onDropFiles?.(files);
        return true;
      },
    }),
  ];
}
