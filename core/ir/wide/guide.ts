// Mantissas and exponents jump at every power of two, so bounds on a wide integrand would show nothing. A guide in
// doubles is surveyed in its place. It is the integrand as written, but that a product of several fast-growing
// factors is taken through their logarithms: its bounds then overflow only if it does.

import type { Node } from '../node.js';
import { multipliesOut } from '../operators/arithmetic.js';
import { integrandParts } from '../program.js';
import type { Program } from '../program.js';
import type { Wide, WideArithmetic } from './arithmetic.js';

/** factor·exp(log), where `log` gathers `count` factors. */
interface Factored {
  readonly factor: Node;
  readonly log: Node;
  readonly count: number;
}

function factor({ g }: WideArithmetic, node: Node, [p, q]: readonly Factored[]): Factored {
  const [a, b] = node.args;
  const one = (log: Node, sign = g.one): Factored => ({ factor: sign, log, count: 1 });
  const whole = { factor: node, log: g.zero, count: 0 };
  switch (node.op) {
    case 'mul':
      return { factor: g.mul(p.factor, q.factor), log: g.add(p.log, q.log), count: p.count + q.count };
    case 'div':
      return { factor: g.div(p.factor, q.factor), log: g.sub(p.log, q.log), count: p.count + q.count };
    case 'exp':
      return one(a);
    case 'gamma':
      return one(g.op('lgamma', a));
    case 'pow':
      return one(g.mul(b, g.op('log', g.op('abs', a))));
    case 'powi':
      if (multipliesOut(node.imm, false)) return whole;
      return one(
        g.scale(node.imm, g.op('log', g.op('abs', a))),
        node.imm % 2 === 0 ? g.one : g.op('sign', a),
      );
    default:
      return whole;
  }
}

/** The guide to an integrand divided by 2^shift, given the wide values of a Program's instructions. */
export function guideOf(
  w: WideArithmetic,
  program: Program,
  integral: number,
  values: readonly Wide[],
): (shift: Node) => Node {
  const { g } = w;
  const { instructions, procedures } = program;
  const [, variable, integrand] = instructions[integral].args;
  const nodes: Node[] = [];
  const factors: Factored[] = [];
  const joined = ({ factor, log }: Factored): Node => g.mul(factor, g.op('exp', log));
  for (const { index, outside } of integrandParts(instructions, integral, integrand)) {
    const { op, args, imm } = instructions[index];
    const [first, ...rest] = args.map((arg) => nodes[arg]);
    const called = op === 'result' ? instructions[args[0]] : undefined;
    if (outside || index === variable) nodes[index] = w.narrow(values[index]);
    else if (op === 'variable') nodes[index] = g.variable();
    // Procedures other than searches exist only in their wide form.
    else if (op === 'call' && !procedures[imm].search)
      nodes[index] = g.make(op, [first, ...rest.flatMap((arg) => [arg, g.zero])], imm);
    else if (called?.op === 'call' && procedures[called.imm].results.length === 1)
      nodes[index] = g.op('scalb', g.make(op, [first], 0), g.make(op, [first], 1));
    else nodes[index] = g.make(op, [first, ...rest], imm);

    const value = values[index];
    if (!outside) {
      const operands = args.map((arg) => factors[arg]);
      factors[index] = factor(w, nodes[index], operands);
      if (factors[index].count > 1) nodes[index] = joined(factors[index]);
    } else if (op === 'loop' || op === 'call' || value.plain)
      factors[index] = { factor: nodes[index], log: g.zero, count: 0 };
    else factors[index] = { factor: value.m, log: g.scale(Math.LN2, value.e), count: 1 };
  }
  const root = factors[integrand];
  return (shift) =>
    root.count === 0 || shift === g.zero
      ? nodes[integrand]
      : joined({ ...root, log: g.sub(root.log, g.scale(Math.LN2, shift)) });
}
