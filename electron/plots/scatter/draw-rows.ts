import type { Plot } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import type { Drawing, LegendEntry } from '../../../core/scene/mark.js';
import type { Run } from '../../runtime/run.js';
import { scaleOf, warnOfNoValue } from '../common/color-by.js';
import { legendOf } from '../common/legend.js';
import { BAR_OPACITY } from '../common/marks.js';
import type { DrawOptions } from '../common/plotter.js';
import { largestSize, sizeOf } from '../common/size.js';
import type { BarCompany } from './bars.js';
import { formOf } from './form.js';
import type { SeriesForm } from './form.js';
import type { Series } from './series.js';

function swatchOf(
  { style }: Plot,
  { dots, line, bars, stems }: SeriesForm,
  errorBar: boolean,
): Partial<LegendEntry> {
  const { open, opacity = BAR_OPACITY, marker = 'circle' } = style;
  if (bars) return open ? { symbol: 'area', shade: 0 } : { symbol: 'bar', shade: opacity };
  return { symbol: stems ? 'stem' : line ? 'line' : 'dot', marker: dots ? marker : undefined, errorBar };
}

const rowCount = (count: number): string => (count === 1 ? '1 row' : `${count.toLocaleString('en')} rows`);

/** A series in the form and the style that its plot asks for. */
export async function drawRows(
  plot: Plot,
  series: Series,
  run: Run,
  options: DrawOptions,
  bars?: BarCompany,
): Promise<Drawing> {
  await sizeOf(plot, run);
  const survey =
    (series.sizes ?? series.values) &&
    (await run.task('surveySeries', {}, { series, largest: largestSize(plot) }));
  if (survey?.noValue) warnOfNoValue(run);
  if (survey?.noSize)
    run.warn(`The size is undefined or negative in ${rowCount(survey.noSize)}, which cannot be drawn.`);
  if (survey?.tooLarge)
    run.warn(
      `The size is over the limit of ${MARK_LIMITS.size} in ${rowCount(survey.tooLarge)}, and is cut to that.`,
    );
  const form = formOf(plot);
  const scale = series.values && scaleOf(plot, options, survey?.range);
  return {
    marks: await run.task('drawSeries', {}, { series, form, style: plot.style, options, scale, bars }),
    legend: legendOf(plot, swatchOf(plot, form, series.yError !== undefined)),
    key: scale,
  };
}
