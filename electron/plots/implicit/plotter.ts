import type { PlotOf } from '../../../core/language/plot.js';
import type { Curve } from '../common/curve.js';
import { gridSamples } from '../common/grid-samples.js';
import { gridProgram } from '../common/plane.js';
import type { Plotter } from '../common/plotter.js';
import { warnOfPrecision } from '../raster/frame.js';
import { equationOf } from '../relation/equation.js';
import { drawnExtent } from '../relation/extent.js';
import { drawEquation, drawnSamples } from '../relation/marks.js';
import { nearestSolution } from '../relation/nearest.js';

export const implicit: Plotter<PlotOf<'implicit'>> = {
  draw({ difference, style }, run, options) {
    warnOfPrecision(run, options);
    return drawEquation(run, equationOf(run, difference), options, style);
  },

  async sample(plot, run, request) {
    if (request.kind === 'even') {
      return gridSamples(run, gridProgram(run.sheet, [plot.difference]), ['x', 'y', 'difference'], request);
    }
    return drawnSamples(await implicit.draw(plot, run, { ...request.viewport, detail: 1, vector: true }));
  },

  curves(plot, { sheet: { graph, x, y } }) {
    const equation: Curve['equation'] = (at) =>
      graph.substitute(
        [plot.difference],
        new Map([
          [x, at.x],
          [y, at.y],
        ]),
      )[0];
    return Promise.resolve([{ plot, title: plot.title, dependent: 'y', equation }]);
  },

  async read({ id, difference }, run, at, viewport) {
    const point = await nearestSolution(run, [equationOf(run, difference)], at, viewport);
    return point && { plot: id, ...point, onMark: true, values: [] };
  },

  extent: (plot, run, { view }) => drawnExtent((options) => implicit.draw(plot, run, options), view),
};
