import type { Samples } from '../plots/common/plotter.js';
import type { Run } from '../runtime/run.js';
import { rowBytes } from './encode-rows.js';
import type { Layout } from './encode-rows.js';

/** Told the share of the rows written so far, from 0 to 1. */
export type Progress = (fraction: number) => void;

const VALUES_AT_ONCE = 1 << 16;
const MOST_UNDER_WAY = 10;

/** Memory that is used again and again, so that a long export makes no garbage. */
interface Slot {
  readonly values: Float64Array;
  readonly bytes: Uint8Array;
}

interface Job {
  readonly slot: Slot;
  readonly length: Promise<number>;
  readonly rowsAfter: number;
}

/**
 * The rows of a table as bytes, encoded on the worker threads, without its first `skip` columns. Each
 * chunk is valid until the next is asked for.
 */
export async function* rowStream(
  run: Run,
  samples: Samples,
  layout: Layout,
  { skip = 0, onProgress }: { skip?: number; onProgress?: Progress },
): AsyncGenerator<Uint8Array> {
  const width = samples.headers.length - skip;
  const capacity = Math.max(1, Math.min(samples.rowCount, Math.floor(VALUES_AT_ONCE / width)));
  const newSlot = (): Slot => ({
    values: new Float64Array(new SharedArrayBuffer(8 * width * capacity)),
    bytes: new Uint8Array(new SharedArrayBuffer(rowBytes(layout, width) * capacity)),
  });
  const jobs: Job[] = [];
  const free: Slot[] = [];

  async function* finish(keep: number): AsyncGenerator<Uint8Array> {
    for (const { slot, length, rowsAfter } of jobs.splice(0, Math.max(0, jobs.length - keep))) {
      yield slot.bytes.subarray(0, await length);
      free.push(slot);
      onProgress?.(rowsAfter / samples.rowCount);
    }
  }

  let rowsBefore = 0;
  for await (const columns of samples.blocks(skip)) {
    for (let start = 0; start < columns[0].length; start += capacity) {
      const rowCount = Math.min(capacity, columns[0].length - start);
      const slot = free.pop() ?? newSlot();
      const values = slot.values.subarray(0, width * rowCount);
      columns.forEach((column, k) => values.set(column.subarray(start, start + rowCount), k * rowCount));
      const block = { values, rowCount, rowsBefore };
      const length = run.task('encodeBlock', {}, { layout, block, bytes: slot.bytes });
      // Its failure is met when its turn comes, unless an earlier one has ended the stream.
      length.catch(() => undefined);
      rowsBefore += rowCount;
      jobs.push({ slot, length, rowsAfter: rowsBefore });
      yield* finish(Math.min(run.threads + 1, MOST_UNDER_WAY));
    }
  }
  yield* finish(0);
  // Headers have promised this many.
  if (rowsBefore !== samples.rowCount) throw new Error(`Sampled ${rowsBefore} of ${samples.rowCount} rows.`);
}
