import type { Samples } from '../plotter.js';

const BLOCK_ROWS = 65_536;

/** Whole columns, to export. */
export function columnSamples(columns: readonly { name: string; values: Float64Array }[]): Samples {
  const rowCount = columns[0].values.length;
  return {
    headers: columns.map(({ name }) => name),
    rowCount,
    async *blocks(skip = 0) {
      for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
        yield await Promise.resolve(
          columns.slice(skip).map(({ values }) => values.subarray(from, from + BLOCK_ROWS)),
        );
      }
    },
  };
}
