import type { BoundingBox } from '../../../core/scene/space.js';
import type { Mesh } from '../../numerics/meshing/mesh-formats.js';
import { fan } from '../../numerics/meshing/triangulate.js';
import { nodesInView } from './contour.js';
import type { Grid } from './grid.js';

/** At most `most` of the nodes from one to another, evenly chosen, with both ends. */
function chosen([from, to]: readonly [number, number], most: number): number[] {
  const count = Math.min(most, to - from + 1);
  return count < 2
    ? []
    : Array.from({ length: count }, (_, k) => from + Math.round((k * (to - from)) / (count - 1)));
}

/** The part of a polygon inside the box. New corners are added to `positions`. */
function clipped(corners: readonly number[], positions: number[], box: BoundingBox): readonly number[] {
  let polygon = corners;
  box.forEach(({ min, max }, axis) => {
    for (const [level, sign] of [
      [min, -1],
      [max, 1],
    ]) {
      const excess = (corner: number): number => sign * (positions[3 * corner + axis] - level);
      polygon = polygon.flatMap((a, k, all) => {
        const b = all[(k + 1) % all.length];
        const kept = excess(a) <= 0 ? [a] : [];
        if (excess(a) <= 0 === excess(b) <= 0) return kept;
        const share = excess(a) / (excess(a) - excess(b));
        const between = [0, 1, 2].map(
          (n) => positions[3 * a + n] + share * (positions[3 * b + n] - positions[3 * a + n]),
        );
        return [...kept, positions.push(...between.with(axis, level)) / 3 - 1];
      });
    }
  });
  return polygon;
}

/** A vertex for each node within the box, and `thinned` if there are more than `most` along a side. */
export function meshGrid(
  { xs, ys, values }: Grid,
  box: BoundingBox,
  most: number,
): Mesh & { thinned: boolean } {
  const spans = [nodesInView(xs, box[0]), nodesInView(ys, box[1])] as const;
  const [across, up] = spans.map((span) => chosen(span, most));
  const positions: number[] = [];
  const outside: boolean[] = [];
  const vertices = up.flatMap((j) =>
    across.map((i) => {
      const point = [xs[i], ys[j], values[j * xs.length + i]];
      if (!Number.isFinite(point[2])) return -1;
      positions.push(...point);
      return outside.push(point.some((value, axis) => value < box[axis].min || value > box[axis].max)) - 1;
    }),
  );
  const triangles: number[] = [];
  for (let j = 0; j + 1 < up.length; j++) {
    for (let i = 0; i + 1 < across.length; i++) {
      const at = j * across.length + i;
      const corners = [at, at + 1, at + across.length + 1, at + across.length]
        .map((k) => vertices[k])
        .filter((k) => k >= 0);
      for (let k = 2; k < corners.length; k++) {
        const triangle = [corners[0], corners[k - 1], corners[k]];
        if (triangle.some((corner) => outside[corner]))
          fan([...clipped(triangle, positions, box)], triangles);
        else triangles.push(...triangle);
      }
    }
  }
  return {
    positions: Float64Array.from(positions),
    triangles: Uint32Array.from(triangles),
    thinned: spans.some(([from, to]) => to - from >= most),
  };
}
