import { cellColor, cellOn, type ColorScale } from '../../../core/scene/color-scale.js';
import type { Mark } from '../../../core/scene/mark.js';
import { markerCoverage, markerReach, type MarkerStyle } from '../../../core/scene/markers.js';
import { channels } from '../../../core/scene/theme.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';

/** Radii are told apart in a raster to this share of a cell. */
const RADIUS_STEP = 0.25;

interface Stamp {
  readonly right: number;
  readonly down: number;
  readonly share: number;
}

function stampOf(style: MarkerStyle, radius: number, density: number): Stamp[] {
  const reach = Math.ceil(markerReach(style, radius) * density);
  const stamp: Stamp[] = [];
  for (let down = -reach; down <= reach; down++) {
    for (let right = -reach; right <= reach; right++) {
      const share = markerCoverage(style, radius, density, right, down) * (style.opacity ?? 1);
      if (share > 0) stamp.push({ right, down, share });
    }
  }
  return stamp;
}

/**
 * Paints the markers in the order of their rows. Of those centred in one cell the largest stands for all,
 * as opaque as they would be together, so the time is bounded by the cells however many rows there are.
 */
function rasterize(
  { x, y, values }: Series,
  context: DrawContext,
  style: MarkerStyle,
  radiusOf: (row: number) => number,
  scale?: ColorScale,
): Mark {
  const { grid, color, check } = context;
  const { columns, rows, density } = grid;
  const counts = new Uint32Array(columns * rows);
  const chosen = new Int32Array(columns * rows);
  for (let row = 0; row < x.length; row++) {
    const cell = grid.cellOf(x[row], y[row]);
    if (cell < 0 || !(radiusOf(row) > 0)) continue;
    if (counts[cell]++ === 0 || radiusOf(row) >= radiusOf(chosen[cell])) chosen[cell] = row;
  }
  const palette = scale && Array.from({ length: 256 }, (_, cell) => channels(cellColor(scale, cell)));
  const alphas = new Float32Array(columns * rows);
  const premultiplied = new Float32Array(palette ? 3 * alphas.length : 0);
  const stamps = new Map<number, Stamp[]>();
  for (const [done, row] of chosen
    .filter((_, cell) => counts[cell] > 0)
    .sort()
    .entries()) {
    if (done % 1024 === 0) check();
    const centre = grid.cellOf(x[row], y[row]);
    const [column, count] = [centre % columns, counts[centre]];
    const steps = Math.max(1, Math.round((radiusOf(row) * density) / RADIUS_STEP));
    const stamp = stamps.get(steps) ?? stampOf(style, (steps * RADIUS_STEP) / density, density);
    stamps.set(steps, stamp);
    const rgb = values && palette?.[scale ? cellOn(scale, values[row]) : 0];
    for (const { right, down, share } of stamp) {
      const cell = centre + down * columns + right;
      if (column + right < 0 || column + right >= columns || cell < 0 || cell >= alphas.length) continue;
      const alpha = count === 1 || share === 1 ? share : 1 - (1 - share) ** count;
      alphas[cell] += alpha * (1 - alphas[cell]);
      for (let k = 0; rgb && k < 3; k++)
        premultiplied[3 * cell + k] += alpha * (rgb[k] - premultiplied[3 * cell + k]);
    }
  }
  if (!palette)
    return grid.raster(
      grid.newCells().map((_, cell) => Math.ceil(255 * alphas[cell])),
      { kind: 'coverage', color },
    );
  const cells = new Uint8Array(4 * alphas.length);
  for (let cell = 0; cell < alphas.length; cell++) {
    if (alphas[cell] === 0) continue;
    for (let k = 0; k < 3; k++) cells[4 * cell + k] = Math.round(premultiplied[3 * cell + k] / alphas[cell]);
    cells[4 * cell + 3] = Math.ceil(255 * alphas[cell]);
  }
  return grid.raster(cells, { kind: 'rgba' });
}

/** Markers that differ from row to row, or that show what lies under them, so that no row stands for another. */
export function drawStyledDots(
  series: Series,
  context: DrawContext,
  style: MarkerStyle,
  radius: number,
  scale?: ColorScale,
): Mark {
  const { x, y, sizes, values } = series;
  const { grid, color, budget } = context;
  const radiusOf = (row: number): number => (sizes ? Math.min(sizes[row], MARK_LIMITS.size) : radius);
  const rows: number[] = [];
  for (let row = 0; row < x.length && rows.length <= budget; row++) {
    const reach = markerReach(style, radiusOf(row)) * grid.density;
    const [across, down] = [grid.x.place(x[row]), grid.y.place(y[row])];
    const shows =
      across > -reach && across < grid.columns + reach && down > -reach && down < grid.rows + reach;
    if (shows && radiusOf(row) > 0) rows.push(row);
  }
  if (rows.length > budget) return rasterize(series, context, style, radiusOf, values && scale);
  return {
    kind: 'dots',
    points: Float64Array.from(rows.flatMap((row) => [x[row], y[row]])),
    color,
    radius: rows.length > 0 ? radiusOf(rows[0]) : radius,
    radii: sizes && Float64Array.from(rows, radiusOf),
    values: values && Float64Array.from(rows, (row) => values[row]),
    ...style,
  };
}
