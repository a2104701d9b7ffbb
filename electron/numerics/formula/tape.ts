import { isOperator, operators } from '../../../core/ir/operators/index.js';
import type { OperatorName } from '../../../core/ir/operators/index.js';
import type { Program } from '../../../core/ir/program.js';

/** The operators that shapes are mostly made of. */
export const Op = {
  NUMBER: -1,
  ADD: 0,
  SUB: 1,
  MUL: 2,
  DIV: 3,
  NEG: 4,
  ABS: 5,
  SQRT: 6,
  MIN: 7,
  MAX: 8,
  LT: 9,
  LE: 10,
  SELECT: 11,
  EQ: 12,
  NE: 13,
  AND: 14,
  OR: 15,
} as const;

const NAMED = Object.keys(Op)
  .slice(1)
  .map((name) => name.toLowerCase());
/** By opcode. */
export const OPERATORS = [...new Set([...NAMED, ...Object.keys(operators)])] as OperatorName[];

/** Step k of a tape is the operator `ops[k]`, or the number `numbers[k]`. Steps 0 and 1 are x and y. */
export interface Tape {
  readonly ops: number[];
  readonly numbers: number[];
  /** Three earlier steps for each; an operator of fewer arguments repeats its first. */
  readonly operands: number[];
  readonly outputs: readonly number[];
}

export const INPUTS = 2;

export const emptyTape = (): Omit<Tape, 'outputs'> => ({
  ops: [Op.NUMBER, Op.NUMBER],
  numbers: [NaN, NaN],
  operands: [0, 0, 0, 0, 0, 0],
});

/** Both give the number of the new step. */
export function addNumber({ ops, numbers, operands }: Omit<Tape, 'outputs'>, value: number): number {
  numbers.push(value);
  operands.push(0, 0, 0);
  return ops.push(Op.NUMBER) - 1;
}

export function addStep(tape: Omit<Tape, 'outputs'>, op: number, a: number, b = a, c = a): number {
  tape.numbers.push(NaN);
  tape.operands.push(a, b, c);
  return tape.ops.push(op) - 1;
}

const LEAVES = new Set(['constant', 'literal', 'variable', 'truth']);
const CHOICES = new Set(['min', 'max', 'and', 'or', 'select']);
const MANY_CHOICES = 64;

/** Whether a Program is better pruned tile by tile and interpreted than compiled whole. */
export function isPrunable({ instructions }: Program): boolean {
  return (
    instructions.filter(({ op }) => CHOICES.has(op)).length >= MANY_CHOICES &&
    instructions.every(({ op }) => isOperator(op) || LEAVES.has(op))
  );
}

/** Whether it has no operator that could oscillate or step. */
export const isShape = ({ ops }: Tape): boolean => ops.every((op) => op < NAMED.length);

/** For a Program of x and y that has operators alone. It is far lighter to send to a thread. */
export function toTape({ instructions, varying, outputs, literals }: Program): Tape {
  const tape = emptyTape();
  const steps: number[] = [];
  instructions.forEach(({ op, args, imm }, index) => {
    const [a, b, c] = args.map((arg) => steps[arg]);
    if (op === 'variable') steps.push(varying.indexOf(index));
    else if (!isOperator(op)) steps.push(addNumber(tape, op === 'literal' ? literals[imm] : imm));
    else if (op !== 'powi') steps.push(addStep(tape, OPERATORS.indexOf(op), a, b, c));
    else
      steps.push(
        imm === 2 ? addStep(tape, Op.MUL, a) : addStep(tape, OPERATORS.indexOf(op), a, addNumber(tape, imm)),
      );
  });
  return { ...tape, outputs: outputs.map((output) => steps[output]) };
}
