import type { PlotId } from '../language/plot.js';
import { rasterBitmap } from './bitmap.js';
import { contains, grow, overlap } from './box.js';
import { clipLine, clipPolygons, joinPieces } from './clip.js';
import type { Command, Stroke } from './command.js';
import type { Layer, Mark, Raster } from './mark.js';
import { FONT_SIZE, type Medium, snap } from './medium.js';
import { type Projection, projectPoints } from './project.js';
import { fitText } from './text.js';
import { channels, resolveColor, type Theme } from './theme.js';

type MarkOf<Kind extends Mark['kind']> = Extract<Mark, { kind: Kind }>;

/** In device pixels: a finer wiggle cannot be seen. */
const TOLERANCE = 0.2;
/** Canvases place images in single precision, which loses whole pixels beyond this. */
const LARGEST_IMAGE = 1e6;

export function dashPattern(width: number, before = 0): NonNullable<Stroke['dash']> {
  const [on, off] = [3 + 2.5 * width, 2 + 1.5 * width];
  return { on, off, offset: before % (on + off) };
}

function path(mark: MarkOf<'path'>, to: Projection, medium: Medium): Command[] {
  const { width, opacity = 1 } = mark;
  const stretches = clipLine(
    projectPoints(to, mark.points),
    grow(to.frame, width),
    TOLERANCE / medium.pixelRatio,
  );
  const style = { kind: 'stroke', color: resolveColor(mark.color, medium.theme), width, opacity } as const;
  const commands: Stroke[] = [];
  const solid: number[][] = [];
  const dashedFromStart: number[][] = [];
  for (const { points, before } of stretches) {
    const isSpeck = points.length === 4 && Math.hypot(points[2] - points[0], points[3] - points[1]) < 0.02;
    // Canvases drop a segment of no length, caps and all.
    if (isSpeck) solid.push([points[0] - 0.01, points[1], points[0] + 0.01, points[1]]);
    else if (!mark.dashed) solid.push(points);
    else if (before === 0) dashedFromStart.push(points);
    else commands.push({ ...style, points, cap: 'butt', dash: dashPattern(width, before) });
  }
  commands.push(
    { ...style, points: joinPieces(dashedFromStart), cap: 'butt', dash: dashPattern(width) },
    { ...style, points: joinPieces(solid), cap: 'round' },
  );
  return commands.filter(({ points }) => points.length > 0);
}

function area({ points, color, opacity }: MarkOf<'area'>, to: Projection, { theme }: Medium): Command[] {
  const polygons = clipPolygons(projectPoints(to, points), grow(to.frame, 1));
  if (polygons.length === 0) return [];
  return [
    {
      kind: 'fill',
      points: joinPieces(polygons),
      color: resolveColor(color, theme),
      opacity,
      rule: 'evenodd',
    },
  ];
}

function dots({ points, color, radius }: MarkOf<'dots'>, to: Projection, { theme }: Medium): Command[] {
  const reach = grow(to.frame, radius);
  const centres: number[] = [];
  for (let i = 0; i < points.length; i += 2) {
    const centre = { x: to.x(points[i]), y: to.y(points[i + 1]) };
    if (contains(reach, centre)) centres.push(centre.x, centre.y);
  }
  return centres.length > 0 ? [{ kind: 'discs', centres, color: resolveColor(color, theme), radius }] : [];
}

function arrows(mark: MarkOf<'arrows'>, to: Projection, { theme }: Medium): Command[] {
  const { width } = mark;
  const pixels = projectPoints(to, mark.points);
  const largestHead = 3.5 + 2.5 * width;
  const reach = grow(to.frame, largestHead);
  const shafts: number[] = [];
  const heads: number[][] = [];
  for (let i = 0; i + 3 < pixels.length; i += 4) {
    const [x, y] = [pixels[i + 2], pixels[i + 3]];
    const length = Math.hypot(x - pixels[i], y - pixels[i + 1]);
    if (!(length > 0)) continue;
    const share = Math.min(0.6, largestHead / length);
    const [dx, dy] = [(x - pixels[i]) * share, (y - pixels[i + 1]) * share];
    // The shaft stops inside the head, which keeps the tip sharp.
    shafts.push(pixels[i], pixels[i + 1], x - 0.8 * dx, y - 0.8 * dy, NaN, NaN);
    if (contains(reach, { x, y })) {
      heads.push([x, y, x - dx - 0.4 * dy, y - dy + 0.4 * dx, x - dx + 0.4 * dy, y - dy - 0.4 * dx]);
    }
  }
  const color = resolveColor(mark.color, theme);
  const visible = joinPieces(clipLine(shafts, reach).map(({ points }) => points));
  const commands = [
    { kind: 'stroke', points: visible, color, width, opacity: 1, cap: 'butt' },
    { kind: 'fill', points: joinPieces(heads), color, opacity: 1, rule: 'nonzero' },
  ] as const;
  return commands.filter(({ points }) => points.length > 0);
}

function brightness(color: string): number {
  const [red, green, blue] = channels(color);
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}

/** A label in the background's own colour is meant to lie on a raster, and needs the opposite round it. */
function haloColor(color: string, { background }: Theme): string {
  if (Math.abs(brightness(color) - brightness(background)) > 0.25) return background;
  return brightness(color) > 0.5 ? '#000000' : '#ffffff';
}

function caption(mark: MarkOf<'label'>, to: Projection, medium: Medium): Command[] {
  const at = { x: to.x(mark.x), y: to.y(mark.y) };
  if (!contains(to.frame, at)) return [];
  const { theme } = medium;
  const text = fitText(medium, mark.text, to.frame.width);
  const color = resolveColor(mark.color, theme);
  const style = { size: FONT_SIZE - 1, color, halo: { color: haloColor(color, theme), opacity: 0.7 } };
  return [{ kind: 'text', text, ...at, align: 'center', angle: mark.angle, ...style }];
}

function image(raster: Raster, to: Projection, medium: Medium): Command[] {
  const { x, y } = raster.extent;
  // Cells that are even on one kind of scale would land in false places on the other.
  if (x.log !== to.view.x.log || y.log !== to.view.y.log || raster.cells.length === 0) return [];
  const [left, top] = [to.x(x.min), to.y(y.max)];
  const box = {
    x: snap(medium, left),
    y: snap(medium, top),
    width: snap(medium, to.x(x.max) - left),
    height: snap(medium, to.y(y.min) - top),
  };
  if (!overlap(box, to.frame) || Math.max(box.width, box.height) > LARGEST_IMAGE) return [];
  return [{ kind: 'image', bitmap: rasterBitmap(raster, medium.theme), box }];
}

function layoutMark(mark: Mark, to: Projection, medium: Medium): Command[] {
  switch (mark.kind) {
    case 'path':
      return path(mark, to, medium);
    case 'area':
      return area(mark, to, medium);
    case 'dots':
      return dots(mark, to, medium);
    case 'arrows':
      return arrows(mark, to, medium);
    case 'label':
      return caption(mark, to, medium);
    case 'raster':
      return image(mark, to, medium);
  }
}

function emphasise(mark: Mark): Mark {
  if (mark.kind === 'path') return { ...mark, width: mark.width * 1.5 };
  return mark.kind === 'dots' ? { ...mark, radius: mark.radius + 1 } : mark;
}

function level(mark: Mark): 'backdrop' | 'shading' | 'line' | 'label' {
  if (mark.kind === 'raster' && mark.paint.kind !== 'coverage') return 'backdrop';
  if (mark.kind === 'area' && mark.opacity < 1) return 'shading';
  return mark.kind === 'label' ? 'label' : 'line';
}

/**
 * The `backdrop` is the opaque rasters, which would hide whatever the worksheet lists before them. The `foreground`
 * is shading, then lines, then labels, each in worksheet order. Both may reach a little beyond the frame.
 */
export function layoutMarks(
  layers: readonly Layer[],
  to: Projection,
  medium: Medium,
  selected: PlotId | null = null,
): { backdrop: Command[]; foreground: Command[] } {
  const marks = layers.flatMap((layer) => (layer.id === selected ? layer.marks.map(emphasise) : layer.marks));
  const lay = (wanted: ReturnType<typeof level>): Command[] =>
    marks.filter((mark) => level(mark) === wanted).flatMap((mark) => layoutMark(mark, to, medium));
  return { backdrop: lay('backdrop'), foreground: [...lay('shading'), ...lay('line'), ...lay('label')] };
}
