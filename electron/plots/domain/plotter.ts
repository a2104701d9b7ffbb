import type { PlotOf } from '../../../core/language/plot.js';
import { gridSamples } from '../common/grid-samples.js';
import { gridProgram, valuesAt } from '../common/plane.js';
import type { Plotter } from '../common/plotter.js';
import { centreGrid, frameOf } from '../raster/frame.js';
import { rasterize } from '../raster/rasterize.js';

export const domain: Plotter<PlotOf<'domain'>> = {
  async draw({ re, im }, run, options) {
    const { graph } = run.sheet;
    const polar = [graph.op('atan2', im, re), graph.op('log2', graph.op('hypot', re, im))];
    const { raster } = await rasterize(run, polar, { kind: 'phase' }, options);
    return { marks: [{ ...raster, paint: { kind: 'rgba' } }], key: { kind: 'phase' } };
  },

  sample({ re, im }, run, request) {
    const grid = request.kind === 'even' ? request : centreGrid(frameOf(request.viewport));
    return Promise.resolve(gridSamples(run, gridProgram(run.sheet, [re, im]), ['x', 'y', 're', 'im'], grid));
  },

  async read(plot, run, at) {
    const [re, im] = await valuesAt(run, gridProgram(run.sheet, [plot.re, plot.im]), at);
    if (Number.isNaN(re) || Number.isNaN(im)) return undefined;
    const values = [
      { name: 're w', value: re },
      { name: 'im w', value: im },
      { name: '|w|', value: Math.hypot(re, im) },
      // Adding 0 drops the sign of a zero, which keeps the argument above -π.
      { name: 'arg w', value: Math.atan2(im + 0, re + 0) },
    ];
    return { plot: plot.id, ...at, onMark: false, values };
  },
};
