import type { PlotOf } from '../../../core/language/plot.js';
import type { FitReport } from '../../../core/plot/findings.js';
import type { Run } from '../../engine/run.js';
import { RunError } from '../../engine/run.js';

export function fitReport(plot: PlotOf<'fit'>, run: Run): Promise<FitReport> {
  return Promise.reject(new RunError(`${plot.title} cannot be fitted in ${run.directory} yet.`));
}
