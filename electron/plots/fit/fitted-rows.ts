import type { Run } from '../../runtime/run.js';
import type { BoundColumn } from '../common/columns.js';
import { fitProgram } from './fit.js';
import type { Fit } from './fit.js';

export interface FittedRows {
  readonly observed: Float64Array;
  readonly fitted: Float64Array;
  /** Observed less fitted, not weighted. */
  readonly residual: Float64Array;
}

/** The columns that the model reads. */
export function predictorsOf({ plot, bound }: Fit): BoundColumn[] {
  const { free } = bound.bind(plot.model);
  return bound.columns.filter(({ variable }) => free.includes(variable));
}

export async function fittedRows(fit: Fit, run: Run): Promise<FittedRows> {
  const { graph } = run.sheet;
  const { plot, bound, solution, key } = fit;
  const formulas = fitProgram(graph, fit, [plot.observed, plot.model, graph.sub(plot.observed, plot.model)]);
  const args = { columns: bound.columns.map(({ values }) => values), parameters: solution.values };
  const [observed, fitted, residual] = await run.cached(`rows ${key}`, (run) =>
    run.task('evaluateColumns', { formulas }, args),
  );
  return { observed, fitted, residual };
}
