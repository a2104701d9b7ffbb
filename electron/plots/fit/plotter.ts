import type { Node } from '../../../core/ir/node.js';
import { unfiltered } from '../../../core/language/data-shapes.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { LegendEntry } from '../../../core/scene/mark.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { namedSamples } from '../common/column-samples.js';
import { bindColumns, columnValues } from '../common/columns.js';
import type { Plotter } from '../common/plotter.js';
import { pathPlotter } from '../curve/plotter.js';
import { readSeries } from '../scatter/plotter.js';
import type { Series } from '../scatter/series.js';
import { bandsAtRows, drawBands } from './bands.js';
import { fittedRows, solve } from './fit.js';
import type { Fit } from './fit.js';
import { doubtsOf, fitProblem } from './report.js';

/** Seen on either theme, and never hiding the model's line as its own colour would. */
const DATA_COLOR = '#959ba5';

/** Whether a scatter plot already shows the observed values against the predictor. */
async function isShown({ plot, model: { bound } }: Fit, predictor: Float64Array, run: Run): Promise<boolean> {
  const observed = unfiltered(plot.observed);
  const column = bound.columns.find(({ variable }) => variable === bound.bind(observed));
  for (const other of run.sheet.plots) {
    if (other.kind !== 'scatter' || other.style.hidden || other.panel !== plot.panel) continue;
    // A faulty scatter plot reports its own error.
    const theirs = await bindColumns(other.columns, run).catch(() => undefined);
    const valuesOf = (node: Node): Float64Array | undefined =>
      theirs?.columns.find(({ variable }) => variable === theirs.bind(unfiltered(node)))?.values;
    const sameY = column ? valuesOf(other.y) === column.values : unfiltered(other.y).twin === observed.twin;
    if (sameY && valuesOf(other.x) === predictor) return true;
  }
  return false;
}

/** Observed values against the only predictor, or else against the fitted values. */
async function seriesOf(fit: Fit, run: Run): Promise<Series> {
  const predictors = fit.model.predictors;
  const x = predictors.length === 1 ? predictors[0].values : (await fittedRows(fit, run)).fitted;
  return { x, y: await columnValues(fit.plot.observed, fit.model.bound, run), breaks: [] };
}

/** The model against its only predictor, or else the diagonal on which a perfect fit would lie. */
function curveOf(fit: Fit, run: Run): PlotOf<'curve'> {
  const { graph, x } = run.sheet;
  const { id, statement, panel, range, title, style, fitted, parameters } = fit.plot;
  const predictors = fit.model.predictors;
  const replacements = new Map(
    parameters.map(({ variable }, j) => [variable, graph.literal(fit.solution.values[j])]),
  );
  for (const { variable } of predictors) replacements.set(variable, x);
  const value = predictors.length > 1 ? x : graph.substitute([fit.model.bound.bind(fitted)], replacements)[0];
  const dashed = style.dashed || fitProblem(fit) !== undefined;
  return {
    kind: 'curve',
    axis: 'x',
    variable: x,
    value,
    id,
    statement,
    panel,
    range,
    title,
    style: { ...style, dashed },
    options: {},
  };
}

async function warnOfDoubts(fit: Fit, run: Run, search: boolean): Promise<void> {
  const problem = fitProblem(fit);
  if (problem !== undefined) run.warn(problem, fit.plot.range);
  for (const { message, fixes } of await doubtsOf(fit, run, search)) run.warn(message, fit.plot.range, fixes);
}

export const fitPlotter: Plotter<PlotOf<'fit'>> = {
  async draw(plot, run, options) {
    const fit = await solve(plot, run);
    await warnOfDoubts(fit, run, options.detail === 1);
    const [series, bands, line] = await Promise.all([
      seriesOf(fit, run),
      drawBands(fit, options, run),
      pathPlotter.draw(curveOf(fit, run), run, options),
    ]);
    const curve = { ...line, marks: [...bands, ...line.marks] };
    if (await isShown(fit, series.x, run)) return curve;
    const style = { ...plot.style, color: DATA_COLOR, width: undefined };
    const dots = await run.task('drawSeries', {}, { series, form: { dots: true }, style, options });
    const marks = [...dots, ...curve.marks];
    const { predictors } = fit.model;
    if (predictors.length === 1) return { ...curve, marks, scales: { x: predictors[0].scale } };
    const legend: LegendEntry[] = [
      { label: 'observed against fitted', color: DATA_COLOR, symbol: 'dot' },
      { label: plot.style.label ?? 'perfect fit', color: plot.style.color, symbol: 'line' },
    ];
    return { ...curve, marks, legend };
  },

  /** Every row of the data with its fitted value and residual, whatever is asked for. */
  async sample(plot, run) {
    const fit = await solve(plot, run);
    const problem = fitProblem(fit);
    if (problem !== undefined && Number.isNaN(fit.solution.rss)) throw new RunError(problem);
    await warnOfDoubts(fit, run, true);
    const { observed, fitted, residual } = await fittedRows(fit, run);
    return namedSamples([
      ...fit.model.predictors,
      { name: 'observed', values: observed },
      { name: 'fitted', values: fitted },
      { name: 'residual', values: residual },
      ...(await bandsAtRows(fit, run)).flatMap(({ name, low, high }) => [
        { name: `${name} low`, values: low },
        { name: `${name} high`, values: high },
      ]),
    ]);
  },

  async read(plot, run, at, viewport) {
    const fit = await solve(plot, run);
    const [series, { fitted, residual }] = await Promise.all([seriesOf(fit, run), fittedRows(fit, run)]);
    const more = [
      { name: 'fitted', values: fitted },
      { name: 'residual', values: residual },
    ];
    const point = await readSeries(series, more, run, at, viewport);
    return point ? { ...point, plot: plot.id } : pathPlotter.read(curveOf(fit, run), run, at, viewport);
  },

  async extent(plot, run, { view }) {
    return run.task('seriesExtent', {}, { series: await seriesOf(await solve(plot, run), run), view });
  },
};
