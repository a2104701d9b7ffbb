import type { Extent, View, Viewport } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import { finiteRange } from '../common/color-by.js';
import { barAt, barLayout, barsExtent, placed } from './bars.js';
import type { BarCompany } from './bars.js';
import { drawSeries, surveySeries } from './draw-series.js';
import { PixelGrid } from './pixel-grid.js';
import type { Series } from './series.js';

/** In CSS pixels. */
const POINTER_REACH = 16;

interface NearestArgs {
  readonly series: Series;
  readonly at: { readonly x: number; readonly y: number };
  readonly viewport: Viewport;
  readonly bars?: BarCompany;
}

/** The row nearest the pointer, if any is within its reach. */
export const nearestRow: Task<never, NearestArgs, number | undefined> = (
  _,
  { series, at, viewport, bars },
) => {
  const { log } = viewport.view.x;
  const layout = bars && barLayout(bars, log);
  const { x, y } = layout ? placed(series, layout, log) : series;
  const inBar = layout && barAt({ ...series, x }, layout.width, log, at.x, at.y);
  if (inBar !== undefined) return inBar;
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
export const seriesExtent: Task<
  never,
  { series: Series; view: View; bars?: BarCompany; fromZero?: boolean },
  { x?: Extent; y?: Extent }
> = (_, { series, view, bars, fromZero }) => {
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
  const [x, y] = [along('x', 'y', series.xError), along('y', 'x', series.yError)];
  if (!x || !y) return {};
  const layout = bars && barLayout(bars, view.x.log);
  const sides = layout && barsExtent(placed(series, layout, view.x.log), layout.width, view.x.log);
  // A bar on a log axis has no foot, but the shortest must have a length.
  const foot = !fromZero ? y.min : view.y.log ? y.min / 2 : 0;
  const base = series.base
    ? finiteRange(series.base.filter((value) => value > floors.y))
    : { min: foot, max: foot };
  const both = (a: Extent, b = a): Extent => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) });
  return { x: both(x, sides), y: both(y, base) };
};

export const scatterTasks = { drawSeries, nearestRow, seriesExtent, surveySeries };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    scatter: typeof scatterTasks;
  }
}
