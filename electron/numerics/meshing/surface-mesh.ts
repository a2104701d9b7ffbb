// Meshing of a parametric surface on a regular grid.
// 1. `findBreaks` bisects the grid's irregular edges to find jumps, poles and the boundary of the domain.
// 2. `triangulate` fills each cell, and no triangle spans a break.
// 3. `clip` cuts the triangles at the limits, with the new vertices found on the surface itself.
//
// Every position in the result is finite. The grid does not adapt, so spot checks between its vertices
// report a surface that is too fine for it as `aliased`.

import type { BoundingBox } from '../../../core/scene/space.js';
import { findBreaks } from './breaks.js';
import { clip } from './clip.js';
import type { Mesh } from './mesh-formats.js';
import { FRACTION, POSITION, STRIDE, Vertices } from './patch.js';
import type { Patch } from './patch.js';
import { triangulate } from './triangulate.js';

export interface SurfaceMesh extends Mesh {
  /** Both parameters of each vertex, as fractions of their ranges. */
  readonly parameters: Float64Array;
  /** Much of the surface varies faster than the grid can follow. */
  readonly aliased: boolean;
}

const SPOT_CHECKS = 300;
/** Steps of a sequence that covers the square evenly and shares no period with anything. */
const SPOT_STEPS = [0.7548776662466927, 0.5698402909980532];

/** Compares the surface with the grid between its vertices, in cells that `whole` accepts. */
function isAliased(
  patch: Patch,
  grid: Float64Array,
  columns: number,
  rows: number,
  whole: (corner: number) => boolean,
): boolean {
  const spots = new Float64Array(SPOT_CHECKS * STRIDE);
  for (let i = 0; i < SPOT_CHECKS; i++)
    spots.set(
      SPOT_STEPS.map((step) => ((i + 1) * step) % 1),
      i * STRIDE,
    );
  patch.evaluate(spots);
  let misses = 0;
  for (let at = 0; at < spots.length; at += STRIDE) {
    const [u, v] = [spots[at] * (columns - 1), spots[at + 1] * (rows - 1)];
    const corner = Math.floor(v) * columns + Math.floor(u);
    const off = (k: number): boolean => {
      const along = (first: number): number =>
        grid[first * STRIDE + k] * (1 - (u % 1)) + grid[(first + 1) * STRIDE + k] * (u % 1);
      const guess = along(corner) * (1 - (v % 1)) + along(corner + columns) * (v % 1);
      return Math.abs(spots[at + k] - 0.5) <= 0.5 && Math.abs(guess - spots[at + k]) > 0.15;
    };
    if (whole(corner) && [FRACTION, FRACTION + 1, FRACTION + 2].some(off)) misses++;
  }
  return misses > 0.05 * SPOT_CHECKS;
}

/** A grid of `columns` by `rows` vertices, cut along holes, jumps and poles, and clipped to `limits`. */
export function meshSurface(patch: Patch, limits: BoundingBox, columns: number, rows: number): SurfaceMesh {
  const vertices = new Vertices(patch.grid(columns, rows));
  const breaks = findBreaks(patch, vertices, columns, rows);
  let corners: readonly number[] = triangulate(patch, vertices, breaks, columns, rows);
  limits.forEach(({ min, max }, axis) => {
    corners = clip(patch, vertices, corners, { axis, level: min, sign: -1 });
    corners = clip(patch, vertices, corners, { axis, level: max, sign: 1 });
  });

  const { samples } = vertices;
  const renumbered = new Int32Array(vertices.count).fill(-1);
  for (const vertex of corners) renumbered[vertex] = 0;
  let count = 0;
  for (let i = 0; i < renumbered.length; i++) if (renumbered[i] === 0) renumbered[i] = count++;
  const positions = new Float64Array(3 * count);
  const parameters = new Float64Array(2 * count);
  renumbered.forEach((slot, i) => {
    if (slot < 0) return;
    for (let k = 0; k < 3; k++) positions[3 * slot + k] = samples[i * STRIDE + POSITION + k];
    for (let k = 0; k < 2; k++) parameters[2 * slot + k] = samples[i * STRIDE + k];
  });
  const triangles = new Uint32Array(corners.length);
  for (let i = 0; i < corners.length; i++) triangles[i] = renumbered[corners[i]];

  const whole = (a: number): boolean =>
    ![2 * a, 2 * a + 1, 2 * a + 3, 2 * (a + columns)].some((edge) => breaks.has(edge));
  return { positions, parameters, triangles, aliased: isAliased(patch, samples, columns, rows, whole) };
}
