import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { cutAt, extentOf, firstStatement } from '../../core/edit/clauses.js';
import { dragTo } from '../../core/edit/slider.js';
import { appendLines } from '../../core/edit/text-edit.js';
import type { TextEdit } from '../../core/edit/text-edit.js';
import type { Range } from '../../core/language/diagnostic.js';
import { definitionOf, sliderNamed } from './findings.js';
import { editInRun } from './gestures.js';
import { statementAt } from './statement-at.js';

/** The right-hand side of a definition that has no slider, as when a fit starts from `k = 1/3`. */
function formulaOf(state: EditorState, name: string): Range | undefined {
  const start = definitionOf(state, name);
  const statement = start === undefined ? undefined : statementAt(state, start);
  if (!statement) return undefined;
  const [, rest = []] = cutAt(firstStatement(state.sliceDoc(statement.from, statement.to)), '=');
  const [formula] = cutAt(rest, 'in');
  if (formula.length === 0) return undefined;
  const { from, to } = extentOf(formula);
  return { from: statement.from + from, to: statement.from + to };
}

export function setParameters(
  view: EditorView,
  values: Readonly<Record<string, number>>,
  dragged = false,
): void {
  const edits: TextEdit[] = [];
  const missing: string[] = [];
  for (const [name, wanted] of Object.entries(values)) {
    if (!Number.isFinite(wanted)) continue;
    const slider = sliderNamed(view.state, name);
    if (!slider) {
      const formula = formulaOf(view.state, name);
      if (formula) edits.push({ ...formula, insert: String(wanted) });
      else missing.push(`${name} = ${wanted}`);
      continue;
    }
    const insert = String(dragged ? dragTo(slider.item, wanted) : wanted);
    if (insert !== view.state.sliceDoc(slider.from, slider.to))
      edits.push({ from: slider.from, to: slider.to, insert });
  }
  if (missing.length > 0) edits.push(appendLines(view.state.doc.toString(), missing.join('\n')));
  if (edits.length > 0) editInRun(view, 'gesture', edits);
}
