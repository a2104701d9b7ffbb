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
export const CHUNK = 16 * BLOCK;

/** The sum of each chunk of a list and what it has rounded away, without ever holding the list. */
const sumChunks: Task<'elements', { count: number; share: Share }, [number, number][]> = (
  { elements },
  { count, share },
) => {
  const values = new Float64Array(CHUNK);
  const starts = new Float64Array(CHUNK / BLOCK);
  return doShare(share, Math.ceil(count / CHUNK), (chunk) => {
    const length = Math.min(CHUNK, count - chunk * CHUNK);
    const [full, rest] = [Math.floor(length / BLOCK), length % BLOCK];
    for (let row = 0; row < starts.length; row++) starts[row] = chunk * CHUNK + row * BLOCK + 1;
    elements.run(OFFSETS, BLOCK, starts, full, values);
    if (rest > 0) elements.run(OFFSETS, rest, starts.subarray(full), 1, values.subarray(full * BLOCK));
    const total = new CompensatedSum();
    total.addAll(values, length);
    return [total.sum, total.lost];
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
