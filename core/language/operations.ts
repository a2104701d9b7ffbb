import * as complex from '../ir/complex.js';
import { noteExpansion } from '../ir/domain-fault.js';
import type { Graph } from '../ir/graph.js';
import type { Node } from '../ir/node.js';
import { builtins, isVariadic, operators } from '../ir/operators/index.js';
import type { Operator } from '../ir/operators/entry.js';
import type { OperatorName } from '../ir/operators/index.js';
import { SourceError } from './diagnostic.js';
import type { Range } from './diagnostic.js';
import type { Comparison, Expression } from './syntax.js';
import { isNode, toComplex, toReal } from './value.js';
import type { Scalar } from './value.js';

function applyEntry(g: Graph, name: string, entry: Operator, args: readonly Scalar[], range: Range): Scalar {
  if (args.every(isNode))
    return 'expand' in entry
      ? noteExpansion(entry.expand(g, ...args), name, args)
      : g.make(name as OperatorName, args);
  if (!entry.complex)
    throw new SourceError(`${name} takes real numbers only. Take re(…), im(…) or abs(…) first.`, range);
  return entry.complex(g, ...args.map((arg) => toComplex(g, arg)));
}

export function applyOperator(g: Graph, op: OperatorName, args: readonly Scalar[], range: Range): Scalar {
  return applyEntry(g, op, operators[op], args, range);
}

export function applyBuiltin(g: Graph, name: string, args: readonly Scalar[], range: Range): Scalar {
  const builtin = builtins.get(name);
  if (!builtin) throw new SourceError(`Unknown function "${name}".`, range);
  if (!isVariadic(builtin)) return applyEntry(g, name, builtin, args, range);
  const all = args.length > 1 ? args : [args[0], name === 'hypot' ? g.zero : args[0]];
  return all.reduce((left, right) => applyEntry(g, name, builtin, [left, right], range));
}

/** `abs(z) > 2` needs no square root, so long as the square of the bound is an ordinary number. */
function squared(g: Graph, size: Node, bound: Node): [Node, Node] | undefined {
  const literal = bound.op === 'parameter' ? bound.args[0] : bound;
  if (size.op !== 'hypot' || literal.op !== 'literal' || !(literal.imm > 1e-100 && literal.imm < 1e100))
    return undefined;
  return [g.add(g.powi(size.args[0], 2), g.powi(size.args[1], 2)), g.powi(bound, 2)];
}

/** `inLoop`: the comparison is a loop's test, where speed counts and its two sides are never drawn. */
export function compare(
  g: Graph,
  operator: Comparison,
  left: Scalar,
  right: Scalar,
  range: Range,
  inLoop: boolean,
): Node {
  if (operator === '=' || operator === '!=') {
    if (isNode(left) && isNode(right)) return g.op(operator === '=' ? 'eq' : 'ne', left, right);
    const [a, b] = [toComplex(g, left), toComplex(g, right)];
    const equal = g.and(g.op('eq', a.re, b.re), g.op('eq', a.im, b.im));
    return operator === '=' ? equal : g.or(g.op('ne', a.re, b.re), g.op('ne', a.im, b.im));
  }
  let [a, b] = [toReal(g, left, range), toReal(g, right, range)];
  if (inLoop) [a, b] = squared(g, a, b) ?? [a, b];
  const op = operator.endsWith('=') ? 'le' : 'lt';
  return operator.startsWith('<') ? g.op(op, a, b) : g.op(op, b, a);
}

interface Fraction {
  readonly numerator: number;
  readonly denominator: number;
}

function integerLiteral(expression: Expression): number | undefined {
  let sign = 1;
  let inner = expression;
  while (inner.kind === 'group' || inner.kind === 'negate') {
    if (inner.kind === 'negate') sign = -sign;
    inner = inner.kind === 'group' ? inner.inner : inner.operand;
  }
  const whole = inner.kind === 'number' && /^\d{1,9}$/.test(inner.text) ? inner.value : undefined;
  return whole && sign * whole;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

/** An integer or a fraction of integers, written out. Such an exponent is part of the formula's structure. */
export function writtenFraction(expression: Expression): Fraction | undefined {
  if (expression.kind === 'group') return writtenFraction(expression.inner);
  if (expression.kind === 'negate') {
    const fraction = writtenFraction(expression.operand);
    return fraction && { ...fraction, numerator: 0 - fraction.numerator };
  }
  const quotient =
    expression.kind === 'product' && expression.rest.length === 1 && expression.rest[0].operator === '/';
  const numerator = integerLiteral(quotient ? expression.first : expression);
  const denominator = quotient ? integerLiteral(expression.rest[0].operand) : 1;
  if (numerator === undefined || !denominator) return undefined;
  const divisor = commonDivisor(numerator, denominator) * Math.sign(denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function fractionPower(g: Graph, base: Scalar, { numerator, denominator }: Fraction): Scalar {
  const exponent = g.constant(numerator / denominator);
  const half = numerator === 1 && denominator === 2;
  if (!isNode(base)) {
    if (denominator === 1) return complex.powi(g, base, numerator);
    return half ? complex.sqrt(g, base) : complex.pow(g, base, complex.real(g, exponent));
  }
  if (numerator === 0) return g.where(g.op('defined', base), g.one);
  if (denominator === 1) return g.powi(base, numerator);
  if (denominator % 2 === 0) return half ? g.op('sqrt', base) : g.op('pow', base, exponent);
  // Through the cube root, (-8)^(2/3) is exactly 4.
  if (denominator === 3 && Math.abs(numerator) <= 2) {
    return g.powi(g.op('cbrt', base), numerator);
  }
  return numerator % 2 === 0 ? g.op('pow', g.op('abs', base), exponent) : g.op('oddpow', base, exponent);
}
