import type { Samples } from '../plots/common/plotter.js';

type Block = readonly Float64Array[];

/** Cuts streams of the same length, whatever the sizes of their blocks, at the same rows. */
async function* inStep(streams: readonly AsyncIterable<Block>[]): AsyncGenerator<Block> {
  const sources = streams.map((stream) => ({ iterator: stream[Symbol.asyncIterator](), left: [] as Block }));
  try {
    for (;;) {
      for (const source of sources) {
        while (!source.left.at(0)?.length) {
          const next = await source.iterator.next();
          if (next.done) return;
          source.left = next.value;
        }
      }
      const length = sources.reduce((least, { left }) => Math.min(least, left[0].length), Infinity);
      yield sources.flatMap(({ left }) => left.map((column) => column.subarray(0, length)));
      for (const source of sources) source.left = source.left.map((column) => column.subarray(length));
    }
  } finally {
    for (const { iterator } of sources) await iterator.return?.();
  }
}

/** Tables whose first `shared` columns are equal, as one that has those columns once. */
export function sideBySide(tables: readonly Samples[], shared: number): Samples {
  const [first, ...others] = tables;
  return {
    headers: [...first.headers, ...others.flatMap(({ headers }) => headers.slice(shared))],
    rowCount: first.rowCount,
    grid: first.grid,
    async *blocks(skip = 0) {
      const streams = [first.blocks(Math.min(skip, shared)), ...others.map((table) => table.blocks(shared))];
      for await (const block of inStep(streams)) yield block.slice(Math.max(0, skip - shared));
    },
  };
}

/** One table below another, each row led by its table's number. Columns are matched by their headers. */
export function stacked(tables: readonly Samples[], heading: string, numbers: readonly number[]): Samples {
  const names = [...new Set(tables.flatMap(({ headers }) => headers))];
  return {
    headers: [heading, ...names],
    rowCount: tables.reduce((sum, { rowCount }) => sum + rowCount, 0),
    async *blocks(skip = 0) {
      for (const [k, table] of tables.entries()) {
        let [number, blank] = [new Float64Array(0), new Float64Array(0)];
        for await (const block of table.blocks()) {
          const { length } = block[0];
          if (length !== number.length) {
            [number, blank] = [new Float64Array(length).fill(numbers[k]), new Float64Array(length).fill(NaN)];
          }
          const columns = names
            .map((name) => table.headers.indexOf(name))
            .map((at) => (at < 0 ? blank : block[at]));
          yield [number, ...columns].slice(skip);
        }
      }
    },
  };
}
