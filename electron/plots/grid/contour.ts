import { bisectLeft, bisectRight } from 'd3-array';
import { fromFraction } from '../../../core/scene/view.js';
import type { Axis, View } from '../../../core/scene/view.js';
import { joinChains } from '../../numerics/contouring/chains.js';
import type { Chain } from '../../numerics/contouring/chains.js';
import { addSegments, cellVertices } from '../../numerics/contouring/marching-squares.js';
import type { Grid } from './grid.js';

/** The nodes from the last before the axis to the first after it. */
export const nodesInView = (nodes: Float64Array, { min, max }: Axis): [number, number] => [
  Math.max(0, bisectRight(nodes, min) - 1),
  Math.min(nodes.length - 1, bisectLeft(nodes, max)),
];

function coordinate(nodes: Float64Array, position: number, log: boolean): number {
  const i = Math.min(Math.floor(position), nodes.length - 2);
  return fromFraction({ min: nodes[i], max: nodes[i + 1], log: log && nodes[i] > 0 }, position - i);
}

/** For each level, its lines as x, y, x, y, …. Values are bilinear in a cell, and a cell with a missing corner has no lines. */
export function contourGrid(
  { xs, ys, values }: Grid,
  view: View,
  levels: readonly number[],
  check: () => void,
): number[][][] {
  const [[left, right], [bottom, top]] = [nodesInView(xs, view.x), nodesInView(ys, view.y)];
  const segments = levels.map((): Chain[] => []);
  for (let j = bottom; j < top; j++) {
    check();
    for (let i = left; i < right; i++) {
      const node = j * xs.length + i;
      const a = values[node];
      const b = values[node + 1];
      const c = values[node + xs.length + 1];
      const d = values[node + xs.length];
      const low = Math.min(a, b, c, d);
      const high = Math.max(a, b, c, d);
      if (!(high - low < Infinity)) continue;
      for (let k = 0; k < levels.length; k++) {
        const level = levels[k];
        if (low >= level || high < level) continue;
        const crossing = (p: number, q: number): number =>
          p < level === q < level ? NaN : (level - p) / (q - p);
        const at = (u: number, v: number): number =>
          (a + (b - a) * (u - i)) * (1 - v + j) + (d + (c - d) * (u - i)) * (v - j) - level;
        const vertices = cellVertices(i, j, [crossing(a, b), crossing(b, c), crossing(d, c), crossing(a, d)]);
        addSegments(vertices, segments[k], { corners: [a, b, c, d].map((value) => value - level), at });
      }
    }
  }
  return segments.map((chains) =>
    joinChains(chains).map(({ points }) =>
      points.map((at, k) => (k % 2 === 0 ? coordinate(xs, at, view.x.log) : coordinate(ys, at, view.y.log))),
    ),
  );
}
