import { EditorState } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { looksLikeCells } from '../../core/edit/data-lines.js';
import { inWords } from '../../core/edit/context.js';
import type { Range } from '../../core/language/diagnostic.js';
import { convertLatex } from '../../core/latex/from-latex.js';
import type { Conversion } from '../../core/latex/slashes.js';
import { findings, learnPasted } from './findings.js';
import type { EditorEvents } from './handle.js';
import { textBefore } from './statement-at.js';

/** Pasted LaTeX becomes worksheet text; pasted cells go to the window. */
export function clipboard(events: () => EditorEvents): Extension {
  let latest: Conversion | undefined;
  return [
    EditorView.clipboardInputFilter.of((text, state) => {
      if (inWords(textBefore(state, state.selection.main.from).text)) return text;
      const { names } = state.field(findings);
      latest = convertLatex(text.replace(/\r\n?/g, '\n'), (name) => names.has(name));
      return latest.text;
    }),
    EditorState.transactionExtender.of((transaction) => {
      if (!latest || !['input.paste', 'input.drop'].some((event) => transaction.isUserEvent(event)))
        return null;
      const { text, doubts } = latest;
      const places: number[] = [];
      transaction.changes.iterChanges((_from, _to, at, _end, inserted) => {
        if (inserted.toString() === text) places.push(at);
      });
      const moved = places.flatMap((at) => {
        const move = ({ from, to }: Range): Range => ({ from: from + at, to: to + at });
        return doubts.map((doubt) => ({
          ...doubt,
          range: move(doubt.range),
          fixes: doubt.fixes.map(({ title, edit }) => ({ title, edit: { ...edit, ...move(edit) } })),
        }));
      });
      return moved.length > 0 ? { effects: learnPasted(moved) } : null;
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
