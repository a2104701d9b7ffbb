import type { Style } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import type { Extent, View, Viewport } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import type { DrawOptions } from '../common/plotter.js';
import { dotRadius, drawDots } from './dots.js';
import { drawErrorBars } from './error-bars.js';
import { PixelGrid } from './pixel-grid.js';
import { drawLine } from './line.js';
import type { Series } from './series.js';

const SCREEN_BUDGET = 4000;
const FILE_BUDGET = 40_000;
/** Cells to a point of a vector file: about 300 to the inch. */
const FILE_DENSITY = 4;
const LINE_WIDTH = 1.5;
/** In CSS pixels. */
const POINTER_REACH = 16;

interface DrawArgs {
  readonly series: Series;
  readonly line: boolean;
  readonly style: Style;
  readonly options: DrawOptions;
}

export const drawSeries: Task<never, DrawArgs, Mark[]> = (_, { series, line, style, options }, { check }) => {
  const { vector, pixelRatio, detail } = options;
  const grid = new PixelGrid(options, vector ? FILE_DENSITY : Math.max(0.5, pixelRatio * detail));
  const context = { grid, color: style.color, budget: vector ? FILE_BUDGET : SCREEN_BUDGET, check };
  const bars = drawErrorBars(series, context, options);
  if (line) return [...bars, ...drawLine(series, context, style.width ?? LINE_WIDTH, style.dashed)];
  return [...bars, drawDots(series, context, style.width ?? dotRadius(series.x.length))];
};

interface NearestArgs {
  readonly series: Series;
  readonly at: { readonly x: number; readonly y: number };
  readonly viewport: Viewport;
}

/** The row nearest the pointer, if any is within its reach. */
export const nearestRow: Task<never, NearestArgs, number | undefined> = (
  _,
  { series: { x, y }, at, viewport },
) => {
  const grid = new PixelGrid(viewport, 1);
  const [left, top] = [grid.x.place(at.x), grid.y.place(at.y)];
  let nearest: number | undefined;
  let least = POINTER_REACH ** 2;
  for (let row = 0; row < x.length; row++) {
    const across = (grid.x.place(x[row]) - left) ** 2;
    if (!(across < least)) continue;
    const distance = across + (grid.y.place(y[row]) - top) ** 2;
    if (distance < least) [nearest, least] = [row, distance];
  }
  return nearest;
};

/** What holds every point that the view's kind of axes can show, error bars included. */
export const seriesExtent: Task<never, { series: Series; view: View }, { x?: Extent; y?: Extent }> = (
  _,
  { series, view },
) => {
  const floors = { x: view.x.log ? 0 : -Infinity, y: view.y.log ? 0 : -Infinity };
  const along = (axis: 'x' | 'y', other: 'x' | 'y', errors?: Float64Array): Extent | undefined => {
    const [values, others, floor, otherFloor] = [series[axis], series[other], floors[axis], floors[other]];
    let min = Infinity;
    let max = -Infinity;
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (!(value > floor && value < Infinity && others[row] > otherFloor && others[row] < Infinity))
        continue;
      const error = errors && Number.isFinite(errors[row]) ? Math.abs(errors[row]) : 0;
      min = Math.min(min, value - error > floor ? value - error : value);
      max = Math.max(max, value + error);
    }
    return min <= max ? { min, max } : undefined;
  };
  return { x: along('x', 'y', series.xError), y: along('y', 'x', series.yError) };
};

export const scatterTasks = { drawSeries, nearestRow, seriesExtent };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    scatter: typeof scatterTasks;
  }
}
