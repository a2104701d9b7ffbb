import type { Task } from '../../engine/task.js';
import { meet } from './points/meet.js';
import { solve } from './points/solve.js';
import { traceExtent } from './trace/extent.js';
import { traceNearest } from './trace/nearest.js';
import { outlineOf } from './trace/outline.js';
import type { Outline } from './trace/outline.js';
import { trace } from './trace/trace.js';
import type { TraceRequest } from './trace/trace.js';

const traceOutline: Task<'path', TraceRequest & { turned: boolean }, Outline> = (
  { path },
  request,
  context,
) => outlineOf(trace(path, request, context), request.turned);

export const curveTasks = { traceOutline, traceNearest, traceExtent, solve, meet };
