import type { Node } from '../../core/ir/node.js';
import { postorder } from '../../core/ir/node.js';
import { isOperator, operators } from '../../core/ir/operators/index.js';
import type { OperatorName } from '../../core/ir/operators/index.js';
import { portableLibrary } from './portable-library.js';
import { Linker, spell } from './source/link.js';
import { PORTABLE } from './target.js';

type Scalar = (...args: number[]) => number;

const compiled = new Map<OperatorName, Scalar>();

/** Runs generated JavaScript, which holds no text of the user's. */
export function runGenerated(source: string, bindings: Record<string, unknown>): unknown {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the portable back end
  const factory = new Function('library', ...Object.keys(bindings), source) as (
    ...args: unknown[]
  ) => unknown;
  return factory(portableLibrary, ...Object.values(bindings));
}

/** An operator as the portable back end computes it. Conditions are 1 or 0. */
export function scalarOperator(op: OperatorName): Scalar {
  let scalar = compiled.get(op);
  if (!scalar) {
    const expression = spell(operators[op].spelling.scalar, ['a', 'b', 'c']);
    const sections = new Linker(PORTABLE, [], {}).sectionsFor(expression);
    const bindings = { NAN: NaN, INFINITY: Infinity, toInt: Math.trunc };
    scalar = runGenerated(`${sections}\nreturn (a, b, c) => +(${expression});`, bindings) as Scalar;
    compiled.set(op, scalar);
  }
  return scalar;
}

/** The values of constant nodes that are not `open`, and so take no time worth a kernel. */
export function fold(nodes: readonly Node[]): number[] {
  const values = new Map<Node, number>();
  const valueOf = (node: Node): number => values.get(node) ?? NaN;
  for (const node of postorder(nodes)) {
    const { op, args, imm } = node;
    values.set(
      node,
      isOperator(op)
        ? scalarOperator(op)(...args.map(valueOf), ...(op === 'powi' ? [imm] : []))
        : op === 'parameter'
          ? valueOf(args[0])
          : imm,
    );
  }
  return nodes.map(valueOf);
}
