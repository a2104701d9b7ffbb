import { Graph } from '../../../core/ir/graph.js';
import { ELEMENT, LENGTH, postorder } from '../../../core/ir/node.js';
import type { Node } from '../../../core/ir/node.js';
import { isOperator } from '../../../core/ir/operators/index.js';
import { toProgram } from '../../../core/ir/program.js';
import type { Program } from '../../../core/ir/program.js';
import type { List } from '../../../core/language/lists/table.js';
import { fold } from '../../compile/scalar.js';
import { BLOCK, OFFSETS } from '../../numerics/statistics/tasks.js';
import { sharedArray } from '../../runtime/bands.js';
import type { Run } from '../../runtime/run.js';

/** Computes the nodes with no kernel, given the value of their variable. Undefined if they hold a loop or the like. */
export async function folder(
  nodes: readonly Node[],
  run: Run,
): Promise<((index?: number) => number[]) | undefined> {
  const others = postorder(nodes, ({ open }) => open).filter(
    ({ op }) => !isOperator(op) && op !== 'parameter',
  );
  if (others.some(({ op, args }) => op !== 'lookup' || args[0].imm >= 0)) return undefined;
  const numbers = [...new Set(others.map(({ imm }) => imm))];
  const tables = new Map(
    await Promise.all(numbers.map(async (number) => [number, await run.table(number)] as const)),
  );
  const order = postorder(nodes);
  return (index = NaN) => {
    // A graph of its own, as the worksheet's never shrinks.
    const g = new Graph();
    const copies = new Map<Node, Node>();
    const copyOf = (node: Node): Node => copies.get(node) ?? g.nan;
    for (const node of order) {
      const { op, args, imm } = node;
      const table = op === 'lookup' ? tables.get(imm) : undefined;
      if (table) {
        const [position] = fold([copyOf(args[1])]);
        const element = position >= 1 && position <= table[0] ? table[Math.floor(position)] : NaN;
        copies.set(node, g.literal(args[0].imm === LENGTH ? table[0] : element));
      } else copies.set(node, op === 'variable' ? g.literal(index) : g.make(op, args.map(copyOf), imm));
    }
    return fold(nodes.map(copyOf));
  };
}

export async function lengthOf({ count }: List, run: Run): Promise<number> {
  const [length] = await run.constants([count]);
  return length > 0 ? length : 0;
}

/** One part of a list, at positions that are a row's plus a point's. */
function elementProgram({ index }: List, part: Node, { sheet: { graph } }: Run): Program {
  const [offset, start] = [graph.variable(), graph.variable()];
  const outputs = graph.substitute([part], new Map([[index, graph.op('add', start, offset)]]));
  return toProgram(graph, { varying: [offset], rows: [start], outputs });
}

/** Whether a part is just the elements of a table. */
export const isStored = ({ index }: List, { op, args }: Node): boolean =>
  op === 'lookup' && args[0].imm === ELEMENT && args[1] === index;

async function partValues(
  list: List,
  part: Node,
  run: Run,
  skipped: number,
  count: number,
): Promise<Float64Array> {
  if (isStored(list, part)) return (await run.table(part.imm)).subarray(1 + skipped, 1 + skipped + count);
  const values = sharedArray(count);
  const program = elementProgram(list, part, run);
  const [full, rest] = [Math.floor(count / BLOCK), count % BLOCK];
  const starts = Float64Array.from({ length: full + 1 }, (_, row) => skipped + row * BLOCK + 1);
  if (full > 0)
    await run.evaluate(
      program,
      { varying: OFFSETS, n: BLOCK, rows: starts, m: full },
      values.subarray(0, full * BLOCK),
    );
  if (rest > 0)
    await run.evaluate(
      program,
      { varying: OFFSETS, n: rest, rows: starts.slice(full), m: 1 },
      values.subarray(full * BLOCK),
    );
  return values;
}

/** A column for each part of a list, on shared memory, which must not be written to. */
export async function listValues(
  list: List,
  run: Run,
  skipped = 0,
  most = Infinity,
): Promise<Float64Array[]> {
  const count = Math.max(0, Math.min(most, (await lengthOf(list, run)) - skipped));
  return Promise.all(list.parts.map((part) => partValues(list, part, run, skipped, count)));
}

/** A few elements, each as its parts. Where it can, this waits for no compiler. */
export async function fewElements(list: List, run: Run, skipped: number, count: number): Promise<number[][]> {
  const at = await folder(list.parts, run);
  if (at) return Array.from({ length: count }, (_, k) => at(skipped + k + 1));
  const columns = await listValues(list, run, skipped, count);
  return Array.from({ length: count }, (_, k) => columns.map((column) => column[k]));
}

/** Differs whenever the list may. */
export function identifyList({ index, count, parts }: List, run: Run): Promise<string> {
  return run.identify(toProgram(run.sheet.graph, { rows: [index], outputs: [count, ...parts] }));
}
