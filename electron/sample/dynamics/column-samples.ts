import type { Samples } from '../plotter.js';

/** Numbers that are already in memory. */
export function columnSamples(headers: readonly string[], columns: readonly Float64Array[]): Samples {
  return {
    headers,
    rowCount: columns[0].length,
    async *blocks(skip = 0) {
      yield await Promise.resolve(columns.slice(skip));
    },
  };
}

/** Splits x, y, …, x, y, … into its columns. */
export function deinterleave(values: Float64Array, count: number): Float64Array[] {
  return Array.from({ length: count }, (_, k) => values.filter((_, i) => i % count === k));
}
