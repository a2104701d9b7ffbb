import type { Graph } from '../../../core/ir/graph.js';
import { postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { isCondition, isOperator, operators } from '../../../core/ir/operators/index.js';

/**
 * A first-order bound on each root's rounding error, in units of the machine epsilon. Loops and
 * foreign functions count as one rounding. What depends on no variable is the same on every
 * evaluation, so it adds no noise.
 */
export function roundingNoise(g: Graph, roots: readonly Node[]): Node[] {
  const noise = new Map<Node, Node>();
  const of = (node: Node): Node => noise.get(node) ?? g.zero;
  const magnitude = (node: Node): Node =>
    node.op === 'constant' ? g.constant(Math.abs(node.imm)) : g.op('abs', node);

  const bound = (node: Node): Node => {
    const { op, args } = node;
    if (op === 'parameter' || op === 'neg') return of(args[0]);
    if (op === 'select') return g.select(args[0], of(args[1]), of(args[2]));
    if (!isOperator(op)) return magnitude(node);
    const partials = operators[op].partials?.(g, node, ...args);
    if (!partials) return g.zero;
    return partials.reduce(
      (sum, partial, i) => g.add(sum, g.mul(magnitude(partial), of(args[i]))),
      magnitude(node),
    );
  };

  const varies = (node: Node): boolean => node.free.length > 0 && !isCondition(node.op);
  for (const node of postorder(roots, (node) => varies(node) && node.op !== 'loop' && node.op !== 'call')) {
    noise.set(node, bound(node));
  }
  return roots.map(of);
}
