import { INK } from '../../../core/language/plot.js';
import type { Style } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import type { ColorScale } from '../../../core/scene/color-scale.js';
import type { Color, Mark } from '../../../core/scene/mark.js';
import type { Extent } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import { finiteRange } from '../common/color-by.js';
import { faded } from '../common/fading.js';
import { BAR_OPACITY, SHADE_OPACITY } from '../common/marks.js';
import type { DrawOptions } from '../common/plotter.js';
import { barBoxes, barLayout, drawStems, placed } from './bars.js';
import type { BarCompany } from './bars.js';
import { dotRadius, drawDots } from './dots.js';
import { drawErrorBars } from './error-bars.js';
import { drawFill } from './fill.js';
import type { SeriesForm } from './form.js';
import { drawLine } from './line.js';
import { PixelGrid } from './pixel-grid.js';
import type { DrawContext } from './pixel-grid.js';
import type { Series } from './series.js';
import { stepped } from './steps.js';
import { drawStyledDots } from './styled-dots.js';

const SCREEN_BUDGET = 4000;
const FILE_BUDGET = 40_000;
/** Cells to a point of a vector file: about 300 to the inch. */
const FILE_DENSITY = 4;
const LINE_WIDTH = 1.5;
/** Of a dot with error bars, which must not hide them. */
const SMALL_RADIUS = 2.5;
/** How far to each side the error bar of a bar has its caps, less their overhang. */
const BAR_CAP = 2;

interface DrawArgs {
  readonly series: Series;
  readonly form: SeriesForm;
  readonly style: Style;
  readonly options: DrawOptions;
  readonly scale?: ColorScale;
  readonly bars?: BarCompany;
}

function drawBars(series: Series, barWidth: number, context: DrawContext, style: Style): Mark[] {
  const { color } = context;
  const { open, dashed, width, opacity } = style;
  const { points, values } = barBoxes(series, barWidth, context);
  const filled: Mark[] = open
    ? []
    : [{ kind: 'boxes', points, values, color, opacity: opacity ?? BAR_OPACITY }];
  if (!open && !dashed && width === undefined) return filled;
  const outlines: number[] = [];
  for (let i = 0; i < points.length; i += 4) {
    const [left, foot, right, top] = points.subarray(i, i + 4);
    outlines.push(left, foot, left, top, right, top, right, foot, NaN, NaN);
  }
  const shades = values && new Float64Array(outlines.length / 2).map((_, i) => values[Math.floor(i / 5)]);
  const edge = { color, width: width ?? LINE_WIDTH, dashed, opacity: open ? opacity : undefined };
  return [...filled, { kind: 'path', points: Float64Array.from(outlines), values: shades, ...edge }];
}

export function contextFor(options: DrawOptions, color: Color, check: () => void): DrawContext {
  const { vector, pixelRatio, detail } = options;
  const grid = new PixelGrid(options, vector ? FILE_DENSITY : Math.max(0.5, pixelRatio * detail));
  return { grid, color, budget: vector ? FILE_BUDGET : SCREEN_BUDGET, check };
}

export const drawSeries: Task<never, DrawArgs, Mark[]> = (_, args, { check }) => {
  const { form, style, options, scale } = args;
  const { view } = options;
  const { color, dashed, marker, open, width = LINE_WIDTH } = style;
  const context = contextFor(options, color, check);
  const layout = args.bars && barLayout(args.bars, view.x.log);
  const given = layout ? placed(args.series, layout, view.x.log) : args.series;
  const bars = layout ? drawBars(given, layout.width, context, style) : [];
  // The options that bars and shading take for themselves are spent.
  const series = layout ? { ...given, sizes: undefined } : given;
  const opacity = (layout ?? form.fill) ? undefined : style.opacity;

  const joined = form.line === 'steps' ? stepped(series) : series;
  const lines = [
    ...(form.stems ? [drawStems(series, context, { width, dashed })] : []),
    ...(form.line && width > 0 ? drawLine(joined, context, width, dashed) : []),
  ];
  const usual = Math.min(
    dotRadius(series.x.length),
    (series.xError ?? series.yError) ? SMALL_RADIUS : Infinity,
  );
  const radius = (form.line ?? form.stems ?? layout) ? usual : (style.width ?? usual);
  const isPlain = [series.sizes, series.values, marker, open, opacity].every(
    (choice) => choice === undefined,
  );
  const dots = (): Mark =>
    isPlain
      ? drawDots(series, context, radius)
      : drawStyledDots(series, context, { marker, open, opacity }, radius, scale);
  const radiusOf = (row: number): number =>
    form.dots ? Math.min(series.sizes?.[row] ?? radius, MARK_LIMITS.size) || 0 : BAR_CAP;
  const errors = faded(
    drawErrorBars(series, layout && !open ? { ...context, color: INK } : context, options, radiusOf),
    opacity,
  );
  const above = [...faded(lines, opacity), ...(form.dots ? [dots()] : [])];
  return [
    ...(form.fill ? [drawFill(joined, context, style.opacity ?? SHADE_OPACITY)] : []),
    ...bars,
    // Over dots of another colour, error bars show in full.
    ...(series.values ? [...above, ...errors] : [...errors, ...above]),
  ];
};

/** Of the rows that have a place: the range of their colours, and how many cannot be styled as asked. */
interface Survey {
  readonly range?: Extent;
  readonly noValue: number;
  readonly noSize: number;
  readonly tooLarge: number;
}

export const surveySeries: Task<never, { series: Series; largest: number }, Survey> = (
  _,
  { series, largest },
) => {
  const { x, y, sizes, values } = series;
  const faults = { noValue: 0, noSize: 0, tooLarge: 0 };
  let [min, max] = [Infinity, -Infinity];
  for (let row = 0; row < x.length; row++) {
    if (!Number.isFinite(x[row]) || !Number.isFinite(y[row])) continue;
    if (sizes && !(sizes[row] >= 0)) faults.noSize++;
    else if (sizes && sizes[row] > largest) faults.tooLarge++;
    const value = values?.[row] ?? 0;
    if (Number.isNaN(value)) faults.noValue++;
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  return { ...faults, range: finiteRange([min, max]) };
};
