import type { BoundingBox } from '../../../core/scene/space.js';
import type { Axis, View } from '../../../core/scene/view.js';
import { findLattice } from '../../data/lattice.js';
import type { Lattice } from '../../data/lattice.js';
import { toObj, toStl } from '../../numerics/meshing/mesh-formats.js';
import type { MeshFormat } from '../../numerics/meshing/mesh-formats.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Task } from '../../runtime/task.js';
import type { Frame } from '../raster/frame.js';
import { contourGrid } from './contour.js';
import type { Grid } from './grid.js';
import { meshGrid } from './mesh.js';
import { shadeGrid } from './shade.js';

const gridLattice: Task<never, { x: Float64Array; y: Float64Array }, Lattice | string> = (_, { x, y }) =>
  findLattice(x, y);

const fillGrid: Task<never, { lattice: Lattice; z: Float64Array }, Grid> = (
  _,
  { lattice: { xs, ys, nodes }, z },
) => {
  const values = sharedArray(xs.length * ys.length).fill(NaN);
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < z.length; row++) {
    if (nodes[row] < 0) continue;
    values[nodes[row]] = z[row];
    if (z[row] < min && z[row] > -Infinity) min = z[row];
    if (z[row] > max && z[row] < Infinity) max = z[row];
  }
  return { xs, ys, values, range: { min, max } };
};

const gridRaster: Task<never, { grid: Grid; frame: Frame; range: Axis }, Uint8Array> = (
  _,
  { grid, frame, range },
) => shadeGrid(grid, frame, range);

const gridContours: Task<never, { grid: Grid; view: View; levels: readonly number[] }, number[][][]> = (
  _,
  { grid, view, levels },
  { check },
) => contourGrid(grid, view, levels, check);

interface Meshing {
  readonly grid: Grid;
  readonly box: BoundingBox;
  readonly most: number;
}

const gridMesh: Task<never, Meshing, ReturnType<typeof meshGrid>> = (_, { grid, box, most }) =>
  meshGrid(grid, box, most);

const gridFile: Task<never, Meshing & { format: MeshFormat }, Uint8Array | undefined> = (
  _,
  { grid, box, most, format },
) => {
  const mesh = meshGrid(grid, box, most);
  if (mesh.triangles.length === 0) return undefined;
  return format === 'stl' ? toStl(mesh) : toObj(mesh);
};

export const gridTasks = { gridLattice, fillGrid, gridRaster, gridContours, gridMesh, gridFile };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    grid: typeof gridTasks;
  }
}
