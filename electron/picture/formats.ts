import type { PictureFormat } from '../../core/ipc/export.js';
import type { Command } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import { THEMES } from '../../core/scene/theme.js';
import type { Size } from '../../core/scene/view.js';

/** Each is loaded when it is first used. */
const WRITERS = {
  png: () => import('./png.js'),
  svg: () => import('./svg.js'),
  pdf: () => import('./pdf.js'),
};

const LONGEST_SIDE = 16_384;
const MOST_PIXELS = 100_000_000;

/** Why a picture cannot be of this size, or undefined if it can. */
export function sizeProblem({ width, height }: Size, pixelRatio = 1): string | undefined {
  const [columns, rows] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
  if (!(width >= 1 && height >= 1 && columns >= 1 && rows >= 1))
    return 'A picture must be at least 1x1 pixels.';
  if (Math.max(columns, rows) <= LONGEST_SIDE && columns * rows <= MOST_PIXELS) return undefined;
  const limit = `${LONGEST_SIDE} pixels a side and ${MOST_PIXELS / 1e6} million in all`;
  return `A picture of ${columns}x${rows} pixels is too large: the limit is ${limit}.`;
}

/** Bitmaps in a vector file get twice its nominal resolution, or what a few million pixels allow. */
function usualPixelRatio(format: PictureFormat, { width, height }: Size): number {
  return format === 'png'
    ? 1
    : Math.min(2, Math.sqrt(8e6 / (width * height)), LONGEST_SIDE / Math.max(width, height));
}

/** What drawing needs to know of the medium. */
export function resolutionOf(
  format: PictureFormat,
  size: Size,
  pixelRatio = usualPixelRatio(format, size),
): Pick<Medium, 'pixelRatio' | 'vector'> {
  return { pixelRatio, vector: format !== 'png' };
}

export async function paperMedium(format: PictureFormat, size: Size, pixelRatio?: number): Promise<Medium> {
  const { measureText } = await import('./skia.js');
  const { width, height } = size;
  return {
    width,
    height,
    theme: THEMES.paper,
    measure: measureText,
    ...resolutionOf(format, size, pixelRatio),
  };
}

export async function encode(
  format: PictureFormat,
  commands: readonly Command[],
  medium: Medium,
): Promise<Uint8Array> {
  const { write } = await WRITERS[format]();
  return write(commands, medium);
}
