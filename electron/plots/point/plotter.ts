import type { PlotOf } from '../../../core/language/plot.js';
import { toPixel } from '../../../core/scene/view.js';
import type { Point } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';
import type { Plotter } from '../common/plotter.js';
import { polylineSamples } from '../common/samples.js';
import { sizeOf } from '../common/size.js';
import { REACH } from '../curve/plotter.js';
import { roomAlone } from '../scatter/bars.js';
import { drawRows } from '../scatter/draw-rows.js';

const RADIUS = 4.5;

async function place(plot: PlotOf<'point'>, run: Run): Promise<Point> {
  const [x, y] = await run.constants([plot.x, plot.y]);
  return { x, y };
}

const isFinitePoint = ({ x, y }: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

export const pointPlotter: Plotter<PlotOf<'point'>> = {
  async draw(plot, run, options) {
    const point = await place(plot, run);
    if (!isFinitePoint(point)) return { marks: [] };
    const { color, width, marker, open, opacity } = plot.style;
    const size = await sizeOf(plot, run);
    if (plot.options.bars ?? plot.options.stems) {
      const [x, y, sizes] = [point.x, point.y, size ?? NaN].map((value) => Float64Array.of(value));
      return drawRows(
        plot,
        { x, y, sizes: plot.size && sizes, breaks: [] },
        run,
        options,
        plot.options.bars && { places: [x], own: 0 },
      );
    }
    const radius = size ?? (width === undefined ? RADIUS : width + 2.5);
    return {
      marks: [
        { kind: 'dots', points: Float64Array.of(point.x, point.y), color, radius, marker, open, opacity },
      ],
    };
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
    if (!isFinitePoint(point)) return {};
    const foot = (plot.options.bars ?? plot.options.stems) ? 0 : point.y;
    const half = plot.options.bars ? ((await sizeOf(plot, run)) ?? roomAlone(point.x)) / 2 : 0;
    return {
      x: { min: point.x - half, max: point.x + half },
      y: { min: Math.min(point.y, foot), max: Math.max(point.y, foot) },
    };
  },
};
