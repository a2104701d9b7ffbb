import type { Plot, PlotOf } from '../../core/language/plot.js';
import type { MeshFormat } from '../numerics/meshing/mesh-formats.js';
import type { SampleRequest } from '../plots/common/plotter.js';
import { declaredHeights, regionOf, screenGrid, solidProgram } from '../plots/space/region.js';
import type { SurfacePlot } from '../plots/space/region.js';
import { spacecurve } from '../plots/space-curve/plotter.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

export type { MeshFormat };

/** A mesh is built in memory, at about half a kilobyte a vertex. */
const MAX_VERTICES = 2048 * 2048;

function checkCounts(...counts: number[]): void {
  if (counts.some((count) => count < 2)) throw new RunError('A mesh needs at least 2 points each way.');
  const vertices = counts.reduce((product, count) => product * count);
  if (vertices > MAX_VERTICES) {
    throw new RunError(
      `A mesh can have ${MAX_VERTICES} vertices (2048 by 2048), and this one would have ${vertices}.`,
    );
  }
}

async function surfaceBytes(
  plot: SurfacePlot,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array | undefined> {
  const even = request.kind === 'even';
  const region = await regionOf(
    plot,
    run,
    even ? request : request.viewport.view,
    await declaredHeights(run),
  );
  const { columns, rows } = even ? request : screenGrid(region, request.viewport, 1);
  checkCounts(columns, rows);
  const args = { ...region, columns, rows, format, graph: plot.kind === 'height' };
  return run.task('surfaceFile', { solid: solidProgram(plot, run) }, args);
}

async function curveBytes(
  plot: PlotOf<'spacecurve'>,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array | undefined> {
  if (format === 'stl') throw new RunError('STL holds only surfaces. Export a space curve as OBJ.');
  if (request.kind === 'even') checkCounts(request.columns);
  const samples = await spacecurve.sample(plot, run, request);
  const points = new Float64Array(3 * samples.rowCount);
  let written = 0;
  for await (const block of samples.blocks(1)) {
    for (let i = 0; i < block[0].length; i++) for (const column of block) points[written++] = column[i];
  }
  return run.task('curveFile', {}, points);
}

/** The whole file for one three-dimensional plot. */
export async function meshBytes(
  plot: Plot,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array> {
  if (plot.kind !== 'height' && plot.kind !== 'surface' && plot.kind !== 'spacecurve') {
    const hint = plot.kind === 'heatmap' ? ' Add "with surface" to it.' : '';
    throw new RunError(`${plot.title} is flat, so it has no mesh.${hint}`);
  }
  const bytes = await (plot.kind === 'spacecurve'
    ? curveBytes(plot, run, request, format)
    : surfaceBytes(plot, run, request, format));
  if (!bytes) throw new RunError(`${plot.title} has no points in this range, so its mesh would be empty.`);
  return bytes;
}
