// Pointwise 95% bands by the delta method: the variance of the model is g'Cg, for its slopes g by the
// parameters and their covariance C. A prediction adds the variance of one observation.

import { bisector } from 'd3-array';
import type { Mark } from '../../../core/scene/mark.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { Fit } from './fit.js';

const CONFIDENCE = 0.95;
const OPACITY = { band: 0.25, prediction: 0.12 };
/** Weights are read from at most so many rows. */
const MOST_WEIGHTS = 2000;

export interface Band {
  readonly name: keyof typeof OPACITY;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** The bands that the statement asks for, at rows with these columns. `spreads` are 1 over their weights. */
async function bandsAt(
  fit: Fit,
  columns: readonly Float64Array[],
  spreads: () => Promise<Float64Array>,
  run: Run,
): Promise<Band[]> {
  const { plot, model, solution } = fit;
  const { values, modes, freedom, rss } = solution;
  const names = (['band', 'prediction'] as const).filter((name) => plot.options[name]);
  if (names.length === 0) return [];
  const { graph } = run.sheet;
  const n = columns[0].length;
  const known = modes.length > 0 && solution.undetermined.length === 0;
  if (!known) run.warn('There is no band, as the errors of the parameters are not known.', plot.range);
  const [[quantile], out] = await Promise.all([
    run.constants([
      graph.op('tinv', graph.constant((1 + CONFIDENCE) / 2), graph.literal(known ? freedom : NaN)),
    ]),
    model.linearization(false)(values, columns, run),
  ]);
  const centres = out.subarray(-n);
  const deviations = centres.map((_, i) =>
    Math.hypot(...modes.map((mode) => mode.reduce((sum, change, j) => sum + change * out[j * n + i], 0))),
  );
  const scatter = plot.options.prediction
    ? (await spreads()).map((spread) => Math.sqrt((spread * rss) / freedom))
    : deviations;
  return names.map((name) => {
    const reach = (i: number): number =>
      quantile * (name === 'band' ? deviations[i] : Math.hypot(deviations[i], scatter[i]));
    return {
      name,
      low: centres.map((centre, i) => centre - reach(i)),
      high: centres.map((centre, i) => centre + reach(i)),
    };
  });
}

async function rowSpreads({ plot, model, args }: Fit, run: Run): Promise<Float64Array> {
  if (!plot.weight) return new Float64Array(model.bound.rowCount).fill(1);
  const [weights] = await run.task('evaluateColumns', { formulas: model.program([plot.weight]) }, args);
  return weights.map((weight) => (weight > 0 ? 1 / weight : NaN));
}

export const bandsAtRows = (fit: Fit, run: Run): Promise<Band[]> =>
  bandsAt(fit, fit.args.columns, () => rowSpreads(fit, run), run);

/** Between the rows, an observation's variance goes straight from one to the next. */
async function spreadsAt(fit: Fit, xs: Float64Array, run: Run): Promise<Float64Array> {
  if (!fit.plot.weight || fit.model.predictors.length === 0) return xs.map(() => 1);
  const spreads = await rowSpreads(fit, run);
  const { values } = fit.model.predictors[0];
  const stride = Math.ceil(values.length / MOST_WEIGHTS);
  const rows = Array.from({ length: Math.floor(values.length / stride) }, (_, k) => k * stride)
    .filter((row) => Number.isFinite(values[row] + spreads[row]))
    .sort((a, b) => values[a] - values[b]);
  const search = bisector((row: number) => values[row]);
  return xs.map((x) => {
    const at = search.left(rows, x);
    const [before, after] = [rows[Math.max(at - 1, 0)], rows[Math.min(at, rows.length - 1)]];
    const share = before === after ? 0 : (x - values[before]) / (values[after] - values[before]);
    return spreads[before] + share * (spreads[after] - spreads[before]);
  });
}

/** A polygon for each stretch in which the band is defined. */
function outline(xs: Float64Array, { low, high }: Band): Float64Array {
  const points: number[] = [];
  for (let from = 0, to: number; from < xs.length; from = to + 1) {
    for (to = from; to < xs.length && Number.isFinite(low[to] + high[to]); to++) points.push(xs[to], low[to]);
    for (let i = to - 1; i >= from; i--) points.push(xs[i], high[i]);
    if (to > from) points.push(NaN, NaN);
  }
  return Float64Array.from(points);
}

export async function drawBands(fit: Fit, { view, width }: Viewport, run: Run): Promise<Mark[]> {
  const { plot, model, args } = fit;
  if (!plot.options.band && !plot.options.prediction) return [];
  if (model.predictors.length > 1) {
    run.warn(
      'A model of several columns has no band to draw. Its export has the band in each row.',
      plot.range,
    );
    return [];
  }
  const xs = Float64Array.from({ length: Math.ceil(width) + 1 }, (_, i) =>
    fromFraction(view.x, i / Math.ceil(width)),
  );
  const bands = await bandsAt(
    fit,
    args.columns.map(() => xs),
    () => spreadsAt(fit, xs, run),
    run,
  );
  return bands.map((band) => ({
    kind: 'area',
    points: outline(xs, band),
    color: plot.style.color,
    opacity: OPACITY[band.name],
  }));
}
