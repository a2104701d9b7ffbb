import { colormapTable } from '../scene/colormap.js';
import type { Layer, Solid } from '../scene/mark.js';
import { channels, resolveColor } from '../scene/theme.js';
import type { Theme } from '../scene/theme.js';
import { toFraction } from '../scene/view.js';
import { placeAll } from './stage.js';
import type { Stage, Vector } from './stage.js';

function unit(x: number, y: number, z: number): Vector {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

const LAMP = unit(-0.45, 0.65, 0.62);

/**
 * Both renderers paint colour × (ambient + diffuse |n·lamp| + fill |n·viewer|) + gloss |n·halfway|^shininess.
 * Directions are right, up and towards the viewer: the lamp follows the camera, and lights both faces alike.
 */
export const LIGHT = {
  lamp: LAMP,
  halfway: unit(LAMP[0], LAMP[1], LAMP[2] + 1),
  ambient: 0.42,
  diffuse: 0.48,
  fill: 0.16,
  gloss: 0.12,
  shininess: 40,
} as const;

/** The colours of a ramp: one for each cell of a colour map that stands for a number. */
export const RAMP_LENGTH = 255;

/** A mesh made ready for either renderer. */
export interface StagedMesh {
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  readonly triangles: Uint32Array;
  /** Each vertex's place along the ramp, which runs from 0 to 1. */
  readonly levels: Float32Array;
  /** `RAMP_LENGTH` colours of four bytes. */
  readonly ramp: Uint8Array;
}

/** Each is the mean of its triangles' normals, weighted by their areas. */
function vertexNormals(positions: Float32Array, triangles: Uint32Array): Float32Array {
  const sums = new Float64Array(positions.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [3 * triangles[i], 3 * triangles[i + 1], 3 * triangles[i + 2]];
    for (let k = 0; k < 3; k++) {
      const [p, q] = [(k + 1) % 3, (k + 2) % 3];
      const component =
        (positions[b + p] - positions[a + p]) * (positions[c + q] - positions[a + q]) -
        (positions[b + q] - positions[a + q]) * (positions[c + p] - positions[a + p]);
      sums[a + k] += component;
      sums[b + k] += component;
      sums[c + k] += component;
    }
  }
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < sums.length; i += 3) {
    const length = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2);
    if (length === 0) normals[i + 2] = 1;
    else for (let k = 0; k < 3; k++) normals[i + k] = sums[i + k] / length;
  }
  return normals;
}

export function stageMesh(
  mesh: Extract<Solid, { kind: 'mesh' }>,
  { key }: Layer,
  stage: Stage,
  theme: Theme,
): StagedMesh {
  const positions = placeAll(stage, mesh.positions);
  const range = key?.kind === 'colorbar' ? key : stage.box[2];
  const levels = new Float32Array(positions.length / 3);
  for (let i = 0; i < levels.length; i++) levels[i] = toFraction(range, mesh.positions[3 * i + 2]);
  const plain = [...channels(resolveColor(mesh.color, theme)), 255];
  const ramp = mesh.colormap
    ? colormapTable(mesh.colormap).slice(4)
    : Uint8Array.from({ length: 4 * RAMP_LENGTH }, (_, i) => plain[i % 4]);
  return {
    positions,
    normals: vertexNormals(positions, mesh.triangles),
    triangles: mesh.triangles,
    levels,
    ramp,
  };
}

/** In pixels: wires are drawn this much nearer, so that one which lies in a surface shows. */
export const WIRE_LIFT = 3;
