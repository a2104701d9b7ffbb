import type { Mark } from '../../../core/scene/mark.js';
import { stampDiscs } from './pixel-grid.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';

/** Smaller in a crowd, and the same at every zoom. */
export function dotRadius(rows: number): number {
  return Math.max(1.25, Math.min(3.5, 5.5 - Math.log10(rows)));
}

/** One dot for each cell that holds a point, so that none is lost however many there are. */
export function drawDots({ x, y }: Series, { grid, color, budget }: DrawContext, radius: number): Mark {
  const marked = grid.newCells();
  const points: number[] = [];
  for (let row = 0; row < x.length; row++) {
    const cell = grid.cellOf(x[row], y[row]);
    if (cell < 0) continue;
    if (points.length <= 2 * budget && (marked[cell] === 0 || x.length <= budget))
      points.push(x[row], y[row]);
    marked[cell] = 1;
  }
  if (points.length <= 2 * budget) return { kind: 'dots', points: Float64Array.from(points), color, radius };
  return grid.raster(stampDiscs(grid, marked, radius * grid.density), { kind: 'coverage', color });
}
