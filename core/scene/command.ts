import type { Box } from './box.js';

/** x, y, x, y, … in CSS pixels from the top left corner, finite but for a pair of NaN between pieces. */
export type Pixels = readonly number[];

/** Four bytes a cell, top row first, not premultiplied. */
export interface Bitmap {
  readonly columns: number;
  readonly rows: number;
  readonly cells: Uint8Array;
}

export interface Stroke {
  readonly kind: 'stroke';
  readonly points: Pixels;
  readonly color: string;
  readonly width: number;
  readonly opacity: number;
  /** Joins are always round. */
  readonly cap: 'round' | 'butt' | 'square';
  /** Each piece starts `offset` into the pattern. */
  readonly dash?: { readonly on: number; readonly off: number; readonly offset: number };
}

/** The pieces are closed and filled together. */
export interface Fill {
  readonly kind: 'fill';
  readonly points: Pixels;
  readonly color: string;
  readonly opacity: number;
  readonly rule: 'evenodd' | 'nonzero';
}

/** Circles or other markers, each painted alone. */
export interface Discs {
  readonly kind: 'discs';
  readonly centres: Pixels;
  readonly color: string;
  readonly radius: number;
  readonly opacity?: number;
  /** About each centre, in place of a circle. */
  readonly outline?: Pixels;
  /** Each is drawn as a line this wide, and not filled. */
  readonly width?: number;
}

/** One line, whose capitals are centred vertically on the point. */
export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly color: string;
  readonly align: 'left' | 'center' | 'right';
  /** About the point, in radians, anticlockwise. */
  readonly angle?: number;
  /** An outline that keeps it legible over marks. */
  readonly halo?: { readonly color: string; readonly opacity: number };
}

export interface Image {
  readonly kind: 'image';
  readonly bitmap: Bitmap;
  readonly box: Box;
}

export interface Clip {
  readonly kind: 'clip';
  readonly box: Box;
  readonly commands: readonly Command[];
}

export type Command = Stroke | Fill | Discs | Text | Image | Clip;

/** How far below a text's point its baseline lies, as a share of its size. */
export const BASELINE_DROP = 0.36;
export const HALO_WIDTH = 3;

/** All that a canvas or a file format has to provide. */
export interface Painter {
  stroke(command: Stroke): void;
  fill(command: Fill): void;
  discs(command: Discs): void;
  text(command: Text): void;
  image(command: Image): void;
  clip(box: Box, paintInside: () => void): void;
}

export function paint(commands: readonly Command[], painter: Painter): void {
  for (const command of commands) {
    if (command.kind === 'stroke') painter.stroke(command);
    else if (command.kind === 'fill') painter.fill(command);
    else if (command.kind === 'discs') painter.discs(command);
    else if (command.kind === 'text') painter.text(command);
    else if (command.kind === 'image') painter.image(command);
    else {
      painter.clip(command.box, () => {
        paint(command.commands, painter);
      });
    }
  }
}

export const movedTo = (outline: Pixels, x: number, y: number): Pixels =>
  outline.map((length, i) => length + (i % 2 ? y : x));

export function tracePath(
  points: Pixels,
  pen: { moveTo(x: number, y: number): unknown; lineTo(x: number, y: number): unknown },
): void {
  let lifted = true;
  for (let i = 0; i < points.length; i += 2) {
    const isBreak = Number.isNaN(points[i]);
    if (!isBreak && lifted) pen.moveTo(points[i], points[i + 1]);
    else if (!isBreak) pen.lineTo(points[i], points[i + 1]);
    lifted = isBreak;
  }
}
