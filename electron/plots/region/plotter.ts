import type { Program } from '../../../core/ir/program.js';
import type { PlotOf, Style } from '../../../core/language/plot.js';
import type { Drawing, Mark } from '../../../core/scene/mark.js';
import { tapeIfPrunable } from '../../numerics/formula/formula.js';
import type { Lattice } from '../../numerics/formula/lattice.js';
import { tileCount } from '../../numerics/formula/tiles.js';
import { deal } from '../../runtime/deal.js';
import type { Run } from '../../runtime/run.js';
import { gridSamples } from '../common/grid-samples.js';
import { SHADE_OPACITY } from '../common/marks.js';
import { gridProgram, pointsProgram } from '../common/plane.js';
import type { Plotter } from '../common/plotter.js';
import { warnOfPrecision } from '../raster/frame.js';
import { bordersOf, indicator, regionOf } from '../relation/borders.js';
import { cellFor, equationOf, latticeFor } from '../relation/equation.js';
import type { Equation } from '../relation/equation.js';
import { drawnExtent } from '../relation/extent.js';
import { drawEquation, drawnSamples } from '../relation/marks.js';
import { nearestSolution } from '../relation/nearest.js';

/** Finer than a curve, as the shading already shows where it is. */
const BORDER_WIDTH = 1.5;

function equationsOf({ condition, boundaries }: PlotOf<'region'>, run: Run): Equation[] {
  const { graph } = run.sheet;
  const borders = bordersOf(graph, regionOf(graph, condition, boundaries));
  return borders.map(({ difference, sides }) => equationOf(run, difference, sides));
}

async function shade(
  run: Run,
  inside: Program,
  lattice: Lattice,
  { color, opacity = SHADE_OPACITY }: Style,
): Promise<Mark[]> {
  const { spec } = lattice;
  const tape = tapeIfPrunable(inside);
  const threads = tape ? Math.ceil(run.threads / 2) : run.threads;
  const tiles = await deal({ threads }, tileCount(lattice), (share) =>
    run.task('coverTiles', tape ? {} : { inside }, { spec, tape, share }),
  );
  return run.task('outlineCells', {}, { spec, tiles, color, opacity });
}

export const region: Plotter<PlotOf<'region'>> = {
  async draw(plot, run, options) {
    warnOfPrecision(run, options);
    const style = { ...plot.style, width: plot.style.width ?? BORDER_WIDTH };
    const inside = pointsProgram(run.sheet, [indicator(run.sheet.graph, plot.condition)]);
    const lattice = latticeFor(options, cellFor(inside));
    const outline = async (): Promise<Drawing[]> =>
      Promise.all(equationsOf(plot, run).map((equation) => drawEquation(run, equation, options, style)));
    const [shading, borders] = await Promise.all([shade(run, inside, lattice, style), outline()]);
    return {
      marks: [...shading, ...borders.flatMap(({ marks }) => marks)],
      uncertain: borders.some(({ uncertain }) => uncertain),
    };
  },

  async sample(plot, run, request) {
    if (request.kind === 'even') {
      const inside = gridProgram(run.sheet, [indicator(run.sheet.graph, plot.condition)]);
      return gridSamples(run, inside, ['x', 'y', 'inside'], request);
    }
    const seeThrough = { ...plot, style: { ...plot.style, opacity: undefined } };
    return drawnSamples(await region.draw(seeThrough, run, { ...request.viewport, detail: 1, vector: true }));
  },

  async read(plot, run, at, viewport) {
    const point = await nearestSolution(run, equationsOf(plot, run), at, viewport);
    return point && { plot: plot.id, ...point, onMark: true, values: [] };
  },

  extent: (plot, run, { view }) => drawnExtent((options) => region.draw(plot, run, options), view),
};
