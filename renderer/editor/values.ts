import { Decoration, WidgetType } from '@codemirror/view';
import { element } from './dom.js';
import { findings, placed } from './findings.js';
import { decorateVisible } from './highlighting.js';

class Value extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  override eq(other: Value): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return element('span', { class: 'value' }, element('span', {}, this.text));
  }
}

/** The number that a constant statement is worth, after its line. */
export const values = decorateVisible(({ state, viewport }) => {
  const { values, problems } = state.field(findings);
  const widgets = placed(values, viewport.from, viewport.to).flatMap(({ from, to, item }) => {
    // Results come after the check: a line just broken must not keep its old value.
    const broken = placed(problems.checked.pins, from, to).some(({ item }) => item.severity === 'error');
    if (broken || from === to) return [];
    return Decoration.widget({ widget: new Value(item.text), side: 1 }).range(state.doc.lineAt(to).to);
  });
  return Decoration.set(widgets, true);
});
