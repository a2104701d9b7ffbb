import { type ReactElement, useCallback, useMemo, useState } from 'react';
import { arrange, type Arrangement } from '../../core/scene/arrange.js';
import type { Box } from '../../core/scene/box.js';
import { mergeFormulas } from '../../core/scene/formula.js';
import { layoutFigure } from '../../core/scene/layout-figure.js';
import type { Medium } from '../../core/scene/medium.js';
import { figureInPane } from '../../core/scene/page.js';
import { solidPart, viewOn } from '../../core/scene/picture.js';
import { THEMES } from '../../core/scene/theme.js';
import { AxisStrip } from './axis-strip.js';
import { useFigureMeasure } from './figure-font.js';
import { FlatPane } from './flat-pane.js';
import { LegendHandle, useLegends } from './legend-handle.js';
import type { Moves } from './moves.js';
import { paneProps, panelTurn } from './pane-props.js';
import type { FigureProps, ViewTurn } from './plot-view-props.js';
import { SceneCanvas } from './scene-canvas.js';
import { SolidView } from './solid/solid-view.js';

/** How far an axis can be taken hold of beyond the frame, in pixels of the layout. */
const STRIP = { x: 22, y: 40 };

interface PanelProps {
  readonly figure: FigureProps;
  readonly index: number;
  /** In pixels of the layout, `zoom` of the window's each. */
  readonly frame: Box;
  readonly zoom: number;
  readonly medium: Medium;
}

/** What lies over a painted panel and takes the pointer and the keys. Solids also paint themselves. */
function PanelArea({ figure, index, frame, zoom, medium }: PanelProps): ReactElement {
  const { pixelRatio } = figure.size;
  const [width, height] = [frame.width * zoom, frame.height * zoom];
  const size = useMemo(() => ({ width, height, pixelRatio }), [width, height, pixelRatio]);
  const pane = paneProps(figure, index, size);
  const solids = useMemo(() => solidPart(pane.picture), [pane.picture]);
  const strips = {
    x: { x: 0, y: height, width, height: STRIP.x * zoom },
    y: { x: -STRIP.y * zoom, y: 0, width: STRIP.y * zoom, height },
    y2: { x: width, y: 0, width: STRIP.y * zoom, height },
  };
  const { solid, view } = figure.panels[index];
  return (
    <div
      className="plot-panel"
      data-active={figure.panels.length > 1 && index === figure.active}
      style={{ left: frame.x * zoom, top: frame.y * zoom, width, height }}
      onPointerDownCapture={() => figure.onActivate(index)}
      onFocus={() => figure.onActivate(index)}
    >
      {solid ? (
        <div className="plot-scaled" style={{ zoom }}>
          <SolidView
            {...{ width: frame.width, height: frame.height, pixelRatio: medium.pixelRatio }}
            {...{ theme: medium.theme, camera: pane.camera, plots: pane.plots, dimmed: pane.dimmed }}
            picture={solids}
            home={pane.homeCamera}
            formulas={medium.formulas}
            onCamera={pane.onCameraChange}
          />
        </div>
      ) : (
        <>
          {(['x', 'y', 'y2'] as const).flatMap((name) => {
            const takeTurn = (): ViewTurn =>
              panelTurn(figure, index, (_, moved) => ({ [name]: name === 'x' ? moved.x : moved.y }));
            const stage = { view: viewOn(view, name === 'y2'), size, takeTurn };
            return view[name] ? <AxisStrip key={name} name={name} box={strips[name]} stage={stage} /> : [];
          })}
          <FlatPane {...pane} framed={{ medium, zoom }} />
        </>
      )}
    </div>
  );
}

/** The figure as a file has it: filling the pane, or on its page. */
export function FramedFigure(props: FigureProps): ReactElement {
  const { figure, panels, pictures, size, selected, dimmed, stale } = props;
  const { page } = figure;
  const { box, zoom } = useMemo(() => figureInPane(size, page), [size, page]);
  const theme = THEMES[page ? 'paper' : props.theme];
  const measure = useFigureMeasure();
  const shown = useMemo(
    () =>
      pictures.map((picture, index) => ({
        ...(picture.solid ? solidPart(picture) : picture),
        view: panels[index].view,
      })),
    [pictures, panels],
  );
  const canvas = useMemo(
    () => ({ width: box.width, height: box.height, pixelRatio: size.pixelRatio }),
    [box, size],
  );
  const medium = useMemo((): Medium => {
    const formulas = mergeFormulas([...stale.flat(), ...pictures.flatMap(({ layers }) => layers), figure]);
    const { width, height } = page?.layout ?? canvas;
    return { width, height, pixelRatio: canvas.pixelRatio * zoom, theme, vector: false, measure, formulas };
  }, [figure, pictures, stale, page, canvas, zoom, theme, measure]);

  // Labels change as a view moves. Were the frames to follow them, they would slide under the pointer.
  const [held, setHeld] = useState<{ arrangement: Arrangement; moves: Moves; size: unknown }>();
  const holds =
    held?.moves === props.moves && held.size === size && held.arrangement.slots.length === shown.length;
  const kept = holds ? held.arrangement : undefined;
  const arrangement = useMemo(() => kept ?? arrange(shown, medium), [kept, shown, medium]);
  const takeViewTurn = (): ViewTurn<Moves> => {
    const turn = props.takeViewTurn();
    return {
      ...turn,
      move(moves) {
        setHeld({ arrangement, moves, size });
        turn.move(moves);
      },
      rest() {
        setHeld(undefined);
        turn.rest();
      },
    };
  };

  const [legends, reportLegends] = useLegends();
  const hasSolids = panels.some(({ solid }) => solid);
  const layout = useCallback(() => {
    const laid = layoutFigure(shown, medium, arrangement, { selected, dimmed, stale });
    reportLegends(laid.legends);
    return laid;
  }, [shown, medium, arrangement, selected, dimmed, stale, reportLegends]);
  const under = useCallback(() => {
    const { commands, above } = layout();
    return hasSolids ? commands : [...commands, ...above];
  }, [layout, hasSolids]);
  const over = useCallback(() => layout().above, [layout]);

  const painted = { size: canvas, zoom, theme, className: 'plot-overlay', 'aria-hidden': true };
  return (
    <div
      className="plot-figure"
      data-page={page !== undefined}
      style={{ left: box.x, top: box.y, width: box.width, height: box.height }}
    >
      <SceneCanvas {...painted} layout={under} />
      {arrangement.slots.map(({ frame }, index) => (
        <PanelArea key={index} figure={{ ...props, takeViewTurn }} {...{ index, frame, zoom, medium }} />
      ))}
      {hasSolids && <SceneCanvas {...painted} layout={over} />}
      {legends.map(
        (legend, index) =>
          legend && (
            <LegendHandle
              key={index}
              {...{ legend, zoom }}
              onDrag={(spot, ended) => props.onLegendDrag(index, spot, ended)}
            />
          ),
      )}
    </div>
  );
}
