import type { Program } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import type { Run } from '../../runtime/run.js';
import { columnSamples } from '../common/column-samples.js';
import { gridSamples } from '../common/grid-samples.js';
import { gridProgram, pointsProgram } from '../common/plane.js';
import type { Plotter } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';

type Field = PlotOf<'field'>;

const HEADERS = ['x', 'y', 'u', 'v'];
const WIDTH = 1.25;

const components = ({ u, v }: Field, run: Run): Program => pointsProgram(run.sheet, [u, v]);

export const field: Plotter<Field> = {
  async draw(plot, run, { view, width, height, pixelRatio, detail }) {
    const { color, dashed, width: thickness = WIDTH } = plot.style;
    const programs = { field: components(plot, run) };
    const viewport = { view, width, height, pixelRatio };
    const arrows = (points: Float64Array): Mark => ({ kind: 'arrows', points, color, width: thickness });
    if (plot.options.streamlines) {
      const { points, heads } = await run.task('fieldStreamlines', programs, { viewport, detail });
      return { marks: [{ kind: 'path', points, color, width: thickness, dashed }, arrows(heads)] };
    }
    const { points, equilibria } = await run.task('fieldArrows', programs, viewport);
    return { marks: [arrows(points), { kind: 'dots', points: equilibria, color, radius: thickness + 0.25 }] };
  },

  async sample(plot, run, request) {
    if (request.kind === 'even')
      return gridSamples(run, gridProgram(run.sheet, [plot.u, plot.v]), HEADERS, request);
    const { viewport } = request;
    const programs = { field: components(plot, run) };
    if (!plot.options.streamlines)
      return columnSamples(HEADERS, (await run.task('fieldArrows', programs, viewport)).columns);
    const { points } = await run.task('fieldStreamlines', programs, { viewport, detail: 1 });
    return polylineSamples(HEADERS.slice(0, 2), points);
  },

  async read(plot, run, at) {
    const [u, v] = await run.evaluate(components(plot, run), {
      varying: Float64Array.of(at.x, at.y),
      n: 1,
      m: 1,
    });
    if (Number.isNaN(u) || Number.isNaN(v)) return undefined;
    const values = Object.entries({ u, v, length: Math.hypot(u, v) }).map(([name, value]) => ({
      name,
      value,
    }));
    return { plot: plot.id, ...at, onMark: false, values };
  },
};
