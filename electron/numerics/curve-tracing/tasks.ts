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

/** Each request's kernel goes by its place. */
const traceOutlines: Task<string, { requests: (TraceRequest & { turned: boolean })[] }, Outline[]> = (
  paths,
  { requests },
  context,
) => requests.map((request, k) => traceOutline({ path: paths[k] }, request, context));

export const curveTasks = { traceOutline, traceOutlines, traceNearest, traceExtent };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    curve: typeof curveTasks;
  }
}
