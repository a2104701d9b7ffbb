import { defaultKeymap, historyKeymap, insertNewline } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import type { Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view';
import { closingBrackets } from './brackets.js';
import { completion } from './completion.js';
import { findings } from './findings.js';
import { undoHistory } from './gestures.js';
import { highlighting } from './highlighting.js';
import { hints } from './hints.js';
import { problems } from './problems.js';
import { reading } from './reading.js';
import { typingOverRows } from './rows.js';
import { sliders } from './sliders.js';
import { swatches } from './swatches.js';
import { selectionBeforeInput } from './unread-selection.js';
import { values } from './values.js';

export const extensions: Extension = [
  findings,
  undoHistory,
  highlighting,
  problems,
  swatches,
  values,
  sliders,
  typingOverRows,
  selectionBeforeInput,
  completion,
  hints,
  closingBrackets,
  reading,
  lineNumbers(),
  drawSelection(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  bracketMatching({ brackets: '()[]⌊⌋⌈⌉' }),
  search({ top: true }),
  tooltips({ position: 'fixed' }),
  placeholder('Type a formula, such as y = sin x'),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ 'aria-label': 'Worksheet', tabindex: '0' }),
  EditorState.allowMultipleSelections.of(true),
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
  // Tab is left alone, to move the focus.
  keymap.of([
    { key: 'Enter', run: insertNewline, shift: insertNewline },
    ...defaultKeymap,
    ...historyKeymap,
    ...searchKeymap,
  ]),
];
