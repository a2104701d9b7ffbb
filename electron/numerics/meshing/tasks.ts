import type { BoundingBox } from '../../../core/scene/space.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Kernel } from '../../native/kernel.js';
import type { Task } from '../../runtime/task.js';
import { toObj, toStl } from './mesh-formats.js';
import type { MeshFormat } from './mesh-formats.js';
import { Patch } from './patch.js';
import { coordinateRanges } from './ranges.js';
import { sliceMesh } from './slice.js';
import { meshSurface } from './surface-mesh.js';
import type { SurfaceMesh } from './surface-mesh.js';
import { weld } from './weld.js';
import { polylines, traceWire } from './wire.js';
import type { Wire } from './wire.js';

export interface Region {
  /** The range of each parameter. One may run backwards. */
  readonly domain: readonly Axis[];
  /** The x, y and z ranges that are settled beforehand. */
  readonly given: readonly (Axis | undefined)[];
}

export interface MeshRequest extends Region {
  readonly columns: number;
  readonly rows: number;
}

const NOWHERE = {
  shown: { min: -1, max: 1, log: false },
  limits: { min: -Infinity, max: Infinity, log: false },
};

/** Makes a solid within its reach. Its box then takes in any peak that the survey missed. */
function confined<T extends { positions: Float64Array }>(
  kernel: Kernel,
  { domain, given }: Region,
  make: (patch: Patch, limits: BoundingBox) => T,
): T & { box: BoundingBox } {
  const patch = new Patch(kernel, domain);
  const [x, y, z] = coordinateRanges(patch, given).map((reach) => reach ?? NOWHERE);
  const solid = make(patch.within([x.shown, y.shown, z.shown]), [x.limits, y.limits, z.limits]);
  const widen = ({ min, max, log }: Axis, k: number): Axis => {
    for (let i = k; i < solid.positions.length; i += 3) {
      if (solid.positions[i] < min) min = solid.positions[i];
      if (solid.positions[i] > max) max = solid.positions[i];
    }
    return given[k] ?? { min, max, log };
  };
  return { ...solid, box: [widen(x.shown, 0), widen(y.shown, 1), widen(z.shown, 2)] };
}

const surfaceMesh: Task<'solid', MeshRequest, SurfaceMesh & { box: BoundingBox }> = ({ solid }, grid) =>
  confined(solid, grid, (patch, limits) => meshSurface(patch, limits, grid.columns, grid.rows));

const spaceCurve: Task<'solid', Region & { pixels: number }, Wire & { box: BoundingBox }> = (
  { solid },
  region,
) => confined(solid, region, (patch, limits) => traceWire(patch, limits, region.pixels));

/** Undefined if there is nothing to write. The height of a graph has no inside, so it stays as it is, facing up. */
const surfaceFile: Task<
  'solid',
  MeshRequest & { format: MeshFormat; graph: boolean },
  Uint8Array | undefined
> = (kernels, args, context) => {
  const made = surfaceMesh(kernels, args, context);
  const mesh = args.graph ? made : weld(made, made.box);
  if (mesh.triangles.length === 0) return undefined;
  return args.format === 'stl' ? toStl(mesh) : toObj(mesh);
};

const curveFile: Task<never, Float64Array, Uint8Array | undefined> = (_, points) => {
  const { positions, lines } = polylines(points);
  return lines.length > 0 ? toObj({ positions, triangles: new Uint32Array() }, lines) : undefined;
};

export const meshingTasks = { surfaceMesh, spaceCurve, surfaceFile, curveFile, sliceMesh };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    meshing: typeof meshingTasks;
  }
}
