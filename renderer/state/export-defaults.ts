import type { NumberExport, PictureExport, Sampling } from '../../core/ipc/export.js';
import type { PlotInfo } from '../../core/ipc/live.js';
import { KINDS } from '../../core/language/kinds.js';
import type { Span } from '../../core/language/kinds.js';
import type { PlotId, PlotKind } from '../../core/language/plot.js';
import type { Axis, View } from '../../core/scene/view.js';
import { shownView } from './store.js';
import type { State } from './store.js';

/** What an even sampling runs over. */
export type Domain = Span | 'y';

/** Plots whose numbers make one table. */
export interface Source {
  /** Tells it from the others, and stays the same while its formula is edited. */
  readonly key: string;
  readonly label: string;
  readonly kind: PlotKind;
  readonly domain: Domain;
  readonly plots: readonly PlotId[];
  /** An ODE's own range, which even samples cover in place of the view's. */
  readonly solved?: Axis;
}

/** All curves over x together, if there are several, then each visible plot. */
function sourcesOf(plots: readonly PlotInfo[], text: string): Source[] {
  const single = plots
    .filter(({ style }) => !style.hidden)
    .map(({ id, kind, title, range, solved }): Source => {
      const overY = kind === 'curve' && /^x\s*=/.test(text.slice(range.from, range.to));
      return {
        key: id,
        label: title,
        kind,
        domain: overY ? 'y' : KINDS[kind].span,
        plots: [id],
        solved,
      };
    });
  const curves = single.filter(({ kind, domain }) => kind === 'curve' && domain === 'x');
  if (curves.length < 2) return single;
  const together = curves.flatMap((curve) => curve.plots);
  return [{ ...curves[0], key: 'curves', label: 'All curves', plots: together }, ...single];
}

export const sourcesIn = ({ outline, text }: Pick<State, 'outline' | 'text'>): Source[] =>
  sourcesOf(outline?.plots ?? [], text);

/** The first that holds the selected plot. */
export const likelySource = (sources: readonly Source[], selected: PlotId | null): Source | undefined =>
  sources.find(({ plots }) => selected !== null && plots.includes(selected)) ??
  sources.find(({ kind }) => !KINDS[kind].remark) ??
  sources.at(0);

/** The numbers that a user most likely means by those of this plot. */
export const isBestAsDrawn = ({ kind, domain }: Source): boolean => kind === 'implicit' || domain === 'rows';

export const usualCount = ({ domain }: Source): number =>
  domain === 'plane' || domain === 'sweeps' ? 201 : 1001;

/** The range of x to sample: an ODE's own, as far as the axis can show it, and else the axis. */
export function solvedRange({ solved }: Source, axis: Axis): Axis {
  if (!solved || !axis.log) return solved ?? axis;
  const min = solved.min > 0 ? solved.min : axis.min;
  return min < solved.max ? { min, max: solved.max, log: true } : solved;
}

function usualSampling(source: Source, view: View): Sampling {
  const count = usualCount(source);
  const x = solvedRange(source, view.x);
  return isBestAsDrawn(source)
    ? { kind: 'drawn' }
    : { kind: 'even', x, y: view.y, columns: count, rows: count };
}

export function quickCsv(state: State): NumberExport | undefined {
  const source = likelySource(sourcesIn(state), state.selected);
  const view = shownView(state, source?.plots[0]);
  if (!source || !view) return undefined;
  return { plots: source.plots, sampling: usualSampling(source, view), format: 'csv', decimalComma: false };
}

/** At the size of the pane, unless the worksheet or the preview has a page. */
export function pictureAsShown({
  frame,
  size: pane,
  moves,
  cameras,
  page,
}: State): PictureExport | undefined {
  if (!frame || !pane) return undefined;
  const declared = frame.figure.size.width ?? frame.figure.size.height;
  const size =
    declared || page ? undefined : { width: Math.round(pane.width), height: Math.round(pane.height) };
  const pixelRatio = declared && declared.unit !== 'px' ? 300 / 96 : 2;
  return { format: 'png', size, pixelRatio, bare: false, views: moves ?? [], cameras };
}
