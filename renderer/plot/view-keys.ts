import { equalAspect, pan, zoom } from '../../core/scene/navigate.js';
import type { Size, View } from '../../core/scene/view.js';

const ZOOM_STEP = 2;
/** As a share of the pane's shorter side. */
const PAN_STEP = 0.1;

/** Each axis goes so many steps in, or out if negative. */
export function zoomSteps(view: View, size: Size, x: number, y: number): View {
  return zoom(
    view,
    size,
    { x: size.width / 2, y: size.height / 2 },
    { x: ZOOM_STEP ** x, y: ZOOM_STEP ** y },
  );
}

const ARROWS: Readonly<Partial<Record<string, readonly [right: number, up: number]>>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The view after a key, or undefined if the key does not change views. */
export function viewAfterKey(view: View, size: Size, key: string, shift: boolean): View | undefined {
  const arrow = ARROWS[key];
  if (arrow) {
    const step = PAN_STEP * Math.min(size.width, size.height);
    return shift
      ? zoomSteps(view, size, ...arrow)
      : pan(view, size, { x: -arrow[0] * step, y: arrow[1] * step });
  }
  if (key === '+' || key === '=') return zoomSteps(view, size, 1, 1);
  if (key === '-' || key === '_') return zoomSteps(view, size, -1, -1);
  return key === 'e' ? equalAspect(view, size) : undefined;
}
