// The window's figure. A plain worksheet's one view fills the pane; one with captions, panels or a second
// axis is framed as in a file, at the size of the pane or on its page.

import type { DrawRequest, FigureInfo, PanelInfo } from '../../../core/ipc/live.js';
import type { Diagnostic } from '../../../core/language/diagnostic.js';
import type { Plot } from '../../../core/language/plot.js';
import type { Layer } from '../../../core/scene/mark.js';
import { figureInPane, pageOf } from '../../../core/scene/page.js';
import { type Ranges, viewOn } from '../../../core/scene/picture.js';
import { THEMES } from '../../../core/scene/theme.js';
import type { Axis, Viewport } from '../../../core/scene/view.js';
import { type Plan, type PlannedPanel, planner } from '../../picture/plan.js';
import { hasSecondAxis, onSecondAxis } from '../../plots/panels.js';
import { declaredView, followingAxes } from '../../plots/view.js';
import type { SheetRun } from '../sheet-run.js';

/** What a panel is drawn in. */
export interface PanelViewport extends Viewport {
  readonly view: Ranges;
  readonly z?: Axis;
}

export interface LiveFigure {
  readonly info: FigureInfo;
  readonly viewports: readonly PanelViewport[];
  readonly diagnostics: readonly Diagnostic[];
  /** Whether the frames are those that the layers turned out to need. */
  readonly suits: (layers: readonly Layer[]) => Promise<boolean>;
}

export function viewportFor(viewports: readonly PanelViewport[], plot: Plot): PanelViewport {
  const viewport = viewports[plot.panel];
  return { ...viewport, view: viewOn(viewport.view, onSecondAxis(plot)) };
}

function isFramed(run: SheetRun): boolean {
  const { panels } = run.sheet.figure;
  const [{ captions, legend }] = panels;
  return panels.length > 1 || Object.keys(captions).length > 0 || legend === 'outside' || hasSecondAxis(run);
}

async function infoOf(panel: PlannedPanel, viewport: PanelViewport, fillsPane: boolean): Promise<PanelInfo> {
  const { run, layers: _layers, z: _z, ...shown } = panel;
  const { view: declared } = run.sheet;
  const follows = followingAxes(run);
  const { view } = await declaredView(run, viewport);
  const names = (['x', 'y', 'y2'] as const).filter((name) => view[name]);
  const known = names.filter((name) => declared?.[name] ?? (fillsPane && !(declared && follows[name])));
  return {
    ...shown,
    home: Object.fromEntries(known.map((name) => [name, view[name]])),
    fixed: names.filter((name) => declared?.[name]),
    auto: names.filter((name) => declared?.auto[name]),
  };
}

/** Keys and legends take room, so the frames are planned for the layers that are `likely`. */
export async function liveFigure(
  whole: SheetRun,
  request: DrawRequest,
  likely?: readonly Layer[],
): Promise<LiveFigure> {
  const { size } = whole.sheet.figure;
  const diagnostics: Diagnostic[] = [];
  const lines = whole.sheet.figure.panels.flatMap((panel) => Object.values(panel.lines));
  const run = whole.with({
    // Ranges are sought with whatever back end is ready. What plots warn of, they do when they are drawn.
    onStandIn: () => undefined,
    onWarning: (warning) => lines.includes(warning.range) && diagnostics.push(warning),
  });
  const page = request.page ? pageOf(size) : undefined;
  const framed = page !== undefined || isFramed(run);
  const planning = await planner(run, {
    views: request.views,
    // Without a `view` line a plain pane is fitted once, when it is opened, and then holds still.
    follow: framed || run.sheet.view !== undefined,
    onProblem: ({ diagnostic }) => diagnostics.push(diagnostic),
  });
  const { box, zoom } = framed ? figureInPane(request, page) : { box: request, zoom: 1 };
  const area = page?.layout ?? { width: box.width, height: box.height };
  const pixelRatio = request.pixelRatio * zoom;
  const plan = async (layers?: readonly Layer[]): Promise<Plan> => {
    if (!framed) return planning.bare(request);
    const { measureText: measure } = await import('../../picture/skia.js');
    const byPanel =
      layers && whole.sheet.figure.panels.map((_, index) => layers.filter(({ panel }) => panel === index));
    return planning.framed({ ...area, pixelRatio, theme: THEMES.paper, vector: false, measure }, byPanel);
  };
  const { panels, arrangement } = await plan(likely);
  const suits = async (layers: readonly Layer[]): Promise<boolean> =>
    !framed ||
    (await plan(layers)).arrangement.slots.every(
      ({ frame }, i) =>
        panels[i].solid === true ||
        (frame.width === viewports[i].width && frame.height === viewports[i].height),
    );
  const viewports = panels.map(({ view, z }, index): PanelViewport => {
    const { width, height } = arrangement.slots[index].frame;
    return { view, z, width, height, pixelRatio };
  });
  const infos = await Promise.all(panels.map((panel, index) => infoOf(panel, viewports[index], !framed)));
  return {
    info: { panels: infos, framed, page, size, formulas: planning.formulas },
    viewports,
    diagnostics,
    suits,
  };
}
