import type { Node } from '../../../core/ir/node.js';
import type { Colormap, PlotOf } from '../../../core/language/plot.js';
import type { Key, Raster } from '../../../core/scene/mark.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Run } from '../../engine/run.js';
import type { DrawOptions, Extent, Plotter } from '../plotter.js';
import { drawContours } from './contours/contours.js';
import { gridSamples } from './grid-samples.js';
import { gridProgram, pointsProgram, valuesAt } from './plane.js';
import { centreGrid, frameOf } from './raster/frame.js';
import { rasterize } from './raster/rasterize.js';
import type { Limit } from './raster/survey.js';

/** Values that the survey missed repaint the picture once they pass its range by this share. */
const OVERSHOOT = 0.02;
/** Counts of steps that reach this far are coloured on a log scale: most points leave early. */
const MANY_STEPS = 16;

function countsSteps(value: Node): boolean {
  while (value.op === 'select') value = value.args[1];
  return value.op === 'result' && value.args[0].op === 'loop';
}

function colorRange(min: number, max: number, steps: boolean): Axis {
  if (steps && max >= MANY_STEPS && max > 2 * min) return { min: Math.max(min, 1), max, log: true };
  if (min < max) return { min, max, log: false };
  const value = Number.isFinite(min) ? min : 0;
  const margin = Math.abs(value) / 2 || 1;
  return { min: value - margin, max: value + margin, log: false };
}

/** The limits of a range that takes in `seen`, or undefined if `low` and `high` will do. */
function widened(low: Limit, high: Limit, seen: Extent): Extent | undefined {
  const noise = low.value === high.value ? 1e-9 * (Math.abs(low.value) || 1) : 0;
  const slack = OVERSHOOT * (high.value - low.value) + noise;
  const min = !low.firm && seen.min < low.value - slack ? seen.min : low.value;
  const max = !high.firm && seen.max > high.value + slack ? seen.max : high.value;
  return min === low.value && max === high.value ? undefined : { min, max };
}

async function colored(
  run: Run,
  value: Node,
  options: DrawOptions,
): Promise<{ raster: Omit<Raster, 'paint'>; range: Axis; values: Extent }> {
  const paint = async (range: Axis): ReturnType<typeof colored> => ({
    ...(await rasterize(run, [value], { kind: 'colormap', range }, options)),
    range,
  });
  if (options.z) return paint(options.z);
  const points = pointsProgram(run.sheet, [value]);
  const survey = await run.task('surveyValues', { points }, { view: options.view });
  const steps = survey?.counts === true && countsSteps(value);
  const first = await paint(colorRange(survey?.low.value ?? 0, survey?.high.value ?? 0, steps));
  const wider = survey ? widened(survey.low, survey.high, first.values) : first.values;
  return wider && wider.min <= wider.max ? paint(colorRange(wider.min, wider.max, steps)) : first;
}

/** A function of the plane in colour, with its colour bar and the extent of its finite values. */
export async function drawHeatmap(
  run: Run,
  value: Node,
  options: DrawOptions,
  colormap: Colormap = 'viridis',
): Promise<{ raster: Raster; key: Extract<Key, { kind: 'colorbar' }>; values: Extent }> {
  const { raster, range, values } = await colored(run, value, options);
  return {
    raster: { ...raster, paint: { kind: 'colormap', colormap } },
    key: { kind: 'colorbar', colormap, ...range },
    values,
  };
}

export const heatmap: Plotter<PlotOf<'heatmap'>> = {
  async draw(plot, run, options) {
    const { raster, key, values } = await drawHeatmap(run, plot.value, options, plot.style.colormap);
    const contours = plot.contours ? await drawContours(plot, run, options, key, values) : [];
    return { marks: [raster, ...contours], key };
  },

  sample(plot, run, request) {
    const grid = request.kind === 'even' ? request : centreGrid(frameOf(request.viewport));
    return Promise.resolve(gridSamples(run, gridProgram(run.sheet, [plot.value]), ['x', 'y', 'z'], grid));
  },

  async read(plot, run, at) {
    const [value] = await valuesAt(run, gridProgram(run.sheet, [plot.value]), at);
    if (Number.isNaN(value)) return undefined;
    return { plot: plot.id, ...at, onMark: false, values: [{ name: 'z', value }] };
  },
};
