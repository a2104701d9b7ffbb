import type { Dash } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import { stampDiscs } from './pixel-grid.js';
import type { DrawContext, PixelGrid } from './pixel-grid.js';
import type { Series } from './series.js';

export const BREAK = -1;

/**
 * The rows that decide the picture, with BREAK between pieces. Of each run of rows within one column of
 * cells, those are the first, the lowest, the highest and the last (Jugel and others, "M4", 2014).
 */
export function m4Rows({ x, y, breaks }: Series, grid: PixelGrid): number[] {
  const kept: number[] = [];
  const lowest = grid.y.log ? 0 : -Infinity;
  let nextBreak = 0;
  let column = NaN;
  let first = -1;
  let low = 0;
  let high = 0;
  for (let row = 0; row <= x.length; row++) {
    const value = row < x.length ? y[row] : NaN;
    const position = value > lowest && value < Infinity ? grid.x.place(x[row]) : NaN;
    const defined = Number.isFinite(position);
    const broken = nextBreak < breaks.length && breaks[nextBreak] === row;
    const here = Math.floor(Math.max(-1, Math.min(grid.columns, position)));
    if (broken) nextBreak++;
    if (defined && !broken && here === column) {
      if (value < y[low]) low = row;
      else if (value > y[high]) high = row;
      continue;
    }
    if (first >= 0) {
      const [earlier, later] = low < high ? [low, high] : [high, low];
      kept.push(first);
      if (earlier > first) kept.push(earlier);
      if (later > earlier) kept.push(later);
      if (row - 1 > later) kept.push(row - 1);
      if (broken || !defined) kept.push(BREAK);
    }
    first = low = high = defined ? row : -1;
    column = defined ? here : NaN;
  }
  return kept;
}

/** Marks the cells along the part of a segment that lies on the grid. */
function markSegment(
  { columns, rows }: PixelGrid,
  marked: Uint8Array,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): void {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const [left, right] = [-x0 / dx, (columns - x0) / dx];
  const [top, bottom] = [-y0 / dy, (rows - y0) / dy];
  const enter = Math.max(0, Math.min(left, right) || 0, Math.min(top, bottom) || 0);
  const leave = Math.min(1, Math.max(left, right) || 1, Math.max(top, bottom) || 1);
  if (!(enter <= leave)) return;
  const steps =
    Math.min(columns + rows, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)) * (leave - enter))) || 1;
  const [stepX, stepY] = [(dx * (leave - enter)) / steps, (dy * (leave - enter)) / steps];
  for (let i = 0, x = x0 + dx * enter, y = y0 + dy * enter; i <= steps; i++, x += stepX, y += stepY) {
    if (x >= 0 && x < columns && y >= 0 && y < rows) marked[(y | 0) * columns + (x | 0)] = 1;
  }
}

function rasterize(
  { x, y }: Series,
  kept: readonly number[],
  { grid, color, check }: DrawContext,
  width: number,
): Mark {
  const marked = grid.newCells();
  for (let i = 0; i < kept.length; i++) {
    if (i % 4096 === 0) check();
    const from = kept[i];
    if (from === BREAK) continue;
    const to = kept[i + 1] === BREAK ? from : kept[i + 1];
    markSegment(
      grid,
      marked,
      grid.x.place(x[from]),
      grid.y.place(y[from]),
      grid.x.place(x[to]),
      grid.y.place(y[to]),
    );
  }
  return grid.raster(stampDiscs(grid, marked, (width / 2) * grid.density), { kind: 'coverage', color });
}

/** Joins the rows in their order. A point with no neighbour to join becomes a dot. */
export function drawLine(series: Series, context: DrawContext, width: number, dashed: Dash): Mark[] {
  const { grid, color, budget } = context;
  const kept = m4Rows(series, grid);
  if (kept.length > budget + 4 * grid.columns) return [rasterize(series, kept, context, width)];
  const pointsOf = (rows: number[]): Float64Array =>
    Float64Array.from(rows.flatMap((row) => (row === BREAK ? [NaN, NaN] : [series.x[row], series.y[row]])));
  const alone = kept.filter((_, i) => (i === 0 || kept[i - 1] === BREAK) && kept[i + 1] === BREAK);
  const path: Mark = { kind: 'path', points: pointsOf(kept), color, width, dashed };
  return alone.length === 0
    ? [path]
    : [path, { kind: 'dots', points: pointsOf(alone), color, radius: width }];
}
