import { domain } from './domain.js';
import { heatmap } from './heatmap.js';

export const areaPlotters = { heatmap, domain };
