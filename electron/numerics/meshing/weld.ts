import type { BoundingBox } from '../../../core/scene/space.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Mesh } from './mesh-formats.js';
import type { SurfaceMesh } from './surface-mesh.js';

/** As a share of the box: vertices this close are one. */
const TOUCHING = 1e-9;

/** Six times the volume that the triangles enclose with the first vertex; negative if they face inwards. */
function signedVolume(positions: Float64Array, triangles: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const at = (corner: number, k: number): number =>
      positions[3 * triangles[i + corner] + (k % 3)] - positions[k % 3];
    for (let k = 0; k < 3; k++) sum += at(0, k) * (at(1, k + 1) * at(2, k + 2) - at(1, k + 2) * at(2, k + 1));
  }
  return sum;
}

/**
 * Joins the seams and poles where the edges of the parameters' rectangle meet, and turns the faces
 * outwards, so that a closed surface makes a watertight file.
 */
export function weld({ positions, parameters, triangles }: SurfaceMesh, box: BoundingBox): Mesh {
  const kept: number[] = [];
  const seams = new Map<string, number>();
  const renumbered = new Uint32Array(positions.length / 3);
  for (let i = 0; i < renumbered.length; i++) {
    const position = positions.subarray(3 * i, 3 * i + 3);
    const onEdge = parameters[2 * i] % 1 === 0 || parameters[2 * i + 1] % 1 === 0;
    const key = onEdge
      ? box.map((axis, k) => Math.round(toFraction(axis, position[k]) / TOUCHING)).join()
      : undefined;
    const known = key === undefined ? undefined : seams.get(key);
    renumbered[i] = known ?? kept.push(position[0], position[1], position[2]) / 3 - 1;
    if (key !== undefined) seams.set(key, renumbered[i]);
  }
  const faces: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [renumbered[triangles[i]], renumbered[triangles[i + 1]], renumbered[triangles[i + 2]]];
    if (a !== b && b !== c && c !== a) faces.push(a, b, c);
  }
  const welded = Float64Array.from(kept);
  return {
    positions: welded,
    triangles: Uint32Array.from(signedVolume(welded, faces) < 0 ? faces.reverse() : faces),
  };
}
