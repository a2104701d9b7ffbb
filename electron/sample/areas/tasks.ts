import { contourTiles } from './contours/contour-tiles.js';
import { shadeStrips } from './raster/shade-strips.js';
import { surveyValues } from './raster/survey.js';
import { coverTiles } from './relation/cover-tiles.js';
import { shapeCells } from './relation/shape-cells.js';
import { traceTiles } from './trace/trace-tiles.js';

export const areaTasks = { shadeStrips, surveyValues, contourTiles, traceTiles, coverTiles, shapeCells };
