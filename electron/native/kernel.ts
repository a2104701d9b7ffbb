import type { Program } from '../../core/ir/program.js';

/** A loaded Program, on whichever back end. Its calls block, so it lives on worker threads only. */
export interface Kernel {
  readonly program: Program;
  /**
   * Evaluates n points in each of m rows. Input k of point i is `varying[k n + i]`, input k of row j
   * is `rows[k m + j]`, and output k goes to `out[(k m + j) n + i]`. Where a Program has no inputs of
   * one kind, that count is 1. Throws `Cancelled` once the result is no longer wanted.
   */
  run(varying: Float64Array, n: number, rows: Float64Array, m: number, out: Float64Array): void;
}

export class Cancelled extends Error {
  constructor() {
    super('Cancelled.');
  }
}

export const NO_INPUTS = new Float64Array(0);

/** Each output at each point, given each varying input at each point and each row input once. */
export function evaluatePoints(
  kernel: Kernel,
  inputs: readonly Float64Array[],
  row: Float64Array = NO_INPUTS,
): Float64Array[] {
  const count = inputs[0]?.length ?? 1;
  let varying = inputs[0] ?? NO_INPUTS;
  if (inputs.length > 1) {
    varying = new Float64Array(inputs.length * count);
    inputs.forEach((input, k) => {
      varying.set(input, k * count);
    });
  }
  return evaluate(kernel, varying, count, row, 1);
}

/** Each output on a grid, x fastest, for a Program with one varying input and one row input. */
export function evaluateGrid(kernel: Kernel, xs: Float64Array, ys: Float64Array): Float64Array[] {
  return evaluate(kernel, xs, xs.length, ys, ys.length);
}

function evaluate(
  kernel: Kernel,
  varying: Float64Array,
  n: number,
  rows: Float64Array,
  m: number,
): Float64Array[] {
  const { outputs } = kernel.program;
  const out = new Float64Array(outputs.length * n * m);
  kernel.run(varying, n, rows, m, out);
  return outputs.map((_, k) => out.subarray(k * n * m, (k + 1) * n * m));
}
