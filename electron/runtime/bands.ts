import type { Executor, Outcome } from './job.js';
import type { KernelSpec } from './loader.js';
import type { Extent } from './range-screen.js';
import type { Inputs } from './run.js';
import { WideNeeded } from './wide-redo.js';

/** More bands than threads, so that none idles while another has the costly part. */
const BANDS_A_THREAD = 16;
/** Fewer operations than this take less time than waking a second thread. */
const LEAST_SHARED_WORK = 200_000;
/** Above this many inputs, sharing them is cheaper than cloning them for each thread. */
const LEAST_SHARED_INPUTS = 16_384;

export function bandOf({ n, m }: Inputs, band: number, count: number): Extent {
  const edge = (total: number, index: number): number => Math.floor((total * index) / count);
  return m >= count
    ? { firstPoint: 0, endPoint: n, firstRow: edge(m, band), endRow: edge(m, band + 1) }
    : { firstPoint: edge(n, band), endPoint: edge(n, band + 1), firstRow: 0, endRow: m };
}

export const sharedArray = (length: number): Float64Array =>
  new Float64Array(new SharedArrayBuffer(8 * length));

function shared(values?: Float64Array): Float64Array | undefined {
  if (!values || values.buffer instanceof SharedArrayBuffer) return values;
  if (values.buffer.byteLength < 8 * LEAST_SHARED_INPUTS) return values;
  const copy = sharedArray(values.length);
  copy.set(values);
  return copy;
}

/** Fills `out`, which is shared memory, on up to `threads` threads. */
export async function evaluateInBands(
  pool: Executor,
  threads: number,
  { kernel, inputs, out }: { kernel: KernelSpec; inputs: Inputs; out: Float64Array },
  signal: AbortSignal,
): Promise<Outcome> {
  const { n, m } = inputs;
  const { instructions } = kernel.program;
  const unbounded = instructions.some(
    ({ op }) => op === 'loop' || op === 'call' || op === 'integral' || op === 'extern',
  );
  const workers =
    unbounded || n * m * instructions.length >= LEAST_SHARED_WORK
      ? Math.min(threads, Math.ceil((n * m) / 32))
      : 1;
  const count = Math.max(
    workers,
    Math.min(workers * (unbounded ? BANDS_A_THREAD : BANDS_A_THREAD / 4), Math.floor((n * m) / 256)),
  );
  const bands = workers > 1 ? { count, next: new Int32Array(new SharedArrayBuffer(4)) } : undefined;
  const job = {
    kind: 'evaluate',
    kernel,
    inputs: { n, m, varying: shared(inputs.varying), rows: shared(inputs.rows) },
    out,
    bands,
  } as const;
  const runs = Array.from({ length: Math.max(1, workers) }, () => pool.run(job, signal));
  const outcomes = await Promise.all(runs).catch(async (error: unknown) => {
    // The work will be done again, and no thread may still be writing then.
    if (error instanceof WideNeeded) {
      if (bands) Atomics.store(bands.next, 0, count);
      await Promise.allSettled(runs);
    }
    throw error;
  });
  return { value: out, reports: outcomes.flatMap(({ reports }) => reports) };
}
