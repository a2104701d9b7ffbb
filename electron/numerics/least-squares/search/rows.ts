import { maxIndex } from 'd3-array';
import type { Kernel } from '../../../native/kernel.js';
import { BlockEvaluator } from '../../sampling/blocks.js';
import { jitter } from '../../sampling/uneven.js';

/** The few rows that a search works on, in the order of one column. */
export interface SearchRows {
  readonly columns: Float64Array[];
  /** The weighted observations less their mean. */
  readonly deviations: Float64Array;
  readonly magnitude: number;
  /** How many usable rows there are to each of these. */
  readonly thinning: number;
}

const STRATA = 320;

/**
 * Takes one usable row at random from each stretch of the data, and also its highest and lowest wherever they
 * stand far out, as those of a narrow peak do, with the flanks of the farthest.
 * The kernel gives the observed value and its weight.
 */
export function chooseRows(
  { observed }: { readonly observed: Kernel },
  {
    columns,
    parameters,
    order,
  }: { columns: readonly Float64Array[]; parameters: Float64Array; order: number },
): SearchRows {
  const { length } = columns[0];
  const blocks = new BlockEvaluator(observed, columns, 4096);
  const out = blocks.newOutput();
  const [values, weights, usable] = [
    new Float64Array(length),
    new Float64Array(length),
    new Uint32Array(length),
  ];
  let count = 0;
  for (let from = 0; from < length; from += blocks.size) {
    const size = blocks.run(from, parameters, out);
    values.set(out.subarray(0, size), from);
    weights.set(out.subarray(size, 2 * size), from);
    for (let i = 0; i < size; i++) if (out[size + i] > 0) usable[count++] = from + i;
  }
  const strata = Math.min(count, STRATA);
  const stretches = Array.from({ length: strata }, (_, k) => {
    const rows = usable.subarray(Math.floor((k * count) / strata), Math.floor(((k + 1) * count) / strata));
    let [least, most] = [rows[0], rows[0]];
    for (const row of rows) {
      if (values[row] < values[least]) least = row;
      if (values[row] > values[most]) most = row;
    }
    return { rows, least, most, range: values[most] - values[least] };
  });
  const usual = Float64Array.from(stretches, ({ range }) => range).sort()[strata >> 1];
  const wildest = maxIndex(stretches, ({ range }) => range);
  const chosen = stretches.flatMap(({ rows, least, most, range }, k) => {
    const any = rows[Math.floor(jitter(k) * rows.length)];
    if (!(range > 8 * usual)) return [any];
    const reaches = Array.from({ length: Math.ceil(Math.log2(rows.length)) }, (_, power) => 2 ** power);
    const around =
      k === wildest
        ? [least, most].flatMap((row) => reaches.flatMap((reach) => [row - reach, row + reach]))
        : [];
    return [...new Set([least, most, any, ...around.filter((row) => weights[row] > 0)])];
  });
  chosen.sort((a, b) => columns[order][a] - columns[order][b]);
  const total = (term: (row: number) => number): number =>
    chosen.reduce((sum, row) => sum + weights[row] * term(row), 0);
  const mean = total((row) => values[row]) / total(() => 1);
  return {
    columns: columns.map((column) => Float64Array.from(chosen, (row) => column[row])),
    deviations: Float64Array.from(chosen, (row) => Math.sqrt(weights[row]) * (values[row] - mean)),
    magnitude: Math.sqrt(total((row) => values[row] ** 2)),
    thinning: count / strata,
  };
}
