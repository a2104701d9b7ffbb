import type { PlotOf } from '../../../core/language/plot.js';
import type { Run } from '../../runtime/run.js';
import { namedSamples } from '../common/column-samples.js';
import { columnValues } from '../common/columns.js';
import type { BoundColumns } from '../common/columns.js';
import type { Plotter } from '../common/plotter.js';
import { bindRows, columnOf, explainCategories, roomy, axisScale } from '../common/rows.js';
import { dotRadius } from '../scatter/dots.js';
import { spaceBox } from '../space/data-box.js';

type Cloud = PlotOf<'cloud'>;

const AXES = ['x', 'y', 'z'] as const;
const LINE_WIDTH = 1.5;

const coordinatesOf = (plot: Cloud, bound: BoundColumns, run: Run): Promise<Float64Array[]> =>
  Promise.all(AXES.map((axis) => columnValues(plot[axis], bound, run)));

/** Rows as dots in space, or joined by a line. */
export const cloud: Plotter<Cloud> = {
  async draw(plot, run, options) {
    const bound = await bindRows(plot, run);
    const coordinates = await coordinatesOf(plot, bound, run);
    const scales = AXES.map((axis, k) => axisScale(plot[axis], coordinates[k], bound));
    const extents = await run.task('cloudExtent', {}, coordinates);
    const empty = extents[0].min > extents[0].max;
    const roomier = extents.map((extent, k) => roomy(extent, scales[k]) ?? extent);
    const box = spaceBox(roomier, run, { ...options.view, z: options.z });
    const { line } = plot.options;
    const positions = await run.task('cloudWire', {}, { coordinates, box, breaks: line && bound.breaks });
    const { color, width } = plot.style;
    const thickness = line ? (width ?? LINE_WIDTH) : 2 * (width ?? dotRadius(bound.rowCount));
    return {
      marks: [],
      solids: [{ kind: 'wire', positions, color, width: thickness }],
      bounds: empty ? undefined : { box, toScale: false },
      scales: { x: scales[0], y: scales[1], z: scales[2] },
    };
  },

  /** Every row, whatever is asked for. */
  async sample(plot, run) {
    const bound = await bindRows(plot, run, true);
    const coordinates = await coordinatesOf(plot, bound, run);
    explainCategories([plot.x, plot.y, plot.z, plot.group?.variable], bound, run);
    const names = AXES.map((axis) => columnOf(plot[axis], bound)?.name ?? '');
    return namedSamples(
      AXES.map((axis, k) => ({ name: names[k] === '' ? axis : names[k], values: coordinates[k] })),
    );
  },

  async extent(plot, run) {
    const [x, y] = await run.task(
      'cloudExtent',
      {},
      await coordinatesOf(plot, await bindRows(plot, run), run),
    );
    return x.min <= x.max ? { x, y } : {};
  },
};
