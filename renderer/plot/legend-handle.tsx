import { type PointerEvent, type ReactElement, useCallback, useRef, useState } from 'react';
import type { LegendSpot } from '../../core/language/figure.js';
import { type PlacedLegend, spotOf } from '../../core/scene/legend.js';
import type { Point } from '../../core/scene/view.js';

type Legends = readonly (PlacedLegend | undefined)[];

/** A press that strays no further moves nothing. */
const SLOP = 3;

/** Where the legends were last painted, and the function that a layout tells. */
export function useLegends(): [Legends, (legends: Legends) => void] {
  const [legends, setLegends] = useState<Legends>([]);
  const report = useCallback((next: Legends) => {
    setLegends((known) => (JSON.stringify(known) === JSON.stringify(next) ? known : next));
  }, []);
  return [legends, report];
}

interface LegendHandleProps {
  readonly legend: PlacedLegend;
  /** Pixels of the window to one of the layout. */
  readonly zoom?: number;
  /** Without a spot, the drag has been called off. */
  readonly onDrag: (spot: LegendSpot | undefined, ended: boolean) => void;
}

/** Lies over a painted legend, to drag it by. */
export function LegendHandle({ legend, zoom = 1, onDrag }: LegendHandleProps): ReactElement {
  const grip = useRef<Point & { legend: PlacedLegend; spot?: LegendSpot }>(undefined);
  const end = (kept: boolean): void => {
    if (grip.current?.spot) onDrag(kept ? grip.current.spot : undefined, true);
    grip.current = undefined;
  };
  const move = ({ clientX, clientY }: PointerEvent): void => {
    if (!grip.current) return;
    const [right, down] = [clientX - grip.current.x, clientY - grip.current.y];
    if (!grip.current.spot && Math.hypot(right, down) <= SLOP) return;
    const { box, room } = grip.current.legend;
    grip.current.spot = spotOf({ room, box: { ...box, x: box.x + right / zoom, y: box.y + down / zoom } });
    onDrag(grip.current.spot, false);
  };
  const { x, y, width, height } = legend.box;
  return (
    <div
      className="plot-legend"
      title="Drag to move the legend"
      role="presentation"
      tabIndex={-1}
      style={{ left: x * zoom, top: y * zoom, width: width * zoom, height: height * zoom }}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = { x: event.clientX, y: event.clientY, legend };
      }}
      onPointerMove={move}
      onPointerUp={() => end(true)}
      onLostPointerCapture={() => end(false)}
      onKeyDown={({ key }) => key === 'Escape' && end(false)}
    />
  );
}
