import { shadeStrips } from './shade-strips.js';
import { surveyValues } from './survey.js';

export const rasterTasks = { shadeStrips, surveyValues };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    raster: typeof rasterTasks;
  }
}
