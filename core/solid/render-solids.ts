// The software renderer: a z-buffer with Gouraud shading, under a parallel projection. Triangles are
// filled by barycentric coordinates, and lines as capsules. Edges are smoothed by supersampling, a band
// of rows at a time, so the buffer's size does not grow with the picture's. It shares the stage, the
// projection and the lighting with the WebGL painter, so a file looks like the window.

import { contains, wholeBox } from '../scene/box.js';
import { clipLine } from '../scene/clip.js';
import type { Picture } from '../scene/picture.js';
import type { BoxFrame, SolidImage } from '../scene/solid-image.js';
import type { Measurer } from '../scene/text.js';
import { channels, resolveColor } from '../scene/theme.js';
import type { Theme } from '../scene/theme.js';
import type { Size } from '../scene/view.js';
import { boxFrame } from './box-frame.js';
import { HOME_CAMERA } from './camera.js';
import type { Camera } from './camera.js';
import { ZBuffer } from './z-buffer.js';
import type { ScreenMesh, ScreenWire } from './z-buffer.js';
import { LIGHT, WIRE_LIFT, stageMesh } from './look.js';
import type { StagedMesh } from './look.js';
import { dot, project, projectAll } from './projection.js';
import type { Projection } from './projection.js';
import { placeAll, stageOf } from './stage.js';
import type { Vector } from './stage.js';

export interface RenderOptions extends Size {
  readonly pixelRatio: number;
  readonly theme: Theme;
  readonly camera?: Camera;
  /** Measures the captions. */
  readonly medium?: Measurer;
  /** No box and no labels, and the solids fill the picture. */
  readonly bare?: boolean;
  /** The part of the picture, from its top left corner, that the box is fitted to. Defaults to all of it. */
  readonly room?: Size;
  /** Without antialiasing, for a picture that is about to change. */
  readonly draft?: boolean;
}

const BAND_SAMPLES = 1 << 21;
/** Above this many pixels, two samples a side smooth the edges well enough. */
const LARGE_IMAGE = 1.5e6;

function light({ normals, levels }: StagedMesh, { right, up, toward }: Projection): Float32Array {
  const lights = new Float32Array(normals.length);
  for (let i = 0; i < normals.length; i += 3) {
    const normal: Vector = [normals[i], normals[i + 1], normals[i + 2]];
    const seen: Vector = [dot(right, normal), dot(up, normal), dot(toward, normal)];
    lights[i] = levels[i / 3];
    lights[i + 1] =
      LIGHT.ambient + LIGHT.diffuse * Math.abs(dot(seen, LIGHT.lamp)) + LIGHT.fill * Math.abs(seen[2]);
    lights[i + 2] = 255 * LIGHT.gloss * Math.abs(dot(seen, LIGHT.halfway)) ** LIGHT.shininess;
  }
  return lights;
}

/** A magnified box reaches past the picture, where a file has its title and colour bar. */
function cropped({ lines, labels }: BoxFrame, size: Size): BoxFrame {
  const area = wholeBox(size);
  return {
    lines: lines.flatMap((line) =>
      clipLine([line.x1, line.y1, line.x2, line.y2], area).flatMap(({ points: [x1, y1, x2, y2], points }) =>
        points.length === 4 ? { role: line.role, x1, y1, x2, y2 } : [],
      ),
    ),
    labels: labels.filter((label) => contains(area, label)),
  };
}

/** Draws a picture's solids with no display and no GPU. */
export function renderSolids(picture: Picture, options: RenderOptions): SolidImage {
  const { pixelRatio, theme, camera = HOME_CAMERA, bare = false } = options;
  const columns = Math.max(1, Math.round(options.width * pixelRatio));
  const rows = Math.max(1, Math.round(options.height * pixelRatio));
  const factor = options.draft ? 1 : columns * rows > LARGE_IMAGE ? 2 : 3;
  const density = pixelRatio * factor;
  const stage = stageOf(picture);
  const projection = project(stage, camera, options.room ?? options, bare);

  const meshes: ScreenMesh[] = [];
  const wires: ScreenWire[] = [];
  for (const layer of picture.layers) {
    for (const solid of layer.solids ?? []) {
      if (solid.kind === 'mesh') {
        const mesh = stageMesh(solid, layer, stage, theme);
        meshes.push({
          ...mesh,
          screen: projectAll(projection, mesh.positions, density),
          lights: light(mesh, projection),
        });
      } else {
        const screen = projectAll(projection, placeAll(stage, solid.positions), density);
        for (let i = 2; i < screen.length; i += 3) screen[i] += WIRE_LIFT * density;
        wires.push({
          screen,
          radius: (solid.width * density) / 2,
          color: channels(resolveColor(solid.color, theme)),
        });
      }
    }
  }

  const cells = new Uint8Array(4 * columns * rows);
  const bandRows = Math.min(rows, Math.ceil(BAND_SAMPLES / (columns * factor * factor)));
  const band = new ZBuffer(columns * factor, bandRows * factor);
  for (let top = 0; top < rows; top += bandRows) {
    band.reset(top * factor);
    for (const mesh of meshes) band.drawMesh(mesh);
    for (const wire of wires) band.drawWire(wire);
    band.resolve(factor, cells);
  }
  const frame = bare
    ? { lines: [], labels: [] }
    : cropped(boxFrame(stage, projection, picture, options.medium), options);
  return { image: { columns, rows, cells }, ...frame };
}
