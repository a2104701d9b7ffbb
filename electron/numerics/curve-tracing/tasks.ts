import type { Task } from '../../runtime/task.js';
import { traceExtent } from './extent.js';
import { traceNearest } from './nearest.js';
import { outlineOf } from './outline.js';
import type { Outline } from './outline.js';
import { trace } from './trace.js';
import type { TraceRequest } from './trace.js';

const traceOutline: Task<'path', TraceRequest & { turned: boolean }, Outline> = (
  { path },
  request,
  context,
) => outlineOf(trace(path, request, context), request.turned);

export const curveTasks = { traceOutline, traceNearest, traceExtent };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    curve: typeof curveTasks;
  }
}
