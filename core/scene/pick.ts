import { contains, grow, wholeBox } from './box.js';
import { clipLine } from './clip.js';
import type { Layer, Mark, Raster } from './mark.js';
import { distanceToSegment } from './polyline.js';
import { type Projection, projection, projectPoints } from './project.js';
import type { Point, Size, View } from './view.js';

/** Strong coverage is a line that was drawn as cells; faint coverage is shading. */
function isStrong({ extent, columns, rows, cells, paint }: Raster, to: Projection, at: Point): boolean {
  const [left, top] = [to.x(extent.x.min), to.y(extent.y.max)];
  const column = Math.floor(((at.x - left) / (to.x(extent.x.max) - left)) * columns);
  const row = Math.floor(((at.y - top) / (to.y(extent.y.min) - top)) * rows);
  return paint.kind === 'coverage' && column >= 0 && column < columns && cells[row * columns + column] > 127;
}

function distanceToMark(mark: Mark, to: Projection, at: Point, reach: number): number {
  const near = grow({ ...at, width: 0, height: 0 }, reach);
  let least = Infinity;
  if (mark.kind === 'path') {
    for (const { points: p } of clipLine(projectPoints(to, mark.points), near)) {
      for (let i = 2; i < p.length; i += 2) {
        least = Math.min(least, distanceToSegment(at.x, at.y, p[i - 2], p[i - 1], p[i], p[i + 1]));
      }
    }
  } else if (mark.kind === 'dots') {
    for (let i = 0; i < mark.points.length; i += 2) {
      const centre = { x: to.x(mark.points[i]), y: to.y(mark.points[i + 1]) };
      // Measured from the rim, so that a dot wins over the curve that it sits on.
      if (contains(near, centre))
        least = Math.min(
          least,
          Math.hypot(centre.x - at.x, centre.y - at.y) - (mark.radii?.[i / 2] ?? mark.radius),
        );
    }
  } else if (mark.kind === 'boxes') {
    const p = projectPoints(to, mark.points);
    for (let i = 0; i < p.length; i += 4) {
      // Any line within reach wins over what lies under it.
      if ((at.x - p[i]) * (at.x - p[i + 2]) <= 0 && (at.y - p[i + 1]) * (at.y - p[i + 3]) <= 0) least = reach;
    }
  } else if (mark.kind === 'raster') {
    for (let y = near.y; y <= near.y + near.height; y++) {
      for (let x = near.x; x <= near.x + near.width; x++) {
        if (isStrong(mark, to, { x, y })) least = Math.min(least, Math.hypot(x - at.x, y - at.y));
      }
    }
  }
  return least;
}

/** The layer whose line or dot is nearest to a pixel, if one is within `reach`; of equals, the top one. */
export function pickLayer(
  layers: readonly Layer[],
  view: View,
  size: Size,
  at: Point,
  reach: number,
): Layer | undefined {
  const to = projection(view, wholeBox(size));
  let best: Layer | undefined;
  let least = reach;
  for (const layer of layers) {
    for (const mark of layer.marks) {
      const distance = distanceToMark(mark, to, at, reach);
      if (distance <= least) [best, least] = [layer, distance];
    }
  }
  return best;
}
