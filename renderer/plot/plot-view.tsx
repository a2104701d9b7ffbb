import { type ReactElement, useMemo, useRef, useState } from 'react';
import type { FigureInfo, Frame } from '../../core/ipc/live.js';
import type { LegendSpot } from '../../core/language/figure.js';
import type { Layer } from '../../core/scene/mark.js';
import { alongAxis, scalesOf } from '../../core/scene/scale.js';
import { resize } from '../../core/scene/navigate.js';
import { THEMES } from '../../core/scene/theme.js';
import { magnify } from '../../core/solid/camera.js';
import { isSolid } from '../../core/solid/stage.js';
import { FlatPane } from './flat-pane.js';
import { FramedFigure } from './framed-figure.js';
import { shownPanels, withRanges } from './moves.js';
import { paneProps } from './pane-props.js';
import type { FigureProps, PaneSize, PlotViewProps } from './plot-view-props.js';
import './plot.css';
import { SolidPane } from './solid-pane.js';
import { showsFlat } from './solid/webgl-support.js';
import { usePaneSize } from './use-pane-size.js';
import { ViewControls } from './view-controls.js';
import { zoomSteps } from './view-keys.js';

const CAMERA_STEP = 1.25;

const inPanel = (layers: readonly Layer[], index: number): Layer[] =>
  layers.filter(({ panel = 0 }) => panel === index);

function Figure(given: PlotViewProps & { readonly frame: Frame; readonly size: PaneSize }): ReactElement {
  const { frame, size, homes, moves } = given;
  const { figure, picture } = frame;
  /** A legend that has been let go stays where it is until a figure of the edited text comes. */
  const [dragged, setDragged] = useState<{ panel: number; spot: LegendSpot; droppedOn?: FigureInfo }>();
  const moved = dragged && (dragged.droppedOn ?? figure) === figure ? dragged : undefined;
  const pictures = useMemo(
    () =>
      figure.panels.map((panel, index) => ({
        ...panel,
        layers: inPanel(picture.layers, index),
        legend: moved?.panel === index ? moved.spot : panel.legend,
      })),
    [figure, picture, moved],
  );
  const panels = useMemo(() => shownPanels(figure.panels, homes, moves), [figure, homes, moves]);
  const stale = useMemo(
    () => figure.panels.map((_, index) => inPanel(given.stale, index)),
    [figure, given.stale],
  );
  const active = Math.min(given.active, panels.length - 1);
  const props: FigureProps = {
    ...given,
    ...{ figure, panels, pictures, stale, active },
    onLegendDrag(panel, spot, ended) {
      setDragged(spot && { panel, spot, droppedOn: ended ? figure : undefined });
      if (spot && ended) given.onLegendMove(panel, spot);
    },
  };

  const pane = paneProps(props, active, size);
  const { view, camera, onViewChange, onCameraChange } = pane;
  const solid = isSolid(pane.picture);
  const orbits = solid && (figure.framed || !showsFlat(pane.picture));
  const plain = solid ? <SolidPane {...pane} /> : <FlatPane {...pane} />;
  return (
    <>
      {figure.framed ? <FramedFigure {...props} /> : plain}
      <ViewControls
        view={view}
        scales={scalesOf(alongAxis(pane.picture.layers))}
        piTicks={pane.picture.piTicks}
        page={given.page}
        onPageChange={given.onPageChange}
        onRanges={pane.onRanges}
        onPiTicksChange={(on) => given.onPiTicksChange(active, on)}
        areaOf={(controls) =>
          controls.parentElement?.querySelectorAll('.plot-panel')[active]?.getBoundingClientRect() ?? size
        }
        onZoom={(steps) => {
          if (orbits) onCameraChange(magnify(camera, CAMERA_STEP ** steps));
          else onViewChange(zoomSteps(view, size, steps, steps));
        }}
        onFit={() => (orbits ? onCameraChange({ ...camera, zoom: 1 }) : pane.onFit())}
        onReset={given.onReset}
      />
    </>
  );
}

/** The plot pane. It fills its parent, which must have a size. */
export function PlotView(props: PlotViewProps): ReactElement {
  const { frame, homes, moves } = props;
  const element = useRef<HTMLDivElement>(null);
  const size = usePaneSize(element, (next, previous) => {
    // A view that fills the pane and has been moved keeps its scale. Any other keeps its ranges.
    const reshaped = previous && (previous.width !== next.width || previous.height !== next.height);
    const panels =
      frame?.figure.framed === false ? shownPanels(frame.figure.panels, homes, moves) : undefined;
    const keepsScale = panels && reshaped && moves && panels[0].auto.length === 0;
    props.onResize(
      next,
      keepsScale ? withRanges(panels, moves, 0, resize(panels[0].view, previous, next)) : moves,
    );
  });
  const background = frame?.figure.page ? 'var(--border)' : THEMES[props.theme].background;
  return (
    <div ref={element} className="plot" style={{ background }}>
      {frame && size ? (
        <Figure {...props} frame={frame} size={size} />
      ) : (
        <div className="plot-surface" role="img" aria-label="Plot, empty" />
      )}
    </div>
  );
}
