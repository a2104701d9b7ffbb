import { dataTasks } from '../../data/tasks.js';
import { evaluateColumns } from './evaluate-columns.js';
import { factorRows, roughFit, solveFit, surveyFit } from './fit/tasks.js';
import { drawSeries, nearestRow, seriesExtent } from './scatter/tasks.js';

export const measuredTasks = {
  ...dataTasks,
  evaluateColumns,
  solveFit,
  roughFit,
  surveyFit,
  factorRows,
  drawSeries,
  nearestRow,
  seriesExtent,
};
