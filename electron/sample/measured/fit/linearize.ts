import type { Kernel } from '../../../native/kernel.js';
import { BlockEvaluator } from '../blocks.js';
import { LinearModel } from './linear-model.js';
import { absorbRows } from './triangle.js';

const BLOCK_ROWS = 1024;
const DIFFERENCE_STEP = 1e-8;

/** Derivatives of foreign functions, integrals and tables are only so accurate. */
const rankTolerance = ({ program }: Kernel): number =>
  program.instructions.some(({ op }) => op === 'extern' || op === 'integral') ? 1e-8 : 1e-13;

/** Factors a kernel whose outputs are the weighted derivatives by each parameter, then the weighted residual. */
export class Linearizer {
  /** After a failure, the first row at which the residual is undefined, from 0. */
  undefinedRow?: number;
  private readonly blocks: BlockEvaluator;
  private readonly out: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly columns: readonly Float64Array[],
  ) {
    this.blocks = new BlockEvaluator(kernel, columns, BLOCK_ROWS);
    this.out = this.blocks.newOutput();
  }

  readonly linearize = (parameters: Float64Array): LinearModel | undefined => {
    const { blocks, out } = this;
    const size = parameters.length + 1;
    const triangle = new Float64Array(size * size);
    const before = triangle.slice();
    const isFinite = (): boolean => Number.isFinite(triangle[size * size - 1]);
    this.undefinedRow = undefined;
    for (let from = 0; from < this.columns[0].length; from += blocks.size) {
      before.set(triangle);
      const count = blocks.run(from, parameters, out);
      absorbRows(triangle, size, out, count);
      if (isFinite()) continue;
      if (!this.repair(from, parameters)) return undefined;
      triangle.set(before);
      absorbRows(triangle, size, out, count);
      if (!isFinite()) return undefined;
    }
    const model = new LinearModel(parameters, triangle, rankTolerance(this.kernel));
    return Number.isFinite(model.rss) ? model : undefined;
  };

  /**
   * An exact derivative can be 0 times infinity where the model is fine, as that of x^b by b is at
   * x = 0. Such entries get a difference quotient. False if the model itself is undefined.
   */
  private repair(from: number, parameters: Float64Array): boolean {
    const { blocks, out } = this;
    const count = blocks.run(from, parameters, out);
    const residuals = parameters.length * count;
    const faulty = (start: number): number =>
      out.subarray(start, start + count).findIndex((value) => !Number.isFinite(value));
    if (faulty(residuals) >= 0) {
      this.undefinedRow = from + faulty(residuals);
      return false;
    }
    const shifted = blocks.newOutput();
    parameters.forEach((value, j) => {
      for (const direction of [1, -1]) {
        if (faulty(j * count) < 0) return;
        const step = direction * DIFFERENCE_STEP * (Math.abs(value) || 1);
        blocks.run(from, parameters.with(j, value + step), shifted);
        for (let i = 0; i < count; i++) {
          if (!Number.isFinite(out[j * count + i]))
            out[j * count + i] = (out[residuals + i] - shifted[residuals + i]) / step;
        }
      }
    });
    return true;
  }
}
