import { Graph } from '../../core/ir/graph.js';
import type { Node } from '../../core/ir/node.js';
import { postorder } from '../../core/ir/node.js';
import { isOperator, operators } from '../../core/ir/operators/index.js';
import type { OperatorName } from '../../core/ir/operators/index.js';
import { toProgram } from '../../core/ir/program.js';
import type { Program } from '../../core/ir/program.js';
import { differs, isLost, ROUNDING } from '../../core/ir/wide/compare.js';
import { mayHaveStrayed } from '../../core/ir/wide/traits.js';
import { LARGEST_WIDENED, widenInto } from '../../core/ir/wide/widen.js';
import { CONTROL, FRAME, frameLayout } from './frame.js';
import { portableLibrary } from './portable-library.js';
import { generate } from './source/generate.js';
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

/** The nodes' values in doubles, and those of them beneath which a step overflowed or underflowed. */
function foldDoubles(nodes: readonly Node[]): { values: number[]; strayed: Node[] } {
  const values = new Map<Node, number>();
  const strayed = new Set<Node>();
  const valueOf = (node: Node): number => values.get(node) ?? NaN;
  for (const node of postorder(nodes)) {
    const { op, args, imm } = node;
    if (isOperator(op)) {
      const operands = [...args.map(valueOf), ...(op === 'powi' ? [imm] : [])];
      values.set(node, scalarOperator(op)(...operands));
      if (mayHaveStrayed(op, valueOf(node), operands)) strayed.add(node);
    } else values.set(node, op === 'parameter' ? valueOf(args[0]) : imm);
    if (strayed.size > 0 && args.some((arg) => strayed.has(arg))) strayed.add(node);
  }
  return { values: nodes.map(valueOf), strayed: nodes.filter((node) => strayed.has(node)) };
}

function foldWide(program: Program, probing: boolean): number[] {
  const g = new Graph();
  const literal = (index: number): Node => g.literal(program.literals.at(index) ?? Number(probing));
  const { outputs } = widenInto(g, program, literal);
  if (!outputs.some(({ open }) => open)) return foldDoubles(outputs).values;
  // A polynomial of high degree is a loop, though a bounded one.
  const looped = toProgram(g, { outputs });
  const { text, frameLength } = generate(looped, PORTABLE);
  const [frame, results] = [new Float64Array(frameLength), new Float64Array(outputs.length)];
  for (const slot of [FRAME.points, FRAME.rows, FRAME.endPoint, FRAME.endRow]) frame[slot] = 1;
  frame.set(looped.literals, frameLayout(looped).literals);
  const kernel = runGenerated(text, { control: new Int32Array(CONTROL.length) }) as (
    ...args: unknown[]
  ) => void;
  kernel(frame, [], [], results, []);
  return [...results];
}

/**
 * The values of constant nodes that are not `open`, and so take no time worth a kernel. `onLost` is told of each
 * that may be wrong, as a step was beyond even a wide exponent.
 */
export function fold(nodes: readonly Node[], onLost?: (node: Node) => void): number[] {
  const { values, strayed } = foldDoubles(nodes);
  if (strayed.length === 0) return values;
  const program = toProgram(new Graph(), { outputs: strayed });
  if (program.instructions.length > LARGEST_WIDENED) {
    for (const node of strayed) onLost?.(node);
    return values;
  }
  const wide = foldWide(program, false);
  if (onLost) {
    const probed = foldWide(program, true);
    for (const [k, node] of strayed.entries()) if (isLost(wide[k], probed[k])) onLost(node);
  }
  const better = new Map(strayed.map((node, k) => [node, wide[k]]));
  return nodes.map((node, k) => {
    const value = better.get(node) ?? values[k];
    return differs(values[k], value, ROUNDING) ? value : values[k];
  });
}
