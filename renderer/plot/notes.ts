import type { PlotId } from '../../core/language/plot.js';
import { type Box, contains, grow } from '../../core/scene/box.js';
import { roundToPixel } from '../../core/scene/digits.js';
import { placeNote } from '../../core/scene/layout-note.js';
import type { Layer } from '../../core/scene/mark.js';
import type { Medium } from '../../core/scene/medium.js';
import { viewOn } from '../../core/scene/picture.js';
import { projection } from '../../core/scene/project.js';
import { fromPixel, type Point, toPixel, type View } from '../../core/scene/view.js';
import type { Gesture, Shown } from './gestures.js';
import type { PointDrag } from './plot-view-props.js';

const SLACK = 2;

/** A text as it is painted. Its `box` is in pixels of the layout, which are `zoom` of the pane's each. */
export interface HeldNote {
  readonly plot: PlotId;
  readonly at: Point;
  readonly box: Box;
  readonly view: View;
  readonly zoom: number;
}

/** The top text under a pixel of the pane. */
export function noteAt(
  { view: ranges, size }: Shown,
  layers: readonly Layer[],
  medium: Medium,
  zoom: number,
  pixel: Point,
): HeldNote | undefined {
  const frame = { x: 0, y: 0, width: size.width / zoom, height: size.height / zoom };
  const notes = layers.flatMap(({ id, marks, y2, formulas }) =>
    marks.flatMap((mark) => {
      if (mark.kind !== 'note') return [];
      const view = viewOn(ranges, y2);
      const box = placeNote(mark, projection(view, frame), { ...medium, formulas })?.box;
      return box ? [{ plot: id, at: mark, box, view, zoom }] : [];
    }),
  );
  return notes.findLast(({ box }) => contains(grow(box, SLACK), { x: pixel.x / zoom, y: pixel.y / zoom }));
}

/** The text's point stays in view, as the text would vanish with it. */
export function noteGesture(
  { size }: Shown,
  note: HeldNote,
  from: Point,
  start: number,
  emit: (drag: PointDrag) => void,
): Gesture {
  const { box, view, zoom } = note;
  const anchor = toPixel(view, size, note.at);
  const within = (position: number, length: number): number => Math.min(Math.max(position, 1), length - 1);
  let started = false;
  return {
    cursor: 'move',
    move(to) {
      if (!started) emit({ phase: 'start' });
      started = true;
      const [right, down] = [to.x - from.x, to.y - from.y];
      const { x, y } = fromPixel(view, size, {
        x: within(anchor.x + right, size.width),
        y: within(anchor.y + down, size.height),
      });
      const at = { x: roundToPixel(view.x, size.width, x), y: roundToPixel(view.y, size.height, y) };
      const offset = {
        x: box.x + box.width / 2 + (right - anchor.x) / zoom,
        y: (anchor.y - down) / zoom - box.y - box.height / 2,
      };
      emit({ phase: 'note', statement: start, place: { at, offset } });
    },
    end() {
      if (started) emit({ phase: 'end' });
    },
  };
}
