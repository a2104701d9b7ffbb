import type { Plot } from '../../core/language/plot.js';
import { polygon, segment, text } from './annotation/plotter.js';
import { fading } from './common/fading.js';
import { cloud } from './cloud/plotter.js';
import type { Plotter, Plotters } from './common/plotter.js';
import { curve, parametric } from './curve/plotter.js';
import { domain } from './domain/plotter.js';
import { familyPlotter } from './family/plotter.js';
import { field } from './field/plotter.js';
import { fitPlotter } from './fit/plotter.js';
import { gridPlotter, gridSurface } from './grid/plotter.js';
import { heatmap } from './heatmap/plotter.js';
import { histogram } from './histogram/plotter.js';
import { implicit } from './implicit/plotter.js';
import { ode } from './ode/plotter.js';
import { pointPlotter } from './point/plotter.js';
import { region } from './region/plotter.js';
import { scatterPlotter } from './scatter/plotter.js';
import { spacecurve } from './space-curve/plotter.js';
import { surface } from './surface/plotter.js';

const plotters: Plotters = {
  curve,
  parametric,
  point: pointPlotter,
  implicit: fading(implicit),
  region,
  heatmap: fading(heatmap),
  domain: fading(domain),
  ode: fading(ode),
  field: fading(field),
  histogram,
  text,
  segment,
  polygon,
  height: surface,
  surface,
  spacecurve,
  scatter: scatterPlotter,
  cloud,
  grid: fading(gridPlotter),
  gridsurface: gridSurface,
  fit: fading(fitPlotter),
};

const family = familyPlotter((member) => plotters[member.kind]);

export const plotterFor = (plot: Plot): Plotter<Plot> => (plot.family ? family : plotters[plot.kind]);
