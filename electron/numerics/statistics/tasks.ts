import type { Arrangement, Interpolation, Statistic } from '../../../core/language/lists/table.js';
import { doShare } from '../../runtime/deal.js';
import type { Share } from '../../runtime/deal.js';
import type { Task } from '../../runtime/task.js';
import { arrange, listTable } from './arrange.js';
import { interpolate } from './interpolate.js';
import { fillRandom } from './random.js';
import { CompensatedSum, definedRows, summarize } from './summary.js';

/** A list's kernel takes the offsets within a block as its points, and each block's first position as a row. */
export const BLOCK = 256;
export const OFFSETS = Float64Array.from({ length: BLOCK }, (_, offset) => offset);
/** Elements that are summed in one go. It is fixed, so that a total does not depend on the number of threads. */
export const CHUNK = 128 * BLOCK;

/**
 * For each chunk of a list that is never stored: the sum of its defined elements, what that has rounded away,
 * and their number. For a row of a first and a last position, `sums` gives the same three for every BLOCKth
 * element from each offset.
 */
const sumChunks: Task<'sums', { count: number; share: Share }, [number, number, number][]> = (
  { sums },
  { count, share },
) => {
  const partial = new Float64Array(3 * BLOCK);
  const ends = new Float64Array(2);
  return doShare(share, Math.ceil(count / CHUNK), (chunk) => {
    const length = Math.min(CHUNK, count - chunk * CHUNK);
    const width = Math.min(length, BLOCK);
    ends.set([chunk * CHUNK + 1, chunk * CHUNK + length]);
    sums.run(OFFSETS, width, ends, 1, partial);
    const total = new CompensatedSum();
    total.addAll(partial, 2 * width);
    return [total.sum, total.lost, partial.subarray(2 * width, 3 * width).reduce((a, b) => a + b)];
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
