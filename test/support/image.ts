import { createCanvas, loadImage } from '@napi-rs/canvas';

/** Decodes a PNG, or rasterises an SVG. */
export async function readImage(bytes: Uint8Array) {
  const image = await loadImage(Buffer.from(bytes));
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return {
    width,
    height,
    /** Red, green and blue. */
    pixel(column: number, row: number): number[] {
      const offset = 4 * (Math.floor(row) * width + Math.floor(column));
      return [data[offset], data[offset + 1], data[offset + 2]];
    },
  };
}
