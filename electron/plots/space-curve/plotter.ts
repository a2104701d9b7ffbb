import type { PlotOf } from '../../../core/language/plot.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { Run, TaskResult } from '../../runtime/run.js';
import { columnSamples, deinterleave } from '../common/column-samples.js';
import { sweepSamples } from '../common/samples.js';

import type { Plotter } from '../common/plotter.js';
import { declaredHeights, freeRegion, regionOf, solidProgram } from '../space/region.js';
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

export const spacecurve: Plotter<SpaceCurve> = {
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
      const [{ min: low, max: high }] = (await freeRegion(plot, run)).domain;
      return sweepSamples(run, {
        headers,
        program: solidProgram(plot, run),
        low,
        high,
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
