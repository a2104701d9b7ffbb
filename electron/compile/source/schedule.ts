import { loopParts } from '../../../core/ir/node.js';
import { costOf } from '../../../core/ir/operators/index.js';
import type { Program } from '../../../core/ir/program.js';

/** The values from outside that `roots` need, where inside is what has a variable beyond `outer`. */
export function capturedBy(
  { instructions }: Program,
  roots: readonly number[],
  outer: readonly number[],
): number[] {
  const captured = [];
  const seen = new Set(roots);
  for (const index of seen) {
    const { args, free } = instructions[index];
    if (free.every((variable) => outer.includes(variable))) captured.push(index);
    else for (const arg of args) seen.add(arg);
  }
  return captured;
}

/** The values that must exist before an instruction can run. Its guard, if it has one, comes first. */
export function inputsOf(program: Program, index: number): readonly number[] {
  const instruction = program.instructions[index];
  const { op, args, free } = instruction;
  if (op === 'integral')
    return [args[0], args[3], args[4], ...capturedBy(program, [args[2], ...args.slice(5)], free)];
  if (op !== 'loop') return args;
  const { guard, test, starts, nexts } = loopParts(instruction);
  return [guard, ...starts, ...capturedBy(program, [test, ...nexts], free)];
}

export const inputsOfAll = (program: Program, list: readonly number[]): number[] =>
  list.flatMap((index) => inputsOf(program, index));

/** Instructions that one branch of a `select` alone needs. */
export interface Block {
  readonly parent?: Block;
  readonly depth: number;
  readonly members: number[];
  cost: number;
}

/** Compilers and V8 limit how deeply blocks nest. */
const DEEPEST_BLOCK = 24;

function commonBlock(first: Block, second: Block): Block {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent ?? a;
    else b = b.parent ?? b;
  }
  return a;
}

/** Sinks each instruction of `list` into the innermost branch that holds all its users. `kept` ones stay outermost. */
export function sinkIntoBranches(
  program: Program,
  list: readonly number[],
  kept: Iterable<number>,
): { root: Block; branches: Map<number, [Block, Block]> } {
  const root: Block = { depth: 0, members: [], cost: 0 };
  const branches = new Map<number, [Block, Block]>();
  const places = new Map<number, Block>();
  const need = (index: number, block: Block): void => {
    places.set(index, commonBlock(places.get(index) ?? block, block));
  };
  for (const index of kept) need(index, root);
  for (const index of list.toReversed()) {
    const { op, args } = program.instructions[index];
    const block = places.get(index) ?? root;
    block.members.push(index);
    for (let outer: Block | undefined = block; outer; outer = outer.parent) outer.cost += costOf(op);
    if (op === 'select' && block.depth < DEEPEST_BLOCK) {
      const branch = (): Block => ({ parent: block, depth: block.depth + 1, members: [], cost: 0 });
      const sides: [Block, Block] = [branch(), branch()];
      branches.set(index, sides);
      args.forEach((arg, i) => need(arg, i === 0 ? block : sides[i - 1]));
    } else {
      for (const input of inputsOf(program, index)) need(input, block);
    }
  }
  for (const block of [root, ...[...branches.values()].flat()]) block.members.reverse();
  return { root, branches };
}
