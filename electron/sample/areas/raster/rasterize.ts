import type { Node } from '../../../../core/ir/node.js';
import type { Raster } from '../../../../core/scene/mark.js';
import type { Run } from '../../../engine/run.js';
import type { DrawOptions, Extent } from '../../plotter.js';
import { deal, gridProgram, pointsProgram } from '../plane.js';
import { frameOf, warnOfPrecision } from './frame.js';
import { stripCount } from './shade-strips.js';
import { channelsOf } from './shading.js';
import type { Shading } from './shading.js';

/** Samples a cell where the function is finer than the cells: fewer where each runs a loop or a call. */
const SAMPLES = 16;
const COSTLY_SAMPLES = 6;

/** Shades the view a cell at a time. `values` spans the finite values of the first output. */
export async function rasterize(
  run: Run,
  outputs: readonly Node[],
  shading: Shading,
  options: DrawOptions,
): Promise<{ raster: Omit<Raster, 'paint'>; values: Extent }> {
  warnOfPrecision(run, options);
  const frame = frameOf(options, options.detail);
  const programs = { grid: gridProgram(run.sheet, outputs), points: pointsProgram(run.sheet, outputs) };
  const most = outputs.some(({ open }) => open) ? COSTLY_SAMPLES : SAMPLES;
  const samples = Math.round(most * Math.max(options.detail, 0.4) ** 2);
  const strips = await deal(run, stripCount(frame), (share) =>
    run.task('shadeStrips', programs, { frame, shading, samples, share }),
  );
  const { view, columns, rows } = frame;
  const cells = new Uint8Array(channelsOf(shading) * columns * rows);
  let [filled, min, max] = [0, Infinity, -Infinity];
  for (const strip of strips) {
    cells.set(strip.cells, filled);
    filled += strip.cells.length;
    min = Math.min(min, strip.min);
    max = Math.max(max, strip.max);
  }
  return { raster: { kind: 'raster', extent: view, columns, rows, cells }, values: { min, max } };
}
