import { wholeBox } from './box.js';
import { emptiestSpot, type Legend, legendInset } from './legend.js';
import { marksIn } from './marks-in.js';
import type { Medium } from './medium.js';
import type { Picture } from './picture.js';
import type { Size } from './view.js';

/** Shares of a panel's area: a legend below the first always stays inside, and one above the second never. */
const [SMALL, LARGE] = [0.08, 0.25];
/** In pixels of line. */
const MOST_HIDDEN = 100;

/** Judged in a frame of the usual size for the panel's `share`, as the real one depends on the answer. */
function fitsInside(picture: Picture, medium: Medium, share: Size): boolean {
  const frame = wholeBox({ width: 0.9 * share.width - 40, height: 0.9 * share.height - 30 });
  const inset = legendInset(picture, medium, frame);
  if (!inset?.whole) return false;
  const area = (inset.width * inset.height) / (share.width * share.height);
  if (area < SMALL || area > LARGE) return area < SMALL;
  return (
    emptiestSpot(inset, frame, { medium, marks: marksIn(picture, frame, medium).foreground }).hidden <=
    MOST_HIDDEN
  );
}

/**
 * A legend that is to be outside, or would hide much inside: to the right of the frame if it is narrow, else on
 * top. `room` is the width above the frame and the height beside it.
 */
export function outsideLegend(
  picture: Picture,
  medium: Medium,
  share: Size,
  room: Size,
): { right?: Legend; top?: Legend } {
  const { legend = 'auto' } = picture;
  if (legend !== 'outside' && (legend !== 'auto' || fitsInside(picture, medium, share))) return {};
  const narrow = { width: 0.35 * share.width, height: 0.9 * share.height - 40 };
  if (legendInset(picture, medium, narrow)?.whole) {
    const right = legendInset(picture, medium, { ...narrow, height: room.height });
    if (right?.whole) return { right };
  }
  return { top: legendInset(picture, medium, { width: room.width, height: 0.35 * share.height }, true) };
}
