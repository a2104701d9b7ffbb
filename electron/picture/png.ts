import { type Canvas, createCanvas } from '@napi-rs/canvas';
import { canvasPainter } from '../../core/scene/canvas-painter.js';
import { type Command, paint } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import { bitmapCanvas, SKIA_FONT } from './skia.js';

export function write(
  commands: readonly Command[],
  { width, height, pixelRatio }: Medium,
): Promise<Uint8Array> {
  const canvas = createCanvas(Math.round(width * pixelRatio), Math.round(height * pixelRatio));
  const context = canvas.getContext('2d');
  context.scale(canvas.width / width, canvas.height / height);
  paint(
    commands,
    canvasPainter<Canvas>(context, { fontFamily: SKIA_FONT, pixelRatio, toSource: bitmapCanvas }),
  );
  return canvas.encode('png');
}
