import type { PlotOf } from '../../../../core/language/plot.js';
import { colormapCell, colormapTable } from '../../../../core/scene/colormap.js';
import type { Color, Key, Mark } from '../../../../core/scene/mark.js';
import { axisTicks } from '../../../../core/scene/ticks.js';
import type { Tick } from '../../../../core/scene/ticks.js';
import { fromFraction, toFraction } from '../../../../core/scene/view.js';
import type { Run } from '../../../engine/run.js';
import type { DrawOptions, Extent } from '../../plotter.js';
import { tileCount } from '../formula/tiles.js';
import { Lattice, latticeSpec } from '../lattice.js';
import { joinStrands } from '../lines/strands.js';
import { deal, gridProgram, pointsProgram } from '../plane.js';
import { contourLabels } from './labels.js';

type Colorbar = Extract<Key, { kind: 'colorbar' }>;

/** In CSS pixels. */
const CELL = 2;
const WIDTH = 1;
const MOST_LEVELS = 14;
/** A level this near to the least or greatest value, as a share of the range, would ring only rounding. */
const RIM = 1e-3;
const LIGHT = '#ffffff';
const DARK = '#1a1a1a';

function levelsOf(key: Colorbar, values: Extent): Tick[] {
  const { major } = axisTicks(key, { length: MOST_LEVELS, spacing: 1 });
  const [low, high] = [values.min, values.max].map((value) =>
    toFraction(key, Math.max(value, key.log ? 0 : -Infinity)),
  );
  return major.filter(
    ({ value }) => toFraction(key, value) > low + RIM && toFraction(key, value) < high - RIM,
  );
}

/** Whichever of light and dark stands out from the colour of the level. */
function contrasting(key: Colorbar, level: number): Color {
  const [red, green, blue] = colormapTable(key.colormap).subarray(4 * colormapCell(toFraction(key, level)));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 135 ? LIGHT : DARK;
}

/** Labelled lines at round levels of a heatmap, given its colour bar and the extent of its values. */
export async function drawContours(
  { value, style }: PlotOf<'heatmap'>,
  run: Run,
  options: DrawOptions,
  key: Colorbar,
  values: Extent,
): Promise<Mark[]> {
  const ticks = levelsOf(key, values);
  if (ticks.length === 0) return [];
  const { view, width, height } = options;
  const lattice = new Lattice(latticeSpec(view, options, CELL / options.detail));
  const programs = { grid: gridProgram(run.sheet, [value]), points: pointsProgram(run.sheet, [value]) };
  const levels = ticks.map((tick) => tick.value);
  const tiles = await deal(run, tileCount(lattice), (share) =>
    run.task('contourTiles', programs, { spec: lattice.spec, levels, share }),
  );
  const contours = ticks.flatMap((tick, level) => {
    const lines = joinStrands(tiles.flatMap((tile) => tile[level])).map(({ points }) => points);
    const color = typeof style.color === 'string' ? style.color : contrasting(key, tick.value);
    return lines.length > 0 ? [{ text: tick.label, color, lines }] : [];
  });
  const { centre, spec } = lattice;
  const inPixels = (points: readonly number[]): number[] =>
    points.map((at, k) =>
      k % 2 === 0
        ? ((at - centre.i) / spec.across + 0.5) * width
        : ((at - centre.j) / spec.up + 0.5) * height,
    );
  const labelled = contours.flatMap(({ lines, ...rest }) =>
    lines.map((line) => ({ ...rest, points: inPixels(line) })),
  );
  const line = { kind: 'path', width: style.width ?? WIDTH, dashed: style.dashed, opacity: 0.8 } as const;
  return [
    ...contours.map(({ lines, color }): Mark => ({ ...line, points: lattice.toPoints(lines), color })),
    ...contourLabels(labelled, options).map(({ x, y, ...label }): Mark => ({
      kind: 'label',
      ...label,
      x: fromFraction(view.x, x / width),
      y: fromFraction(view.y, y / height),
    })),
  ];
}
