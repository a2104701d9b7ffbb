import type { Plot } from '../../../core/language/plot.js';
import { RunError } from '../../engine/run.js';
import type { Run } from '../../engine/run.js';
import type { SampleRequest } from '../plotter.js';
import { plotterFor } from '../plotters.js';
import { toObj, toStl } from './mesh-formats.js';

export type MeshFormat = 'stl' | 'obj';

/** The whole file for one three-dimensional plot. */
export async function meshBytes(
  plot: Plot,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array> {
  const viewport =
    request.kind === 'drawn' ? request.viewport : { view: request, width: 800, height: 800, pixelRatio: 1 };
  const { solids } = await plotterFor(plot).draw(plot, run, { ...viewport, detail: 1, vector: true });
  const mesh = solids?.find((solid) => solid.kind === 'mesh');
  if (!mesh) throw new RunError(`${plot.title} is not a surface, so it has no mesh.`);
  return format === 'stl' ? toStl(mesh) : toObj(mesh);
}
