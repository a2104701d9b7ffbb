import type { Color } from '../../../core/scene/mark.js';
import type { Grid } from './grid.js';

/** How to draw a series on a grid. */
export interface Pen {
  readonly grid: Grid;
  readonly color: Color;
  /** The most points to send as geometry; more become a raster, whose size is that of the view. */
  readonly budget: number;
  readonly check: () => void;
}
