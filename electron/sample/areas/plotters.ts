import { domain } from './domain.js';
import { heatmap } from './heatmap.js';
import { implicit } from './implicit.js';
import { region } from './region.js';

export const areaPlotters = { implicit, region, heatmap, domain };
