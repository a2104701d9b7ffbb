import type { Break, Breaks } from './breaks.js';
import { FRACTION, isDefined, STRIDE } from './patch.js';
import type { Patch, Vertices } from './patch.js';

/** As a share of the box: how well a corner must fit the triangle that it would complete. */
const CORNER_FIT = 0.01;

/** Adds the triangles of a convex polygon. */
export function fan(polygon: readonly number[], triangles: number[]): void {
  for (let i = 2; i < polygon.length; i++) triangles.push(polygon[0], polygon[i - 1], polygon[i]);
}

/** Where two breaks meet at a right angle, the triangle between them is only half of what is there. */
function squareCorners(
  patch: Patch,
  vertices: Vertices,
  corners: readonly number[][],
  triangles: number[],
): void {
  const expected = new Float64Array(corners.length * STRIDE);
  const { samples } = vertices;
  corners.forEach(([entry, corner, exit], i) => {
    for (let k = 0; k < STRIDE; k++) {
      expected[i * STRIDE + k] =
        samples[entry * STRIDE + k] - samples[corner * STRIDE + k] + samples[exit * STRIDE + k];
    }
    // A hair inside, so that rounding cannot carry it across.
    for (let k = 0; k < 2; k++)
      expected[i * STRIDE + k] += 1e-6 * (samples[corner * STRIDE + k] - expected[i * STRIDE + k]);
  });
  const actual = patch.evaluate(expected.slice());
  corners.forEach(([entry, , exit], i) => {
    const fits = [0, 1, 2].every(
      (k) => Math.abs(actual[i * STRIDE + FRACTION + k] - expected[i * STRIDE + FRACTION + k]) < CORNER_FIT,
    );
    if (fits) triangles.push(entry, exit, vertices.add(actual, i));
  });
}

/** Triangles for each cell of the grid, anticlockwise in the parameters. None spans a break. */
export function triangulate(
  patch: Patch,
  vertices: Vertices,
  breaks: Breaks,
  columns: number,
  rows: number,
): number[] {
  const triangles: number[] = [];
  const loneCorners: number[][] = [];
  const touched = new Uint8Array(2 * columns * rows);
  for (const edge of breaks.keys()) touched[edge] = 1;

  const cutCell = (corners: readonly number[], edges: readonly number[]): void => {
    // Going round the cell, the last two edges are walked backwards.
    const cuts = edges.map((edge, side): Break | undefined => {
      const found = breaks.get(edge);
      return found && side > 1 ? [found[1], found[0]] : found;
    });
    cuts.forEach((entry, side) => {
      if (!entry || entry[1] < 0) return;
      const polygon = [entry[1]];
      let exit: Break | undefined;
      for (let next = side + 1; !exit; next++) {
        polygon.push(corners[next % 4]);
        exit = cuts[next % 4];
      }
      polygon.push(exit[0]);
      if (polygon.length === 3) loneCorners.push(polygon);
      if (polygon.length < 6) {
        fan(polygon, triangles);
        return;
      }
      // A crack ends in this cell: its lips close towards the far edge.
      const tip = vertices.add(vertices.between(polygon[2], polygon[3], 0.5), 0);
      fan([tip, ...polygon.slice(0, 3)], triangles);
      fan([tip, ...polygon.slice(3)], triangles);
    });
  };

  for (let row = 0; row + 1 < rows; row++) {
    for (let a = row * columns; a + 1 < (row + 1) * columns; a++) {
      const [b, c, d] = [a + 1, a + columns + 1, a + columns];
      if (touched[2 * a] || touched[2 * b + 1] || touched[2 * d] || touched[2 * a + 1]) {
        cutCell([a, b, c, d], [2 * a, 2 * b + 1, 2 * d, 2 * a + 1]);
      } else if (isDefined(vertices.samples, a)) {
        // The shorter diagonal follows a ridge or a crease instead of sawing across it.
        if (distance(vertices.samples, a, c) <= 1.0001 * distance(vertices.samples, b, d))
          triangles.push(a, b, c, a, c, d);
        else triangles.push(a, b, d, b, c, d);
      }
    }
  }
  squareCorners(patch, vertices, loneCorners, triangles);
  return triangles;
}

function distance(samples: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let k = FRACTION; k < STRIDE; k++) sum += (samples[a * STRIDE + k] - samples[b * STRIDE + k]) ** 2;
  return sum;
}
