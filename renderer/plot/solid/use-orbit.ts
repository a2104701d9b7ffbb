import { type DOMAttributes, type PointerEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Point } from '../../../core/scene/view.js';
import { type Camera, magnify, orbit } from '../../../core/solid/camera.js';
import { cameraAfterKey } from './camera-keys.js';

const RADIANS_A_PIXEL = 0.008;
const WHEEL_PIXELS_TO_DOUBLE = 400;

interface Orbit {
  readonly handlers: DOMAttributes<HTMLElement>;
  readonly dragging: boolean;
  /** Where the pointer hovers, from the element's top left corner. */
  readonly pointer?: Point;
}

function pixelOf(event: PointerEvent<HTMLElement>): Point {
  const { left, top, width } = event.currentTarget.getBoundingClientRect();
  // A page is shown magnified.
  const zoom = width / event.currentTarget.offsetWidth;
  return { x: (event.clientX - left) / zoom, y: (event.clientY - top) / zoom };
}

export function useOrbit(camera: Camera, home: Camera, onCamera: (camera: Camera) => void): Orbit {
  const [pointer, setPointer] = useState<Point>();
  const [dragging, setDragging] = useState(false);
  const grip = useRef<Point>(undefined);
  // Several events may come between two renders, and each builds on the last.
  const latest = useRef(camera);
  useLayoutEffect(() => {
    latest.current = camera;
  }, [camera]);
  const move = (next: Camera): void => onCamera((latest.current = next));

  const handlers: DOMAttributes<HTMLElement> = {
    onPointerDown(event) {
      if (event.button !== 0 || !event.isPrimary) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = pixelOf(event);
      setDragging(true);
    },
    onPointerMove(event) {
      if (!event.isPrimary) return;
      const at = pixelOf(event);
      setPointer(at);
      if (!grip.current) return;
      move(
        orbit(
          latest.current,
          (grip.current.x - at.x) * RADIANS_A_PIXEL,
          (at.y - grip.current.y) * RADIANS_A_PIXEL,
        ),
      );
      grip.current = at;
    },
    onLostPointerCapture() {
      grip.current = undefined;
      setDragging(false);
    },
    onPointerLeave: () => setPointer(undefined),
    onDoubleClick: () => move(home),
    onWheel: ({ deltaY }) => move(magnify(latest.current, 2 ** (-deltaY / WHEEL_PIXELS_TO_DOUBLE))),
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const next = cameraAfterKey(latest.current, event.key, event.shiftKey, home);
      if (!next) return;
      event.preventDefault();
      move(next);
    },
  };
  return { handlers, dragging, pointer: dragging ? undefined : pointer };
}
