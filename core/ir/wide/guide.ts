import type { Graph } from '../graph.js';
import type { Node } from '../node.js';
import { integrandParts } from '../program.js';
import type { Program } from '../program.js';

/**
 * An integral's integrand as it is in doubles, to be surveyed in place of the wide one, whose mantissas and
 * exponents jump at every power of two. `narrow` gives the variable, and what comes from outside.
 */
export function guideOf(g: Graph, program: Program, integral: number, narrow: (index: number) => Node): Node {
  const { instructions, procedures } = program;
  const [, variable, integrand] = instructions[integral].args;
  const nodes: Node[] = [];
  for (const { index, outside } of integrandParts(instructions, integral, integrand)) {
    const { op, args, imm } = instructions[index];
    const [first, ...rest] = args.map((arg) => nodes[arg]);
    const called = op === 'result' ? instructions[args[0]] : undefined;
    if (outside || index === variable) nodes[index] = narrow(index);
    else if (op === 'variable') nodes[index] = g.variable();
    // Procedures exist only in their wide form.
    else if (op === 'call') nodes[index] = g.make(op, [first, ...rest.flatMap((arg) => [arg, g.zero])], imm);
    else if (called?.op === 'call' && procedures[called.imm].results.length === 1)
      nodes[index] = g.op('scalb', g.make(op, [first], 0), g.make(op, [first], 1));
    else nodes[index] = g.make(op, [first, ...rest], imm);
  }
  return nodes[integrand];
}
