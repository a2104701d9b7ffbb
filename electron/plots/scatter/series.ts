import type { Node } from '../../../core/ir/node.js';
import { toProgram } from '../../../core/ir/program.js';
import type { PlotOf } from '../../../core/language/plot.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns } from '../common/columns.js';
import type { BoundColumns } from '../common/columns.js';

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

/** A formula's value in every row. A bare column needs no kernel and no copy. */
export async function columnValues(
  node: Node,
  { columns, key, bind }: BoundColumns,
  run: Run,
): Promise<Float64Array> {
  const formula = bind(node);
  const bare = columns.find(({ variable }) => variable === formula);
  if (bare) return bare.values;
  const formulas = toProgram(run.sheet.graph, {
    varying: columns.map(({ variable }) => variable),
    outputs: [formula],
  });
  const [values] = await run.cached(`columns ${key} ${await run.identify(formulas)}`, (run) =>
    run.task('evaluateColumns', { formulas }, { columns: columns.map(({ values }) => values) }),
  );
  return values;
}

export async function scatterSeries(
  plot: PlotOf<'scatter'>,
  run: Run,
): Promise<{ series: Series; bound: BoundColumns }> {
  const bound = await bindColumns(plot.columns, run);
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
