import { fitPlotter } from './fit/plotter.js';
import { scatterPlotter } from './scatter/plotter.js';

export const measuredPlotters = { scatter: scatterPlotter, fit: fitPlotter };
