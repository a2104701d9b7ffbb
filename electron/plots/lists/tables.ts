import type { Graph } from '../../../core/ir/graph.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import { SourceError } from '../../../core/language/diagnostic.js';
import { agreedLength, progression } from '../../../core/language/lists/lengths.js';
import type { List, ListTable, Statistic } from '../../../core/language/lists/table.js';
import { listTable } from '../../numerics/statistics/arrange.js';
import { CompensatedSum } from '../../numerics/statistics/summary.js';
import { CHUNK, STRANDS } from '../../numerics/statistics/tasks.js';
import { RunError } from '../../run-error.js';
import { BackendError } from '../../runtime/backend.js';
import { deal } from '../../runtime/deal.js';
import type { Run } from '../../runtime/run.js';
import { bindColumns } from '../common/columns.js';
import { isStored, lengthOf, listValues } from '../common/list-values.js';

const tableOf = (numbers: ArrayLike<number>): Float64Array => listTable(numbers.length, numbers);

/** `user` is what the warning calls the function. */
function warnOfUnused(user: string, count: number, used: number, run: Run): void {
  const [left, all] = [count - used, count].map((number) => number.toLocaleString('en'));
  if (count === 0) run.warn(`The list is empty, so ${user} is undefined.`);
  else if (used === 0) run.warn(`Every element of the list is undefined, and so is ${user}.`);
  else if (used < count)
    run.warn(
      `${left} of ${all} elements ${count - used === 1 ? 'is' : 'are'} undefined, and left out of ${user}.`,
    );
}

/** Compensated sums in each lane of a vector, for `sumChunks`. */
function sumsProgram(g: Graph, { index, parts }: List): Program {
  const [offset, first, last, start, sum, lost, used] = Array.from({ length: 7 }, () => g.variable());

  const [element] = g.substitute(parts, new Map([[index, g.add(start, offset)]]));
  const counts = g.op('defined', element);
  const term = g.select(counts, element, g.zero);
  const next = g.add(sum, term);
  const taken = g.sub(next, sum);
  const [, ...outputs] = g.loop({
    guard: g.always,
    test: g.op('le', start, last),
    variables: [start, sum, lost, used],
    starts: [first, g.zero, g.zero, g.zero],
    nexts: [
      g.add(start, g.constant(STRANDS)),
      next,
      g.add(lost, g.add(g.sub(sum, g.sub(next, taken)), g.sub(term, taken))),
      g.add(used, g.select(counts, g.one, g.zero)),
    ],
  });
  return toProgram(g, { varying: [offset], rows: [first, last], outputs });
}

/** The total of a list that is never stored, and how many of its elements are defined. */
async function streamedTotal(list: List, count: number, run: Run): Promise<{ total: number; used: number }> {
  const sums = sumsProgram(run.sheet.graph, list);
  const chunks = await deal(run, Math.ceil(count / CHUNK), (share) =>
    run.task('sumChunks', { sums }, { count, share }),
  );
  const total = new CompensatedSum();
  let used = 0;
  for (const [sum, lost, defined] of chunks) {
    total.add(sum);
    total.add(lost);
    used += defined;
  }
  return { total: total.value, used };
}

async function statistic(name: Statistic, list: List, run: Run): Promise<number> {
  const count = await lengthOf(list, run);
  if (count === 0 && (name === 'total' || name === 'prod' || name === 'audit'))
    return name === 'prod' ? 1 : 0;
  if ((name === 'total' || name === 'mean') && count > 0 && !isStored(list, list.parts[0])) {
    const { total, used } = await streamedTotal(list, count, run);
    // A sum that overflows is done again below, scaled.
    if (Number.isFinite(total)) {
      warnOfUnused(`its ${name}`, count, used, run);
      return used === 0 ? NaN : name === 'mean' ? total / used : total;
    }
  }
  const { value, used } = await run.task('summarizeList', {}, { name, columns: await listValues(list, run) });
  warnOfUnused(name === 'audit' ? 'the result' : `its ${name}`, count, used, run);
  if (name === 'audit') return count;
  if (used === 1 && Number.isNaN(value)) run.warn(`${name} needs at least two elements, so it is undefined.`);
  else if (used > 1 && Number.isNaN(value) && name === 'corr')
    run.warn('corr is undefined, as a list is constant or infinite.');
  return value;
}

async function compute(table: ListTable, run: Run): Promise<Float64Array> {
  if (table.method === 'column') return tableOf((await bindColumns([table.column], run)).columns[0].values);
  if ('numbers' in table) {
    const numbers = await run.constants(table.numbers);
    const [a, b, c] = numbers;
    if (table.method === 'items') return tableOf(numbers);
    if (table.method === 'range') return tableOf(progression(a, b, c, table.range));
    if (table.method === 'length') return tableOf([agreedLength(numbers, table.range)]);
    if (!Number.isFinite(b)) throw new RunError('The seed must be a finite number.');
    return run.task('randomList', {}, { count: a, seed: b, normal: table.method === 'randn' });
  }
  const { method: name, list } = table;
  switch (name) {
    case 'interp':
    case 'spline':
    case 'pchip': {
      const columns = await listValues(list, run);
      const { table: pieces, used } = await run.task('interpolateList', {}, { name, columns });
      warnOfUnused(name, columns[0].length, used, run);
      return pieces;
    }
    case 'sort':
    case 'ranked':
    case 'order':
    case 'firsts':
    case 'passing':
    case 'cumsum': {
      const columns = await listValues(list, run);
      const arranged = await run.task('arrangeList', {}, { name, columns });
      if (name === 'ranked') warnOfUnused('its median or quantile', columns[0].length, arranged[0], run);
      return arranged;
    }
    default:
      return tableOf([await statistic(name, list, run)]);
  }
}

/** A failure is placed on what made the table. */
export async function computeListTable(table: ListTable, run: Run): Promise<Float64Array> {
  try {
    return await compute(table, run);
  } catch (error) {
    throw error instanceof RunError && !(error instanceof BackendError)
      ? new SourceError(error.message, table.range)
      : error;
  }
}

export async function listTableKey(table: ListTable, run: Run): Promise<string> {
  return table.method === 'column' ? (await bindColumns([table.column], run)).key : table.method;
}
