import type { ScalarOperators } from '../../core/ir/operators/index.js';
import type { Kernel } from '../native/kernel.js';

export interface TaskContext {
  /** Throws `Cancelled` once the result is no longer wanted. Call it in long loops that call no kernel. */
  readonly check: () => void;
  readonly scalar: ScalarOperators;
}

/**
 * Blocking work that runs on a worker thread, or in the child process if a kernel calls foreign code.
 * Arguments and result are structured-cloned, so a task writes to nothing that it was given.
 */
export type Task<Kernels extends string, Args, Result> = (
  kernels: Readonly<Record<Kernels, Kernel>>,
  args: Args,
  context: TaskContext,
) => Result;
