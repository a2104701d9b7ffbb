import type { Mark } from '../../../core/scene/mark.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Axis, Viewport } from '../../../core/scene/view.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';

/** In CSS pixels: how far a cap sticks out beyond the marker, which could hide a short bar but never its caps. */
const OVERHANG = 1.75;
const OPACITY = 0.7;

/** Bars along one axis. */
interface Bars {
  readonly axis: 'x' | 'y';
  readonly across: 'x' | 'y';
  readonly errors: Float64Array;
}

/** Calls `visit` with the cells of each bar that reaches the grid: its lane, and its ends along the lane. */
function forEachBar(
  series: Series,
  { axis, across, errors }: Bars,
  { grid }: DrawContext,
  visit: (row: number, lane: number, from: number, to: number) => void,
): void {
  const [lanes, length] = axis === 'y' ? [grid.columns, grid.rows] : [grid.rows, grid.columns];
  const [centres, positions, scale, crossScale] = [series[axis], series[across], grid[axis], grid[across]];
  for (let row = 0; row < errors.length; row++) {
    const lane = crossScale.place(positions[row]);
    if (!(lane >= 0 && lane < lanes)) continue;
    const a = scale.placeEnd(centres[row] - errors[row]);
    const b = scale.placeEnd(centres[row] + errors[row]);
    const from = Math.max(0, Math.min(a, b));
    const to = Math.min(length - 1, Math.max(a, b));
    if (from <= to) visit(row, lane | 0, from | 0, to | 0);
  }
}

function barPoints(
  series: Series,
  { axis, across, errors }: Bars,
  row: number,
  viewport: Viewport,
  radius: number,
): number[] {
  const { view } = viewport;
  const shift = (range: Axis, value: number, share: number): number =>
    fromFraction(range, toFraction(range, value) + share);
  const position = series[across][row];
  const cap = (radius + OVERHANG) / (across === 'x' ? viewport.width : viewport.height);
  const [before, after] = [shift(view[across], position, -cap), shift(view[across], position, cap)];
  // An end beyond the view may be infinite, or undefined on a log axis.
  const [least, most] = [fromFraction(view[axis], -1), fromFraction(view[axis], 2)];
  const [low, high] = [-1, 1].map((side) =>
    Math.min(most, Math.max(least, series[axis][row] + side * errors[row])),
  );
  const segments = [
    [position, low, position, high],
    [before, low, after, low],
    [before, high, after, high],
  ];
  return segments.flatMap(([a, b, c, d]) => (axis === 'y' ? [a, b, c, d, NaN, NaN] : [b, a, d, c, NaN, NaN]));
}

/** Each bar costs the same however long it is: only its ends are noted, and the lanes are filled once. */
function rasterize(series: Series, bars: Bars, context: DrawContext): Mark {
  const { grid, color } = context;
  const vertical = bars.axis === 'y';
  const [lanes, length] = vertical ? [grid.columns, grid.rows] : [grid.rows, grid.columns];
  const ends = new Int32Array(lanes * length);
  forEachBar(series, bars, context, (_, lane, from, to) => {
    if (ends[lane * length + from] <= to) ends[lane * length + from] = to + 1;
  });
  const cells = grid.newCells();
  for (let lane = 0; lane < lanes; lane++) {
    for (let at = 0, end = 0; at < length; at++) {
      end = Math.max(end, ends[lane * length + at]);
      if (at < end) cells[vertical ? at * lanes + lane : lane * length + at] = 128 * OPACITY;
    }
  }
  return grid.raster(cells, { kind: 'coverage', color });
}

export function drawErrorBars(
  series: Series,
  context: DrawContext,
  viewport: Viewport,
  radiusOf: (row: number) => number,
): Mark[] {
  const all: Bars[] = [];
  if (series.xError) all.push({ axis: 'x', across: 'y', errors: series.xError });
  if (series.yError) all.push({ axis: 'y', across: 'x', errors: series.yError });
  return all.map((bars) => {
    const most = context.budget / 4;
    const rows: number[] = [];
    forEachBar(series, bars, context, (row) => {
      if (rows.length <= most) rows.push(row);
    });
    if (rows.length > most) return rasterize(series, bars, context);
    const points = Float64Array.from(
      rows.flatMap((row) => barPoints(series, bars, row, viewport, radiusOf(row))),
    );
    return { kind: 'path', points, color: context.color, width: 1.25, dashed: false };
  });
}
