import type { PictureFormat } from '../../core/ipc/export.js';
import type { DeclaredSize } from '../../core/language/figure.js';
import type { Command } from '../../core/scene/command.js';
import type { Medium } from '../../core/scene/medium.js';
import { type Page, pageOf, sizeIn } from '../../core/scene/page.js';
import { THEMES } from '../../core/scene/theme.js';
import type { Size } from '../../core/scene/view.js';
import { RunError } from '../run-error.js';

/** Each is loaded when it is first used. */
const WRITERS = {
  png: () => import('./png.js'),
  svg: () => import('./svg.js'),
  pdf: () => import('./pdf.js'),
};

const LONGEST_SIDE = 16_384;
const MOST_PIXELS = 100_000_000;
const PRINT_DPI = 300;

/** Why a picture cannot be of this size, or undefined if it can. */
export function sizeProblem({ width, height }: Size, pixelRatio = 1): string | undefined {
  const [columns, rows] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
  if (!(width >= 1 && height >= 1 && columns >= 1 && rows >= 1))
    return 'A picture must be at least 1x1 pixels.';
  if (Math.max(columns, rows) <= LONGEST_SIDE && columns * rows <= MOST_PIXELS) return undefined;
  const limit = `${LONGEST_SIDE} pixels a side and ${MOST_PIXELS / 1e6} million in all`;
  return `A picture of ${columns}x${rows} pixels is too large: the limit is ${limit}.`;
}

/** A layout's size and resolution, and the page that it is scaled to. */
export interface Paper extends Pick<Medium, 'width' | 'height' | 'pixelRatio' | 'vector'> {
  readonly page: Page;
}

/** Bitmaps in a vector file get twice its size in pixels, or 300 dpi in print, or what a few million pixels allow. */
function usualPixelRatio(format: PictureFormat, { width, height }: Size, printed: boolean): number {
  if (format === 'png') return 1;
  const wanted = printed ? PRINT_DPI / (format === 'pdf' ? 72 : 96) : 2;
  return Math.min(wanted, Math.sqrt(8e6 / (width * height)), LONGEST_SIDE / Math.max(width, height));
}

/** The paper of a worksheet's `figure` line. A `size` replaces the line's, and is in pixels, or points in a PDF. */
export function paperOf(
  format: PictureFormat,
  declared: DeclaredSize,
  { size, pixelRatio, bare }: { size?: Size; pixelRatio?: number; bare?: boolean },
): Paper {
  const native = format === 'pdf' ? 'pt' : 'px';
  const page = pageOf(declared, { size, native, bare });
  const file = sizeIn(page, native);
  const problem = sizeProblem(file, pixelRatio);
  if (problem) throw new RunError(problem);
  const printed = !size && (declared.width ?? declared.height) !== undefined && page.unit !== 'px';
  const ratio = pixelRatio ?? usualPixelRatio(format, file, printed);
  return {
    ...page.layout,
    page,
    pixelRatio: ratio * (file.width / page.layout.width),
    vector: format !== 'png',
  };
}

export async function measured(paper: Paper): Promise<Medium & Paper> {
  return { ...paper, theme: THEMES.paper, measure: (await import('./skia.js')).measureText };
}

export async function encode(
  format: PictureFormat,
  commands: readonly Command[],
  paper: Paper,
): Promise<Uint8Array> {
  const { write } = await WRITERS[format]();
  return write(commands, paper);
}
