import type { Plot } from '../../core/language/plot.js';
import type { MeshFormat } from '../numerics/meshing/mesh-formats.js';
import type { SampleRequest } from '../plots/common/plotter.js';
import { plotterFor } from '../plots/plotters.js';
import { RunError } from '../run-error.js';
import type { Run } from '../runtime/run.js';

/** The whole file for one three-dimensional plot. */
export async function meshBytes(
  plot: Plot,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array> {
  const plotter = plotterFor(plot);
  if (!plotter.mesh) {
    const hint = plot.kind === 'heatmap' ? ' Add "with surface" to it.' : '';
    throw new RunError(`${plot.title} is flat, so it has no mesh.${hint}`);
  }
  const bytes = await plotter.mesh(plot, run, request, format);
  if (!bytes) throw new RunError(`${plot.title} has no points in this range, so its mesh would be empty.`);
  return bytes;
}
