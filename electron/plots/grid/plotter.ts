import { bisectRight } from 'd3-array';
import { toProgram } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Drawing } from '../../../core/scene/mark.js';
import type { Scales } from '../../../core/scene/scale.js';
import type { BoundingBox } from '../../../core/scene/space.js';
import { toFraction } from '../../../core/scene/view.js';
import type { Axis, Extent } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns, columnValues } from '../common/columns.js';
import type { DrawOptions, Plotter, Samples } from '../common/plotter.js';
import { explainCategories, axisScale } from '../common/rows.js';
import { contourMarks, levelsOf } from '../heatmap/contours.js';
import type { Heatmap } from '../heatmap/contours.js';
import { heatmapLegend } from '../heatmap/plotter.js';
import { frameOf } from '../raster/frame.js';
import { rangeOf, spaceBox } from '../space/data-box.js';
import { surfaceContours } from '../surface/contours.js';
import { colormapOf } from '../surface/plotter.js';
import { edgesOf } from './grid.js';
import type { Grid } from './grid.js';

type GridPlot = PlotOf<'grid' | 'gridsurface'>;

/** Vertices along a side of a surface on the screen, and in a file. */
const MOST_DRAWN = 400;
const MOST_EXPORTED = 2048;

async function gridOf(plot: GridPlot, run: Run): Promise<{ grid: Grid; scales: Scales }> {
  const bound = await bindColumns(plot.columns, run);
  const [x, y, z] = await Promise.all([plot.x, plot.y, plot.z].map((node) => columnValues(node, bound, run)));
  const varying = bound.columns.map(({ variable }) => variable);
  const formulas = toProgram(run.sheet.graph, { varying, outputs: [plot.x, plot.y].map(bound.bind) });
  const key = `lattice ${bound.key} ${await run.identify(formulas)}`;
  const lattice = await run.cached(key, (run) => run.task('gridLattice', {}, { x, y }));
  if (typeof lattice === 'string')
    throw new RunError(`The rows fill no grid, as ${lattice}. For dots in space, write (x, y, z) by itself.`);
  const grid = await run.task('fillGrid', {}, { lattice, z });
  return { grid, scales: { x: axisScale(plot.x, x, bound), y: axisScale(plot.y, y, bound) } };
}

async function heatmapOf(plot: GridPlot, grid: Grid, run: Run, options: DrawOptions): Promise<Heatmap> {
  const { colormap = 'viridis' } = plot.style;
  const range = options.z ?? rangeOf(grid.range);
  const frame = frameOf(options, options.detail);
  const cells = await run.task('gridRaster', {}, { grid, frame, range });
  const { view: extent, columns, rows } = frame;
  return {
    raster: { kind: 'raster', extent, columns, rows, cells, paint: { kind: 'colormap', colormap } },
    key: { kind: 'colorbar', colormap, ...range },
    values: grid.range,
  };
}

async function drawFlat(plot: PlotOf<'grid'>, run: Run, options: DrawOptions): Promise<Drawing> {
  const { grid, scales } = await gridOf(plot, run);
  const heatmap = await heatmapOf(plot, grid, run, options);
  const { raster, key } = heatmap;
  const { view, width, height } = options;
  const ticks = plot.options.contours ? levelsOf(heatmap, width) : [];
  const lines =
    ticks.length > 0
      ? await run.task('gridContours', {}, { grid, view, levels: ticks.map(({ value }) => value) })
      : [];
  const contours = ticks.map((tick, level) => ({
    tick,
    points: Float64Array.from(lines[level].flatMap((line) => [...line, NaN, NaN])),
    pixels: lines[level].map((line) =>
      line.map((at, k) => (k % 2 === 0 ? toFraction(view.x, at) * width : toFraction(view.y, at) * height)),
    ),
  }));
  const marks = [raster, ...contourMarks(contours, key, plot.style, options)];
  return { marks, key, legend: heatmapLegend(plot.style, key.colormap), scales };
}

const spanOf = (nodes: Float64Array): Extent => ({ min: nodes[0], max: nodes[nodes.length - 1] });

const boxOf = ({ xs, ys, range }: Grid, run: Run, given: { x: Axis; y: Axis; z?: Axis }): BoundingBox =>
  spaceBox([spanOf(xs), spanOf(ys), range], run, given);

async function drawSurface(plot: PlotOf<'gridsurface'>, run: Run, options: DrawOptions): Promise<Drawing> {
  const { grid, scales } = await gridOf(plot, run);
  const box = boxOf(grid, run, { ...options.view, z: options.z });
  const most = Math.ceil(MOST_DRAWN * Math.max(options.detail, 0.25));
  const { positions, triangles, thinned } = await run.task('gridMesh', {}, { grid, box, most });
  if (thinned && options.detail === 1)
    run.warn(
      `This surface shows ${MOST_DRAWN} of the grid's lines each way. For every node, show a smaller range or a heatmap.`,
    );
  const colormap = colormapOf(plot, run);
  const { label, color } = plot.style;
  const sheet = { kind: 'mesh', positions, triangles, color, colormap } as const;
  const contours = plot.options.contours ? await surfaceContours(sheet, box[2], plot.style, run) : [];
  // It is seen only where WebGL is missing.
  const flat = options.vector
    ? undefined
    : await heatmapOf(plot, grid, run, { ...options, pixelRatio: 1, z: box[2] });
  return {
    marks: flat ? [flat.raster] : [],
    solids: [sheet, ...contours],
    bounds: { box, toScale: false },
    legend: label === undefined ? [] : [{ label, color, symbol: 'area' }],
    key: colormap && { kind: 'colorbar', colormap, ...box[2] },
    scales,
  };
}

/** Every node, whatever is asked for: measurements cannot be sampled anew. */
async function sample(plot: GridPlot, run: Run): Promise<Samples> {
  const { xs, ys, values } = (await gridOf(plot, run)).grid;
  explainCategories([plot.x, plot.y], await bindColumns(plot.columns, run), run);
  return {
    headers: ['x', 'y', 'z'],
    rowCount: values.length,
    grid: { columns: xs.length, rows: ys.length },
    async *blocks(skip = 0) {
      const lines = Math.ceil(65_536 / xs.length);
      for (let j = 0; j < ys.length; j += lines) {
        const z = values.subarray(j * xs.length, (j + lines) * xs.length);
        const block = [
          z.map((_, k) => xs[k % xs.length]),
          z.map((_, k) => ys[j + Math.floor(k / xs.length)]),
          z,
        ];
        yield await Promise.resolve(block.slice(skip));
      }
    },
  };
}

const read: Plotter<GridPlot>['read'] = async (plot, run, at, { view }) => {
  const { xs, ys, values } = (await gridOf(plot, run)).grid;
  const [i, j] = [
    bisectRight(edgesOf(xs, view.x.log), at.x) - 1,
    bisectRight(edgesOf(ys, view.y.log), at.y) - 1,
  ];
  const value = i >= 0 && i < xs.length && j >= 0 && j < ys.length ? values[j * xs.length + i] : NaN;
  if (Number.isNaN(value)) return undefined;
  return { plot: plot.id, x: xs[i], y: ys[j], onMark: false, values: [{ name: 'z', value }] };
};

const extent: Plotter<GridPlot>['extent'] = async (plot, run, { view }) => {
  const { xs, ys } = (await gridOf(plot, run)).grid;
  const span = (nodes: Float64Array, { log }: Axis): Extent =>
    spanOf(edgesOf(nodes, log).filter((edge) => !log || edge > 0));
  return { x: span(xs, view.x), y: span(ys, view.y) };
};

export const gridPlotter: Plotter<PlotOf<'grid'>> = { draw: drawFlat, sample, read, extent };

export const gridSurface: Plotter<PlotOf<'gridsurface'>> = {
  draw: drawSurface,
  sample,
  read,
  extent,

  async mesh(plot, run, _, format) {
    const { grid } = await gridOf(plot, run);
    if (Math.max(grid.xs.length, grid.ys.length) > MOST_EXPORTED)
      throw new RunError(
        `A mesh can have ${MOST_EXPORTED} vertices each way, and this grid has ${grid.xs.length} by ${grid.ys.length}.`,
      );
    const box = [rangeOf(spanOf(grid.xs)), rangeOf(spanOf(grid.ys)), rangeOf(grid.range)] as const;
    return run.task('gridFile', {}, { grid, box, most: MOST_EXPORTED, format });
  },
};
