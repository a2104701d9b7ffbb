import { toProgram } from '../../../core/ir/program.js';
import { traitsOf } from '../../../core/language/kinds.js';
import type { Colormap } from '../../../core/language/option-table.js';
import type { Plot, PlotOf } from '../../../core/language/plot.js';
import type { Mark } from '../../../core/scene/mark.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Viewport } from '../../../core/scene/view.js';
import type { MeshFormat } from '../../numerics/meshing/mesh-formats.js';
import type { Run } from '../../runtime/run.js';
import { columnSamples, deinterleave } from '../common/column-samples.js';
import { gridSamples } from '../common/grid-samples.js';
import { sweptRange } from '../common/spacing.js';
import type { DrawOptions, Plotter, SampleRequest, Samples } from '../common/plotter.js';
import { drawHeatmap, heatmap } from '../heatmap/plotter.js';
import {
  checkMeshSize,
  declaredHeights,
  freeRegion,
  regionOf,
  screenGrid,
  solidProgram,
} from '../space/region.js';
import type { SurfacePlot } from '../space/region.js';
import { surfaceContours } from './contours.js';

/** The heatmap is seen only where WebGL is missing, so it should cost little. */
const HEATMAP_DETAIL = 0.5;

/** Several surfaces are told apart by their own colours; one alone is coloured by height. */
export function colormapOf({ style, member }: Plot, { sheet }: Run): Colormap | undefined {
  const surfaces = sheet.plots.filter(
    (other) => traitsOf(other).spatial && traitsOf(other).look === 'colormap' && !other.style.hidden,
  );
  return (
    style.colormap ??
    (typeof style.color === 'number' && surfaces.length <= 1 && !member ? 'viridis' : undefined)
  );
}

async function flatMarks(plot: SurfacePlot, run: Run, options: DrawOptions): Promise<Mark[]> {
  if (plot.kind !== 'height' || options.vector) return [];
  const modest = { ...options, pixelRatio: 1, detail: options.detail * HEATMAP_DETAIL };
  return [(await drawHeatmap(run, plot.value, modest, plot.style.colormap)).raster];
}

const asHeatmap = (plot: PlotOf<'height'>): PlotOf<'heatmap'> => ({
  ...plot,
  kind: 'heatmap',
  options: {},
});

/** The mesh's vertices, after their parameters unless those are x and y. */
async function meshSamples(plot: SurfacePlot, run: Run, viewport: Viewport): Promise<Samples> {
  const region = await regionOf(plot, run, viewport.view, await declaredHeights(run));
  const mesh = await run.task(
    'surfaceMesh',
    { solid: solidProgram(plot, run) },
    screenGrid(region, viewport, 1),
  );
  const names = plot.kind === 'surface' ? [plot.u.name, plot.v.name] : [];
  const fractions = deinterleave(mesh.parameters, 2);
  const parameters = names.map((_, k) =>
    fractions[k].map((fraction) => fromFraction(region.domain[k], fraction)),
  );
  return columnSamples([...names, 'x', 'y', 'z'], [...parameters, ...deinterleave(mesh.positions, 3)]);
}

async function mesh(
  plot: SurfacePlot,
  run: Run,
  request: SampleRequest,
  format: MeshFormat,
): Promise<Uint8Array | undefined> {
  const even = request.kind === 'even';
  const region = await regionOf(
    plot,
    run,
    even ? request : request.viewport.view,
    await declaredHeights(run),
  );
  const { columns, rows } = even ? request : screenGrid(region, request.viewport, 1);
  checkMeshSize(columns, rows);
  const args = { ...region, columns, rows, format, graph: plot.kind === 'height' };
  return run.task('surfaceFile', { solid: solidProgram(plot, run) }, args);
}

export const surface: Plotter<SurfacePlot> = {
  mesh,

  async draw(plot, run, options) {
    const grid = screenGrid(await regionOf(plot, run, options.view, options.z), options, options.detail);
    const { positions, triangles, box, aliased } = await run.task(
      'surfaceMesh',
      { solid: solidProgram(plot, run) },
      grid,
    );
    if (aliased && options.detail === 1) {
      run.warn(
        'This surface varies faster than its mesh can follow, so its fine shape is not to be trusted. Show a smaller range.',
      );
    }
    const colormap = colormapOf(plot, run);
    const { label, color } = plot.style;
    const sheet = { kind: 'mesh', positions, triangles, color, colormap } as const;
    const contours = plot.options.contours ? await surfaceContours(sheet, box[2], plot.style, run) : [];
    return {
      marks: await flatMarks(plot, run, { ...options, z: box[2] }),
      solids: [sheet, ...contours],
      bounds: { box, toScale: plot.kind === 'surface' },
      legend: label === undefined ? [] : [{ label, color, symbol: 'area' }],
      key: colormap && { kind: 'colorbar', colormap, ...box[2] },
    };
  },

  async sample(plot, run, request) {
    if (request.kind === 'drawn') return meshSamples(plot, run, request.viewport);
    if (plot.kind === 'height') return heatmap.sample(asHeatmap(plot), run, request);
    const { u, v } = plot;
    const [x, y] = (await freeRegion(plot, run)).domain.map((range, k) =>
      sweptRange([u, v][k].name, range, request),
    );
    const signature = { varying: [u.variable], rows: [v.variable], outputs: [plot.x, plot.y, plot.z] };
    const headers = [u.name, v.name, 'x', 'y', 'z'];
    return gridSamples(run, toProgram(run.sheet.graph, signature), headers, { ...request, x, y });
  },

  async read(plot, run, at, viewport) {
    return plot.kind === 'height' ? heatmap.read?.(asHeatmap(plot), run, at, viewport) : undefined;
  },

  async extent(plot, run, viewport) {
    if (plot.kind === 'height') return {};
    const grid = screenGrid(await freeRegion(plot, run), viewport, 0);
    const { box } = await run.task('surfaceMesh', { solid: solidProgram(plot, run) }, grid);
    return { x: box[0], y: box[1] };
  },
};
