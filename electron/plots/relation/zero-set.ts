import type { Graph } from '../../../core/ir/graph.js';
import type { Node } from '../../../core/ir/node.js';

/** A number as written. A slider's is not used, as moving it would then change the compiled code. */
const numberOf = ({ op, imm }: Node): number => (op === 'literal' || op === 'constant' ? imm : NaN);

const isFactor = (node: Node): boolean => Math.abs(numberOf(node)) > 0 && Number.isFinite(numberOf(node));

/** An argument that is 0 at just the points where the node is. */
function innerOf({ op, args, imm }: Node): Node | undefined {
  const [a, b] = args;
  switch (op) {
    case 'neg':
    case 'abs':
    case 'sign':
    case 'sqrt':
    case 'cbrt':
      return a;
    case 'powi':
      return imm > 0 ? a : undefined;
    case 'pow':
    case 'oddpow':
      return numberOf(b) > 0 ? a : undefined;
    case 'add':
    case 'sub':
      return numberOf(b) === 0 ? a : numberOf(a) === 0 ? b : undefined;
    case 'mul':
      return a.twin === b.twin || isFactor(b) ? a : isFactor(a) ? b : undefined;
    case 'div':
      return isFactor(b) ? a : undefined;
    default:
      return undefined;
  }
}

/** A function with the same zeros that is more likely to change sign at them: u for |u|, u² or sqrt(u). */
export function withPlainZeros(g: Graph, difference: Node): Node {
  let node = difference;
  let domain = g.always;
  for (;;) {
    const confined = node.op === 'select' && node.args[2] === g.nan;
    if (confined) domain = g.and(domain, node.args[0]);
    const inner = confined ? node.args[1] : innerOf(node);
    if (!inner) return node.op === 'exp' ? g.one : g.where(domain, node);
    node = inner;
  }
}
