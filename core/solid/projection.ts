import { axisTicks } from '../scene/ticks.js';
import type { Axis, Size } from '../scene/view.js';
import type { Camera } from './camera.js';
import type { Stage, Vector } from './stage.js';

/** A parallel projection of the stage, so that equal lengths look equal at any depth. */
export interface Projection {
  readonly right: Vector;
  readonly up: Vector;
  /** Towards the viewer. */
  readonly toward: Vector;
  /** Pixels to a unit of the stage. */
  readonly scale: number;
  /** Where the stage's centre falls, from the top left corner. */
  readonly x: number;
  readonly y: number;
}

/** Pixels left for tick labels and the axes' names. */
const MARGIN = { left: 64, right: 30, top: 14, bottom: 40 };

/** About what the labels of z and its caption take. */
function roomForHeights(axis: Axis): number {
  const { major } = axisTicks(axis, { length: 160, spacing: 32 });
  return 36 + 7 * Math.max(0, ...major.map(({ label }) => label.length));
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** With `bare` the box fills the picture. Otherwise there is room for labels, and turning it keeps its size. */
export function project(
  { box, half }: Stage,
  camera: Camera,
  { width, height }: Size,
  bare = false,
): Projection {
  const [cos, sin] = [Math.cos(camera.azimuth), Math.sin(camera.azimuth)];
  const [level, rise] = [Math.cos(camera.elevation), Math.sin(camera.elevation)];
  const right: Vector = [-sin, cos, 0];
  const up: Vector = [-cos * rise, -sin * rise, level];
  const reach = (along: Vector): number => along.reduce((sum, each, k) => sum + Math.abs(each) * half[k], 0);
  const radius = Math.hypot(half[0], half[1]);
  const [across, tall] = bare
    ? [reach(right), reach(up)]
    : [radius, radius * Math.abs(rise) + half[2] * level];
  const share = bare ? 0 : Math.min(1, width / 200, height / 160);
  const left = Math.max(MARGIN.left, bare ? 0 : roomForHeights(box[2]));
  const room = {
    width: width - share * (left + MARGIN.right),
    height: height - share * (MARGIN.top + MARGIN.bottom),
  };
  return {
    right,
    up,
    toward: [cos * level, sin * level, rise],
    scale: (camera.zoom * Math.min(room.width / across, room.height / tall)) / 2,
    x: share * left + room.width / 2,
    y: share * MARGIN.top + room.height / 2,
  };
}

export function pixelOf({ right, up, scale, x, y }: Projection, point: Vector): { x: number; y: number } {
  return { x: x + scale * dot(right, point), y: y - scale * dot(up, point) };
}

/** x, y and nearness for each placed position, all in pixels times `density`. */
export function projectAll(projection: Projection, placed: Float32Array, density = 1): Float32Array {
  const { right, up, toward, x, y } = projection;
  const scale = projection.scale * density;
  const out = new Float32Array(placed.length);
  for (let i = 0; i < placed.length; i += 3) {
    const point: Vector = [placed[i], placed[i + 1], placed[i + 2]];
    out[i] = x * density + scale * dot(right, point);
    out[i + 1] = y * density - scale * dot(up, point);
    out[i + 2] = scale * dot(toward, point);
  }
  return out;
}
