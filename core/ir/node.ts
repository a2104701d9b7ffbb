import type { OperatorName } from './operators/index.js';

/**
 * The opcodes that are not in the operator table.
 *
 * | opcode    | imm             | args                                             |
 * |-----------|-----------------|--------------------------------------------------|
 * | constant  | the value       | (part of the generated source)                   |
 * | literal   | the value       | (a user's number: it travels in an array)        |
 * | variable  |                 |                                                  |
 * | parameter | a serial number | its value (gone from a Program)                  |
 * | truth     | 1 or 0          | (a constant condition)                           |
 * | loop      | n, state size   | guard, test, n variables, n starts, n next values |
 * | call      | procedure       | guard, arguments                                 |
 * | result    | which           | a loop or a call                                 |
 * | extern    | foreign function | guard, arguments                                |
 * | integral  |                 | guard, variable, integrand, low, high, (a guide) |
 * | lookup    | table           | order of derivative (a constant), position       |
 *
 * A guide is surveyed in the integrand's place. A lookup in a kernel's bounds has two positions and a query.
 *
 * A loop is `state = starts; while (test) state = next values`. Where a guard is false the operation
 * is not carried out and its results are NaN. That makes every node a pure function of its arguments,
 * so it may be shared and moved, while a branch not taken still has no effect.
 */
export type Structure =
  | 'constant'
  | 'literal'
  | 'variable'
  | 'parameter'
  | 'truth'
  | 'loop'
  | 'call'
  | 'result'
  | 'extern'
  | 'integral'
  | 'lookup';

/** In place of a lookup's order, these read a table that is a list: an element, counted from 1, or its length. */
export const ELEMENT = -1;
export const LENGTH = -2;

export type Opcode = Structure | OperatorName;

/** A real number or a condition in a Graph. Arguments always have smaller ids. */
export interface Node {
  readonly id: number;
  readonly op: Opcode;
  readonly args: readonly Node[];
  readonly imm: number;
  /** The variables that it depends on, by rising id. */
  readonly free: readonly Node[];
  /** Equal for nodes that differ only in which occurrence of an equal literal they use. */
  readonly twin: number;
  /** Rough cost as a tree, in additions; it saturates. */
  readonly weight: number;
  /** Whether a loop, call, integral, foreign function or table lies beneath it. */
  readonly open: boolean;
}

export type SearchKind = 'root' | 'least';

/** A function that is called rather than inlined: it recurses, or inlining grew too large. */
export interface Procedure {
  readonly params: readonly Node[];
  /** Filled after creation, as the body may call the procedure. */
  results: readonly Node[];
  /** If set, a call gives one result, a place that is searched for: see search/search.ts. */
  readonly search?: SearchKind;
}

export function isGuarded(op: Opcode): boolean {
  return op === 'loop' || op === 'call' || op === 'extern' || op === 'integral';
}

export interface LoopParts<T> {
  guard: T;
  test: T;
  variables: T[];
  starts: T[];
  nexts: T[];
}

/** Names the arguments of a loop, whether it is a Node or a Program's instruction. */
export function loopParts<T>({ args, imm }: { args: readonly T[]; imm: number }): LoopParts<T> {
  return {
    guard: args[0],
    test: args[1],
    variables: args.slice(2, 2 + imm),
    starts: args.slice(2 + imm, 2 + 2 * imm),
    nexts: args.slice(2 + 2 * imm),
  };
}

/** Every node beneath `roots` that passes `enter`, arguments first, in an order set by structure alone. */
export function postorder(roots: readonly Node[], enter: (node: Node) => boolean = () => true): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const path: Node[] = [];
  const nextArg: number[] = [];
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (!enter(node)) return;
    path.push(node);
    nextArg.push(0);
  };
  for (const root of roots) {
    visit(root);
    while (path.length > 0) {
      const top = path.length - 1;
      const node = path[top];
      if (nextArg[top] < node.args.length) {
        visit(node.args[nextArg[top]++]);
      } else {
        order.push(node);
        path.pop();
        nextArg.pop();
      }
    }
  }
  return order;
}

export function isConstant(node: Node, value: number): boolean {
  return node.op === 'constant' && node.imm === value;
}
