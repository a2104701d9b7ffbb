import { Facet } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import type { EditorView } from '@codemirror/view';
import { button, element } from './dom.js';
import { findings, placed } from './findings.js';
import { decorateVisible } from './highlighting.js';

export const listOpener = Facet.define<(list: number) => void>();

class Value extends WidgetType {
  constructor(
    readonly text: string,
    readonly list?: number,
  ) {
    super();
  }

  override eq(other: Value): boolean {
    return other.text === this.text && other.list === this.list;
  }

  toDOM(view: EditorView): HTMLElement {
    const { text, list } = this;
    if (list === undefined) return element('span', { class: 'value' }, element('span', {}, text));
    const open = (): void => view.state.facet(listOpener).forEach((opener) => opener(list));
    return button({ class: 'value', title: 'Show in the table', tabindex: '-1' }, open, text);
  }
}

/** The number or the list that a constant statement is worth, after its line. */
export const values = decorateVisible(({ state, viewport }) => {
  const { values, problems } = state.field(findings);
  const widgets = placed(values, viewport.from, viewport.to).flatMap(({ from, to, item }) => {
    // Results come after the check: a line just broken must not keep its old value.
    const broken = placed(problems.checked.pins, from, to).some(({ item }) => item.severity === 'error');
    if (broken || from === to) return [];
    return Decoration.widget({ widget: new Value(item.text, item.list), side: 1 }).range(
      state.doc.lineAt(to).to,
    );
  });
  return Decoration.set(widgets, true);
});
