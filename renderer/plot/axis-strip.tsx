import { type ReactElement, useEffect, useRef } from 'react';
import type { Box } from '../../core/scene/box.js';
import { panGesture, type Stage } from './gestures.js';
import { listenToPointer, type PointerTarget } from './pointer-input.js';
import { useLatest } from './use-latest.js';

interface AxisStripProps {
  readonly name: 'x' | 'y' | 'y2';
  /** It runs along the frame, from end to end. */
  readonly box: Box;
  /** Its turns keep only this axis of a view. */
  readonly stage: Stage;
}

const ignore = (): void => undefined;

/** Lies over an axis's labels: dragging it pans that axis alone, and the wheel zooms it. */
export function AxisStrip({ name, box, stage }: AxisStripProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const target = useLatest<PointerTarget>({
    stage,
    gestureFor: (at) => (now) => panGesture(now, at),
    onClick: ignore,
    onHover: ignore,
    onDragCursor: ignore,
  });
  useEffect(
    () => (element.current ? listenToPointer(element.current, () => target.current) : undefined),
    [target],
  );
  const style = { left: box.x, top: box.y, width: box.width, height: box.height };
  return <div ref={element} className="plot-axis" data-axis={name} style={style} />;
}
