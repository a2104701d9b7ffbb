import { defaultKeymap, historyKeymap } from '@codemirror/commands';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { findings } from './findings.js';
import { undoHistory } from './gestures.js';

export const extensions: Extension = [
  findings,
  undoHistory,
  lineNumbers(),
  drawSelection(),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Worksheet' }),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
];
