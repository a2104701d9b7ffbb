import type { Kernel } from '../../native/kernel.js';

/** Runs a kernel over columns a block of rows at a time, in buffers that stay in the processor's cache. */
export class BlockEvaluator {
  private readonly inputs: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly columns: readonly Float64Array[],
    readonly size: number,
  ) {
    this.inputs = new Float64Array(size * columns.length);
  }

  newOutput(): Float64Array {
    return new Float64Array(this.size * this.kernel.program.outputs.length);
  }

  /** Output k of row `from + i` goes to `out[k count + i]`. Returns that count. */
  run(from: number, parameters: Float64Array, out: Float64Array): number {
    const count = Math.min(this.size, this.columns[0].length - from);
    this.columns.forEach((column, k) => {
      this.inputs.set(column.subarray(from, from + count), k * count);
    });
    this.kernel.run(this.inputs, count, parameters, 1, out);
    return count;
  }
}
