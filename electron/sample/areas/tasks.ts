import { shadeStrips } from './raster/shade-strips.js';
import { surveyValues } from './raster/survey.js';

export const areaTasks = { shadeStrips, surveyValues };
