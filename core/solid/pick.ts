import type { PlotId } from '../language/plot.js';
import type { Solid } from '../scene/mark.js';
import type { Picture } from '../scene/picture.js';
import type { Point } from '../scene/view.js';
import { WIRE_LIFT } from './look.js';
import { projectAll } from './projection.js';
import type { Projection } from './projection.js';
import { placeAll } from './stage.js';
import type { Stage, Vector } from './stage.js';

/** A vertex, so that its coordinates are computed rather than interpolated. */
export interface Picked {
  readonly plot: PlotId;
  readonly position: Vector;
  readonly pixel: Point;
}

/** In pixels. */
const WIRE_REACH = 8;

/** An offset into a solid's positions, and how near to the viewer the solid is under the pointer. */
type Hit = readonly [offset: number, nearness: number];
const MISS: Hit = [-1, -Infinity];

function hitMesh(triangles: Uint32Array, screen: Float32Array, { x, y }: Point): Hit {
  let best = MISS;
  const cross = (p: number, q: number): number =>
    (screen[p] - x) * (screen[q + 1] - y) - (screen[p + 1] - y) * (screen[q] - x);
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const area = cross(b, c) + cross(c, a) + cross(a, b);
    const wa = cross(b, c) / area;
    const wb = cross(c, a) / area;
    const wc = 1 - wa - wb;
    if (!(wa >= 0 && wb >= 0 && wc >= 0)) continue;
    const nearness = wa * screen[a + 2] + wb * screen[b + 2] + wc * screen[c + 2];
    if (nearness > best[1]) best = [wa >= wb && wa >= wc ? a : wb >= wc ? b : c, nearness];
  }
  return best;
}

function hitWire(screen: Float32Array, { x, y }: Point): Hit {
  let best = MISS;
  let closest = WIRE_REACH ** 2;
  for (let i = 0; i < screen.length; i += 3) {
    const distance = (screen[i] - x) ** 2 + (screen[i + 1] - y) ** 2;
    if (distance < closest) [closest, best] = [distance, [i, screen[i + 2] + WIRE_LIFT + WIRE_REACH]];
  }
  return best;
}

/** Finds what is seen at a pixel. The solids are projected on the first call only. */
export function picker(
  picture: Picture,
  stage: Stage,
  projection: Projection,
): (at: Point) => Picked | undefined {
  let projected: { plot: PlotId; solid: Solid; screen: Float32Array }[] | undefined;
  return (at) => {
    projected ??= picture.layers.flatMap(({ id, solids = [] }) =>
      solids.map((solid) => ({
        plot: id,
        solid,
        screen: projectAll(projection, placeAll(stage, solid.positions)),
      })),
    );
    let picked: Picked | undefined;
    let nearest = -Infinity;
    for (const { plot, solid, screen } of projected) {
      const [i, nearness] =
        solid.kind === 'mesh' ? hitMesh(solid.triangles, screen, at) : hitWire(screen, at);
      if (nearness <= nearest) continue;
      nearest = nearness;
      const { positions } = solid;
      picked = {
        plot,
        position: [positions[i], positions[i + 1], positions[i + 2]],
        pixel: { x: screen[i], y: screen[i + 1] },
      };
    }
    return picked;
  };
}
