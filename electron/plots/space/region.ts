import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { PlotOf, Sweep } from '../../../core/language/plot.js';
import type { Axis, View, Viewport } from '../../../core/scene/view.js';
import type { MeshRequest, Region } from '../../numerics/meshing/tasks.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { pointsProgram } from '../common/plane.js';
import { sweepRange } from '../common/sweep-range.js';

export type SurfacePlot = PlotOf<'height' | 'surface'>;
export type SolidPlot = SurfacePlot | PlotOf<'spacecurve'>;

const PIXELS_A_CELL = 3.5;
const FEWEST_CELLS = 24;
const MOST_CELLS = 300;

const sweepsOf = (plot: PlotOf<'surface' | 'spacecurve'>): Sweep[] =>
  plot.kind === 'surface' ? [plot.u, plot.v] : [plot.sweep];

/** From the parameters, all varying, to x, y and z. */
export function solidProgram(plot: SolidPlot, { sheet }: Run): Program {
  if (plot.kind === 'height') return pointsProgram(sheet, [sheet.x, sheet.y, plot.value]);
  const varying = sweepsOf(plot).map(({ variable }) => variable);
  return toProgram(sheet.graph, { varying, outputs: [plot.x, plot.y, plot.z] });
}

/** The `z` range of the worksheet's view, for requests that do not carry it. */
export async function declaredHeights(run: Run): Promise<Axis | undefined> {
  const z = run.sheet.view?.z;
  if (!z) return undefined;
  const [min, max] = await run.constants([z.low, z.high]);
  return { min, max, log: z.log };
}

/** The whole of a parametric solid. */
export async function freeRegion(plot: PlotOf<'surface' | 'spacecurve'>, run: Run): Promise<Region> {
  const ranges = await Promise.all(sweepsOf(plot).map((sweep) => sweepRange(sweep, plot, run)));
  return {
    domain: ranges.map(([min, max]) => ({ min, max, log: false })),
    given: [undefined, undefined, undefined],
  };
}

/** A graph covers the view. Any other solid has a box of its own, but for the ranges that the worksheet declares. */
export async function regionOf(plot: SolidPlot, run: Run, { x, y }: View, z?: Axis): Promise<Region> {
  if (plot.kind === 'height') return { domain: [x, y], given: [x, y, z] };
  const declared = run.sheet.view;
  return { ...(await freeRegion(plot, run)), given: [declared?.x && x, declared?.y && y, z] };
}

/** The counts of cells are multiples of four, which puts vertices on a symmetric surface's axes and quarter turns. */
export function screenGrid(region: Region, { width, height }: Viewport, detail: number): MeshRequest {
  const full = Math.min(MOST_CELLS, Math.min(width, height) / PIXELS_A_CELL);
  const side = 4 * Math.ceil(Math.max(FEWEST_CELLS, full * detail) / 4) + 1;
  return { ...region, columns: side, rows: side };
}

/** A mesh is built in memory, at about half a kilobyte a vertex. */
const MAX_VERTICES = 2048 * 2048;

export function checkMeshSize(...counts: number[]): void {
  if (counts.some((count) => count < 2)) throw new RunError('A mesh needs at least 2 points each way.');
  const vertices = counts.reduce((product, count) => product * count);
  if (vertices > MAX_VERTICES) {
    throw new RunError(
      `A mesh can have ${MAX_VERTICES} vertices (2048 by 2048), and this one would have ${vertices}.`,
    );
  }
}
