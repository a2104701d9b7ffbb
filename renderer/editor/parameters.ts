import type { EditorView } from '@codemirror/view';
import { dragTo } from '../../core/edit/slider.js';
import { appendLines } from '../../core/edit/text-edit.js';
import type { TextEdit } from '../../core/edit/text-edit.js';
import { sliderNamed } from './findings.js';
import { editInRun } from './gestures.js';

export function setParameters(
  view: EditorView,
  values: Readonly<Record<string, number>>,
  resolution: Readonly<Record<string, number>> = {},
): void {
  const edits: TextEdit[] = [];
  const missing: string[] = [];
  for (const [name, wanted] of Object.entries(values)) {
    if (!Number.isFinite(wanted)) continue;
    const slider = sliderNamed(view.state, name);
    if (!slider) {
      missing.push(`${name} = ${wanted}`);
      continue;
    }
    const insert = String(
      Object.hasOwn(resolution, name) ? dragTo(slider.item, wanted, resolution[name]) : wanted,
    );
    if (insert !== view.state.sliceDoc(slider.from, slider.to))
      edits.push({ from: slider.from, to: slider.to, insert });
  }
  if (missing.length > 0) edits.push(appendLines(view.state.doc.toString(), missing.join('\n')));
  if (edits.length > 0) editInRun(view, 'gesture', edits);
}
