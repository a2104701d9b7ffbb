import { LENGTH, postorder } from '../../ir/node.js';
import type { Node } from '../../ir/node.js';
import { SourceError } from '../diagnostic.js';
import type { Range } from '../diagnostic.js';
import type { Lowering } from '../lower.js';
import { inputsOf } from '../precomputed.js';

/**
 * The roots, with operations of the graph in place of each list's table that rests on one of the parameters.
 * A table is computed once, so a derivative or a fit that moved the parameter would leave it behind.
 */
export function exposing(
  lowering: Lowering,
  roots: readonly Node[],
  parameters: readonly Node[],
  range: Range,
): Node[] {
  const { g, tables } = lowering;
  const tableOf = ({ op, imm }: Node) => {
    const table = op === 'lookup' ? tables.get(imm) : undefined;
    if (table?.kind !== 'list') return undefined;
    const beneath = tables.beneath(inputsOf(table));
    return parameters.some((parameter) => beneath.has(parameter)) ? table : undefined;
  };
  const refusal = (what: string): SourceError =>
    new SourceError(`A parameter inside ${what} cannot be fitted, nor differentiated by.`, range);

  const procedures = new Set<number>();
  const rebuilt = new Map<Node, Node>();
  for (const node of postorder(roots, ({ open }) => open)) {
    if (node.op === 'call') procedures.add(node.imm);
    const args = node.args.map((arg) => rebuilt.get(arg) ?? arg);
    const table = tableOf(node);
    if (table) {
      const elements = args[0].imm > 0 ? undefined : table.inGraph?.();
      if (!elements) throw refusal(table.method);
      const standIn = args[1].op === 'constant' ? args[1] : g.variable();
      const own = exposing(
        lowering,
        [args[0].imm === LENGTH ? elements.count : elements.at(standIn)],
        parameters,
        range,
      );
      rebuilt.set(node, standIn === args[1] ? own[0] : g.substitute(own, new Map([[standIn, args[1]]]))[0]);
    } else if (args.some((arg, i) => arg !== node.args[i]))
      rebuilt.set(node, g.make(node.op, args, node.imm));
  }
  for (const index of procedures) {
    for (const node of postorder(g.procedures[index].results)) {
      if (node.op === 'call') procedures.add(node.imm);
      if (tableOf(node)) throw refusal('a list that a recursive function uses');
    }
  }
  return roots.map((root) => rebuilt.get(root) ?? root);
}
