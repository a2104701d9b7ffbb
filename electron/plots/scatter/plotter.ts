import type { PlotOf } from '../../../core/language/plot.js';
import type { Reading } from '../../../core/plot/findings.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { namedSamples } from '../common/column-samples.js';
import type { Plotter } from '../common/plotter.js';
import type { BarCompany } from './bars.js';
import { axisScale, columnOf, explainCategories, roomy } from '../common/rows.js';
import { membersOf } from '../family/members.js';
import { drawRows } from './draw-rows.js';
import { formOf } from './form.js';
import { scatterSeries } from './series.js';
import type { Series } from './series.js';

type Named = { name: string; values: Float64Array }[];

function otherColumns(
  { size, colorBy }: PlotOf<'scatter'>,
  { xError, yError, sizes, values, base }: Series,
): Named {
  return [
    ...(xError ? [{ name: 'x error', values: xError }] : []),
    ...(yError ? [{ name: 'y error', values: yError }] : []),
    ...(base ? [{ name: 'fill to', values: base }] : []),
    ...(sizes && size?.free.length ? [{ name: 'size', values: sizes }] : []),
    ...(values && colorBy?.free.length ? [{ name: 'color', values }] : []),
  ];
}

/** Undefined unless the plot is drawn as bars. */
async function barCompany(
  plot: PlotOf<'scatter'>,
  series: Series,
  run: Run,
): Promise<BarCompany | undefined> {
  if (!plot.options.bars) return undefined;
  const company: { places: Float64Array[]; own: number } = { places: [], own: 0 };
  for (const other of run.sheet.plots) {
    if (other.kind !== 'scatter' || !other.options.bars || other.panel !== plot.panel) continue;
    if (other.id !== plot.id && other.style.hidden) continue;
    // A faulty plot reports its own error.
    const theirs = run.on(other.range);
    for (const member of await membersOf(other, theirs).catch(() => [])) {
      if (member.id === plot.id && member.member?.position === plot.member?.position)
        company.own = company.places.push(series.x) - 1;
      else if (member.kind === 'scatter') {
        const found = await scatterSeries(member, theirs).catch(() => undefined);
        if (found) company.places.push(found.series.x);
      }
    }
  }
  return company;
}

/** The point under the pointer, with its row's number and its values in `more`. */
export async function readSeries(
  series: Series,
  more: Named,
  run: Run,
  at: { x: number; y: number },
  viewport: Viewport,
  bars?: BarCompany,
  rowOf = (row: number): number => row,
): Promise<Omit<Reading, 'plot'> | undefined> {
  const row = await run.task('nearestRow', {}, { series, at, viewport, bars });
  if (row === undefined) return undefined;
  const values = [
    { name: 'row', value: rowOf(row) + 1 },
    ...more.map(({ name, values }) => ({ name, value: values[row] })),
  ];
  return { x: series.x[row], y: series.y[row], onMark: true, values };
}

export const scatterPlotter: Plotter<PlotOf<'scatter'>> = {
  async draw(plot, run, options) {
    const { series, bound } = await scatterSeries(plot, run);
    const drawing = await drawRows(plot, series, run, options, await barCompany(plot, series, run));
    const scales = { x: axisScale(plot.x, series.x, bound), y: axisScale(plot.y, series.y, bound) };
    if ((plot.options.bars ?? plot.options.stems) && scales.y?.kind === 'category')
      run.warn('Bars and stems are upright, so their heights mean nothing here. Put the categories on x.');
    const emptied = plot.group && !series.x.some(Number.isFinite);
    return { ...drawing, scales, legend: emptied ? [] : drawing.legend };
  },

  /** Every row, whatever is asked for: measurements cannot be sampled anew. */
  async sample(plot, run) {
    const { series, bound } = await scatterSeries(plot, run, true);
    explainCategories([plot.x, plot.y, plot.group?.variable], bound, run);
    const named = (axis: 'x' | 'y'): Named[number] => {
      const name =
        plot[axis].op === 'variable' || plot.filter ? columnOf(plot[axis], bound)?.name : undefined;
      return { name: name === undefined || name === '' ? axis : name, values: series[axis] };
    };
    return namedSamples([named('x'), named('y'), ...otherColumns(plot, series)]);
  },

  async read(plot, run, at, viewport) {
    const { series, bound } = await scatterSeries(plot, run);
    const reading = await readSeries(
      series,
      otherColumns(plot, series),
      run,
      at,
      viewport,
      await barCompany(plot, series, run),
      bound.rowOf,
    );
    return reading && { ...reading, plot: plot.id };
  },

  async extent(plot, run, { view }) {
    const { series, bound } = await scatterSeries(plot, run);
    const { bars, stems, fill } = formOf(plot);
    const fromZero = [bars, stems, fill].includes(true);
    const { x, y } = await run.task(
      'seriesExtent',
      {},
      { series, view, fromZero, bars: await barCompany(plot, series, run) },
    );
    return {
      x: roomy(x, axisScale(plot.x, series.x, bound)),
      y: roomy(y, axisScale(plot.y, series.y, bound)),
    };
  },
};
