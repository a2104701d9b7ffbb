import { shapeCells } from './shape-cells.js';

export const relationTasks = { shapeCells };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    relation: typeof relationTasks;
  }
}
