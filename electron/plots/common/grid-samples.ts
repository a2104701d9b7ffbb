import type { Program } from '../../../core/ir/program.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';
import type { Samples } from './plotter.js';
import { spaced } from './spacing.js';
import type { Spread } from './spacing.js';

const BLOCK = 1 << 18;
/** Coordinates are made this many at a time: small arrays are collected long before large ones. */
const STRETCH = 64;

const spread = (range: Spread, count: number, start: number, length: number): Float64Array =>
  spaced(range, count, start, Math.min(start + length, count));

export interface SampleGrid {
  readonly x: Spread;
  readonly y: Spread;
  readonly columns: number;
  readonly rows: number;
}

/** Whole rows where they fit in a block, else parts of one row. */
function* pieces({ x, y, columns, rows }: SampleGrid): Generator<[xs: Float64Array, ys: Float64Array]> {
  const height = Math.max(1, Math.floor(BLOCK / columns));
  // Shared and reused, so that handing it to the threads leaves no garbage.
  const xs = sharedArray(Math.min(columns, BLOCK));
  for (let row = 0; row < rows; row += height) {
    const ys = spread(y, rows, row, height);
    for (let column = 0; column < columns; column += BLOCK) {
      const length = Math.min(BLOCK, columns - column);
      for (let k = 0; k < length && (row === 0 || columns > BLOCK); k += STRETCH) {
        xs.set(spread(x, columns, column + k, STRETCH), k);
      }
      yield [xs.subarray(0, length), ys];
    }
  }
}

/**
 * The two coordinates and every output of a Program with one varying input and one row input, on an
 * even grid, x fastest. `headers` names all of these columns.
 */
export function gridSamples(
  run: Run,
  program: Program,
  headers: readonly string[],
  grid: SampleGrid,
): Samples {
  const { columns, rows } = grid;
  const capacity = Math.min(BLOCK, columns * rows);
  return {
    headers,
    rowCount: columns * rows,
    grid: { columns, rows },
    async *blocks(skip = 0) {
      const shared = sharedArray(program.outputs.length * capacity);
      const [allX, allY] = [new Float64Array(capacity), new Float64Array(capacity)];
      for (const [xs, ys] of pieces(grid)) {
        const [n, m] = [xs.length, ys.length];
        const out = shared.subarray(0, program.outputs.length * n * m);
        const values = await run.evaluate(program, { varying: xs, n, rows: ys, m }, out);
        for (let j = 0; j < m && skip < 2; j++) {
          allX.set(xs, j * n);
          allY.fill(ys[j], j * n, (j + 1) * n);
        }
        const outputs = program.outputs.map((_, k) => values.subarray(k * n * m, (k + 1) * n * m));
        yield [allX.subarray(0, n * m), allY.subarray(0, n * m), ...outputs].slice(skip);
      }
    },
  };
}
