import type { Axis, Viewport } from '../../../core/scene/view.js';
import type { Task } from '../../engine/task.js';
import { placeArrows } from './field/arrows.js';
import type { Arrows } from './field/arrows.js';
import { ScreenField } from './field/screen-field.js';
import { placeStreamlines } from './field/streamlines.js';
import type { Streamlines } from './field/streamlines.js';
import { Integration } from './ode/integration.js';
import type { Outcome, Problem } from './ode/problem.js';
import { solutionPath } from './ode/solution-path.js';

const solveOde: Task<'rates', Problem, Outcome> = ({ rates }, problem, { check }) =>
  new Integration(rates, undefined, problem).run(check);

const solveStiffOde: Task<'rates' | 'jacobian', Problem, Outcome> = (
  { rates, jacobian },
  problem,
  { check },
) => new Integration(rates, jacobian, problem).run(check);

const solutionPaths: Task<never, { tables: Float64Array[]; axis: Axis; columns: number }, Float64Array[]> = (
  _,
  { tables, axis, columns },
) => tables.map((table) => solutionPath(table, axis, columns));

const fieldArrows: Task<'field', Viewport, Arrows> = ({ field }, viewport) => placeArrows(field, viewport);

const fieldStreamlines: Task<'field', { viewport: Viewport; detail: number }, Streamlines> = (
  { field },
  { viewport, detail },
) => placeStreamlines(new ScreenField(field, viewport), detail);

export const dynamicTasks = { solveOde, solveStiffOde, solutionPaths, fieldArrows, fieldStreamlines };
