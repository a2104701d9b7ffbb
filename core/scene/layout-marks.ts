import type { PlotId } from '../language/plot.js';
import { rasterBitmap } from './bitmap.js';
import { contains, grow, overlap } from './box.js';
import { clipLine, clipPolygons, forEachPiece, joinPieces } from './clip.js';
import { cellColor, cellOn, type ColorScale } from './color-scale.js';
import type { Bitmap, Command, Stroke } from './command.js';
import { patterned } from './dashes.js';
import { haloColor, placeNote } from './layout-note.js';
import type { Layer, Mark, Raster } from './mark.js';
import { markerCommands } from './markers.js';
import { FONT_SIZE, type Medium, snap } from './medium.js';
import { type Projection, projectPoints } from './project.js';
import { fitText } from './text.js';
import { resolveColor } from './theme.js';

type MarkOf<Kind extends Mark['kind']> = Extract<Mark, { kind: Kind }>;

/** In device pixels: a finer wiggle cannot be seen. */
const TOLERANCE = 0.2;
/** Canvases place images in single precision, which loses whole pixels beyond this. */
const LARGEST_IMAGE = 1e6;
/** A longer one has too few exact digits to carry the rhythm of dashes. */
const LONGEST_SEGMENT = 1e7;

/** `travelled` is the length of the line before these pixels, which its dashes carry on from. */
function strokes(
  pixels: ArrayLike<number>,
  { width, dashed, opacity = 1 }: Pick<MarkOf<'path'>, 'width' | 'dashed' | 'opacity'>,
  color: string,
  to: Projection,
  medium: Medium,
  travelled = 0,
): Stroke[] {
  if (width === 0) return [];
  const stretches = clipLine(pixels, grow(to.frame, width), TOLERANCE / medium.pixelRatio);
  const style = { kind: 'stroke', color, width, opacity } as const;
  const commands: Stroke[] = [];
  const solid: number[][] = [];
  const dashedFromStart: number[][] = [];
  for (const { points, before } of stretches) {
    const isSpeck = points.length === 4 && Math.hypot(points[2] - points[0], points[3] - points[1]) < 0.02;
    // Canvases drop a segment of no length, caps and all.
    if (isSpeck) solid.push([points[0] - 0.01, points[1], points[0] + 0.01, points[1]]);
    else if (!dashed) solid.push(points);
    else if (before === 0) dashedFromStart.push(points);
    else commands.push(...patterned({ ...style, points }, dashed, travelled + before));
  }
  if (dashed)
    commands.push(...patterned({ ...style, points: joinPieces(dashedFromStart) }, dashed, travelled));
  commands.push({ ...style, points: joinPieces(solid), cap: 'round' });
  return commands.filter(({ points }) => points.length > 0);
}

/** Calls `visit` with each run of items from `start` to `end` that have one look. */
function forEachRun(
  start: number,
  end: number,
  lookOf: (item: number) => number,
  visit: (from: number, to: number) => void,
): void {
  for (let from = start, to = start; from < end; from = to) {
    const look = lookOf(from);
    do to++;
    while (to < end && lookOf(to) === look);
    visit(from, to);
  }
}

function path(mark: MarkOf<'path'>, to: Projection, medium: Medium, scale?: ColorScale): Command[] {
  const pixels = projectPoints(to, mark.points);
  const { values } = mark;
  if (!values || !scale) return strokes(pixels, mark, resolveColor(mark.color, medium.theme), to, medium);
  const cellOf = (segment: number): number => cellOn(scale, values[segment] / 2 + values[segment + 1] / 2);
  const commands: Stroke[] = [];
  forEachPiece(pixels, (start, end) => {
    let travelled = 0;
    forEachRun(start / 2, end / 2 - 1, cellOf, (first, last) => {
      const run = pixels.subarray(2 * first, 2 * last + 2);
      commands.push(...strokes(run, mark, cellColor(scale, cellOf(first)), to, medium, travelled));
      for (let i = 2; i < run.length; i += 2)
        travelled += Math.min(Math.hypot(run[i] - run[i - 2], run[i + 1] - run[i - 1]), LONGEST_SEGMENT);
    });
  });
  // Translucent caps would show where two colours meet.
  return commands.map((run) => (run.opacity < 1 && !run.dash ? { ...run, cap: 'butt' } : run));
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

function boxes(mark: MarkOf<'boxes'>, to: Projection, medium: Medium, scale?: ColorScale): Command[] {
  const { opacity, values } = mark;
  const pixels = projectPoints(to, mark.points);
  const room = grow(to.frame, 1);
  const thinnest = 1 / medium.pixelRatio;
  const cellOf = (box: number): number => (values && scale ? cellOn(scale, values[box]) : -1);
  const commands: Command[] = [];
  forEachRun(0, pixels.length / 4, cellOf, (first, last) => {
    const outlines: number[][] = [];
    for (let i = 4 * first; i < 4 * last; i += 4) {
      const spare = Math.max(0, thinnest - Math.abs(pixels[i + 2] - pixels[i])) / 2;
      const x = Math.max(Math.min(pixels[i], pixels[i + 2]) - spare, room.x);
      const y = Math.max(Math.min(pixels[i + 1], pixels[i + 3]), room.y);
      const width = Math.min(Math.max(pixels[i], pixels[i + 2]) + spare, room.x + room.width) - x;
      const height = Math.min(Math.max(pixels[i + 1], pixels[i + 3]), room.y + room.height) - y;
      if (width > 0 && height > 0) outlines.push([x, y, x + width, y, x + width, y + height, x, y + height]);
    }
    const color = values && scale ? cellColor(scale, cellOf(first)) : resolveColor(mark.color, medium.theme);
    if (outlines.length > 0)
      commands.push({ kind: 'fill', points: joinPieces(outlines), color, opacity, rule: 'nonzero' });
  });
  return commands;
}

function dots(mark: MarkOf<'dots'>, to: Projection, { theme }: Medium, scale?: ColorScale): Command[] {
  const { radius, radii, values } = mark;
  const centres = Array.from(projectPoints(to, mark.points));
  const radiusOf = (dot: number): number => radii?.[dot] ?? radius;
  const cellOf = (dot: number): number => (values && scale ? cellOn(scale, values[dot]) : -1);
  const commands: Command[] = [];
  forEachRun(0, centres.length / 2, cellOf, (start, end) => {
    const color = values && scale ? cellColor(scale, cellOf(start)) : resolveColor(mark.color, theme);
    forEachRun(start, end, radiusOf, (first, last) => {
      commands.push(
        ...markerCommands(centres.slice(2 * first, 2 * last), mark, radiusOf(first), color, to.frame),
      );
    });
  });
  return commands;
}

function arrows(mark: MarkOf<'arrows'>, to: Projection, medium: Medium): Command[] {
  const { width, dashed = false, opacity = 1, head: largestHead = 3.5 + 2.5 * width } = mark;
  const pixels = projectPoints(to, mark.points);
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
  const color = resolveColor(mark.color, medium.theme);
  const lines = strokes(shafts, { width, dashed, opacity }, color, to, medium);
  const commands = [
    ...lines.map((line): Stroke => (line.dash ? line : { ...line, cap: 'butt' })),
    { kind: 'fill', points: joinPieces(heads), color, opacity, rule: 'nonzero' } as const,
  ];
  return commands.filter(({ points }) => points.length > 0);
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

/** By the bitmap of a raster, so that a painter can keep what it makes of the result. */
const fadedBitmaps = new WeakMap<Bitmap, Bitmap>();

function faded(bitmap: Bitmap, opacity = 1): Bitmap {
  if (opacity === 1) return bitmap;
  const known = fadedBitmaps.get(bitmap) ?? {
    ...bitmap,
    cells: bitmap.cells.map((part, i) => (i % 4 === 3 ? part * opacity : part)),
  };
  fadedBitmaps.set(bitmap, known);
  return known;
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
  return [{ kind: 'image', bitmap: faded(rasterBitmap(raster, medium.theme), raster.opacity), box }];
}

function layoutMark(mark: Mark, to: Projection, medium: Medium, scale?: ColorScale): Command[] {
  switch (mark.kind) {
    case 'path':
      return path(mark, to, medium, scale);
    case 'area':
      return area(mark, to, medium);
    case 'boxes':
      return boxes(mark, to, medium, scale);
    case 'dots':
      return dots(mark, to, medium, scale);
    case 'arrows':
      return arrows(mark, to, medium);
    case 'label':
      return caption(mark, to, medium);
    case 'note':
      return placeNote(mark, to, medium)?.lines ?? [];
    case 'raster':
      return image(mark, to, medium);
  }
}

function emphasise(mark: Mark): Mark {
  if (mark.kind === 'path') return { ...mark, width: mark.width * 1.5 };
  if (mark.kind === 'boxes') return { ...mark, opacity: Math.min(1, mark.opacity + 0.15) };
  if (mark.kind !== 'dots') return mark;
  return { ...mark, radius: mark.radius + 1, radii: mark.radii?.map((radius) => radius + 1) };
}

function level(mark: Mark): 'backdrop' | 'shading' | 'line' | 'label' | 'note' {
  if (mark.kind === 'raster' && mark.paint.kind !== 'coverage') return 'backdrop';
  if (mark.kind === 'boxes' || (mark.kind === 'area' && mark.opacity < 1)) return 'shading';
  return mark.kind === 'label' || mark.kind === 'note' ? mark.kind : 'line';
}

/**
 * The `backdrop` is the opaque rasters, which would hide whatever the worksheet lists before them. The `foreground`
 * is shading, then lines, then labels, then the `notes`, each in worksheet order. Both may reach a little beyond the frame.
 */
export function layoutMarks(
  layers: readonly Layer[],
  to: Projection,
  medium: Medium,
  selected: PlotId | null = null,
): { backdrop: Command[]; foreground: Command[]; notes: Command[] } {
  const lay = (wanted: ReturnType<typeof level>): Command[] =>
    layers.flatMap(({ id, marks, key }) =>
      marks
        .filter((mark) => level(mark) === wanted)
        .flatMap((mark) =>
          layoutMark(
            id === selected ? emphasise(mark) : mark,
            to,
            medium,
            key?.kind === 'colorbar' ? key : undefined,
          ),
        ),
    );
  const notes = lay('note');
  return {
    backdrop: lay('backdrop'),
    foreground: [...lay('shading'), ...lay('line'), ...lay('label'), ...notes],
    notes,
  };
}
