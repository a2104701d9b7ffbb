import { scatterPlotter } from './scatter/plotter.js';

export const measuredPlotters = { scatter: scatterPlotter };
