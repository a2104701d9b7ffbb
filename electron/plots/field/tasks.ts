import type { Viewport } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import { placeArrows } from './arrows.js';
import type { Arrows } from './arrows.js';
import { ScreenField } from './screen-field.js';
import { placeStreamlines } from './streamlines.js';
import type { Streamlines } from './streamlines.js';

const fieldArrows: Task<'field', Viewport, Arrows> = ({ field }, viewport) => placeArrows(field, viewport);

const fieldStreamlines: Task<'field', { viewport: Viewport; detail: number }, Streamlines> = (
  { field },
  { viewport, detail },
) => placeStreamlines(new ScreenField(field, viewport), detail);

export const fieldTasks = { fieldArrows, fieldStreamlines };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    field: typeof fieldTasks;
  }
}
