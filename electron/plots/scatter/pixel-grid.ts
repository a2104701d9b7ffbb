// Decimation by pixel. A series is reduced to what changes the picture on a grid of device pixels: a dot
// for each occupied cell, or at most four points of a line for each run of rows in one column. What is
// still over the budget becomes a raster. Rows are never thinned by their number, so no outlier is lost;
// the time is linear in the rows, and the result's size is bounded by the view's.

import type { Color, Raster } from '../../../core/scene/mark.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Axis, Viewport } from '../../../core/scene/view.js';

/** Places values along one side of a grid, in cells. */
class CellScale {
  private readonly origin: number;
  private readonly offset: number;
  private readonly scale: number;
  readonly log: boolean;

  /** The axis runs from cell `from` to cell `to`. */
  constructor({ min, max, log }: Axis, from: number, to: number) {
    const [low, high] = log ? [Math.log(min), Math.log(max)] : [min, max];
    this.log = log;
    this.scale = (to - from) / (high - low);
    this.origin = low;
    this.offset = from;
  }

  place(value: number): number {
    return ((this.log ? Math.log(value) : value) - this.origin) * this.scale + this.offset;
  }

  value(place: number): number {
    const scaled = (place - this.offset) / this.scale + this.origin;
    return this.log ? Math.exp(scaled) : scaled;
  }

  /** For the end of a bar, which runs off a log axis where a point would be undefined. */
  placeEnd(value: number): number {
    return this.place(this.log && value < 0 ? 0 : value);
  }
}

/** In CSS pixels: a dot whose centre is this far outside the view may still show. */
const MARGIN = 8;
const MAX_CELLS = 16e6;

/** Cells over a viewport and a margin around it. The first row is the top one. */
export class PixelGrid {
  readonly columns: number;
  readonly rows: number;
  readonly x: CellScale;
  readonly y: CellScale;
  /** Cells to a CSS pixel. */
  readonly density: number;
  private readonly margin: number;

  constructor(
    private readonly viewport: Viewport,
    density: number,
  ) {
    const { width, height, view } = viewport;
    this.density = Math.min(density, Math.sqrt(MAX_CELLS / (width * height)));
    const margin = Math.ceil(MARGIN * this.density);
    this.margin = margin;
    this.columns = Math.ceil(width * this.density) + 2 * margin;
    this.rows = Math.ceil(height * this.density) + 2 * margin;
    this.x = new CellScale(view.x, margin, this.columns - margin);
    this.y = new CellScale(view.y, this.rows - margin, margin);
  }

  newCells(): Uint8Array {
    return new Uint8Array(this.columns * this.rows);
  }

  /** -1 if the point is outside or undefined. */
  cellOf(x: number, y: number): number {
    const column = this.x.place(x);
    const row = this.y.place(y);
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows
      ? (row | 0) * this.columns + (column | 0)
      : -1;
  }

  raster(cells: Uint8Array, paint: Raster['paint']): Raster {
    const { columns, rows, margin } = this;
    const widen = (axis: Axis, cells: number): Axis => {
      const share = margin / (cells - 2 * margin);
      return { min: fromFraction(axis, -share), max: fromFraction(axis, 1 + share), log: axis.log };
    };
    const { x, y } = this.viewport.view;
    return {
      kind: 'raster',
      extent: { x: widen(x, columns), y: widen(y, rows) },
      columns,
      rows,
      cells,
      paint,
    };
  }
}

/** Coverage with a disc of `radius` cells on each marked cell, which is itself always opaque. */
export function stampDiscs({ columns, rows }: PixelGrid, marked: Uint8Array, radius: number): Uint8Array {
  const reach = Math.floor(radius + 0.49);
  const disc: { right: number; offset: number; alpha: number }[] = [];
  for (let down = -reach; down <= reach; down++) {
    for (let right = -reach; right <= reach; right++) {
      const alpha =
        right || down ? Math.round(255 * Math.min(1, radius + 0.5 - Math.hypot(right, down))) : 255;
      if (alpha > 0) disc.push({ right, offset: down * columns + right, alpha });
    }
  }
  const cells = new Uint8Array(marked.length);
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      if (marked[cell] === 0) continue;
      cells[cell] = 255;
      // The neighbours' discs cover this one.
      if (marked[cell - 1] && marked[cell + 1] && marked[cell - columns] && marked[cell + columns]) continue;
      for (const { right, offset, alpha } of disc) {
        const target = cell + offset;
        if (column + right >= 0 && column + right < columns && cells[target] < alpha) cells[target] = alpha;
      }
    }
  }
  return cells;
}

/** How to draw a series on a grid. */
export interface DrawContext {
  readonly grid: PixelGrid;
  readonly color: Color;
  /** The most points to send as geometry; more become a raster, whose size is that of the view. */
  readonly budget: number;
  readonly check: () => void;
}
