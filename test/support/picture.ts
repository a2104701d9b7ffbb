import { toPixel, type View } from '../../core/scene/view.js';
import { renderPicture } from '../../electron/picture/render-picture.js';
import { type TestOptions, withRun } from './engine.js';
import { readImage } from './image.js';

type Span = readonly [low: number, high: number];

interface PixelOptions extends TestOptions {
  readonly x: Span;
  readonly y: Span;
  /** Which axes are logarithmic. */
  readonly log?: 'x' | 'y' | 'xy';
  readonly size?: readonly [width: number, height: number];
}

/** Renders a worksheet bare, to be asked what is drawn in the worksheet's coordinates. */
export async function pixelsOf(text: string, { x, y, log, size = [400, 400], ...engine }: PixelOptions) {
  const view: View = {
    x: { min: x[0], max: x[1], log: log?.includes('x') ?? false },
    y: { min: y[0], max: y[1], log: log?.includes('y') ?? false },
  };
  const options = { format: 'png', size: { width: size[0], height: size[1] }, bare: true, ...view } as const;
  const image = await readImage(await withRun(text, (run) => renderPicture(run, options), engine));
  const clamp = (position: number, count: number) => Math.min(Math.max(Math.floor(position), 0), count - 1);

  function drawnShare(left: number, top: number, right: number, bottom: number): number {
    let [drawn, all] = [0, 0];
    for (let row = clamp(top, image.height); row <= clamp(bottom, image.height); row++) {
      for (let column = clamp(left, image.width); column <= clamp(right, image.width); column++) {
        if (Math.min(...image.pixel(column, row)) < 240) drawn++;
        all++;
      }
    }
    return drawn / all;
  }

  return {
    /** Whether anything is drawn within so many pixels of a point. */
    near(x: number, y: number, pixels = 2): boolean {
      const at = toPixel(view, image, { x, y });
      return drawnShare(at.x - pixels, at.y - pixels, at.x + pixels, at.y + pixels) > 0;
    },
    /** The share of a rectangle's pixels that are drawn, from 0 to 1. */
    within(xs: Span, ys: Span): number {
      const from = toPixel(view, image, { x: xs[0], y: ys[1] });
      const to = toPixel(view, image, { x: xs[1], y: ys[0] });
      return drawnShare(from.x, from.y, to.x, to.y);
    },
    /** Red, green and blue. */
    colorAt(x: number, y: number): number[] {
      const at = toPixel(view, image, { x, y });
      return image.pixel(clamp(at.x, image.width), clamp(at.y, image.height));
    },
  };
}
