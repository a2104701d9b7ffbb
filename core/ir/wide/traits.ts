import { isNormal } from '../../interval/wide-number.js';
import { Graph } from '../graph.js';
import type { Opcode } from '../node.js';
import { isCondition, isOperator, operators } from '../operators/index.js';
import type { OperatorName } from '../operators/index.js';
import { toProgram } from '../program.js';
import type { Program } from '../program.js';

const KEEP_RANGE = new Set<OperatorName>([
  ...(['neg', 'abs', 'sign', 'min', 'max', 'select', 'floor', 'ceil', 'round', 'trunc', 'mod'] as const),
  ...(['gcd', 'sqrt', 'cbrt', 'log', 'log2', 'log10', 'log1p', 'lgamma', 'erf', 'lambertw'] as const),
  ...(['sin', 'cos', 'tan', 'sinc', 'asin', 'acos', 'atan', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['sinint', 'cosint', 'ellipk', 'ellipe', 'erfinv', 'erfcinv', 'norminv', 'binade', 'noSlope'] as const),
]);

/** Whether it is known never to overflow or underflow, so that a result of 0 or infinity is just that. */
export const keepsRange = (op: OperatorName): boolean => KEEP_RANGE.has(op) || isCondition(op);

/** Only overflow can make a sum inexact. */
export const isSum = (op: OperatorName): boolean => op === 'add' || op === 'sub';

/** With an argument of 0, these are 0 or infinite by right. */
export const isProduct = (op: OperatorName): boolean =>
  op === 'mul' || op === 'div' || op === 'pow' || op === 'powi' || op === 'oddpow';

const ARITHMETIC = new Set<Opcode>(['add', 'sub', 'mul', 'div', 'hypot', 'atan2']);

/** Whether it can leave the range from arguments of everyday size. */
export const growsFast = (op: Opcode, imm: number): boolean =>
  op === 'powi' ? Math.abs(imm) > 8 : isOperator(op) && !keepsRange(op) && !ARITHMETIC.has(op);

/** Whether a step with this result may have overflowed or underflowed. */
export function mayHaveStrayed(op: OperatorName, result: number, args: readonly number[]): boolean {
  if (isNormal(result) || Number.isNaN(result) || keepsRange(op)) return false;
  return isSum(op) ? !Number.isFinite(result) : !(isProduct(op) && args.includes(0));
}

const programs = new Map<OperatorName, Program | undefined>();

/** An operator's `beyond`, as a function of its arguments. */
export function beyondProgram(op: OperatorName): Program | undefined {
  if (!programs.has(op)) {
    const { arity, beyond } = operators[op];
    const g = new Graph();
    const varying = Array.from({ length: arity }, () => g.variable());
    programs.set(op, beyond && toProgram(g, { varying, outputs: [beyond(g, ...varying)] }));
  }
  return programs.get(op);
}
