import type { PlotInfo } from '../../core/ipc/live.js';
import type { PlotId } from '../../core/language/plot.js';
import type { Box } from '../../core/scene/box.js';
import { roundToPixel } from '../../core/scene/digits.js';
import type { Layer } from '../../core/scene/mark.js';
import { pan, zoom, zoomToBox } from '../../core/scene/navigate.js';
import { pickLayer } from '../../core/scene/pick.js';
import { byAxis, type Ranges, viewOn } from '../../core/scene/picture.js';
import { fromPixel, type Point, type Size, toPixel, type View } from '../../core/scene/view.js';
import type { PointDrag, ViewTurn } from './plot-view-props.js';

/** One drag, from its first movement to the release. Positions are pixels of the pane. */
export interface Gesture {
  readonly cursor: string;
  move(to: Point): void;
  /** `kept` is false when the user or the system called it off. */
  end(kept: boolean): void;
}

export interface Shown {
  readonly view: Ranges;
  readonly size: Size;
}

export interface Stage extends Shown {
  readonly takeTurn: () => ViewTurn;
}

/** A box thinner than this is a slip of the hand. */
const THINNEST_BOX = 6;
/** Dragging this far doubles a scale. */
const DOUBLING_DISTANCE = 120;
const GRAB_REACH = 12;

/** Each step starts from the view that the drag began in, so rounding errors cannot add up. */
function viewGesture({ takeTurn }: Stage, cursor: string, viewAt: (to: Point) => View): Gesture {
  const turn = takeTurn();
  return {
    cursor,
    move(to) {
      turn.move(viewAt(to));
    },
    end(kept) {
      if (kept) turn.rest();
      else turn.cancel();
    },
  };
}

export function panGesture(stage: Stage, from: Point): Gesture {
  return viewGesture(stage, 'grabbing', (to) =>
    pan(stage.view, stage.size, { x: to.x - from.x, y: to.y - from.y }),
  );
}

/** Dragging right magnifies x, and dragging up magnifies y. */
export function stretchGesture(stage: Stage, from: Point): Gesture {
  return viewGesture(stage, 'move', (to) => {
    const factor = {
      x: 2 ** ((to.x - from.x) / DOUBLING_DISTANCE),
      y: 2 ** ((from.y - to.y) / DOUBLING_DISTANCE),
    };
    return zoom(stage.view, stage.size, from, factor);
  });
}

/** Two fingers hold on to the picture; `fingers` tells where they are now. */
export function pinchGesture(stage: Stage, fingers: () => readonly Point[]): Gesture {
  const grip = (): Point & { spread: number } => {
    const [a, b] = fingers();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1) };
  };
  const from = grip();
  return viewGesture(stage, 'grabbing', () => {
    const to = grip();
    const factor = to.spread / from.spread;
    const zoomed = zoom(stage.view, stage.size, from, { x: factor, y: factor });
    return pan(zoomed, stage.size, { x: to.x - from.x, y: to.y - from.y });
  });
}

/** A box that is thin one way spans the pane that way, and so zooms just one axis. */
export function boxGesture({ view, size, takeTurn }: Stage, from: Point, show: (box?: Box) => void): Gesture {
  const turn = takeTurn();
  let box: Box | undefined;
  const side = (a: number, b: number, whole: number): [number, number] => {
    const end = Math.min(Math.max(b, 0), whole);
    return Math.abs(a - end) < THINNEST_BOX ? [0, whole] : [Math.min(a, end), Math.abs(a - end)];
  };
  return {
    cursor: 'crosshair',
    move(to) {
      const [x, width] = side(from.x, to.x, size.width);
      const [y, height] = side(from.y, to.y, size.height);
      box = width < size.width || height < size.height ? { x, y, width, height } : undefined;
      show(box);
    },
    end(kept) {
      show(undefined);
      if (kept && box)
        turn.finish(zoomToBox(view, size, box, { x: box.x + box.width, y: box.y + box.height }));
    },
  };
}

/** A point that is made of parameters, and the pixel where it is. */
export interface Handle extends Point {
  readonly plot: PlotInfo;
}

const NO_HANDLES: readonly Handle[] = [];

/** Always the same array when there are none, so that a new outline alone repaints nothing. */
export function handles(
  { view, size }: Shown,
  layers: readonly Layer[],
  plots: readonly PlotInfo[],
): readonly Handle[] {
  const found = plots.flatMap((plot) => {
    if (plot.dragX === undefined && plot.dragY === undefined) return [];
    const dot = layers.find(({ id }) => id === plot.id)?.marks.find((mark) => mark.kind === 'dots');
    return dot?.points.length
      ? [{ plot, ...toPixel(viewOn(view, plot.y2), size, { x: dot.points[0], y: dot.points[1] }) }]
      : [];
  });
  return found.length > 0 ? found : NO_HANDLES;
}

/** The nearest of some pixels, if one is close enough to have been meant. */
export function nearest<T extends Point>(
  candidates: readonly T[],
  at: Point,
  reach = GRAB_REACH,
): T | undefined {
  const distance = ({ x, y }: Point): number => Math.hypot(x - at.x, y - at.y);
  return candidates.filter((one) => distance(one) <= reach).sort((a, b) => distance(a) - distance(b))[0];
}

export function pickAt({ view, size }: Shown, layers: readonly Layer[], at: Point): PlotId | null {
  const picks = (reach: number) =>
    byAxis({ view, layers }).flatMap((axis) => pickLayer(axis.layers, axis.view, size, at, reach)?.id ?? []);
  // Where both y axes have something in reach, what is right under the pointer wins.
  const near = picks(GRAB_REACH / 1.5);
  return (near.length > 1 ? picks(GRAB_REACH / 6).at(-1) : undefined) ?? near.at(-1) ?? null;
}

export function handleCursor({ plot }: Handle): string {
  return plot.dragX === undefined ? 'ns-resize' : plot.dragY === undefined ? 'ew-resize' : 'move';
}

export function pointGesture(
  { view: ranges, size }: Stage,
  handle: Handle,
  from: Point,
  emit: (drag: PointDrag) => void,
): Gesture {
  const { dragX, dragY, y2 } = handle.plot;
  const view = viewOn(ranges, y2);
  let started = false;
  return {
    cursor: handleCursor(handle),
    move(to) {
      if (!started) emit({ phase: 'start' });
      started = true;
      const { x, y } = fromPixel(view, size, { x: handle.x + to.x - from.x, y: handle.y + to.y - from.y });
      const values = {
        ...(dragY !== undefined && { [dragY]: roundToPixel(view.y, size.height, y) }),
        ...(dragX !== undefined && { [dragX]: roundToPixel(view.x, size.width, x) }),
      };
      emit({ phase: 'move', values });
    },
    end() {
      if (started) emit({ phase: 'end' });
    },
  };
}
