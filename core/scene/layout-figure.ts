import { type Box, contains, grow, outline, wholeBox } from './box.js';
import { clipLine } from './clip.js';
import type { Command } from './command.js';
import { type Captions, EDGE, figureKeys, figureTicks, KEY_GAP, TICK_ROOM } from './figure-frame.js';
import { linesAt, majorValues, type ViewTicks, zeroLines } from './layout-grid.js';
import { legendInset } from './insets.js';
import { layoutMarks } from './layout-marks.js';
import { fillBox, FONT_SIZE, label, type Medium, rules } from './medium.js';
import type { Picture } from './picture.js';
import { type Projection, projection } from './project.js';
import type { SolidImage } from './solid-image.js';
import { fitText } from './text.js';

const LEGEND_MARGIN = 8;

/** Ticks point outwards, where no mark can hide them. */
function framedAxes(to: Projection, ticks: ViewTicks, medium: Medium): Command[] {
  const left = to.frame.x;
  const bottom = to.frame.y + to.frame.height;
  const strokes = (xs: readonly number[], ys: readonly number[], length: number): number[] => [
    ...xs.flatMap((x) => [NaN, NaN, to.x(x), bottom, to.x(x), bottom + length]),
    ...ys.flatMap((y) => [NaN, NaN, left, to.y(y), left - length, to.y(y)]),
  ];
  const major = strokes(majorValues(ticks.x), majorValues(ticks.y), 5);
  const row = bottom + TICK_ROOM + FONT_SIZE / 2;
  return [
    rules(medium, strokes(ticks.x.minor, ticks.y.minor, 2), medium.theme.axis, 0.5),
    rules(medium, [...outline(to.frame), ...major], medium.theme.axis),
    ...ticks.x.major.map((tick) => label(medium, tick.label, to.x(tick.value), row, 'center')),
    ...ticks.y.major.map((tick) => label(medium, tick.label, left - TICK_ROOM, to.y(tick.value), 'right')),
  ];
}

/** Roughly how many pixels of line a box would hide; a dot is a datum, and counts for more. */
function hiddenLength(box: Box, foreground: readonly Command[]): number {
  let hidden = 0;
  for (const command of foreground) {
    if (command.kind === 'text' && contains(box, command)) hidden += 50;
    if (command.kind === 'discs') {
      const { centres } = command;
      for (let i = 0; i < centres.length; i += 2)
        if (contains(box, { x: centres[i], y: centres[i + 1] })) hidden += 50;
    }
    if (command.kind !== 'stroke') continue;
    for (const { points } of clipLine(command.points, box)) {
      for (let i = 2; i < points.length; i += 2) {
        hidden += Math.hypot(points[i] - points[i - 2], points[i + 1] - points[i - 1]);
      }
    }
  }
  return hidden;
}

/** In the corner where it hides least. */
function legend(picture: Picture, medium: Medium, frame: Box, foreground: readonly Command[]): Command[] {
  const room = grow(frame, -LEGEND_MARGIN);
  const inset = legendInset(picture, medium, room);
  if (!inset) return [];
  const { width, height } = inset;
  const corners = [room.y, room.y + room.height - height].flatMap((y) =>
    [room.x + room.width - width, room.x].map((x) => ({ x, y, width, height })),
  );
  const costs = corners.map((corner) => hiddenLength(grow(corner, 3), foreground));
  return inset.at(corners[costs.indexOf(Math.min(...costs))]);
}

function surroundings(picture: Picture, medium: Medium, frame: Box, captions: Captions): Command[] {
  const { title, xLabel, yLabel } = captions;
  const [middleX, middleY] = [frame.x + frame.width / 2, frame.y + frame.height / 2];
  const inset = EDGE + FONT_SIZE / 2;
  const caption = (text: string | undefined, x: number, y: number, size: number, angle = 0): Command[] => {
    if (!text) return [];
    const fitted = fitText(medium, text, angle ? frame.height : frame.width, size);
    return [{ ...label(medium, fitted, x, y, 'center'), size, angle }];
  };
  const keys = figureKeys(picture, medium, frame.height);
  return [
    ...(keys?.at({ x: frame.x + frame.width + KEY_GAP, y: frame.y }) ?? []),
    ...caption(title, middleX, inset, FONT_SIZE + 3),
    ...caption(xLabel, middleX, medium.height - inset, FONT_SIZE + 1),
    ...caption(yLabel, inset, middleY, FONT_SIZE + 1, Math.PI / 2),
  ];
}

/** Just the marks, the view filling the medium exactly. */
export function layoutBare({ view, layers }: Picture, medium: Medium): Command[] {
  const box = wholeBox(medium);
  const { backdrop, foreground } = layoutMarks(layers, projection(view, box), medium);
  return [
    fillBox(box, medium.theme.background),
    { kind: 'clip', box, commands: [...backdrop, ...foreground] },
  ];
}

/** The layout for paper: framed axes, with labels and keys around them. */
export function layoutFigure(picture: Picture, medium: Medium, frame: Box, captions: Captions): Command[] {
  if (frame.width === medium.width) return layoutBare(picture, medium);
  const { theme } = medium;
  const to = projection(picture.view, frame);
  const ticks = figureTicks(to, medium, picture.piTicks);
  const { backdrop, foreground } = layoutMarks(picture.layers, to, medium);
  const grid = [
    rules(medium, linesAt(to, majorValues(ticks.x), majorValues(ticks.y)), theme.majorGrid, 0.75),
    ...zeroLines(to, medium, theme.border, 1),
  ];
  return [
    fillBox(wholeBox(medium), theme.background),
    { kind: 'clip', box: frame, commands: [...grid, ...backdrop, ...foreground] },
    ...framedAxes(to, ticks, medium),
    ...legend(picture, medium, frame, foreground),
    ...surroundings(picture, medium, frame, captions),
  ];
}

/** Solids bring their own axes. They were rendered to fill `frame`; if that is the whole medium, it is bare. */
export function layoutSolidFigure(
  picture: Picture,
  solids: SolidImage,
  medium: Medium,
  frame: Box,
  captions: Captions,
): Command[] {
  const { theme } = medium;
  const lines = (role: 'grid' | 'axis', color: string): Command => {
    const points = solids.lines
      .filter((line) => line.role === role)
      .flatMap(({ x1, y1, x2, y2 }) => [frame.x + x1, frame.y + y1, frame.x + x2, frame.y + y2, NaN, NaN]);
    return { kind: 'stroke', points, color, width: 1, opacity: 1, cap: 'round' };
  };
  return [
    fillBox(wholeBox(medium), theme.background),
    lines('grid', theme.majorGrid),
    lines('axis', theme.axis),
    { kind: 'image', bitmap: solids.image, box: frame },
    ...solids.labels.map(({ text, x, y, align }) => label(medium, text, frame.x + x, frame.y + y, align)),
    ...(frame.width < medium.width
      ? [...legend(picture, medium, frame, []), ...surroundings(picture, medium, frame, captions)]
      : []),
  ];
}
