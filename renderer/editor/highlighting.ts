import type { Extension } from '@codemirror/state';
import { Decoration, ViewPlugin } from '@codemirror/view';
import type { DecorationSet, EditorView, ViewUpdate } from '@codemirror/view';
import { rolesIn } from '../../core/edit/roles.js';
import { findings } from './findings.js';

/** Decorations of the visible text alone, made afresh when it or the findings change. */
export function decorateVisible(decorate: (view: EditorView) => DecorationSet): Extension {
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update({ docChanged, viewportChanged, state, startState }: ViewUpdate) {
        const learned = state.field(findings) !== startState.field(findings);
        if (docChanged || viewportChanged || learned) this.decorations = decorate(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}

export const highlighting = decorateVisible(({ state, visibleRanges }) => {
  const { names } = state.field(findings);
  const marks = visibleRanges.flatMap(({ from: start, to: end }) =>
    rolesIn(state.sliceDoc(start, end), names).map(({ from, to, role }) =>
      Decoration.mark({ class: `token-${role}` }).range(start + from, start + to),
    ),
  );
  return Decoration.set(marks);
});
