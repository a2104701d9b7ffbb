import type { Node } from '../../../core/ir/node.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Run } from '../../runtime/run.js';
import { columnValues } from '../common/columns.js';
import type { BoundColumns } from '../common/columns.js';
import { bindRows } from '../common/rows.js';

/** Points by row, on shared memory. A row with an undefined coordinate is not drawn. */
export interface Series {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly xError?: Float64Array;
  readonly yError?: Float64Array;
  /** What `size`, `colorby` and `fill to` give. */
  readonly sizes?: Float64Array;
  readonly values?: Float64Array;
  readonly base?: Float64Array;
  /** The rows before which a line is broken, rising. */
  readonly breaks: readonly number[];
}

/** With `whole`, the rows that a comparison of text leaves out keep their places. */
export async function scatterSeries(
  plot: PlotOf<'scatter'>,
  run: Run,
  whole = false,
): Promise<{ series: Series; bound: BoundColumns }> {
  const bound = await bindRows(plot, run, whole);
  const valuesOf = (node: Node): Promise<Float64Array> => columnValues(node, bound, run);
  const [x, y, xError, yError, sizes, values, base] = await Promise.all([
    valuesOf(plot.x),
    valuesOf(plot.y),
    plot.xError && valuesOf(plot.xError),
    plot.yError && valuesOf(plot.yError),
    plot.size && valuesOf(plot.size),
    plot.colorBy && valuesOf(plot.colorBy),
    plot.fillTo && valuesOf(plot.fillTo),
  ]);
  return { series: { x, y, xError, yError, sizes, values, base, breaks: bound.breaks }, bound };
}
