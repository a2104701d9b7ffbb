import type { Plot } from '../../core/language/plot.js';
import { areaPlotters } from './areas/plotters.js';
import { curvePlotters } from './curves/plotters.js';
import { dynamicPlotters } from './dynamics/plotters.js';
import { measuredPlotters } from './measured/plotters.js';
import type { Plotter, Plotters } from './plotter.js';
import { solidPlotters } from './solids/plotters.js';

const plotters: Plotters = {
  ...curvePlotters,
  ...areaPlotters,
  ...dynamicPlotters,
  ...solidPlotters,
  ...measuredPlotters,
};

export const plotterFor = (plot: Plot): Plotter<Plot> => plotters[plot.kind];
