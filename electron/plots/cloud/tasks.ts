import type { BoundingBox } from '../../../core/scene/space.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Extent } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';

/** x, y and z by row. */
type Coordinates = readonly Float64Array[];

/** Of more rows than this, one is drawn for each small cube of the box that holds any. */
const MOST_DOTS = 50_000;
const CUBES = 256;

const cloudExtent: Task<never, Coordinates, Extent[]> = (_, [x, y, z]) =>
  [x, y, z].map((values) => {
    let [min, max] = [Infinity, -Infinity];
    for (let row = 0; row < values.length; row++) {
      if (!(Number.isFinite(x[row]) && Number.isFinite(y[row]) && Number.isFinite(z[row]))) continue;
      min = Math.min(min, values[row]);
      max = Math.max(max, values[row]);
    }
    return { min, max };
  });

interface WireArgs {
  readonly coordinates: Coordinates;
  readonly box: BoundingBox;
  /** For a line: the rows before which it is broken. */
  readonly breaks?: readonly number[];
}

/** The positions of a wire, in which a dot is a piece of no length. Rows outside the box are left out. */
const cloudWire: Task<never, WireArgs, Float64Array> = (_, { coordinates: [x, y, z], box, breaks }) => {
  const positions: number[] = [];
  const taken = x.length > MOST_DOTS && !breaks ? new Uint8Array(CUBES ** 3) : undefined;
  const broken = new Set(breaks);
  const place = (axis: number, value: number): number => {
    const fraction = toFraction(box[axis], value);
    return fraction >= 0 && fraction <= 1 ? Math.min(CUBES - 1, Math.floor(fraction * CUBES)) : NaN;
  };
  let open = false;
  for (let row = 0; row < x.length; row++) {
    const cube = (place(0, x[row]) * CUBES + place(1, y[row])) * CUBES + place(2, z[row]);
    if (open && (!breaks || broken.has(row) || Number.isNaN(cube))) {
      positions.push(NaN, NaN, NaN);
      open = false;
    }
    if (Number.isNaN(cube) || taken?.[cube] === 1) continue;
    if (taken) taken[cube] = 1;
    if (!open) positions.push(x[row], y[row], z[row]);
    positions.push(x[row], y[row], z[row]);
    open = true;
  }
  return Float64Array.from(positions);
};

export const cloudTasks = { cloudExtent, cloudWire };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    cloud: typeof cloudTasks;
  }
}
