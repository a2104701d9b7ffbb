import { crc32 } from 'node:zlib';
import { type Canvas, createCanvas } from '@napi-rs/canvas';
import { canvasPainter } from '../../core/scene/canvas-painter.js';
import { type Command, paint } from '../../core/scene/command.js';
import { sizeIn } from '../../core/scene/page.js';
import type { Paper } from './formats.js';
import { bitmapCanvas, SKIA_FONT } from './skia.js';

/** The signature and the header. */
const HEAD_BYTES = 33;

/** With a `pHYs` chunk, by which a word processor places the picture at its size. */
function withResolution(png: Buffer, pixelsAMetre: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(pixelsAMetre), at);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, HEAD_BYTES), chunk, png.subarray(HEAD_BYTES)]);
}

export async function write(
  commands: readonly Command[],
  { width, height, pixelRatio, page }: Paper,
): Promise<Uint8Array> {
  const canvas = createCanvas(Math.round(width * pixelRatio), Math.round(height * pixelRatio));
  const context = canvas.getContext('2d');
  context.scale(canvas.width / width, canvas.height / height);
  paint(
    commands,
    canvasPainter<Canvas>(context, { fontFamily: SKIA_FONT, pixelRatio, toSource: bitmapCanvas }),
  );
  const png = await canvas.encode('png');
  return page.unit === 'px' ? png : withResolution(png, (1000 * canvas.width) / sizeIn(page, 'mm').width);
}
