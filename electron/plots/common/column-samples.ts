import type { Samples } from './plotter.js';

const BLOCK_ROWS = 65_536;

/** Numbers that are already in memory. */
export function columnSamples(headers: readonly string[], columns: readonly Float64Array[]): Samples {
  const rowCount = columns[0].length;
  return {
    headers,
    rowCount,
    async *blocks(skip = 0) {
      for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
        yield await Promise.resolve(
          columns.slice(skip).map((column) => column.subarray(from, from + BLOCK_ROWS)),
        );
      }
    },
  };
}

export function namedSamples(columns: readonly { name: string; values: Float64Array }[]): Samples {
  return columnSamples(
    columns.map(({ name }) => name),
    columns.map(({ values }) => values),
  );
}

/** Splits x, y, …, x, y, … into its columns. */
export function deinterleave(values: Float64Array, count: number): Float64Array[] {
  return Array.from({ length: count }, (_, k) => values.filter((_, i) => i % count === k));
}
