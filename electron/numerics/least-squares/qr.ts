// Streaming QR factorization of the Jacobian beside the residuals, [J | r]. Each block of rows is folded
// into the triangle R by Householder reflections, so memory does not grow with the rows, and the
// condition number is not squared as it is in the normal equations. After each block, R'R = [J | r]'[J |
// r] over the rows so far.

import type { Program } from '../../../core/ir/program.js';
import type { Kernel } from '../../native/kernel.js';
import { BlockEvaluator } from '../sampling/blocks.js';
import { LinearModel } from './linear-model.js';
import type { Limits } from './linear-model.js';

function dot(block: Float64Array, a: number, b: number, count: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < count; i += 4) {
    s0 += block[a + i] * block[b + i];
    s1 += block[a + i + 1] * block[b + i + 1];
    s2 += block[a + i + 2] * block[b + i + 2];
    s3 += block[a + i + 3] * block[b + i + 3];
  }
  for (; i < count; i++) s0 += block[a + i] * block[b + i];
  return s0 + s1 + (s2 + s3);
}

/** Column b less `factor` times column a. */
function subtract(block: Float64Array, a: number, b: number, count: number, factor: number): void {
  let i = 0;
  for (; i + 3 < count; i += 4) {
    block[b + i] -= factor * block[a + i];
    block[b + i + 1] -= factor * block[a + i + 1];
    block[b + i + 2] -= factor * block[a + i + 2];
    block[b + i + 3] -= factor * block[a + i + 3];
  }
  for (; i < count; i++) block[b + i] -= factor * block[a + i];
}

/** Brings a column whose squares would overflow or vanish into range, and returns what it was divided by. */
function rescale(block: Float64Array, start: number, count: number): number {
  let largest = 0;
  for (let i = start; i < start + count; i++) largest = Math.max(largest, Math.abs(block[i]));
  if (largest !== 0) for (let i = start; i < start + count; i++) block[i] /= largest;
  return largest;
}

/**
 * Updates the triangular factor R of a tall matrix for `count` more rows, by Householder reflections,
 * so that the matrix is never held whole. `triangle` is `size` by `size`, by rows. `block` is by
 * columns, and is overwritten. Any value that is not finite spreads to the last entry.
 */
export function absorbRows(triangle: Float64Array, size: number, block: Float64Array, count: number): void {
  for (let j = 0; j < size; j++) {
    const start = j * count;
    let squares = dot(block, start, start, count);
    let scale = 1;
    if (!(squares > 1e-200 && squares < 1e200)) {
      scale = rescale(block, start, count);
      if (scale === 0) continue;
      squares = dot(block, start, start, count);
    }
    const diagonal = triangle[j * size + j];
    const norm = Math.hypot(diagonal, scale * Math.sqrt(squares));
    const reflected = diagonal > 0 ? -norm : norm;
    // The reflection is I - tau v v', with v = (1, share times the column).
    const share = scale / (diagonal - reflected);
    const tau = (reflected - diagonal) / reflected;
    triangle[j * size + j] = reflected;
    for (let k = j + 1; k < size; k++) {
      const along = tau * (triangle[j * size + k] + share * dot(block, start, k * count, count));
      triangle[j * size + k] -= along;
      subtract(block, start, k * count, count, along * share);
    }
  }
}

/**
 * The least-squares solution that a factor of [A | b] holds, and its sum of squares. A column that the earlier
 * ones span gets 0, and each value is kept within its limits as it is found.
 */
export function backSubstitute(
  triangle: Float64Array,
  size: number,
  limits?: Limits,
): { solution: Float64Array; rss: number } {
  const last = size - 1;
  const solution = new Float64Array(last);
  let rss = triangle[size * size - 1] ** 2;
  for (let j = last - 1; j >= 0; j--) {
    let rest = triangle[j * size + last];
    for (let k = j + 1; k < last; k++) rest -= triangle[j * size + k] * solution[k];
    let above = 0;
    for (let i = 0; i < j; i++) above = Math.max(above, Math.abs(triangle[i * size + j]));
    const diagonal = triangle[j * size + j];
    const free = Math.abs(diagonal) > 1e-12 * above ? rest / diagonal : 0;
    solution[j] = limits ? Math.min(Math.max(free, limits.low[j]), limits.high[j]) : free;
    rss += (rest - diagonal * solution[j]) ** 2;
  }
  return { solution, rss };
}

/** The triangular factor of some rows, or else the first of them where the model is undefined, if one is. */
export type Factor = Float64Array | { readonly undefinedRow?: number };

/** The factor of `size` columns that lie one after another, the residuals last. They are overwritten. */
export function factorOf(columns: Float64Array, size: number): Factor {
  const count = columns.length / size;
  const undefinedRow = columns.subarray(-count).findIndex((value) => !Number.isFinite(value));
  if (undefinedRow >= 0) return { undefinedRow };
  const triangle = new Float64Array(size * size);
  absorbRows(triangle, size, columns, count);
  return triangle;
}

const BLOCK_ROWS = 1024;
const DIFFERENCE_STEP = 1e-8;

/** Undefined unless `factor` is a triangle with finite sums of squares. */
export function toLinearModel(
  parameters: Float64Array,
  factor: Factor,
  { instructions }: Program,
  limits: Limits,
): LinearModel | undefined {
  if (!(factor instanceof Float64Array)) return undefined;
  // The derivatives of foreign functions, integrals and ODE solutions are only so accurate.
  const rankTolerance = instructions.some(
    ({ op, args }) =>
      op === 'extern' || op === 'integral' || (op === 'lookup' && instructions[args[0]].imm >= 0),
  )
    ? 1e-8
    : 1e-13;
  const model = new LinearModel(parameters, factor, rankTolerance, limits);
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
