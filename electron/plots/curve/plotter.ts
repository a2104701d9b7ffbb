import { toProgram } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { fromPixel, toPixel } from '../../../core/scene/view.js';
import type { Point, Viewport } from '../../../core/scene/view.js';
import type { Outline } from '../../numerics/curve-tracing/outline.js';
import type { Run } from '../../runtime/run.js';
import { apart, drawingOf } from '../common/marks.js';
import type { Plotter, SampleRequest, Samples } from '../common/plotter.js';
import { polylineSamples, sweepSamples } from '../common/samples.js';
import { sweptRange } from '../common/spacing.js';
import { sweepRange } from '../common/sweep-range.js';
import { kernelProgram, pathOf, traceRequest, turn } from './path.js';
import type { PathPlot } from './path.js';

/** How near the pointer must be, in pixels. */
export const REACH = 24;

async function outline(plot: PathPlot, run: Run, viewport: Viewport, detail: number): Promise<Outline> {
  const path = await pathOf(plot, run);
  const request = await traceRequest(path, run, viewport, detail);
  return run.task('traceOutline', { path: kernelProgram(path, run) }, { ...request, turned: path.turned });
}

async function evenSamples(
  plot: PathPlot,
  run: Run,
  request: SampleRequest & { kind: 'even' },
): Promise<Samples> {
  const count = request.columns;
  if (plot.kind === 'curve') {
    const program = kernelProgram(await pathOf(plot, run), run);
    return sweepSamples(run, { headers: [plot.axis, plot.title], program, range: request[plot.axis], count });
  }
  const { sweep, x, y, radius } = plot;
  const [min, max] = await sweepRange(sweep, plot, run);
  const program = toProgram(run.sheet.graph, {
    varying: [sweep.variable],
    outputs: radius ? [radius, x, y] : [x, y],
  });
  const headers = [sweep.name, ...(radius ? ['r'] : []), 'x', 'y'];
  return sweepSamples(run, { headers, program, range: sweptRange(sweep.name, { min, max }, request), count });
}

/** The part of a viewport that is within reach of a point. */
function around(at: Point, viewport: Viewport): Viewport {
  const { view } = viewport;
  const { x, y } = toPixel(view, viewport, at);
  const low = fromPixel(view, viewport, { x: x - REACH, y: y + REACH });
  const high = fromPixel(view, viewport, { x: x + REACH, y: y - REACH });
  return {
    view: { x: { ...view.x, min: low.x, max: high.x }, y: { ...view.y, min: low.y, max: high.y } },
    width: 2 * REACH,
    height: 2 * REACH,
    pixelRatio: 1,
  };
}

/** Draws explicit, parametric and polar curves. */
export const pathPlotter: Required<Pick<Plotter<PathPlot>, 'draw' | 'sample' | 'read' | 'extent'>> = {
  async draw(plot, run, options) {
    const traced = await outline(plot, run, options, options.detail);
    if (traced.unchecked && options.detail >= 1)
      run.warn(
        'This curve is too costly to check between its samples: a very narrow spike could be missing.',
      );
    return drawingOf(traced, plot.style);
  },

  async sample(plot, run, request) {
    if (request.kind === 'even') return evenSamples(plot, run, request);
    const { lines, bands, dots, loosePoints } = await outline(plot, run, request.viewport, 1);
    const headers =
      plot.kind !== 'curve' ? ['x', 'y'] : plot.axis === 'x' ? ['x', plot.title] : [plot.title, 'y'];
    return polylineSamples(headers, lines, bands, apart(dots), apart(loosePoints));
  },

  async read(plot, run, at, viewport) {
    const path = await pathOf(plot, run);
    const request = await traceRequest(path, run, around(at, viewport));
    const nearest = await run.task('traceNearest', { path: kernelProgram(path, run) }, request);
    if (!nearest) return undefined;
    const values = plot.kind === 'parametric' ? [{ name: plot.sweep.name, value: nearest.t }] : [];
    if (plot.kind === 'parametric' && plot.radius) {
      const { t, x, y } = nearest;
      values.push({ name: 'r', value: Math.sign(x * Math.cos(t) + y * Math.sin(t)) * Math.hypot(x, y) });
    }
    return { plot: plot.id, ...turn(path, nearest), onMark: true, values };
  },

  async extent(plot, run, viewport) {
    const path = await pathOf(plot, run);
    const request = await traceRequest(path, run, viewport);
    return turn(path, await run.task('traceExtent', { path: kernelProgram(path, run) }, request));
  },
};

export const curve = {
  ...pathPlotter,
  functions: ({ axis, variable, title, value }) => ({
    name: axis,
    axis,
    variable,
    columns: [{ header: title, value }],
  }),
} satisfies Plotter<PlotOf<'curve'>>;

export const parametric: Plotter<PlotOf<'parametric'>> = {
  ...pathPlotter,
  async curves(plot, run) {
    const { variable, sweep: range } = await pathOf(plot, run);
    if (!range || range.min === range.max) return [];
    return [
      { plot, title: plot.title, dependent: 'y', parametrization: { variable, x: plot.x, y: plot.y, range } },
    ];
  },
};
