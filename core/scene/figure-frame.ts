import { type Box, wholeBox } from './box.js';
import { viewTicks, type ViewTicks } from './layout-grid.js';
import { keysInset } from './insets.js';
import type { Inset } from './insets.js';
import type { Key } from './mark.js';
import { FONT_SIZE, type Medium } from './medium.js';
import { type Projection, projection } from './project.js';
import { widest } from './text.js';
import type { View } from './view.js';

export interface Captions {
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** As much of a picture as decides its margins. */
export interface Framed {
  readonly view: View;
  readonly piTicks: boolean;
  readonly layers: readonly { readonly key?: Key }[];
}

export const EDGE = 12;
/** From the frame to a tick's label. */
export const TICK_ROOM = 9;
export const KEY_GAP = 16;
const CAPTION_ROOM = 22;
/** Room for the usual labels, so that the frame can mostly be known before the colour scale is. */
const USUAL_KEY_LABEL = 36;
const SMALLEST_FRAME = 24;

export function figureTicks(to: Projection, medium: Medium, pi: boolean): ViewTicks {
  // From the medium and not the frame, so that ticks hold still while the margins are found.
  return viewTicks(to, medium, pi, Math.min(Math.max(Math.min(medium.width, medium.height) / 9, 30), 90));
}

export function figureKeys({ layers }: Framed, medium: Medium, height: number): Inset | undefined {
  return keysInset(layers, medium, height, USUAL_KEY_LABEL);
}

/** The box that is left for solids, which bring their own axes, by the title and the keys. */
export function solidFrame(framed: Framed, medium: Medium, { title }: Captions): Box {
  const y = EDGE + (title ? CAPTION_ROOM + 4 : 0);
  const height = medium.height - y - EDGE;
  const keys = figureKeys(framed, medium, height);
  const width = medium.width - 2 * EDGE - (keys ? keys.width + KEY_GAP : 0);
  return Math.min(width, height) < SMALLEST_FRAME ? wholeBox(medium) : { x: EDGE, y, width, height };
}

/** The box that is left for the view by labels and keys: the whole medium, if that is too small for them. */
export function figureFrame(framed: Framed, medium: Medium, { title, xLabel, yLabel }: Captions): Box {
  const top = EDGE + (title ? CAPTION_ROOM + 4 : 0);
  const height = medium.height - top - EDGE - TICK_ROOM - FONT_SIZE - (xLabel ? CAPTION_ROOM : 0);
  const keys = figureKeys(framed, medium, height);
  let left = EDGE;
  let right = EDGE + (keys ? keys.width + KEY_GAP : 0);
  // Margins only grow, so this ends.
  for (;;) {
    const frame = { x: left, y: top, width: medium.width - left - right, height };
    if (Math.min(frame.width, frame.height) < SMALLEST_FRAME) return wholeBox(medium);
    const to = projection(framed.view, frame);
    const ticks = figureTicks(to, medium, framed.piTicks);
    const texts = ticks.y.major.map(({ label }) => label);
    let neededLeft = EDGE + (yLabel ? CAPTION_ROOM : 0) + widest(medium, texts) + TICK_ROOM;
    let neededRight = right;
    for (const { value, label } of ticks.x.major) {
      const reach = medium.measure(label, FONT_SIZE) / 2 + EDGE / 2;
      neededLeft = Math.max(neededLeft, reach - (to.x(value) - left));
      neededRight = Math.max(neededRight, reach - (left + frame.width - to.x(value)));
    }
    if (neededLeft <= left && neededRight <= right) return frame;
    left = Math.max(left, Math.ceil(neededLeft));
    right = Math.ceil(neededRight);
  }
}
