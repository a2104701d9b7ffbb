import {
  type KeyboardEvent,
  type ReactElement,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { LegendSpot } from '../../core/language/figure.js';
import type { PlotId } from '../../core/language/plot.js';
import { type Box, contains, wholeBox } from '../../core/scene/box.js';
import { roundToPixel } from '../../core/scene/digits.js';
import { layoutPane } from '../../core/scene/layout-pane.js';
import type { Medium } from '../../core/scene/medium.js';
import { viewOn } from '../../core/scene/picture.js';
import { alongAxis, scalesOf } from '../../core/scene/scale.js';
import { resolveColor, THEMES } from '../../core/scene/theme.js';
import { fromPixel, type Point } from '../../core/scene/view.js';
import { describePlot } from './describe.js';
import {
  boxGesture,
  handleCursor,
  handles,
  nearest,
  panGesture,
  pickAt,
  pointGesture,
  type Stage,
  stretchGesture,
} from './gestures.js';
import { layoutHandles } from './layout-handles.js';
import { LegendHandle, useLegends } from './legend-handle.js';
import { type HeldNote, noteAt, noteGesture } from './notes.js';
import type { PaneProps, Place } from './plot-view-props.js';
import { listenToPointer, type PointerTarget } from './pointer-input.js';
import { ReadOut } from './read-out.js';
import { SceneCanvas } from './scene-canvas.js';
import { pointTraces, readingTrace, snapToPoint, type Trace } from './trace.js';
import { useLatest } from './use-latest.js';
import { usePoints } from './use-points.js';
import { useReadings } from './use-readings.js';
import { viewAfterKey } from './view-keys.js';

/** The item so many places after `current`, going round; with no current one, the first or the last. */
function cycle<T>(items: readonly T[], current: number, step: 1 | -1): T | undefined {
  return items.at(current < 0 && step < 0 ? -1 : (current + step) % items.length);
}

const NONE: readonly never[] = [];

/** One empty list is like another, and must not cause a painting. */
const orNone = <T,>(items: readonly T[]): readonly T[] => (items.length > 0 ? items : NONE);

function pointedAt({ view, size }: Stage, pixel: Point): Place {
  const { x, y } = fromPixel(view, size, pixel);
  const y2 = view.y2 && roundToPixel(view.y2, size.height, fromPixel(viewOn(view, true), size, pixel).y);
  return { x: roundToPixel(view.x, size.width, x), y: roundToPixel(view.y, size.height, y), y2 };
}

/** A two-dimensional picture, and all that the pointer and the keys do on it. If it is `framed`, the figure paints it. */
export function FlatPane(
  props: PaneProps & { readonly framed?: { medium: Medium; zoom: number } },
): ReactElement {
  const { picture, view, size, plots, dimmed, stale, selected, framed, onViewChange } = props;
  const theme = THEMES[props.theme];
  const [pointer, setPointer] = useState<Point>();
  const [zoomBox, setZoomBox] = useState<Box>();
  const [dragCursor, setDragCursor] = useState<string>();
  /** The point of interest that the keys have stepped to, and what was last copied: each as its exact text. */
  const [stepped, setStepped] = useState<string>();
  const [copied, setCopied] = useState<string>();

  const stage = { view, size, takeTurn: props.takeViewTurn };
  const shownFor = useCallback(
    (plot: PlotId) => {
      const { y2, scales: own } = picture.layers.find(({ id }) => id === plot) ?? {};
      const measured = (own?.x ?? own?.y) !== undefined;
      return { view: viewOn(view, y2), size, scales: scalesOf(alongAxis(picture.layers, y2)), measured };
    },
    [view, picture, size],
  );
  const found = usePoints(props);
  const points = useMemo(
    () =>
      orNone(
        (selected === null ? [] : pointTraces(shownFor(selected), found, selected)).filter((one) =>
          contains(wholeBox(size), one),
        ),
      ),
    [shownFor, size, found, selected],
  );
  const grips = useMemo(
    () => orNone(handles({ view, size }, picture.layers, plots)),
    [view, size, picture, plots],
  );
  const readings = useReadings(
    props.read,
    pointer && !dimmed ? pointedAt(stage, pointer) : undefined,
    picture,
  );
  const trace =
    points.find(({ exact }) => exact === stepped) ??
    (pointer && (snapToPoint(points, pointer) ?? readingTrace(shownFor, readings, pointer, selected)));
  const tracedPlot = trace && plots.find(({ id }) => id === trace.plot);
  const grip = pointer && nearest(grips, pointer);

  const isFramed = framed !== undefined;
  const [ownMedium, setOwnMedium] = useState<Medium>();
  const noteUnder = (at: Point): HeldNote | undefined => {
    const medium = framed?.medium ?? ownMedium;
    return medium && !dimmed ? noteAt(stage, picture.layers, medium, framed?.zoom ?? 1, at) : undefined;
  };
  const onNote = pointer !== undefined && noteUnder(pointer) !== undefined;
  // A click on any other plot selects it first, and a point that can be dragged would leave its pin behind.
  const pinnable = trace?.onMark === true && trace.plot === selected && !grip && !onNote && !dimmed;

  const copy = ({ exact }: Trace): void => {
    props.onCopy(exact);
    setCopied(exact);
  };

  const target = useLatest<PointerTarget>({
    stage,
    gestureFor(at, { button, shiftKey, ctrlKey, metaKey }) {
      if (shiftKey) return (now) => boxGesture(now, at, setZoomBox);
      if (button === 2 || ctrlKey || metaKey) return (now) => stretchGesture(now, at);
      const held = button === 0 && !dimmed ? nearest(grips, at) : undefined;
      const note = button === 0 && !held ? noteUnder(at) : undefined;
      const start = plots.find(({ id }) => id === note?.plot)?.range.from;
      if (note && start !== undefined) return (now) => noteGesture(now, note, at, start, props.onPointDrag);
      return (now) => (held ? pointGesture(now, held, at, props.onPointDrag) : panGesture(now, at));
    },
    onClick(at) {
      const point = snapToPoint(points, at);
      const picked = noteUnder(at)?.plot ?? pickAt(stage, picture.layers, at);
      if (point) copy(point);
      if (pinnable && tracedPlot && (point ?? picked === selected)) props.onPin(trace, tracedPlot);
      else if (!point) props.onSelect(picked);
    },
    onHover(at) {
      setPointer(at);
      setStepped(undefined);
      if (!at || snapToPoint(points, at)?.exact !== copied) setCopied(undefined);
    },
    onDragCursor: setDragCursor,
  });
  const surface = useRef<HTMLDivElement>(null);
  useEffect(
    () => (surface.current ? listenToPointer(surface.current, () => target.current) : undefined),
    [target],
  );

  /** False if the key means nothing here. */
  const act = (key: string, shift: boolean): boolean => {
    const next = viewAfterKey(view, size, key, shift);
    if (next) onViewChange(next);
    else if (key === '0' || key === 'Home') onViewChange(null);
    else if (key === 'f') props.onFit();
    else if (key === 's') {
      const ids = picture.layers
        .filter(({ marks }) => !marks.some(({ kind }) => kind === 'note'))
        .map(({ id }) => id);
      props.onSelect(cycle(ids, selected ? ids.indexOf(selected) : -1, shift ? -1 : 1) ?? null);
    } else if (key === 'p') {
      setStepped(
        cycle(
          points,
          points.findIndex(({ exact }) => exact === stepped),
          shift ? -1 : 1,
        )?.exact,
      );
      setCopied(undefined);
    } else if ((key === 'c' || key === 'Enter') && trace) copy(trace);
    else if (key === 't' && trace && tracedPlot && !dimmed) props.onPin(trace, tracedPlot);
    else if (key === 'Escape' && selected !== null) props.onSelect(null);
    else return false;
    return true;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    if (act(key.length === 1 ? key.toLowerCase() : key, shiftKey)) event.preventDefault();
  };

  const [[legend], reportLegends] = useLegends();
  const legendSpot = useRef<LegendSpot>(undefined);
  const layout = useCallback(
    (medium: Medium) => {
      const rings = dimmed ? [] : layoutHandles(points, grips, medium);
      if (isFramed) return rings;
      // Only its way of measuring is used, which is the same at every size.
      setOwnMedium((known) => known ?? medium);
      const { commands, legend } = layoutPane(picture, medium, {
        view,
        dimmed,
        stale,
        selected,
        legendSpot: legendSpot.current,
      });
      legendSpot.current = legend?.spot;
      reportLegends([legend]);
      return [...commands, ...rings];
    },
    [picture, view, dimmed, stale, selected, points, grips, isFramed, reportLegends, setOwnMedium],
  );
  const cursor =
    dragCursor ?? (grip ? handleCursor(grip) : onNote ? 'move' : trace?.onMark ? 'pointer' : undefined);
  const clickHint = trace?.heading
    ? `Click to copy${pinnable ? ' and pin' : ''}`
    : pinnable
      ? 'Click to pin'
      : undefined;
  const copyHint = stepped ? 'Enter to copy, T to pin' : clickHint;
  return (
    <>
      <div ref={surface} className="plot-surface" style={{ cursor }} onKeyDown={onKeyDown}>
        <SceneCanvas
          role="img"
          aria-label={describePlot(picture, plots, view)}
          aria-description="Arrows pan, plus and minus zoom, 0 resets, F fits, S selects a curve, P steps through its points, T pins one."
          tabIndex={0}
          size={size}
          theme={theme}
          layout={layout}
        />
      </div>
      {legend && (
        <LegendHandle legend={legend} onDrag={(spot, ended) => props.onLegendDrag(0, spot, ended)} />
      )}
      <div className="plot-overlay" aria-live={stepped ? 'polite' : 'off'}>
        {zoomBox && (
          <div
            className="plot-zoom-box"
            style={{ left: zoomBox.x, top: zoomBox.y, width: zoomBox.width, height: zoomBox.height }}
          />
        )}
        {trace && tracedPlot && !dimmed && !onNote && (
          <ReadOut
            trace={trace}
            pane={size}
            title={tracedPlot.title}
            color={resolveColor(trace.member?.color ?? tracedPlot.style.color, theme)}
            hint={copied === trace.exact ? 'Copied' : copyHint}
          />
        )}
      </div>
    </>
  );
}
