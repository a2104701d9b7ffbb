import { contourTiles } from './contour-tiles.js';
import { coverTiles } from './cover-tiles.js';
import { traceTiles } from './trace-tiles.js';

export const contouringTasks = { contourTiles, coverTiles, traceTiles };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    contouring: typeof contouringTasks;
  }
}
