import type { Graph } from './graph.js';
import type { Node } from './node.js';

/** For an operation that can jump or turn a corner, a value that changes just where it does. */
export function switchOf(g: Graph, node: Node): Node | undefined {
  const [a, b] = node.args;
  switch (node.op) {
    case 'lt':
    case 'le':
      return g.select(node, g.one, g.zero);
    case 'min':
    case 'max':
      return g.select(g.op('lt', a, b), g.one, g.zero);
    case 'abs':
      return g.op('sign', a);
    case 'mod':
      return g.op('floor', g.op('div', a, b));
    case 'sign':
    case 'floor':
    case 'ceil':
    case 'round':
    case 'trunc':
      return node;
    default:
      return undefined;
  }
}
