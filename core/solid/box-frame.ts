import { FONT_SIZE } from '../scene/medium.js';
import type { Picture } from '../scene/picture.js';
import { scalesOf } from '../scene/scale.js';
import type { BoxFrame, FrameLabel, FrameLine } from '../scene/solid-image.js';
import { type Measurer, printable, textWidth } from '../scene/text.js';
import { axisTicks } from '../scene/ticks.js';
import type { Tick } from '../scene/ticks.js';
import { dot, pixelOf } from './projection.js';
import type { Projection } from './projection.js';
import { place } from './stage.js';
import type { Stage, Vector } from './stage.js';

const NAMES = ['x', 'y', 'z'] as const;
const TICK_LENGTH = 5;
const TICK_SPACING = 46;
/** Rough sizes of the labels' type, in pixels. */
const CHARACTER_WIDTH = 7;
const LINE_HEIGHT = 14;
/** An axis seen nearly end on has no room for labels. */
const SHORTEST_LABELLED = 36;

const moved = (point: Vector, axis: number, to: number): Vector => [
  axis === 0 ? to : point[0],
  axis === 1 ? to : point[1],
  axis === 2 ? to : point[2],
];

/** The three far walls with their grids, and an axis on each of three edges of the box's outline. */
export function boxFrame(
  stage: Stage,
  projection: Projection,
  { piTicks, layers, captions = {} }: Pick<Picture, 'piTicks' | 'layers' | 'captions'>,
  medium?: Measurer,
): BoxFrame {
  const texts = [captions.xlabel, captions.ylabel, captions.zlabel];
  const scales = scalesOf(layers);
  const { half } = stage;
  const lines: FrameLine[] = [];
  const axisLines: FrameLine[] = [];
  const labels: FrameLabel[] = [];
  const pixel = (point: Vector): { x: number; y: number } => pixelOf(projection, point);
  const line = (role: FrameLine['role'], from: Vector, to: Vector): FrameLine => {
    const [a, b] = [pixel(from), pixel(to)];
    return { role, x1: a.x, y1: a.y, x2: b.x, y2: b.y };
  };
  const back = (k: number): number => (projection.toward[k] >= 0 ? -half[k] : half[k]);
  const far: Vector = [back(0), back(1), back(2)];
  const sides = [moved(far, 0, -far[0]), moved(far, 1, -far[1])];
  const leftmost = dot(projection.right, sides[0]) < dot(projection.right, sides[1]) ? sides[0] : sides[1];

  const label = (axis: number, edge: Vector): readonly Tick[] => {
    const [start, end] = [moved(edge, axis, -half[axis]), moved(edge, axis, half[axis])];
    const [a, b] = [pixel(start), pixel(end)];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    axisLines.push(line('axis', start, end));
    if (length < SHORTEST_LABELLED) return [];
    const [alongX, alongY] = [(b.x - a.x) / length, (b.y - a.y) / length];
    const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
    const side = Math.sign((middle.x - projection.x) * -alongY + (middle.y - projection.y) * alongX) || 1;
    const [outX, outY] = [-alongY * side, alongX * side];
    const widthOf = (text: string): number => text.length * CHARACTER_WIDTH;
    const { major } = axisTicks(stage.box[axis], {
      length,
      spacing: axis === 2 ? 0.7 * TICK_SPACING : TICK_SPACING,
      room: (text) => Math.min((widthOf(text) + 10) / Math.abs(alongX), (LINE_HEIGHT + 2) / Math.abs(alongY)),
      pi: piTicks && axis === 0,
      scale: scales[NAMES[axis]],
    });
    /** How far a label's centre must stand from the axis to clear it. */
    const clearance = (text: string): number =>
      (Math.abs(outX) * widthOf(text) + Math.abs(outY) * LINE_HEIGHT) / 2;
    for (const { value, label: text } of major) {
      const { x, y } = pixel(moved(edge, axis, place(stage, axis, value)));
      axisLines.push({ role: 'axis', x1: x, y1: y, x2: x + TICK_LENGTH * outX, y2: y + TICK_LENGTH * outY });
      const gap = TICK_LENGTH + 3 + (axis === 2 ? 0 : clearance(text));
      const align = axis === 2 ? 'right' : 'center';
      const tick: FrameLabel = { role: 'tick', text, x: x + gap * outX, y: y + gap * outY, align };
      if (!labels.some((other) => collide(tick, other))) labels.push(tick);
    }
    const gap =
      TICK_LENGTH + (texts[axis] ? 17 : 14) + 2 * Math.max(0, ...major.map((tick) => clearance(tick.label)));
    const x = Math.max(Math.min(CHARACTER_WIDTH, middle.x), middle.x + gap * outX);
    const at = { x, y: middle.y + gap * outY, align: 'center' } as const;
    const text = texts[axis];
    if (text === undefined) labels.push({ role: 'title', text: NAMES[axis], ...at });
    else {
      // Along its axis and never upside down; smaller if it would run into the next axis's.
      const angle = axis === 2 ? Math.PI / 2 : Math.atan(-alongY / alongX);
      const width = medium ? textWidth(medium, text) : widthOf(text);
      const size = FONT_SIZE * Math.min(1, Math.max(0.7, (length + 60) / width));
      labels.push({ role: 'caption', text: printable(text), ...at, angle, size });
    }
    return major;
  };

  const edges = [sides[1], sides[0], leftmost];
  for (const axis of [2, 0, 1]) {
    const levels = label(axis, edges[axis]).map(({ value }) => place(stage, axis, value));
    for (const level of [-half[axis], ...levels, half[axis]]) {
      const corner = moved(far, axis, level);
      for (const other of [(axis + 1) % 3, (axis + 2) % 3])
        lines.push(line('grid', corner, moved(corner, other, -far[other])));
    }
  }
  return { lines: [...lines, ...axisLines], labels };
}

/** Labels of two axes may meet at a corner of the box. */
function collide(a: FrameLabel, b: FrameLabel): boolean {
  const centre = ({ x, text, align }: FrameLabel): number =>
    align === 'right' ? x - (text.length * CHARACTER_WIDTH) / 2 : x;
  const apart = ((a.text.length + b.text.length) * CHARACTER_WIDTH) / 2 + 10;
  return (
    b.role === 'tick' && Math.abs(centre(a) - centre(b)) < apart && Math.abs(a.y - b.y) < LINE_HEIGHT - 2
  );
}
