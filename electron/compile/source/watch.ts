import { LEAST_NORMAL } from '../../../core/interval/wide-number.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import { isProduct, isSum, keepsRange } from '../../../core/ir/wide/traits.js';
import { FRAME } from '../frame.js';
import type { Operand } from './body.js';

/** These set the processor's flags. Other functions may return 0 or infinity without, as libmvec's erfc does. */
const raisesFlags = (op: OperatorName): boolean =>
  isSum(op) ||
  isProduct(op) ||
  ['exp', 'gamma', 'expm1', 'sinh', 'cosh', 'hypot', 'atan2', 'scalb'].includes(op);

/** Adding no more than this cannot make a double overflow, so a sum with such a term needs no watching. */
const MODERATE = 1e290;
const moderate = new WeakSet<Operand>();

/**
 * `mayHaveStrayed` for one step, as a statement, if it needs one. JavaScript cannot read the processor's flags,
 * and so may have to watch `everything`.
 */
export function watchRange(
  op: OperatorName,
  result: Operand,
  args: readonly Operand[],
  everything: boolean,
): string | undefined {
  if (keepsRange(op) || (!everything && raisesFlags(op))) return undefined;
  const { names, wide } = result;
  const report = (test: string): string => `if (${test}) f[${FRAME.rangeError}] = 1;`;
  if (wide) return report(`v_any(${names.map((name) => `v_strayed(${name})`).join(' | ')})`);
  const size = `fabs(${names[0]})`;
  if (isSum(op)) return args.some((arg) => moderate.has(arg)) ? undefined : report(`${size} == INFINITY`);
  moderate.add(result);
  const nonzero = isProduct(op) ? args.map((arg) => `${arg.names[0]} != 0`) : [];
  return report([`(${size} < ${LEAST_NORMAL} || ${size} > ${MODERATE})`, ...nonzero].join(' && '));
}
