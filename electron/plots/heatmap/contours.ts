import type { PlotOf, Style } from '../../../core/language/plot.js';
import { colormapCell, colormapTable } from '../../../core/scene/colormap.js';
import type { Color, Key, Mark, Raster } from '../../../core/scene/mark.js';
import { axisTicks } from '../../../core/scene/ticks.js';
import type { Tick } from '../../../core/scene/ticks.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Extent } from '../../../core/scene/view.js';
import { joinChains } from '../../numerics/contouring/chains.js';
import { Lattice, latticeSpec } from '../../numerics/formula/lattice.js';
import { tileCount } from '../../numerics/formula/tiles.js';
import { deal } from '../../runtime/deal.js';
import type { Run } from '../../runtime/run.js';
import { gridProgram, pointsProgram } from '../common/plane.js';
import type { DrawOptions } from '../common/plotter.js';
import { contourLabels } from './labels.js';

type Colorbar = Extract<Key, { kind: 'colorbar' }>;

export interface Heatmap {
  readonly raster: Raster;
  readonly key: Colorbar;
  /** Of the finite values at the raster's cells. */
  readonly values: Extent;
}

/** In CSS pixels. */
const CELL = 2;
const WIDTH = 1;
/** Steep functions get fewer levels, so that lines stay this far apart on average. */
const SPACING = 7;
const FEWEST_LEVELS = 3;
const MOST_LEVELS = 14;
/** A level this near to the least or greatest value, as a share of the range, would ring only rounding. */
export const END_MARGIN = 1e-3;
const LIGHT = '#ffffff';
const DARK = '#1a1a1a';

/** How many CSS pixels it takes the colour, on average, to run the length of its map. */
function sweepLength({ columns, rows, cells }: Raster, width: number): number {
  let [change, count] = [0, 0];
  const stride = 2 * Math.floor(cells.length / 8000) + 1;
  for (let at = 0; at < columns * (rows - 1) - 1; at += stride) {
    const [here, right, under] = [cells[at], cells[at + 1], cells[at + columns]];
    if (here === 0 || right === 0 || under === 0 || (at + 1) % columns === 0) continue;
    change += Math.hypot(right - here, under - here);
    count++;
  }
  return change > 0 ? (254 * count * width) / (change * columns) : Infinity;
}

export function levelsOf({ raster, key, values }: Heatmap, width: number): Tick[] {
  const length = Math.min(Math.max(sweepLength(raster, width) / SPACING, FEWEST_LEVELS), MOST_LEVELS);
  const { major } = axisTicks(key, { length, spacing: 1 });
  const [low, high] = [values.min, values.max].map((value) =>
    toFraction(key, Math.max(value, key.log ? 0 : -Infinity)),
  );
  return major.filter(
    ({ value }) => toFraction(key, value) > low + END_MARGIN && toFraction(key, value) < high - END_MARGIN,
  );
}

/** Whichever of light and dark stands out from the colour of the level. */
export function contrasting(key: Colorbar, level: number): Color {
  const [red, green, blue] = colormapTable(key.colormap).subarray(4 * colormapCell(toFraction(key, level)));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 135 ? LIGHT : DARK;
}

/** Labelled lines at round levels of a heatmap. */
export async function drawContours(
  { value, style }: PlotOf<'heatmap'>,
  run: Run,
  options: DrawOptions,
  heatmap: Heatmap,
): Promise<Mark[]> {
  const { key } = heatmap;
  const ticks = levelsOf(heatmap, options.width);
  if (ticks.length === 0) return [];
  const { view, width, height } = options;
  const lattice = new Lattice(latticeSpec(view, options, CELL / options.detail));
  const programs = { grid: gridProgram(run.sheet, [value]), points: pointsProgram(run.sheet, [value]) };
  const levels = ticks.map((tick) => tick.value);
  const tiles = await deal(run, tileCount(lattice), (share) =>
    run.task('contourTiles', programs, { spec: lattice.spec, levels, share }),
  );
  const { centre, spec } = lattice;
  const inPixels = (points: readonly number[]): number[] =>
    points.map((at, k) =>
      k % 2 === 0
        ? ((at - centre.i) / spec.across + 0.5) * width
        : ((at - centre.j) / spec.up + 0.5) * height,
    );
  const contours = ticks.map((tick, level) => {
    const lines = joinChains(tiles.flatMap((tile) => tile[level])).map(({ points }) => points);
    return { tick, points: lattice.toPoints(lines), pixels: lines.map(inPixels) };
  });
  return contourMarks(contours, key, style, options);
}

/** The lines of one level: as a path's points, and one by one in CSS pixels from the bottom left corner. */
interface Contour {
  readonly tick: Tick;
  readonly points: Float64Array;
  readonly pixels: readonly (readonly number[])[];
}

export function contourMarks(
  all: readonly Contour[],
  key: Colorbar,
  style: Style,
  options: DrawOptions,
): Mark[] {
  const { view, width, height } = options;
  const contours = all
    .filter(({ pixels }) => pixels.length > 0)
    .map((one) => ({
      ...one,
      color: typeof style.color === 'string' ? style.color : contrasting(key, one.tick.value),
    }));
  const labelled = contours.flatMap(({ tick, pixels, color }) =>
    pixels.map((points) => ({ text: tick.label, color, points })),
  );
  const line = { kind: 'path', width: style.width ?? WIDTH, dashed: style.dashed, opacity: 0.8 } as const;
  return [
    ...contours.map(({ points, color }): Mark => ({ ...line, points, color })),
    ...contourLabels(labelled, options).map(({ x, y, ...label }): Mark => ({
      kind: 'label',
      ...label,
      x: fromFraction(view.x, x / width),
      y: fromFraction(view.y, y / height),
    })),
  ];
}
