import { bisectRight, sum } from 'd3-array';
import type { PlotOf } from '../../../core/language/plot.js';
import { MARK_LIMITS } from '../../../core/language/mark-options.js';
import { fromFraction } from '../../../core/scene/view.js';
import { RunError } from '../../run-error.js';
import type { Run } from '../../runtime/run.js';
import { finiteRange } from '../common/color-by.js';
import { columnSamples } from '../common/column-samples.js';
import { legendOf } from '../common/legend.js';
import { listScale } from '../common/list-scale.js';
import { identifyList, lengthOf, listValues } from '../common/list-values.js';
import type { Plotter } from '../common/plotter.js';

type Histogram = PlotOf<'histogram'>;

/** NumPy's. */
const USUAL_BINS = 10;
const SHADE_OPACITY = 0.35;
const WIDTH = 1;
/** Of an outline that stands alone. */
const BARE_WIDTH = 1.5;

const counted = (count: number): string => count.toLocaleString('en');
const heightName = ({ options }: Histogram): string => (options.density ? 'density' : 'count');

async function binCount({ bins, edges }: Histogram, run: Run): Promise<number> {
  const [count] = edges
    ? [(await lengthOf(edges, run)) - 1]
    : bins
      ? await run.constants([bins])
      : [USUAL_BINS];
  if (count > MARK_LIMITS.bins)
    throw new RunError(
      `This would be ${counted(count)} bins, and the limit is ${counted(MARK_LIMITS.bins)}.`,
    );
  if (count >= 1 && Number.isInteger(count)) return count;
  throw new RunError(
    edges
      ? 'A list of bins needs at least two edges.'
      : `bins takes a whole number from 1, or a list of edges, not ${count}.`,
  );
}

async function binned(plot: Histogram, run: Run): Promise<{ edges: Float64Array; heights: Float64Array }> {
  const count = await binCount(plot, run);
  const names = await Promise.all(
    [plot.values, plot.edges].map(async (list) => list && identifyList(list, run)),
  );
  const { edges, counts, unusable, outside } = await run.cached(
    `histogram ${count} ${names.join()}`,
    async (run) => {
      const [values, wanted] = await listValues(plot.values, run);
      const bins = plot.edges ? (await listValues(plot.edges, run))[0] : count;
      return run.task('binValues', {}, { values, wanted, bins });
    },
  );
  const total = sum(counts);
  const some = (number: number): string =>
    `${counted(number)} of ${counted(total + unusable + outside)} values`;
  if (unusable > 0)
    run.warn(
      `${some(unusable)} ${unusable === 1 ? 'is' : 'are'} undefined or infinite, and left out of the histogram.`,
    );
  if (outside > 0)
    run.warn(
      `${some(outside)} ${outside === 1 ? 'is' : 'are'} outside the bins, and left out of the histogram.`,
    );
  if (total + unusable + outside === 0) run.warn('There are no values to count.');
  return {
    edges,
    heights: plot.options.density
      ? counts.map((inBin, k) => inBin / (edges[k + 1] - edges[k]) / total)
      : counts,
  };
}

export const histogram: Plotter<Histogram> = {
  async draw(plot, run, options) {
    const { steps, fill } = plot.options;
    const filled = !plot.style.open && (!steps || fill);
    const shade = filled ? (plot.style.opacity ?? SHADE_OPACITY) : undefined;
    const style = { ...plot.style, width: plot.style.width ?? (filled ? WIDTH : BARE_WIDTH) };
    const bins = await binned(plot, run);
    return {
      scales: { x: await listScale(plot.values, bins.edges, run) },
      marks: await run.task('drawHistogram', {}, { ...bins, style, shade, parted: !steps, options }),
      legend: legendOf(plot, { shade: shade ?? 0 }),
    };
  },

  /** Its bins, whatever is asked for. */
  async sample(plot, run) {
    const { edges, heights } = await binned(plot, run);
    return columnSamples(
      ['from', 'to', heightName(plot)],
      [edges.subarray(0, -1), edges.subarray(1), heights],
    );
  },

  async read(plot, run, at, { view }) {
    const { edges, heights } = await binned(plot, run);
    const bin = bisectRight(edges, at.x) - 1;
    if (!(at.y >= 0 && at.y <= heights[bin])) return undefined;
    const [from, to] = edges.subarray(bin);
    const values = Object.entries({ from, to, [heightName(plot)]: heights[bin] }).map(([name, value]) => ({
      name,
      value,
    }));
    const x = fromFraction({ min: from, max: to, log: view.x.log && from > 0 }, 0.5);
    return { plot: plot.id, x, y: heights[bin], onMark: false, values };
  },

  async extent(plot, run, { view }) {
    const { edges, heights } = await binned(plot, run);
    const tops = finiteRange(heights.filter((height) => height > 0));
    return {
      x: finiteRange(edges.filter((edge) => !view.x.log || edge > 0)),
      y: tops && { min: view.y.log ? tops.min / 2 : 0, max: tops.max },
    };
  },
};
