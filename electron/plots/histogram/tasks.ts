import type { Style } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import { binValues } from '../../numerics/statistics/histogram.js';
import type { Task } from '../../runtime/task.js';
import { faded } from '../common/fading.js';
import type { DrawOptions } from '../common/plotter.js';
import { barBoxes } from '../scatter/bars.js';
import { contextFor } from '../scatter/draw-series.js';
import { drawLine } from '../scatter/line.js';
import { stepped } from '../scatter/steps.js';

/** In pixels: lines between narrower bins would fill them. */
const NARROWEST_PARTED = 4;

interface DrawArgs {
  readonly edges: Float64Array;
  readonly heights: Float64Array;
  readonly style: Style & { readonly width: number };
  /** The opacity of the bars, if they are filled. */
  readonly shade?: number;
  /** Whether lines part the bins. */
  readonly parted: boolean;
  readonly options: DrawOptions;
}

const drawHistogram: Task<never, DrawArgs, Mark[]> = (
  _,
  { edges, heights, style, shade, parted, options },
  { check },
) => {
  const { color, width, dashed } = style;
  const context = contextFor(options, color, check);
  const { grid } = context;
  const sizes = heights.map((_, k) => edges[k + 1] - edges[k]);
  const bars = { x: sizes.map((size, k) => edges[k] + size / 2), y: heights, sizes, breaks: [] };
  const filled: Mark[] =
    shade === undefined ? [] : [{ kind: 'boxes', ...barBoxes(bars, 0, context), color, opacity: shade }];
  if (width === 0) return filled;

  // On a log axis, the outline of an empty bin runs off the bottom.
  const foot = grid.y.log ? Number.MIN_VALUE : 0;
  const y = new Float64Array(edges.length + 1).map((_, k) =>
    k > 0 && k < edges.length ? Math.max(heights[k - 1], foot) : foot,
  );
  const x = y.map((_, k) => Math.max(edges[Math.max(k - 1, 0)], grid.x.log ? Number.MIN_VALUE : -Infinity));
  const partitions: number[] = [];
  for (let k = 1; parted && k < heights.length; k++) {
    const [before, here, after] = [k - 1, k, k + 1].map((edge) => grid.x.placeEnd(edges[edge]));
    const shows = here > 0 && here < grid.columns && after - before > 2 * NARROWEST_PARTED * grid.density;
    const height = Math.min(heights[k - 1], heights[k]);
    if (shows && height > 0) partitions.push(edges[k], 0, edges[k], height, NaN, NaN);
  }
  const lines: Mark[] = [
    { kind: 'path', points: Float64Array.from(partitions), color, width: width / 2, dashed },
    ...drawLine(stepped({ x, y, breaks: [] }), context, width, dashed),
  ];
  return [...filled, ...faded(lines, shade === undefined ? style.opacity : 1)];
};

export const histogramTasks = { binValues, drawHistogram };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    histogram: typeof histogramTasks;
  }
}
