import type { Point, Size } from './view.js';

/** A rectangle in pixels; `x` and `y` are its top left corner. */
export interface Box extends Point, Size {}

export const wholeBox = ({ width, height }: Size): Box => ({ x: 0, y: 0, width, height });

export function grow({ x, y, width, height }: Box, by: number): Box {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

export function encloses(outer: Box, inner: Box): boolean {
  return contains(outer, inner) && contains(outer, { x: inner.x + inner.width, y: inner.y + inner.height });
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function intersection(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/** The closed outline, with corners cut to `radius`. */
export function outline({ x, y, width, height }: Box, radius = 0): number[] {
  const [left, top, right, bottom] = [x + radius, y + radius, x + width - radius, y + height - radius];
  const centres = [right, bottom, left, bottom, left, top, right, top];
  const steps = radius > 0 ? [0, 0.25, 0.5, 0.75, 1] : [0];
  const points = [0, 1, 2, 3].flatMap((corner) =>
    steps.flatMap((step) => {
      const angle = ((corner + step) * Math.PI) / 2;
      return [
        centres[2 * corner] + radius * Math.cos(angle),
        centres[2 * corner + 1] + radius * Math.sin(angle),
      ];
    }),
  );
  return [...points, points[0], points[1]];
}
