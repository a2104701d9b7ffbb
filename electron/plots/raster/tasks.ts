import { shadeStrips } from './shade-strips.js';
import { findValueRange } from './value-range.js';

export const rasterTasks = { shadeStrips, findValueRange };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    raster: typeof rasterTasks;
  }
}
