import { exportTasks } from '../export/tasks.js';
import { areaTasks } from './areas/tasks.js';
import { curveTasks } from './curves/tasks.js';
import { dynamicTasks } from './dynamics/tasks.js';
import { measuredTasks } from './measured/tasks.js';
import { solidTasks } from './solids/tasks.js';

/** Everything that a worker can be asked to do. Each is a `Task`. */
export const tasks = {
  ...curveTasks,
  ...areaTasks,
  ...dynamicTasks,
  ...solidTasks,
  ...measuredTasks,
  ...exportTasks,
};

export type Tasks = typeof tasks;
