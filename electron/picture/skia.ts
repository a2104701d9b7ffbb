import { type Canvas, createCanvas, GlobalFonts, ImageData } from '@napi-rs/canvas';
import type { Bitmap } from '../../core/scene/command.js';
import { fontBytes } from './font.js';

/** A name of our own, which no installed version of the font can take. */
export const SKIA_FONT = 'OrdinateFigure';
GlobalFonts.register(fontBytes(), SKIA_FONT);

const measuringContext = createCanvas(1, 1).getContext('2d');

export function measureText(text: string, size: number): number {
  measuringContext.font = `${size}px ${SKIA_FONT}`;
  return measuringContext.measureText(text).width;
}

export function bitmapCanvas({ columns, rows, cells }: Bitmap): Canvas {
  const canvas = createCanvas(columns, rows);
  canvas.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(cells), columns, rows), 0, 0);
  return canvas;
}

export const bitmapPng = (bitmap: Bitmap): Buffer => bitmapCanvas(bitmap).encodeSync('png');
