import type { Node } from '../../../core/ir/node.js';
import type { Colormap } from '../../../core/language/option-table.js';
import type { PlotOf, Style } from '../../../core/language/plot.js';
import { colormapTable } from '../../../core/scene/colormap.js';
import type { LegendEntry, Raster } from '../../../core/scene/mark.js';
import { hexColor } from '../../../core/scene/theme.js';
import type { Axis, Extent, View } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import { gridSamples } from '../common/grid-samples.js';
import { gridProgram, pointsProgram, valuesAt } from '../common/plane.js';
import type { DrawOptions, Plotter } from '../common/plotter.js';
import { centreGrid, frameOf } from '../raster/frame.js';
import { rasterize } from '../raster/rasterize.js';
import type { Extremes } from '../raster/shade-strips.js';
import type { ValueRange } from '../raster/value-range.js';
import { drawContours } from './contours.js';
import type { Heatmap } from './contours.js';

/** Values that the survey missed repaint the picture once they pass its range by this share. */
const OVERSHOOT = 0.02;
/** Counts of steps that reach this far are coloured on a log scale: most points leave early. */
const MANY_STEPS = 16;
/** Of the limits, counted from the size of the range. */
const DIGITS = 5;
/** The colour of the map that stands for it in a legend. */
const SWATCH_CELL = 96;

function countsSteps(value: Node): boolean {
  while (value.op === 'select') value = value.args[1];
  return value.op === 'result' && value.args[0].op === 'loop';
}

function colorRange(survey: ValueRange | undefined, value: Node): Axis {
  const [min, max] = survey ? [survey.low.value, survey.high.value] : [0, 0];
  const steps = survey?.counts === true && countsSteps(value);
  if (steps && max >= MANY_STEPS && max > 2 * min) return { min: Math.max(min, 1), max, log: true };
  if (min < max) {
    // A summit found as 0.99999999 would cost the colour bar its tick at 1.
    const tidy = (limit: number): number => {
      const digits = Math.ceil(Math.log10(Math.abs(limit / 2) / (max / 2 - min / 2))) + DIGITS;
      return digits > 0 ? Number(limit.toPrecision(Math.min(digits, 17))) : 0;
    };
    return { min: tidy(min), max: tidy(max), log: false };
  }
  const margin = Math.abs(min) / 2 || 1;
  return { min: min - margin, max: max + margin, log: false };
}

function misses(survey: ValueRange | undefined, seen: Extent): boolean {
  if (!survey) return seen.min <= seen.max;
  const { low, high } = survey;
  const slack = OVERSHOOT * (high.value - low.value);
  return (!low.clipped && seen.min < low.value - slack) || (!high.clipped && seen.max > high.value + slack);
}

/** Where the height of the view only follows the window's shape, the square on its width does not. */
function typicalView({ sheet }: Run, { view, width, height }: DrawOptions): View {
  const { x, y } = view;
  const [across, up] = [x.max - x.min, y.max - y.min];
  const follows = !sheet.view?.y && !x.log && !y.log && Math.abs((up * width) / (across * height) - 1) < 1e-6;
  const middle = y.min / 2 + y.max / 2;
  return follows ? { x, y: { min: middle - across / 2, max: middle + across / 2, log: false } } : view;
}

async function colored(
  run: Run,
  value: Node,
  options: DrawOptions,
): Promise<{ raster: Omit<Raster, 'paint'>; range: Axis; values: Extremes }> {
  const paint = async (range: Axis): ReturnType<typeof colored> => ({
    ...(await rasterize(run, [value], { kind: 'colormap', range }, options)),
    range,
  });
  if (options.z) return paint(options.z);
  const points = pointsProgram(run.sheet, [value]);
  const area = { view: options.view, typical: typicalView(run, options) };
  const survey = await run.task('findValueRange', { points }, area);
  const range = colorRange(survey, value);
  const first = await paint(range);
  if (!misses(survey, first.values)) return first;
  const hints = [first.values.minAt, first.values.maxAt];
  const better = colorRange(await run.task('findValueRange', { points }, { ...area, hints }), value);
  return better.min === range.min && better.max === range.max ? first : paint(better);
}

/** A function of the plane in colour, with its colour bar. */
export async function drawHeatmap(
  run: Run,
  value: Node,
  options: DrawOptions,
  colormap: Colormap = 'viridis',
): Promise<Heatmap> {
  const { raster, range, values } = await colored(run, value, options);
  return {
    raster: { ...raster, paint: { kind: 'colormap', colormap } },
    key: { kind: 'colorbar', colormap, ...range },
    values,
  };
}

export function heatmapLegend({ label }: Style, colormap: Colormap): LegendEntry[] {
  const color = hexColor(colormapTable(colormap).subarray(4 * SWATCH_CELL, 4 * SWATCH_CELL + 3));
  return label === undefined ? [] : [{ label, color, symbol: 'area' }];
}

export const heatmap: Plotter<PlotOf<'heatmap'>> = {
  async draw(plot, run, options) {
    const drawn = await drawHeatmap(run, plot.value, options, plot.style.colormap);
    const contours = plot.options.contours ? await drawContours(plot, run, options, drawn) : [];
    const { raster, key } = drawn;
    return { marks: [raster, ...contours], key, legend: heatmapLegend(plot.style, key.colormap) };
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
