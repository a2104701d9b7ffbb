import type { PlotOf } from '../../../core/language/plot.js';
import type { Reading } from '../../../core/plot/findings.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { namedSamples } from '../common/column-samples.js';
import type { Plotter } from '../common/plotter.js';
import { scatterSeries } from './series.js';
import type { Series } from './series.js';

type Named = { name: string; values: Float64Array }[];

function errorColumns({ xError, yError }: Series): Named {
  return [
    ...(xError ? [{ name: 'x error', values: xError }] : []),
    ...(yError ? [{ name: 'y error', values: yError }] : []),
  ];
}

/** The point under the pointer, with its row's number and its values in `more`. */
export async function readSeries(
  series: Series,
  more: Named,
  run: Run,
  at: { x: number; y: number },
  viewport: Viewport,
): Promise<Omit<Reading, 'plot'> | undefined> {
  const row = await run.task('nearestRow', {}, { series, at, viewport });
  if (row === undefined) return undefined;
  const values = [
    { name: 'row', value: row + 1 },
    ...more.map(({ name, values }) => ({ name, value: values[row] })),
  ];
  return { x: series.x[row], y: series.y[row], onMark: true, values };
}

export const scatterPlotter: Plotter<PlotOf<'scatter'>> = {
  async draw(plot, run, options) {
    const { series } = await scatterSeries(plot, run);
    return {
      marks: await run.task(
        'drawSeries',
        {},
        { series, line: plot.options.line === true, style: plot.style, options },
      ),
    };
  },

  /** Every row, whatever is asked for: measurements cannot be sampled anew. */
  async sample(plot, run) {
    const { series, bound } = await scatterSeries(plot, run);
    const named = (axis: 'x' | 'y'): Named[number] => {
      const name = bound.columns.find(({ variable }) => variable === bound.bind(plot[axis]))?.name;
      return { name: name === undefined || name === '' ? axis : name, values: series[axis] };
    };
    return namedSamples([named('x'), named('y'), ...errorColumns(series)]);
  },

  async read(plot, run, at, viewport) {
    const { series } = await scatterSeries(plot, run);
    const reading = await readSeries(series, errorColumns(series), run, at, viewport);
    return reading && { ...reading, plot: plot.id };
  },

  async extent(plot, run, { view }) {
    const { series } = await scatterSeries(plot, run);
    return run.task('seriesExtent', {}, { series, view });
  },
};
