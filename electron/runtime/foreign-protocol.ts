import type { Job, Reply } from './job.js';

export type ToChild = { id: number; job: Job; threads: number } | { cancel: number };

export type FromChild =
  | ({ id: number } & Reply)
  /** One call has outlasted the time limit. `extern` is its place among the worksheet's. */
  | { stuck: { extern: number; seconds: number } }
  /** A cancelled job is still inside foreign code, so its thread cannot be had back. */
  | { wedged: true };
