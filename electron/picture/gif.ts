import { createCanvas, loadImage, type SKRSContext2D } from '@napi-rs/canvas';
import { applyPalette, GIFEncoder, quantize } from 'gifenc';

/** A looping GIF of PNGs of one size, in chunks that are each valid until the next is asked for. */
export async function* gifStream(pngs: AsyncIterable<Uint8Array>, rate: number): AsyncGenerator<Uint8Array> {
  const encoder = GIFEncoder({ auto: false });
  // Delays are whole hundredths of a second. Rounding the clock keeps their errors from adding up.
  const clock = (frame: number): number => 10 * Math.round((100 * frame) / rate);
  let context: SKRSContext2D | undefined;
  let frame = 0;
  encoder.writeHeader();
  for await (const png of pngs) {
    const image = await loadImage(png);
    const { width, height } = image;
    context ??= createCanvas(width, height).getContext('2d');
    context.reset();
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, width, height);
    const palette = quantize(data, 256);
    const delay = clock(frame + 1) - clock(frame);
    encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay, first: frame++ === 0 });
    yield encoder.bytesView();
    encoder.reset();
  }
  encoder.finish();
  yield encoder.bytesView();
}
