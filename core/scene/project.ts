import type { Box } from './box.js';
import { type Axis, toFraction, type View } from './view.js';

/** From the worksheet's coordinates to pixels. Only NaN gives NaN, and nothing gives an infinity. */
export interface Projection {
  readonly view: View;
  /** What the view fills. */
  readonly frame: Box;
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

/** Stands for infinity; the difference of two such is still a number. */
const FAR = 1e300;

function scale(axis: Axis, start: number, length: number): (value: number) => number {
  return (value) => {
    // What falls below zero leaves a log axis at its low end, as zero does.
    const pixel = start + length * toFraction(axis, axis.log && value < 0 ? 0 : value);
    return pixel > FAR ? FAR : pixel < -FAR ? -FAR : pixel;
  };
}

export function projection(view: View, frame: Box): Projection {
  const x = scale(view.x, frame.x, frame.width);
  return { view, frame, x, y: scale(view.y, frame.y + frame.height, -frame.height) };
}

/** A mark's points in pixels. Where either coordinate is NaN, both are. */
export function projectPoints({ x, y }: Projection, points: Float64Array): Float64Array {
  const pixels = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 2) {
    const defined = !Number.isNaN(points[i]) && !Number.isNaN(points[i + 1]);
    pixels[i] = defined ? x(points[i]) : NaN;
    pixels[i + 1] = defined ? y(points[i + 1]) : NaN;
  }
  return pixels;
}
