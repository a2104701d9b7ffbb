import { meet } from './intersections.js';
import { solve } from './solve.js';

export const rootTasks = { meet, solve };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    root: typeof rootTasks;
  }
}
