import { StateField } from '@codemirror/state';
import type { EditorState, Extension } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import { findings, placed } from './findings.js';
import { playback } from './playback.js';
import { rowUnder } from './rows.js';
import { SliderControl } from './slider-control.js';

const controls = new WeakMap<Element, SliderControl>();

/** Equal while the name is, whatever the value: a drag must not lose its element to the edits it makes. */
class SliderRow extends WidgetType {
  constructor(readonly name: string) {
    super();
  }

  override eq(other: SliderRow): boolean {
    return other.name === this.name;
  }

  override get estimatedHeight(): number {
    return 30;
  }

  toDOM(view: EditorView): HTMLElement {
    const control = new SliderControl(view, this.name);
    controls.set(control.dom, control);
    return control.dom;
  }

  override destroy(dom: HTMLElement): void {
    // Nothing may be dispatched during the update that removes it.
    queueMicrotask(() => controls.get(dom)?.release());
  }
}

function rowsFor(state: EditorState): DecorationSet {
  const rows = placed(state.field(findings).sliders).map(({ to, item }) =>
    rowUnder(state, to, new SliderRow(item.name), 1),
  );
  return Decoration.set(rows, true);
}

const rows = StateField.define<DecorationSet>({
  create: rowsFor,
  update(value, { state, startState, docChanged, changes }) {
    if (state.field(findings).sliders === startState.field(findings).sliders) return value;
    // Mapping is cheaper, but would carry a row down with a line break typed after its value.
    return docChanged && state.doc.lines === startState.doc.lines ? value.map(changes) : rowsFor(state);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const refreshControls = EditorView.updateListener.of(({ view, state }) => {
  const visible = placed(state.field(findings).sliders, view.viewport.from, view.viewport.to);
  const byName = new Map(visible.map((slider) => [slider.item.name, slider]));
  for (const dom of view.contentDOM.getElementsByClassName('slider')) {
    const control = controls.get(dom);
    control?.refresh(byName.get(control.name));
  }
});

export const sliders: Extension = [playback, rows, refreshControls];
