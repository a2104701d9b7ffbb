import type { Graph } from './graph.js';
import { postorder } from './node.js';
import type { Node } from './node.js';
import { isCondition, isOperator, operators } from './operators/index.js';

/**
 * A first-order bound on each root's rounding error, in units of the machine epsilon. Loops and
 * foreign functions count as one rounding. What depends on no variable is the same on every
 * evaluation, so it adds no noise. `combine` may make an operation's bound itself, from what each
 * argument's error carries into it and from the first argument's own bound.
 */
export function roundingNoise(
  g: Graph,
  roots: readonly Node[],
  combine?: (node: Node, carried: Node[], ofFirst: Node) => Node,
): Node[] {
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
    const carried = partials.map((partial, i) => g.mul(magnitude(partial), of(args[i])));
    return (
      combine?.(node, carried, of(args[0])) ??
      carried.reduce((sum, term) => g.add(sum, term), magnitude(node))
    );
  };

  const varies = (node: Node): boolean => node.free.length > 0 && !isCondition(node.op);
  for (const node of postorder(roots, (node) => varies(node) && node.op !== 'loop' && node.op !== 'call')) {
    noise.set(node, bound(node));
  }
  return roots.map(of);
}
