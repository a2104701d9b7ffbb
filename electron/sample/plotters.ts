import type { Plot } from '../../core/language/plot.js';
import { RunError } from '../engine/run.js';
import { areaPlotters } from './areas/plotters.js';
import { curvePlotters } from './curves/plotters.js';
import { dynamicPlotters } from './dynamics/plotters.js';
import { measuredPlotters } from './measured/plotters.js';
import type { Plotter, Plotters } from './plotter.js';
import { solidPlotters } from './solids/plotters.js';

const plotters: Partial<Plotters> = {
  ...curvePlotters,
  ...areaPlotters,
  ...dynamicPlotters,
  ...solidPlotters,
  ...measuredPlotters,
};

export function plotterFor(plot: Plot): Plotter<Plot> {
  const plotter = plotters[plot.kind];
  if (!plotter) throw new RunError(`A ${plot.kind} cannot be drawn yet.`);
  return plotter;
}
