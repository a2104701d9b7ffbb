import { Cancelled } from '../native/kernel.js';
import type { Outcome } from './job.js';

export type Settle = (result: Outcome | Error) => void;

/**
 * The promise of a job's outcome. `enqueue` takes the job on, and returns what withdraws it. An abort
 * rejects at once, without waiting for the job to notice.
 */
export function pending(signal: AbortSignal, enqueue: (settle: Settle) => () => void): Promise<Outcome> {
  if (signal.aborted) return Promise.reject(new Cancelled());
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      withdraw();
      reject(new Cancelled());
    };
    signal.addEventListener('abort', cancel, { once: true });
    const withdraw = enqueue((result) => {
      signal.removeEventListener('abort', cancel);
      if (result instanceof Error) reject(result);
      else resolve(result);
    });
  });
}
