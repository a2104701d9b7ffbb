import { dataTasks } from '../data/tasks.js';
import { exportTasks } from '../export/tasks.js';
import { contouringTasks } from '../numerics/contouring/tasks.js';
import { curveTasks } from '../numerics/curve-tracing/tasks.js';
import { leastSquaresTasks } from '../numerics/least-squares/tasks.js';
import { meshingTasks } from '../numerics/meshing/tasks.js';
import { odeTasks } from '../numerics/ode/tasks.js';
import { rootTasks } from '../numerics/roots/tasks.js';
import { columnTasks } from '../numerics/sampling/evaluate-columns.js';
import { statisticsTasks } from '../numerics/statistics/tasks.js';
import { pathTasks } from '../plots/curve/tasks.js';
import { cloudTasks } from '../plots/cloud/tasks.js';
import { fieldTasks } from '../plots/field/tasks.js';
import { histogramTasks } from '../plots/histogram/tasks.js';
import { gridTasks } from '../plots/grid/tasks.js';
import { rasterTasks } from '../plots/raster/tasks.js';
import { relationTasks } from '../plots/relation/tasks.js';
import { scatterTasks } from '../plots/scatter/tasks.js';
import type { Tasks } from '../runtime/run.js';

/** What the pool's threads can run. */
export const tasks: Tasks = {
  ...cloudTasks,
  ...columnTasks,
  ...contouringTasks,
  ...curveTasks,
  ...dataTasks,
  ...exportTasks,
  ...fieldTasks,
  ...gridTasks,
  ...histogramTasks,
  ...leastSquaresTasks,
  ...meshingTasks,
  ...odeTasks,
  ...pathTasks,
  ...rasterTasks,
  ...relationTasks,
  ...rootTasks,
  ...scatterTasks,
  ...statisticsTasks,
};
