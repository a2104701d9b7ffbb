import type { Task } from '../runtime/task.js';
import { encodeRows } from './encode-rows.js';
import type { Layout, RowBlock } from './encode-rows.js';

/** `bytes` is shared memory. With no kernels, this never leaves the process, so the caller sees it filled. */
const encodeBlock: Task<never, { layout: Layout; block: RowBlock; bytes: Uint8Array }, number> = (
  _kernels,
  { layout, block, bytes },
) => encodeRows(layout, block, bytes);

export const exportTasks = { encodeBlock };

declare module '../runtime/run.js' {
  interface TaskGroups {
    export: typeof exportTasks;
  }
}
