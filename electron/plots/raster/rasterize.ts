// Draws a function of the plane as a raster. Threads shade strips of rows at the centres of their cells, and
// antialias them; strips are cut the same way for any number of threads.

import type { Node } from '../../../core/ir/node.js';
import type { Raster } from '../../../core/scene/mark.js';
import { deal } from '../../runtime/deal.js';
import type { Run } from '../../runtime/run.js';
import { gridProgram, pointsProgram } from '../common/plane.js';
import type { DrawOptions } from '../common/plotter.js';
import type { Filter } from './antialias.js';
import { frameOf, warnOfPrecision } from './frame.js';
import { stripCount } from './shade-strips.js';
import type { Extremes } from './shade-strips.js';
import { channelsOf } from './shading.js';
import type { Shading } from './shading.js';

const FOR_WAVES: Filter = { samples: 16, radius: 1.8 };
/** Each sample of a loop is dear, and the dust of a fractal has no period to alias: it stays crisp. */
const FOR_LOOPS: Filter = { samples: 6, radius: 0.9 };

/** Shades the view a cell at a time. */
export async function rasterize(
  run: Run,
  outputs: readonly Node[],
  shading: Shading,
  options: DrawOptions,
): Promise<{ raster: Omit<Raster, 'paint'>; values: Extremes }> {
  warnOfPrecision(run, options);
  const frame = frameOf(options, options.detail);
  const programs = { grid: gridProgram(run.sheet, outputs), points: pointsProgram(run.sheet, outputs) };
  const { samples, radius } = outputs.some(({ open }) => open) ? FOR_LOOPS : FOR_WAVES;
  const filter = { samples: Math.round(samples * Math.max(options.detail, 0.4) ** 2), radius };
  const strips = await deal(run, stripCount(frame), (share) =>
    run.task('shadeStrips', programs, { frame, shading, filter, share }),
  );
  const { view, columns, rows } = frame;
  const cells = new Uint8Array(channelsOf(shading) * columns * rows);
  let filled = 0;
  for (const strip of strips) {
    cells.set(strip.cells, filled);
    filled += strip.cells.length;
  }
  const extremes = strips.map((strip) => strip.extremes);
  const { min, minAt } = extremes.reduce((a, b) => (b.min < a.min ? b : a));
  const { max, maxAt } = extremes.reduce((a, b) => (b.max > a.max ? b : a));
  return {
    raster: { kind: 'raster', extent: view, columns, rows, cells },
    values: { min, max, minAt, maxAt },
  };
}
