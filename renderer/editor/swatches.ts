import { isolateHistory } from '@codemirror/commands';
import { Decoration, WidgetType } from '@codemirror/view';
import type { EditorView } from '@codemirror/view';
import { optionsOf, setOption } from '../../core/edit/options.js';
import { applied, difference, moved } from '../../core/edit/text-edit.js';
import type { PlotInfo } from '../../core/ipc/live.js';
import { button, element, rescueFocus, setLabel } from './dom.js';
import { findings, placed, plotOnLine } from './findings.js';
import { decorateVisible } from './highlighting.js';
import { openStyleMenu, paint } from './style-menu.js';

const LONGEST_TITLE = 60;

function restyle(
  view: EditorView,
  swatch: HTMLElement,
  names: readonly string[],
  item: string | undefined,
): void {
  const plot = swatch.isConnected ? plotOnLine(view.state, view.posAtDOM(swatch)) : undefined;
  if (!plot) return;
  const before = view.state.sliceDoc(plot.from, view.state.doc.lineAt(plot.to).to);
  const own = item?.split(' ')[0];
  const after = names.reduce((statement, name) => {
    const edit = setOption(statement, name, name === own ? item : undefined);
    return edit ? applied(statement, edit) : statement;
  }, before);
  if (after !== before)
    view.dispatch({
      changes: moved(difference(before, after), plot.from),
      annotations: isolateHistory.of('full'),
    });
}

class Swatch extends WidgetType {
  constructor(readonly plot: PlotInfo) {
    super();
  }

  override eq({ plot }: Swatch): boolean {
    const { kind, title, style } = this.plot;
    return plot.kind === kind && plot.title === title && JSON.stringify(plot.style) === JSON.stringify(style);
  }

  toDOM(view: EditorView): HTMLElement {
    const dom = element('span', { class: 'swatch' });
    const toggle = button({ class: 'swatch-toggle' }, () =>
      restyle(view, dom, ['hidden'], dom.classList.contains('swatch-hidden') ? undefined : 'hidden'),
    );
    const open = () => {
      const plot = plotOnLine(view.state, view.posAtDOM(dom));
      if (!plot) return;
      const given = optionsOf(view.state.sliceDoc(plot.from, plot.to));
      openStyleMenu(view, more, { ...plot.item, given }, (names, item) => restyle(view, dom, names, item));
    };
    const more = button({ class: 'swatch-more', 'aria-haspopup': 'dialog' }, open);
    dom.append(toggle, more);
    rescueFocus(dom, view);
    this.updateDOM(dom);
    return dom;
  }

  /** In place, so that a swatch keeps the focus through the edit that it makes. */
  override updateDOM(dom: HTMLElement): boolean {
    const { style } = this.plot;
    const title = this.plot.title.slice(0, LONGEST_TITLE);
    const [toggle, more] = dom.querySelectorAll('button');
    dom.classList.toggle('swatch-hidden', style.hidden);
    paint(toggle, this.plot);
    setLabel(toggle, `${style.hidden ? 'Show' : 'Hide'} ${title}`);
    setLabel(more, `Colour of ${title}`);
    return true;
  }
}

/** Each plot's colour, in the margin of its first line. */
export const swatches = decorateVisible(({ state, viewport }) => {
  const plots = placed(state.field(findings).plots, viewport.from, viewport.to).filter(
    ({ from, to }) => from < to,
  );
  const byLine = new Map(plots.map(({ from, item }) => [state.doc.lineAt(from).from, item]));
  return Decoration.set(
    [...byLine].map(([start, plot]) =>
      Decoration.widget({ widget: new Swatch(plot), side: -1 }).range(start),
    ),
  );
});
