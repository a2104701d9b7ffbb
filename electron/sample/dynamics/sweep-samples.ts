import type { Program } from '../../../core/ir/program.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import type { Run } from '../../engine/run.js';
import type { Samples } from '../plotter.js';

const BLOCK = 1 << 16;

export function sweepSamples(
  run: Run,
  {
    headers,
    program,
    low,
    high,
    count,
  }: { headers: string[]; program: Program; low: number; high: number; count: number },
): Samples {
  return {
    headers,
    rowCount: count,
    async *blocks(skip = 0) {
      for (let start = 0; start < count; start += BLOCK) {
        const varying = evenlySpaced(low, high, count, start, Math.min(count, start + BLOCK));
        const n = varying.length;
        const values = await run.evaluate(program, { varying, n, m: 1 });
        yield [varying, ...program.outputs.map((_, k) => values.subarray(k * n, (k + 1) * n))].slice(skip);
      }
    },
  };
}
