import { type Box, outline } from './box.js';
import type { Fill, Pixels, Stroke, Text } from './command.js';
import type { Theme } from './theme.js';
import type { Size } from './view.js';

/** What a picture is laid out on. */
export interface Medium extends Size {
  readonly theme: Theme;
  /** Device pixels to a CSS pixel; on a vector medium, that of the bitmaps in it. */
  readonly pixelRatio: number;
  /** It has no pixels to align lines with. */
  readonly vector: boolean;
  /** The width of a text at a font size. */
  readonly measure: (text: string, size: number) => number;
}

export const FONT_SIZE = 12;

/** The nearest boundary between device pixels. */
export function snap({ pixelRatio, vector }: Medium, position: number): number {
  return vector ? position : Math.round(position * pixelRatio) / pixelRatio;
}

/** Level and upright lines, a whole number of device pixels wide and moved onto them. */
export function rules(medium: Medium, points: Pixels, color: string, wanted = 1): Stroke {
  const { pixelRatio, vector } = medium;
  const width = vector ? wanted : Math.max(1, Math.round(wanted * pixelRatio)) / pixelRatio;
  const aligned = points.map((position) => snap(medium, position - width / 2) + width / 2);
  return { kind: 'stroke', points: aligned, color, width, opacity: 1, cap: 'square' };
}

export function fillBox(box: Box, color: string, opacity = 1, radius = 0): Fill {
  return { kind: 'fill', points: outline(box, radius), color, opacity, rule: 'nonzero' };
}

export function label(medium: Medium, text: string, x: number, y: number, align: Text['align']): Text {
  return { kind: 'text', text, x, y, size: FONT_SIZE, color: medium.theme.text, align };
}

/** The room that an unturned text takes. */
export function textBox({ measure }: Medium, { text, x, y, size, align }: Text): Box {
  const width = measure(text, size);
  return { x: x - width * { left: 0, center: 0.5, right: 1 }[align], y: y - size / 2, width, height: size };
}

export function widest({ measure }: Medium, texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, measure(text, FONT_SIZE)), 0);
}

/** A user's text as one line with nothing unprintable, ended by an ellipsis if it is wider than `room`. */
export function fitText({ measure }: Medium, text: string, room: number, size = FONT_SIZE): string {
  const characters = Array.from(text.slice(0, 1000).replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, ' '));
  if (measure(characters.join(''), size) <= room) return characters.join('');
  const cut = (count: number): string => `${characters.slice(0, count).join('').trimEnd()}…`;
  let [fits, tooLong] = [0, characters.length];
  while (tooLong - fits > 1) {
    const count = (fits + tooLong) >> 1;
    if (measure(cut(count), size) <= room) fits = count;
    else tooLong = count;
  }
  return cut(fits);
}
