// Discontinuities in the rates, found by reading their graph.
// - A time event depends on t alone, as in `floor(t)`. Its value is an extra output of the kernel, and
//   the integrator bisects to where that changes. It stops just before and resumes just after.
// - A switch depends on the unknowns, as in `sign(v)`, and is crossed by shrinking the step. If the
//   solution chatters along it (a sliding mode), the problem is solved anew with the switch regularized.

import { rawDerivative } from '../../../core/ir/derivative.js';
import type { Graph } from '../../../core/ir/graph.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { switchOf } from '../../../core/ir/switches.js';

/** The width of a regularized switch, as a share of the size of what it compares. */
const RAMP_WIDTH = 1e-9;

/** Values that depend on time alone and change only when a rate jumps or turns a corner. */
export function eventValues(g: Graph, rates: readonly Node[], time: Node): Node[] {
  const timed = postorder(rates).filter(({ free }) => free.length === 1 && free[0] === time);
  return [...new Set(timed.flatMap((node) => switchOf(g, node) ?? []))];
}

function isSwitch(g: Graph, node: Node, time: Node, unknowns: readonly Node[]): boolean {
  if (node.op !== 'sign' && (node.op !== 'select' || node.args.includes(g.nan))) return false;
  return (
    node.args[0].free.some((variable) => unknowns.includes(variable)) &&
    node.free.every((variable) => variable === time || unknowns.includes(variable))
  );
}

export function hasSwitches(
  g: Graph,
  rates: readonly Node[],
  time: Node,
  unknowns: readonly Node[],
): boolean {
  return postorder(rates).some((node) => isSwitch(g, node, time, unknowns));
}

/**
 * The rates with each jump in the unknowns replaced by a very steep ramp. A solution that both sides
 * push onto the jump, as with dry friction, then slides along it, and the problem is merely stiff.
 */
export function regularize(
  g: Graph,
  rates: readonly Node[],
  time: Node,
  unknowns: readonly Node[],
  sizes: readonly number[],
): Node[] {
  const rebuilt = new Map<Node, Node>();
  const soft = (node: Node): Node => rebuilt.get(node) ?? node;

  /** From -1 to 1 as the gap passes through 0. */
  const ramp = (gap: Node): Node => {
    const width = unknowns.reduce(
      (sum, unknown, i) =>
        g.add(sum, g.mul(g.op('abs', rawDerivative(g, gap, unknown)), g.literal(RAMP_WIDTH * sizes[i]))),
      g.zero,
    );
    return g.select(g.op('lt', g.op('abs', gap), width), g.div(gap, width), g.op('sign', gap));
  };

  const truth = (condition: Node): Node => {
    const { op, args } = condition;
    if (op === 'not') return g.neg(truth(args[0]));
    if (op === 'and' || op === 'or')
      return g.op(op === 'and' ? 'min' : 'max', truth(args[0]), truth(args[1]));
    if (op === 'lt' || op === 'le') return ramp(g.op('sub', soft(args[1]), soft(args[0])));
    return g.select(soft(condition), g.one, g.constant(-1));
  };

  for (const node of postorder(rates)) {
    const args = node.args.map(soft);
    const hard = args.some((arg, i) => arg !== node.args[i]) ? g.make(node.op, args, node.imm) : node;
    if (!isSwitch(g, node, time, unknowns)) {
      rebuilt.set(node, hard);
    } else if (node.op === 'sign') {
      rebuilt.set(node, ramp(args[0]));
    } else {
      const level = truth(node.args[0]);
      const blend = g.scale(0.5, g.add(g.add(args[1], args[2]), g.mul(level, g.sub(args[1], args[2]))));
      rebuilt.set(node, g.select(g.op('lt', g.op('abs', level), g.one), blend, hard));
    }
  }
  return rates.map(soft);
}
