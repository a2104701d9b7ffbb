import type { Graph } from './graph.js';
import { postorder } from './node.js';
import type { Node, Opcode, SearchKind } from './node.js';

/** A Node with its arguments as indexes of earlier instructions. */
export interface Instruction {
  readonly op: Exclude<Opcode, 'parameter'>;
  readonly args: readonly number[];
  /** As for a Node, but a literal, call, extern or lookup holds an index into the Program's list. */
  readonly imm: number;
  /** The variable instructions that it depends on. */
  readonly free: readonly number[];
}

/**
 * What one kernel computes, as plain data that can cross threads. For n points and m rows it gives
 * every output at every pair: `varying` inputs change from point to point, `rows` inputs from row to
 * row. A curve has one varying input; a grid has x varying and y by rows; an ODE's right-hand side
 * has only row inputs. Work that needs only one kind is done once for it.
 */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly varying: readonly number[];
  readonly rows: readonly number[];
  /** Real numbers, never conditions. */
  readonly outputs: readonly number[];
  readonly procedures: readonly {
    readonly params: readonly number[];
    readonly results: readonly number[];
    readonly search?: SearchKind;
  }[];
  /** Indexes into the worksheet's foreign functions. */
  readonly externs: readonly number[];
  /** Numbers of the worksheet's tables: the values that are computed before this kernel. */
  readonly tables: readonly number[];
  /** Their values, in a Program that a task has been given. */
  readonly tableValues?: readonly Float64Array[];
  /** The users' numbers. They are no part of the generated source. */
  readonly literals: readonly number[];
}

export interface Signature {
  readonly varying?: readonly Node[];
  readonly rows?: readonly Node[];
  readonly outputs: readonly Node[];
}

function indexIn<T>(list: T[], item: T): number {
  const index = list.indexOf(item);
  return index >= 0 ? index : list.push(item) - 1;
}

/** The numbering depends on structure alone, so the same formula gives the same Program in any worksheet. */
export function toProgram(graph: Graph, { varying = [], rows = [], outputs }: Signature): Program {
  const inputs = [...varying, ...rows];
  if (outputs.some((output) => output.free.some((variable) => !inputs.includes(variable)))) {
    throw new Error('An output depends on a variable that is not an input.');
  }
  const instructions: Instruction[] = [];
  const literals: number[] = [];
  const lists = { call: [] as number[], extern: [] as number[], lookup: [] as number[] };
  const indexes = new Map<Node, number>();
  const freeLists = new Map<readonly Node[], number[]>();
  const indexOf = (node: Node): number => indexes.get(node) ?? instructions.length;

  const append = (roots: readonly Node[]): number[] => {
    for (const node of postorder(roots, (node) => !indexes.has(node))) {
      const { op } = node;
      if (op === 'parameter') {
        indexes.set(node, indexOf(node.args[0]));
        continue;
      }
      let { imm } = node;
      if (op === 'literal') imm = literals.push(imm) - 1;
      else if (op === 'call' || op === 'extern' || op === 'lookup') imm = indexIn(lists[op], imm);
      const free = freeLists.get(node.free) ?? node.free.map(indexOf);
      freeLists.set(node.free, free);
      indexes.set(node, instructions.push({ op, args: node.args.map(indexOf), imm, free }) - 1);
    }
    return roots.map(indexOf);
  };

  const signature = { varying: append(varying), rows: append(rows), outputs: append(outputs) };
  const procedures = [];
  // The list grows while it is walked: procedures call procedures.
  for (const called of lists.call) {
    const { params, results, search } = graph.procedures[called];
    procedures.push({ params: append(params), results: append(results), ...(search && { search }) });
  }
  return { instructions, ...signature, procedures, externs: lists.extern, tables: lists.lookup, literals };
}

/**
 * The instructions to run, in order, on each pass through a scope that binds the variables `own`:
 * those beneath `roots` that depend on one of them and on nothing outside `visible` (which includes
 * `own`). With `own` undefined the scope is the outermost one and takes the invariant ones too.
 */
export function scopeBody(
  { instructions }: Pick<Program, 'instructions'>,
  roots: readonly number[],
  visible: ReadonlySet<number>,
  own?: readonly number[],
): number[] {
  const body: number[] = [];
  const seen = new Set(roots);
  for (const index of seen) {
    const { op, args, free } = instructions[index];
    const inside = free.every((variable) => visible.has(variable));
    if (inside && own && !free.some((variable) => own.includes(variable))) continue;
    if (inside && op !== 'variable') body.push(index);
    for (const arg of args) seen.add(arg);
  }
  return body.sort((a, b) => a - b);
}

/**
 * An integral's variable and the instructions beneath `root`, its integrand, in order. It stops at those that
 * are `outside`: they do not depend on a variable that is bound within.
 */
export function integrandParts(
  instructions: readonly Instruction[],
  integral: number,
  root: number,
): { index: number; outside: boolean }[] {
  const { args, free } = instructions[integral];
  const isOutside = (index: number): boolean => instructions[index].free.every((used) => free.includes(used));
  const seen = new Set([args[1], root]);
  for (const index of seen) if (!isOutside(index)) for (const arg of instructions[index].args) seen.add(arg);
  return [...seen].sort((a, b) => a - b).map((index) => ({ index, outside: isOutside(index) }));
}
