import { type Box, outline } from './box.js';
import type { Fill, Pixels, Stroke, Text } from './command.js';
import type { Formulas } from './formula.js';
import type { Theme } from './theme.js';
import type { Size } from './view.js';

/** What a picture is laid out on. */
export interface Medium extends Size {
  readonly theme: Theme;
  /** Device pixels to a CSS pixel; on a vector medium, that of the bitmaps in it. */
  readonly pixelRatio: number;
  /** It has no pixels to align lines with. */
  readonly vector: boolean;
  /** The width of plain text at a font size. A user's text may hold TeX, and needs `textWidth`. */
  readonly measure: (text: string, size: number) => number;
  readonly formulas?: Formulas;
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
