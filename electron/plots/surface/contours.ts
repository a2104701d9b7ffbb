import type { Style } from '../../../core/language/plot.js';
import { colormapCell, colormapTable } from '../../../core/scene/colormap.js';
import type { Color, Solid } from '../../../core/scene/mark.js';
import { hexColor } from '../../../core/scene/theme.js';
import { axisTicks } from '../../../core/scene/ticks.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { contrasting, END_MARGIN } from '../heatmap/contours.js';

const LEVELS = 12;
const WIDTH = 1;
const ON_PLAIN_COLOR = '#1a1a1a';

/** Lines at round heights: on the surface, and in its colours on the floor of its box. */
export async function surfaceContours(
  { positions, triangles, color, colormap }: Extract<Solid, { kind: 'mesh' }>,
  heights: Axis,
  { width = WIDTH }: Style,
  run: Run,
): Promise<Solid[]> {
  const levels = axisTicks(heights, { length: LEVELS, spacing: 1 })
    .major.map(({ value }) => value)
    .filter((level) => Math.abs(toFraction(heights, level) - 0.5) < 0.5 - END_MARGIN);
  const slices = await run.task('sliceMesh', {}, { positions, triangles, levels });
  const wire = (line: Float64Array, color: Color): Solid => ({ kind: 'wire', positions: line, color, width });
  return slices.flatMap((line, k) => {
    const shadow = line.map((value, i) => (i % 3 === 2 && !Number.isNaN(value) ? heights.min : value));
    if (!colormap) return [wire(line, ON_PLAIN_COLOR), wire(shadow, color)];
    const cell = 4 * colormapCell(toFraction(heights, levels[k]));
    return [
      wire(line, contrasting({ kind: 'colorbar', colormap, ...heights }, levels[k])),
      wire(shadow, hexColor(colormapTable(colormap).subarray(cell, cell + 3))),
    ];
  });
}
