import { dataTasks } from '../../data/tasks.js';
import { evaluateColumns } from './evaluate-columns.js';
import { solveFit } from './fit/solve.js';
import { drawSeries, nearestRow, seriesExtent } from './scatter/tasks.js';

export const measuredTasks = {
  ...dataTasks,
  evaluateColumns,
  solveFit,
  drawSeries,
  nearestRow,
  seriesExtent,
};
