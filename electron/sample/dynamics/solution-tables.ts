import type { PlotOf } from '../../../core/language/plot.js';
import { RunError } from '../../engine/run.js';
import type { Run } from '../../engine/run.js';

/**
 * Each unknown's solution as a piecewise polynomial, in the form that `lookup` reads:
 * `[pieces, terms, knots…, coefficients…]`. The `pieces + 1` knots rise. Piece i has `terms`
 * coefficients, the constant first, in s = (t - knot i) / (knot i+1 - knot i). Outside the knots the
 * solution is undefined. The arrays are on SharedArrayBuffers, and are the same objects while cached.
 */
export function solutionTables(plot: PlotOf<'ode'>, run: Run): Promise<Float64Array[]> {
  return Promise.reject(new RunError(`${plot.title} cannot be solved yet in ${run.directory}.`));
}
