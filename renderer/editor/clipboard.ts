import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { looksLikeCells } from '../../core/edit/data-lines.js';
import { inWords } from '../../core/edit/context.js';
import { fromLatex } from '../../core/latex/from-latex.js';
import { findings } from './findings.js';
import type { EditorEvents } from './handle.js';
import { textBefore } from './statement-at.js';

/** Pasted LaTeX becomes worksheet text; pasted cells go to the window. */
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
      // CodeMirror would insert a dropped file's bytes. Files are the window's to open or import.
      drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0,
    }),
  ];
}
