import type { Program } from '../../../core/ir/program.js';
import type { Kernel } from '../../native/kernel.js';
import { BlockEvaluator } from '../sampling/blocks.js';
import { LinearModel } from './linear-model.js';
import { absorbRows } from './triangle.js';

/** The triangular factor of some rows, or else the first of them where the model is undefined, if one is. */
export type Factor = Float64Array | { readonly undefinedRow?: number };

const BLOCK_ROWS = 1024;
const DIFFERENCE_STEP = 1e-8;

/** Undefined unless `factor` is a triangle with finite sums of squares. */
export function toLinearModel(
  parameters: Float64Array,
  factor: Factor,
  { instructions }: Program,
): LinearModel | undefined {
  if (!(factor instanceof Float64Array)) return undefined;
  // The derivatives of foreign functions and integrals are only so accurate.
  const rankTolerance = instructions.some(({ op }) => op === 'extern' || op === 'integral') ? 1e-8 : 1e-13;
  const model = new LinearModel(parameters, factor, rankTolerance);
  return Number.isFinite(model.rss) ? model : undefined;
}

/** Factors a kernel whose outputs are the weighted derivatives by each parameter, then the weighted residual. */
export class Factorizer {
  private readonly blocks: BlockEvaluator;
  private readonly out: Float64Array;

  constructor(
    kernel: Kernel,
    private readonly columns: readonly Float64Array[],
  ) {
    this.blocks = new BlockEvaluator(kernel, columns, BLOCK_ROWS);
    this.out = this.blocks.newOutput();
  }

  factor(parameters: Float64Array): Factor {
    const { blocks, out } = this;
    const size = parameters.length + 1;
    const triangle = new Float64Array(size * size);
    const before = triangle.slice();
    const absorb = (count: number): boolean => {
      absorbRows(triangle, size, out, count);
      return Number.isFinite(triangle[size * size - 1]);
    };
    for (let from = 0; from < this.columns[0].length; from += blocks.size) {
      before.set(triangle);
      if (absorb(blocks.run(from, parameters, out))) continue;
      const count = blocks.run(from, parameters, out);
      const faulty = this.firstFaulty(parameters.length, count);
      if (faulty >= 0) return { undefinedRow: from + faulty };
      this.repairSlopes(from, count, parameters);
      triangle.set(before);
      if (!absorb(count)) return {};
    }
    return triangle;
  }

  private firstFaulty(output: number, count: number): number {
    return this.out
      .subarray(output * count, (output + 1) * count)
      .findIndex((value) => !Number.isFinite(value));
  }

  /**
   * An exact derivative can be 0 times infinity where the model is fine, as that of sqrt(a x) by a is
   * at x = 0. Such entries get a difference quotient.
   */
  private repairSlopes(from: number, count: number, parameters: Float64Array): void {
    const { blocks, out } = this;
    const residuals = parameters.length * count;
    const shifted = blocks.newOutput();
    parameters.forEach((value, j) => {
      for (const direction of [1, -1]) {
        if (this.firstFaulty(j, count) < 0) return;
        const step = direction * DIFFERENCE_STEP * (Math.abs(value) || 1);
        blocks.run(from, parameters.with(j, value + step), shifted);
        for (let i = 0; i < count; i++) {
          if (!Number.isFinite(out[j * count + i]))
            out[j * count + i] = (out[residuals + i] - shifted[residuals + i]) / step;
        }
      }
    });
  }
}
