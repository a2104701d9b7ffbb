import type { Arrangement, Interpolation, Statistic } from '../../../core/language/lists/table.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import type { Task } from '../../runtime/task.js';
import { arrange, listTable } from './arrange.js';
import { interpolate } from './interpolate.js';
import { fillRandom } from './random.js';
import { CompensatedSum, definedRows, summarize } from './summary.js';

/** A list's kernel takes the offsets within a block as its points, and each block's first position as a row. */
export const BLOCK = 1024;
export const OFFSETS = Float64Array.from({ length: BLOCK }, (_, offset) => offset);
/** Elements that are summed in one go. It is fixed, so that a total does not depend on the number of threads. */
export const CHUNK = 1 << 16;
/** Sums that run side by side within a chunk: as many as a kernel takes at once, so that it reads a stored list in order. */
export const STRANDS = 32;

/**
 * For each chunk of a list that is never stored: the sum of its defined elements, what that has rounded away,
 * and their number. For a row of a first and a last position, `sums` gives the same three for each strand.
 * The strands must all be equally long.
 */
const sumChunks: Task<'sums', { count: number; share: Share }, [number, number, number][]> = (
  { sums },
  { count, share },
) => {
  const partial = new Float64Array(3 * STRANDS);
  const ends = new Float64Array(2);
  return doShare(share, Math.ceil(count / CHUNK), (chunk) => {
    const length = Math.min(CHUNK, count - chunk * CHUNK);
    const first = chunk * CHUNK + 1;
    const rest = length % STRANDS;
    const total = new CompensatedSum();
    let used = 0;
    const add = (width: number, from: number, to: number): void => {
      ends.set([from, to]);
      sums.run(OFFSETS, width, ends, 1, partial);
      total.addAll(partial, 2 * width);
      for (const defined of partial.subarray(2 * width, 3 * width)) used += defined;
    };
    if (length > rest) add(STRANDS, first, first + length - rest - 1);
    if (rest > 0) add(rest, first + length - rest, first + length - 1);
    return [total.sum, total.lost, used];
  });
};

interface Of<Name> {
  readonly name: Name;
  readonly columns: readonly Float64Array[];
}

const summarizeList: Task<never, Of<Statistic>, { value: number; used: number }> = (_, { name, columns }) => {
  const defined = definedRows(columns);
  const used = defined[0].length;
  return { value: used > 0 ? summarize(name, defined) : NaN, used };
};

const arrangeList: Task<never, Of<Arrangement>, Float64Array> = (_, { name, columns }, { check }) =>
  arrange(name, columns, check);

const interpolateList: Task<never, Of<Interpolation>, { table: Float64Array; used: number }> = (
  _,
  { name, columns },
  { check },
) => {
  const defined = definedRows(columns);
  return { table: interpolate(name, defined, check), used: defined[0].length };
};

const randomList: Task<never, { count: number; seed: number; normal: boolean }, Float64Array> = (
  _,
  { count, seed, normal },
) => {
  const table = listTable(count);
  fillRandom(table.subarray(1), seed, normal);
  return table;
};

export const statisticsTasks = { sumChunks, summarizeList, arrangeList, interpolateList, randomList };

declare module '../../runtime/run.js' {
  interface TaskGroups {
    statistics: typeof statisticsTasks;
  }
}
