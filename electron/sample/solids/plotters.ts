import { spacecurve } from './space-curve.js';
import { surface } from './surface.js';

export const solidPlotters = { height: surface, surface, spacecurve };
