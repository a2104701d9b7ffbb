import { createCanvas, loadImage } from '@napi-rs/canvas';
import type { Ordinate } from './ordinate.js';

/** Ends a worksheet whose picture `chromaAt` is to be asked about. */
export const VIEW = '\nview x -10..10, y -10..10';

/** How colourful the screen is near a point of that view: about 0 on paper and grid, above 100 on a curve. */
export async function chromaAt({ plot, page }: Ordinate, x: number, y: number): Promise<number> {
  const box = await plot.boundingBox();
  if (!box) throw new Error('The plot is not on screen.');
  const clip = {
    x: Math.round(box.x + (box.width * (x + 10)) / 20) - 4,
    y: Math.round(box.y + (box.height * (10 - y)) / 20) - 4,
    width: 9,
    height: 9,
  };
  const image = await loadImage(await page.screenshot({ clip }));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, image.width, image.height);
  let most = 0;
  for (let i = 0; i < data.length; i += 4) {
    const channels = [...data.subarray(i, i + 3)];
    most = Math.max(most, Math.max(...channels) - Math.min(...channels));
  }
  return most;
}
