import { outlineCells } from './outline-cells.js';

export const relationTasks = { outlineCells };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    relation: typeof relationTasks;
  }
}
