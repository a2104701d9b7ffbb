import { SourceError } from '../../core/language/diagnostic.js';
import type { Range } from '../../core/language/diagnostic.js';
import type { Report } from '../compile/frame.js';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import { ForeignError, MissingKernel } from './loader.js';
import type { ForeignFunction, KernelSpec } from './loader.js';
import type { Inputs, TaskName } from './run.js';
import { WideNeeded } from './wide-redo.js';

/** Work for one thread, as it is sent there. */
export type Job =
  | { kind: 'task'; name: TaskName; kernels: Record<string, KernelSpec>; args: unknown }
  /** Takes bands from the `next` counter until none is left. Without `out`, it returns the values. */
  | {
      kind: 'evaluate';
      kernel: KernelSpec;
      inputs: Inputs;
      out?: Float64Array;
      bands?: { count: number; next: Int32Array };
    }
  /** Only loads a foreign function, to see that it is there. */
  | { kind: 'resolve'; foreign: ForeignFunction };

export interface Outcome {
  readonly value: unknown;
  /** What kernels reported on the way. */
  readonly reports: readonly Report[];
}

export interface Executor {
  run(job: Job, signal: AbortSignal): Promise<Outcome>;
}

export function foreignOf(job: Job): readonly ForeignFunction[] {
  if (job.kind === 'resolve') return [job.foreign];
  return job.kind === 'evaluate'
    ? job.kernel.foreign
    : Object.values(job.kernels).flatMap((kernel) => kernel.foreign);
}

/** An error on its way between threads or processes, which keep no classes. */
export type Failure = { message: string } & (
  | { kind: 'cancelled' | 'run' | 'missing' | 'wide' }
  | { kind: 'source'; range: Range }
  | { kind: 'foreign'; externs: readonly number[] }
  | { kind: 'internal'; stack?: string }
);

export type Reply = { outcome: Outcome } | { failure: Failure };

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { kind: 'internal', message: String(error) };
  const { message } = error;
  if (error instanceof Cancelled) return { kind: 'cancelled', message };
  if (error instanceof SourceError)
    return { kind: 'source', message, range: { from: error.range.from, to: error.range.to } };
  if (error instanceof ForeignError) return { kind: 'foreign', message, externs: error.externs };
  if (error instanceof MissingKernel) return { kind: 'missing', message };
  if (error instanceof WideNeeded) return { kind: 'wide', message };
  if (error instanceof RunError) return { kind: 'run', message };
  if (error instanceof RangeError && /call stack/.test(message))
    return { kind: 'run', message: 'The recursion is too deep for the stack.' };
  if (error instanceof RangeError && /allocation failed/.test(message))
    return { kind: 'run', message: 'There is not enough memory for this.' };
  return { kind: 'internal', message, stack: error.stack };
}

export function fromFailure(failure: Failure): Error {
  switch (failure.kind) {
    case 'cancelled':
      return new Cancelled();
    case 'run':
      return new RunError(failure.message);
    case 'missing':
      return new MissingKernel(failure.message);
    case 'wide':
      return new WideNeeded(failure.message);
    case 'source':
      return new SourceError(failure.message, failure.range);
    case 'foreign':
      return new ForeignError(failure.message, failure.externs);
    case 'internal':
      return Object.assign(new Error(failure.message), { stack: failure.stack });
  }
}
