import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import { fromPixel, toPixel } from '../../../core/scene/view.js';
import type { Point, Viewport } from '../../../core/scene/view.js';
import type { Outline } from '../../numerics/curve-tracing/outline.js';
import type { Run } from '../../runtime/run.js';
import { faded } from '../common/fading.js';
import { apart, drawingOf } from '../common/marks.js';
import type { Plotter, SampleRequest, Samples } from '../common/plotter.js';
import { polylineSamples, sweepSamples } from '../common/samples.js';
import { sweptRange } from '../common/spacing.js';
import { sweepRange } from '../common/sweep-range.js';
import { drawColoredPath } from './colored.js';
import { kernelProgram, pathOf, traceRequest, turn } from './path.js';
import type { PathPlot } from './path.js';
import { drawShading } from './shading.js';
import { traceTogether } from './together.js';

/** How near the pointer must be, in pixels. */
export const REACH = 24;

async function outline(plot: PathPlot, run: Run, viewport: Viewport, detail: number): Promise<Outline> {
  const path = await pathOf(plot, run);
  const request = { ...(await traceRequest(path, run, viewport, detail)), turned: path.turned };
  const program = kernelProgram(path, run);
  return plot.member
    ? traceTogether(program, request, run)
    : run.task('traceOutline', { path: program }, request);
}

/** The numbers that a plot's options add to its own. */
function encoded({ fillTo, colorBy }: PathPlot): { headers: string[]; outputs: Node[] } {
  const columns = [
    ...(fillTo ? [{ header: 'fill to', value: fillTo }] : []),
    ...(colorBy && colorBy.free.length > 0 ? [{ header: 'color', value: colorBy }] : []),
  ];
  return { headers: columns.map(({ header }) => header), outputs: columns.map(({ value }) => value) };
}

async function evenSamples(
  plot: PathPlot,
  run: Run,
  request: SampleRequest & { kind: 'even' },
): Promise<Samples> {
  const count = request.columns;
  const more = encoded(plot);
  if (plot.kind === 'curve') {
    const program = kernelProgram(
      { ...(await pathOf(plot, run)), outputs: [plot.value, ...more.outputs] },
      run,
    );
    return sweepSamples(run, {
      headers: [plot.axis, plot.title, ...more.headers],
      program,
      range: request[plot.axis],
      count,
    });
  }
  const { sweep, x, y, radius } = plot;
  const [min, max] = await sweepRange(sweep, plot, run);
  const program = toProgram(run.sheet.graph, {
    varying: [sweep.variable],
    outputs: [...(radius ? [radius] : []), x, y, ...more.outputs],
  });
  const headers = [sweep.name, ...(radius ? ['r'] : []), 'x', 'y', ...more.headers];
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
    const { colorBy, style } = plot;
    const [{ unchecked, ...line }, shading] = await Promise.all([
      colorBy
        ? drawColoredPath(plot, colorBy, run, options)
        : outline(plot, run, options, options.detail).then((traced) => ({
            ...drawingOf(traced, style),
            unchecked: traced.unchecked,
          })),
      plot.options.fill && drawShading(plot, run, options),
    ]);
    if (unchecked && options.detail >= 1)
      run.warn(
        'This curve is too costly to check between its samples: a very narrow spike could be missing.',
      );
    if (!shading) return { ...line, marks: faded(line.marks, style.opacity) };
    return {
      ...line,
      marks: [...shading.marks, ...line.marks],
      uncertain: line.uncertain === true || shading.uncertain,
    };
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
