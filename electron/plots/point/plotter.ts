import type { PlotOf } from '../../../core/language/plot.js';
import { toPixel } from '../../../core/scene/view.js';
import type { Point } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { Plotter } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';
import { REACH } from '../curve/plotter.js';

const RADIUS = 4.5;

async function place(plot: PlotOf<'point'>, run: Run): Promise<Point> {
  const [x, y] = await run.constants([plot.x, plot.y]);
  return { x, y };
}

const isFinitePoint = ({ x, y }: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

export const pointPlotter: Plotter<PlotOf<'point'>> = {
  async draw(plot, run) {
    const point = await place(plot, run);
    if (!isFinitePoint(point)) return { marks: [] };
    const { color, width } = plot.style;
    const radius = width === undefined ? RADIUS : width + 2.5;
    return { marks: [{ kind: 'dots', points: Float64Array.of(point.x, point.y), color, radius }] };
  },

  async sample(plot, run) {
    const { x, y } = await place(plot, run);
    return polylineSamples(['x', 'y'], Float64Array.of(x, y));
  },

  async read(plot, run, at, viewport) {
    const point = await place(plot, run);
    const [pointer, mark] = [at, point].map((p) => toPixel(viewport.view, viewport, p));
    const near = Math.hypot(mark.x - pointer.x, mark.y - pointer.y) <= REACH;
    return near ? { plot: plot.id, ...point, onMark: true, values: [] } : undefined;
  },

  async extent(plot, run) {
    const point = await place(plot, run);
    return isFinitePoint(point)
      ? { x: { min: point.x, max: point.x }, y: { min: point.y, max: point.y } }
      : {};
  },
};
