import type { Axis } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import { Integration } from './integration.js';
import type { IntegrationResult, InitialValueProblem } from './problem.js';
import { solutionPath } from './solution-path.js';

const solveOde: Task<'rates', InitialValueProblem, IntegrationResult> = (
  { rates },
  problem,
  { check, scalar },
) => new Integration(rates, undefined, problem, scalar).run(check);

const solveStiffOde: Task<'rates' | 'jacobian', InitialValueProblem, IntegrationResult> = (
  { rates, jacobian },
  problem,
  { check, scalar },
) => new Integration(rates, jacobian, problem, scalar).run(check);

const solutionPaths: Task<never, { tables: Float64Array[]; axis: Axis; columns: number }, Float64Array[]> = (
  _,
  { tables, axis, columns },
) => tables.map((table) => solutionPath(table, axis, columns));

export const odeTasks = { solveOde, solveStiffOde, solutionPaths };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    ode: typeof odeTasks;
  }
}
