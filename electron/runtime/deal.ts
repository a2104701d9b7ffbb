import type { Run } from './run.js';

/** A turn of a fixed sequence of jobs: those numbered `first`, `first + stride`, …. */
export interface Share {
  readonly first: number;
  readonly stride: number;
}

/** Deals `count` jobs round the threads, which evens out their load, and lists the results in job order. */
export async function deal<T>(
  { threads }: Pick<Run, 'threads'>,
  count: number,
  work: (share: Share) => Promise<T[]>,
): Promise<T[]> {
  const stride = Math.min(threads, count);
  const shares = await Promise.all(Array.from({ length: stride }, (_, first) => work({ first, stride })));
  return Array.from({ length: count }, (_, job) => shares[job % stride][Math.floor(job / stride)]);
}

/** The worker's side of `deal`. */
export function doShare<T>({ first, stride }: Share, count: number, job: (index: number) => T): T[] {
  const results: T[] = [];
  for (let index = first; index < count; index += stride) results.push(job(index));
  return results;
}
