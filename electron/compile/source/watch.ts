import { LEAST_NORMAL } from '../../../core/interval/wide-number.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { keepsRange } from '../../../core/ir/wide/traits.js';
import { FRAME } from '../frame.js';

/** With an argument of 0, these are 0 or infinite by right. */
const PRODUCTS: readonly OperatorName[] = ['mul', 'div', 'pow', 'powi', 'oddpow'];

/** JavaScript cannot read the processor's flags. This statement does their work for one step, if it needs any. */
export function watchRange(op: OperatorName, result: string, args: readonly string[]): string | undefined {
  if (keepsRange(op)) return undefined;
  const overflows = `fabs(${result}) == INFINITY`;
  const strays =
    op === 'add' || op === 'sub' ? overflows : `(fabs(${result}) < ${LEAST_NORMAL} || ${overflows})`;
  const nonzero = PRODUCTS.includes(op) ? args.map((arg) => `${arg} != 0`) : [];
  return `if (${[strays, ...nonzero].join(' && ')}) f[${FRAME.rangeError}] = 1;`;
}
