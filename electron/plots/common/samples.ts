import type { Program } from '../../../core/ir/program.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';
import { columnSamples } from './column-samples.js';
import type { Samples } from './plotter.js';
import { spaced } from './spacing.js';
import type { Spread } from './spacing.js';

const BLOCK = 1 << 16;

export interface Sweeping {
  /** For the variable, then for each output. */
  readonly headers: readonly string[];
  /** It has one varying input. */
  readonly program: Program;
  readonly range: Spread;
  readonly count: number;
}

/** A program's outputs at evenly spaced values of its variable, which are the first column. */
export function sweepSamples(run: Run, { headers, program, range, count }: Sweeping): Samples {
  return {
    headers,
    rowCount: count,
    async *blocks(skip = 0) {
      const width = program.outputs.length;
      const shared = sharedArray(width * Math.min(count, BLOCK));
      const inputs = sharedArray(Math.min(count, BLOCK));
      for (let start = 0; start < count; start += BLOCK) {
        const n = Math.min(BLOCK, count - start);
        const varying = spaced(range, count, start, start + n, inputs.subarray(0, n));
        const out = await run.evaluate(program, { varying, n, m: 1 }, shared.subarray(0, width * n));
        yield [varying, ...program.outputs.map((_, k) => out.subarray(k * n, (k + 1) * n))].slice(skip);
      }
    },
  };
}

/** Rows that are already in memory, one after the other. A row of NaN is put between the parts. */
export function polylineSamples(headers: readonly string[], ...parts: Float64Array[]): Samples {
  const width = headers.length;
  const filled = parts.filter((part) => part.length > 0);
  const rowCount = Math.max(filled.reduce((sum, part) => sum + part.length / width + 1, 0) - 1, 0);
  const columns = headers.map(() => new Float64Array(rowCount).fill(NaN));
  let row = 0;
  for (const part of filled) {
    for (let i = 0; i < part.length; i++) columns[i % width][row + Math.floor(i / width)] = part[i];
    row += part.length / width + 1;
  }
  return columnSamples(headers, columns);
}
