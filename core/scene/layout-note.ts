import { type Box, contains } from './box.js';
import type { Text } from './command.js';
import type { Note } from './mark.js';
import type { Medium } from './medium.js';
import type { Projection } from './project.js';
import { textReach, textWidth, wrapText } from './text.js';
import { brightness, channels, hexColor, resolveColor, type Theme } from './theme.js';

const MOST_LINES = 6;
const LEADING = 1.25;
/** Between a note and the frame, or the marker that it stands beside. */
const GAP = 4;

/** A text in the background's own colour is meant to lie on a raster, and needs the opposite round it. */
export function haloColor(color: string, { background }: Theme): string {
  const level = brightness(channels(color));
  if (Math.abs(level - brightness(channels(background))) > 0.25) return background;
  return level > 0.5 ? '#000000' : '#ffffff';
}

/**
 * A note's lines and the box that they fill, or undefined if its point is out of view. It moves as far as
 * it must to stay whole within the frame.
 */
export function placeNote(
  note: Note,
  to: Projection,
  medium: Medium,
): { box: Box; lines: Text[] } | undefined {
  const { frame } = to;
  const { size, opacity = 1 } = note;
  const at = { x: to.x(note.x), y: to.y(note.y) };
  if (!contains(frame, at)) return undefined;
  const texts = wrapText(medium, note.text, frame.width - 2 * GAP, size, MOST_LINES);
  const reaches = texts.map((text) => textReach(medium, text, size));
  const heights = reaches.map(({ above, below }) => above + below + (LEADING - 1) * size);
  const width = Math.max(...texts.map((text) => textWidth(medium, text, size)));
  const height = heights.reduce((sum, each) => sum + each);

  const within = (start: number, length: number, from: number, room: number): number =>
    Math.max(from + GAP / 2, Math.min(start, from + room - length - GAP / 2));
  const beside = (length: number, room: number): number =>
    (length + 2 * GAP < room ? 1 : -1) * (length / 2 + GAP);
  const offset =
    note.offset === 'beside'
      ? { x: beside(width, frame.x + frame.width - at.x), y: beside(height, at.y - frame.y) }
      : (note.offset ?? { x: 0, y: 0 });
  const x = within(at.x + offset.x - width / 2, width, frame.x, frame.width);
  const y = within(at.y - offset.y - height / 2, height, frame.y, frame.height);

  const ink = resolveColor(note.color, medium.theme);
  const ground = haloColor(ink, medium.theme);
  const color = hexColor(
    channels(ink).map((part, k) => Math.round(opacity * part + (1 - opacity) * channels(ground)[k])),
  );
  const halo = ground === medium.theme.background ? undefined : { color: ground, opacity: 0.7 * opacity };
  let top = y + ((LEADING - 1) * size) / 2;
  const lines = texts.map((text, k): Text => {
    const middle = top + reaches[k].above;
    top += heights[k];
    return { kind: 'text', text, x: x + width / 2, y: middle, size, color, align: 'center', halo };
  });
  return { box: { x, y, width, height }, lines };
}
