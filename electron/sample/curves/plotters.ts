import { pathPlotter } from './path-plotter.js';
import { pointPlotter } from './point-plotter.js';

export const curvePlotters = { curve: pathPlotter, parametric: pathPlotter, point: pointPlotter };
