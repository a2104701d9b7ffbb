import type { IntervalRule, Registers } from '../interval/registers.js';
import type { Opcode } from '../ir/node.js';

const SUMS: readonly Opcode[] = ['add', 'sub', 'sqrt'];
const PRODUCTS: readonly Opcode[] = ['mul', 'div', 'powi', 'pow', 'exp'];

const isInteger = (r: Registers, a: number): boolean => r.isPoint(a) && Number.isSafeInteger(r.lo[a]);

/**
 * Widens a rule to hold the result of exact arithmetic too, so that the width of an enclosure over a
 * single point bounds the rounding error there. Integers stay exact, as loops count with them.
 */
export function withRounding(op: Opcode, rule: IntervalRule): IntervalRule {
  if (!SUMS.includes(op) && !PRODUCTS.includes(op)) return rule;
  const underflow = PRODUCTS.includes(op) ? Number.MIN_VALUE : 0;
  return (r, out, a, b, c) => {
    rule(r, out, a, b, c);
    if (op !== 'exp' && isInteger(r, out) && isInteger(r, a) && isInteger(r, b)) return;
    const { lo, hi } = r;
    // A result that cannot be negative, such as a square, stays so.
    if (Number.isFinite(lo[out]) && lo[out] !== 0) lo[out] -= Math.abs(lo[out]) * Number.EPSILON + underflow;
    if (Number.isFinite(hi[out])) hi[out] += Math.abs(hi[out]) * Number.EPSILON + underflow;
  };
}
