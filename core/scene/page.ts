// Layouts know one size of type, `FONT_SIZE`. A figure with another font is laid out larger or smaller and
// then scaled, so that lines, markers, ticks and margins all follow the font.

import { type DeclaredSize, type Length, pixelsIn, type Unit, UNITS } from '../language/figure.js';
import type { Box } from './box.js';
import { FONT_SIZE } from './medium.js';
import type { Size } from './view.js';

export interface Page {
  /** Of the file, in `unit`s. */
  readonly size: Size;
  readonly unit: Unit;
  /** The same, in the layout's pixels. */
  readonly layout: Size;
}

const USUAL: Size = { width: 800, height: 600 };
const LEAST_FONT = 8;
/** The window keeps its buttons above a framed figure. */
const CONTROLS_HEIGHT = 44;
const PAGE_MARGIN = 16;

/** 8 in a journal's column, rising to 12 at twice that; in points, or in pixels for a size in pixels. */
function usualFont({ width, height }: Size, unit: Unit): Length {
  const own = unit === 'px' ? 'px' : 'pt';
  const side = pixelsIn({ value: Math.sqrt(width * height), unit }) / UNITS[own];
  return { value: Math.min(Math.max(Math.round(side / 30), LEAST_FONT), FONT_SIZE), unit: own };
}

function declaredSize({ width, height }: DeclaredSize): Pick<Page, 'size' | 'unit'> | undefined {
  const unit = (width ?? height)?.unit;
  if (!unit) return undefined;
  const [across, down] = [width, height].map(
    (length) => length && (length.unit === unit ? length.value : pixelsIn(length) / UNITS[unit]),
  );
  const shape = USUAL.height / USUAL.width;
  return { size: { width: across ?? (down ?? 0) / shape, height: down ?? (across ?? 0) * shape }, unit };
}

/**
 * The page of a worksheet's `figure` line. A `size` replaces the line's, and is in `native` units, as is the
 * usual size where there is no line. A `bare` page has no type to fit, so it keeps its scale unless a font is given.
 */
export function pageOf(
  declared: DeclaredSize,
  { size: given, native = 'px', bare = false }: { size?: Size; native?: Unit; bare?: boolean } = {},
): Page {
  const { size, unit } = (given ? undefined : declaredSize(declared)) ?? {
    size: given ?? USUAL,
    unit: given || !declared.font ? native : 'px',
  };
  const usual = bare && unit === native ? { value: FONT_SIZE, unit } : usualFont(size, unit);
  const font = declared.font ?? usual;
  const scale = font.unit === unit ? FONT_SIZE / font.value : (FONT_SIZE * UNITS[unit]) / pixelsIn(font);
  return { size, unit, layout: { width: size.width * scale, height: size.height * scale } };
}

export function sizeIn({ size, unit }: Pick<Page, 'size' | 'unit'>, wanted: Unit): Size {
  const ratio = UNITS[unit] / UNITS[wanted];
  return { width: size.width * ratio, height: size.height * ratio };
}

/** Where in the window's pane a framed figure goes, and how many of its pixels make one of the layout. */
export function figureInPane(pane: Size, page?: Page): { box: Box; zoom: number } {
  const top = Math.min(CONTROLS_HEIGHT, Math.floor(pane.height / 4));
  const margin = Math.min(page ? PAGE_MARGIN : PAGE_MARGIN / 2, Math.floor(pane.width / 8), top);
  const room = { x: margin, y: top, width: pane.width - 2 * margin, height: pane.height - top - margin };
  if (!page) return { box: room, zoom: 1 };
  const zoom = Math.min(room.width / page.layout.width, (room.height - margin / 2) / page.layout.height);
  const [width, height] = [page.layout.width * zoom, page.layout.height * zoom];
  const [x, y] = [room.x + (room.width - width) / 2, room.y + (room.height + margin / 2 - height) / 2];
  return { box: { x: Math.round(x), y: Math.round(y), width, height }, zoom };
}
