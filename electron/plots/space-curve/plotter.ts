import type { PlotOf } from '../../../core/language/plot.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { MeshFormat } from '../../numerics/meshing/mesh-formats.js';
import { RunError } from '../../run-error.js';
import type { Run, TaskResult } from '../../runtime/run.js';
import { columnSamples, deinterleave } from '../common/column-samples.js';
import { sweepSamples } from '../common/samples.js';
import { sweptRange } from '../common/spacing.js';
import type { Plotter, SampleRequest } from '../common/plotter.js';
import { checkMeshSize, declaredHeights, freeRegion, regionOf, solidProgram } from '../space/region.js';
import type { Region } from '../../numerics/meshing/tasks.js';

type SpaceCurve = PlotOf<'spacecurve'>;

const WIDTH = 2;

function trace(
  plot: SpaceCurve,
  run: Run,
  region: Region,
  { width, height }: Viewport,
  detail: number,
): Promise<TaskResult<'spaceCurve'>> {
  return run.task(
    'spaceCurve',
    { solid: solidProgram(plot, run) },
    { ...region, pixels: Math.max(width, height) * detail },
  );
}

async function mesh(
  plot: PlotOf<'spacecurve'>,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array | undefined> {
  if (format === 'stl') throw new RunError('STL holds only surfaces. Export a space curve as OBJ.');
  if (request.kind === 'even') checkMeshSize(request.columns);
  const samples = await spacecurve.sample(plot, run, request);
  const points = new Float64Array(3 * samples.rowCount);
  let written = 0;
  for await (const block of samples.blocks(1)) {
    for (let i = 0; i < block[0].length; i++) for (const column of block) points[written++] = column[i];
  }
  return run.task('curveFile', {}, points);
}

export const spacecurve: Plotter<SpaceCurve> = {
  mesh,

  async draw(plot, run, options) {
    const region = await regionOf(plot, run, options.view, options.z);
    const { positions, box, aliased } = await trace(plot, run, region, options, options.detail);
    if (aliased && options.detail === 1) {
      run.warn(`This curve turns too often to be followed. Shorten the range of ${plot.sweep.name}.`);
    }
    const { color, width = WIDTH } = plot.style;
    return {
      marks: [],
      solids: [{ kind: 'wire', positions, color, width }],
      bounds: { box, toScale: true },
    };
  },

  async sample(plot, run, request) {
    const headers = [plot.sweep.name, 'x', 'y', 'z'];
    if (request.kind === 'even') {
      const [range] = (await freeRegion(plot, run)).domain;
      return sweepSamples(run, {
        headers,
        program: solidProgram(plot, run),
        range: sweptRange(plot.sweep.name, range, request),
        count: request.columns,
      });
    }
    const region = await regionOf(plot, run, request.viewport.view, await declaredHeights(run));
    const { parameters, positions } = await trace(plot, run, region, request.viewport, 1);
    const swept = parameters.map((fraction) => fromFraction(region.domain[0], fraction));
    return columnSamples(headers, [swept, ...deinterleave(positions, 3)]);
  },

  async extent(plot, run, viewport) {
    const { box } = await trace(plot, run, await freeRegion(plot, run), viewport, 1);
    return { x: box[0], y: box[1] };
  },
};
