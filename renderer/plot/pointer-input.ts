import { zoom } from '../../core/scene/navigate.js';
import type { Point } from '../../core/scene/view.js';
import { type Gesture, pinchGesture, type Stage } from './gestures.js';

export interface PointerTarget {
  readonly stage: Stage;
  /** What a drag from this press would do. It begins with the first movement, on the stage as it is by then. */
  readonly gestureFor: (at: Point, press: PointerEvent) => (stage: Stage) => Gesture;
  readonly onClick: (at: Point) => void;
  /** Undefined when the pointer leaves or starts to drag. */
  readonly onHover: (at?: Point) => void;
  /** The cursor of the drag under way, if any. */
  readonly onDragCursor: (cursor?: string) => void;
}

/** A press that strays no further is a click. */
const CLICK_SLOP = 3;
/** A wheel has no release: this long after its last step, it has stopped. */
const WHEEL_REST_MS = 140;

function wheelFactor(event: WheelEvent): Point {
  // With Shift held, the system turns the wheel sideways.
  const delta = event.shiftKey ? event.deltaY || event.deltaX : event.deltaY;
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? delta : 40 * delta;
  // A pinch on a touchpad arrives as small steps with Ctrl held.
  const factor = Math.exp(
    -Math.min(Math.max(pixels * (event.ctrlKey && Math.abs(pixels) < 50 ? 0.01 : 0.002), -1), 1),
  );
  return { x: event.altKey ? 1 : factor, y: event.shiftKey ? 1 : factor };
}

/** Turns an element's pointer and wheel events into gestures, until the returned function is called. */
export function listenToPointer(element: HTMLElement, target: () => PointerTarget): () => void {
  const pressed = new Map<number, Point>();
  let drag: { from: Point; begin: (stage: Stage) => Gesture; gesture?: Gesture } | undefined;
  let wheelRest: number | undefined;

  const place = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const finish = (kept: boolean): void => {
    drag?.gesture?.end(kept);
    drag = undefined;
    target().onDragCursor(undefined);
  };

  const stop = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ): void => {
    element.addEventListener(name, handle, { signal: stop.signal, passive: false });
  };
  on('pointerdown', (event) => {
    if (event.button > 2 || pressed.size === 2) return;
    const from = place(event);
    pressed.set(event.pointerId, from);
    element.setPointerCapture(event.pointerId);
    finish(true);
    const pinch = (stage: Stage): Gesture => pinchGesture(stage, () => [...pressed.values()]);
    drag =
      pressed.size === 2
        ? { from, begin: pinch, gesture: pinch(target().stage) }
        : { from, begin: target().gestureFor(from, event) };
  });
  on('pointermove', (event) => {
    const at = place(event);
    if (pressed.size === 0) target().onHover(at);
    if (!drag || !pressed.has(event.pointerId)) return;
    pressed.set(event.pointerId, at);
    if (!drag.gesture) {
      if (Math.hypot(at.x - drag.from.x, at.y - drag.from.y) <= CLICK_SLOP) return;
      drag.gesture = drag.begin(target().stage);
      target().onHover(undefined);
      target().onDragCursor(drag.gesture.cursor);
    }
    drag.gesture.move(at);
  });
  const release = (event: PointerEvent): void => {
    if (!pressed.delete(event.pointerId)) return;
    const clicked = event.type === 'pointerup' && event.button === 0 && drag && !drag.gesture;
    finish(true);
    if (clicked) target().onClick(place(event));
  };
  on('pointerup', release);
  on('pointercancel', release);
  on('lostpointercapture', release);
  on('pointerleave', () => {
    target().onHover(undefined);
  });
  on('keydown', (event) => {
    if (event.key !== 'Escape' || !drag) return;
    event.stopPropagation();
    finish(false);
  });
  on('contextmenu', (event) => {
    event.preventDefault();
  });
  on('wheel', (event) => {
    event.preventDefault();
    const factor = wheelFactor(event);
    if (drag || (factor.x === 1 && factor.y === 1)) return;
    const { view, size, takeTurn } = target().stage;
    const turn = takeTurn();
    turn.move(zoom(view, size, place(event), factor));
    clearTimeout(wheelRest);
    wheelRest = window.setTimeout(() => turn.rest(), WHEEL_REST_MS);
  });
  return () => {
    stop.abort();
    clearTimeout(wheelRest);
    finish(true);
  };
}
