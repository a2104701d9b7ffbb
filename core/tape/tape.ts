// A tape is a Program lowered to flat lists of steps on numbered registers, for interpreters to run.
//
// - Each step writes a register of its own, after every step that it reads.
// - Registers keep their numbers when a tape is simplified, so loops and procedures are shared as they are.
// - It is plain data, and much lighter to send to a thread than its Program.

import { loopParts } from '../ir/node.js';
import type { LoopParts } from '../ir/node.js';
import { isOperator, operators } from '../ir/operators/index.js';
import type { OperatorName } from '../ir/operators/index.js';
import { scopeBody } from '../ir/program.js';
import type { Program } from '../ir/program.js';

/**
 * Opcodes. From 0 they index `OPERATORS`, whose operands are registers; one of fewer than three arguments
 * repeats its first. The negative ones take these operands:
 *
 * | opcode | a                  | b                      |
 * |--------|--------------------|------------------------|
 * | NUMBER | index in `numbers` |                        |
 * | COPY   | source             | the step that wrote it |
 * | LOOP   | guard              | index in `loops`       |
 * | CALL   | guard              | index in `calls`       |
 * | LOOKUP | order              | position; c: the table |
 * | OPAQUE | guard              | (it has no rule)       |
 */
export const Op = {
  LOOKUP: -6,
  OPAQUE: -5,
  CALL: -4,
  LOOP: -3,
  COPY: -2,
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

const ALGEBRAIC = Object.entries(Op).flatMap(([name, op]) => (op >= 0 ? name.toLowerCase() : []));
export const OPERATORS = [...new Set([...ALGEBRAIC, ...Object.keys(operators)])] as OperatorName[];
const OPCODES = Object.fromEntries(OPERATORS.map((name, op) => [name, op]));

/** Steps of `STEP` numbers each: the opcode, the register written, and the operands a, b and c. */
export type Code = Int32Array;
export const STEP = 5;

export interface Loop extends LoopParts<number> {
  /** What each pass runs before it knows whether to go on, and after. */
  readonly testCode: Code;
  readonly nextCode: Code;
  /** The first register of its results. As many again follow, to work in. */
  readonly results: number;
  /** Every register that running it reads. */
  readonly reads: readonly number[];
}

export interface Call {
  readonly procedure: number;
  readonly args: readonly number[];
  /** The first register of its results. */
  readonly results: number;
}

interface Procedure {
  readonly params: readonly number[];
  readonly results: readonly number[];
  readonly code: Code;
  /** Every register that running it writes. */
  readonly frame: readonly number[];
}

export interface Tape {
  /** The registers of a Program's varying inputs, then those of its row inputs. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** The steps that depend on no input, and the rest. A whole loop or call is one step. */
  readonly setup: Code;
  readonly code: Code;
  readonly numbers: readonly number[];
  readonly loops: readonly Loop[];
  readonly calls: readonly Call[];
  readonly procedures: readonly Procedure[];
  /** For each register, 1 if it depends on an input, a loop's variable or a procedure's parameter. */
  readonly varies: Uint8Array;
}

/** How many values it holds, not counting those within loops and procedures. */
export const tapeLength = ({ inputs, setup, code }: Tape): number =>
  inputs.length + (setup.length + code.length) / STEP;

/** Whether it is piecewise algebraic, and so has no operator that could oscillate or step. */
export const isAlgebraic = ({ setup, code }: Tape): boolean =>
  [setup, code].every((steps) =>
    steps.every((op, at) => at % STEP !== 0 || (op >= Op.NUMBER && op < ALGEBRAIC.length)),
  );

/** Equal literals make separate instructions only this near to the leaves. */
const TWIN_DEPTH = 6;

/** Whether two instructions always agree, as the factors of (x - 1)(x - 1) do. */
function areTwins(program: Program, a: number, b: number, depth = TWIN_DEPTH): boolean {
  if (a === b) return true;
  const p = program.instructions[a];
  const q = program.instructions[b];
  if (depth === 0 || p.op !== q.op) return false;
  if (p.op === 'literal') return Object.is(program.literals[p.imm], program.literals[q.imm]);
  return (
    isOperator(p.op) &&
    p.imm === q.imm &&
    p.args.every((arg, i) => areTwins(program, arg, q.args[i], depth - 1))
  );
}

/** Instruction i gets register i. Registers for exponents and for results follow. */
class Lowering {
  readonly numbers: number[] = [];
  readonly loads: number[] = [];
  readonly loops: Loop[] = [];
  readonly calls: Call[] = [];
  size: number;
  /** For each loop and call instruction, its index in `loops` or `calls`. */
  private readonly placed = new Map<number, number>();

  constructor(private readonly program: Program) {
    this.size = program.instructions.length;
    program.instructions.forEach(({ op, imm }, index) => {
      if (op === 'constant' || op === 'truth') this.load(index, imm);
      else if (op === 'literal') this.load(index, program.literals[imm]);
    });
  }

  /** The instructions of a scope, as `scopeBody` has them, less the numbers. */
  body(roots: readonly number[], visible: readonly number[], own?: readonly number[]): number[] {
    const { program } = this;
    const body = scopeBody(program, roots, new Set(visible), own);
    return body.filter((index) => program.instructions[index].args.length > 0);
  }

  lower(body: readonly number[]): Code {
    const code: number[] = [];
    for (const index of body) this.lowerStep(index, code);
    return new Int32Array(code);
  }

  written(code: Code): number[] {
    const registers: number[][] = [];
    const range = (first: number, length: number): number[] => Array.from({ length }, (_, k) => first + k);
    for (let at = 0; at < code.length; at += STEP) {
      if (code[at] === Op.CALL) {
        const { procedure, results } = this.calls[code[at + 3]];
        registers.push(range(results, this.program.procedures[procedure].results.length));
      } else if (code[at] === Op.LOOP) {
        const { results, variables, testCode, nextCode } = this.loops[code[at + 3]];
        registers.push(range(results, 2 * variables.length), variables);
        registers.push(this.written(testCode), this.written(nextCode));
      } else registers.push([code[at + 1]]);
    }
    return registers.flat();
  }

  private lowerStep(index: number, code: number[]): void {
    const { op, args, imm } = this.program.instructions[index];
    const a = args[0];
    if (op === 'powi') {
      if (imm === 2) code.push(Op.MUL, index, a, a, a);
      else code.push(OPCODES.powi, index, a, this.load(this.reserve(1), imm), a);
    } else if (isOperator(op)) {
      // Rules give tighter bounds when they see one register twice.
      const b = args.length < 2 || areTwins(this.program, a, args[1]) ? a : args[1];
      code.push(OPCODES[op], index, a, b, args.length < 3 ? a : args[2]);
    } else if (this.isSearch(op === 'result' ? a : index)) {
      if (op === 'result') code.push(Op.OPAQUE, index, this.program.instructions[a].args[0], 0, 0);
    } else if (op === 'result') {
      const source = this.program.instructions[a].op === 'loop' ? this.loops : this.calls;
      code.push(Op.COPY, index, source[this.place(a)].results + imm, a, 0);
    } else if (op === 'loop') code.push(Op.LOOP, index, a, this.place(index), 0);
    else if (op === 'call') code.push(Op.CALL, index, a, this.place(index), 0);
    else if (op === 'lookup') code.push(Op.LOOKUP, index, a, args[1], imm);
    else code.push(Op.OPAQUE, index, a, 0, 0);
  }

  private isSearch(index: number): boolean {
    const { op, imm } = this.program.instructions[index];
    return op === 'call' && this.program.procedures[imm].search !== undefined;
  }

  /** Several scopes may run the same loop or call, which is laid out once. */
  private place(index: number): number {
    let place = this.placed.get(index);
    if (place === undefined) {
      const isLoop = this.program.instructions[index].op === 'loop';
      place = (isLoop ? this.loops.push(this.lowerLoop(index)) : this.calls.push(this.lowerCall(index))) - 1;
      this.placed.set(index, place);
    }
    return place;
  }

  private lowerCall(index: number): Call {
    const { args, imm } = this.program.instructions[index];
    const results = this.reserve(this.program.procedures[imm].results.length);
    return { procedure: imm, args: args.slice(1), results };
  }

  private lowerLoop(index: number): Loop {
    const instruction = this.program.instructions[index];
    const parts = loopParts(instruction);
    const { variables, test, starts, nexts } = parts;
    const visible = [...instruction.free, ...variables];
    const tested = new Set(this.body([test], visible, variables));
    const testCode = this.lower([...tested]);
    const nextCode = this.lower(this.body(nexts, visible, variables).filter((step) => !tested.has(step)));
    const reads = new Set([test, ...starts, ...nexts]);
    for (const code of [testCode, nextCode]) {
      for (let at = 0; at < code.length; at += STEP)
        for (const read of readsOf(this, code, at)) reads.add(read);
    }
    return { ...parts, testCode, nextCode, results: this.reserve(2 * variables.length), reads: [...reads] };
  }

  private load(register: number, value: number): number {
    this.loads.push(Op.NUMBER, register, this.numbers.push(value) - 1, 0, 0);
    return register;
  }

  private reserve(count: number): number {
    this.size += count;
    return this.size - count;
  }
}

/** The registers that the step at `at` reads. What a procedure reads of `setup` is not among them. */
export function readsOf({ loops, calls }: Pick<Tape, 'loops' | 'calls'>, code: Code, at: number): number[] {
  const [op, , a, b, c] = code.subarray(at, at + STEP);
  if (op === Op.LOOP) return [a, ...loops[b].reads];
  if (op === Op.CALL) return [a, ...calls[b].args];
  if (op === Op.OPAQUE) return [a];
  return op === Op.NUMBER ? [] : op === Op.COPY || op === Op.LOOKUP ? [a, b] : [a, b, c];
}

export function toTape(program: Program): Tape {
  const { instructions, outputs } = program;
  const inputs = [...program.varying, ...program.rows];
  const lowering = new Lowering(program);
  const outermost = lowering.body(outputs, inputs);
  const invariant = lowering.lower(outermost.filter((index) => instructions[index].free.length === 0));
  const code = lowering.lower(outermost.filter((index) => instructions[index].free.length > 0));
  const procedures = program.procedures.map(({ params, results, search }) => {
    const body = lowering.lower(search ? [] : lowering.body(results, params));
    return { params, results, code: body, frame: [...params, ...lowering.written(body)] };
  });
  const varies = new Uint8Array(lowering.size);
  instructions.forEach(({ free }, index) => (varies[index] = free.length > 0 ? 1 : 0));
  const { loads, numbers, loops, calls } = lowering;
  const setup = new Int32Array(loads.length + invariant.length);
  setup.set(loads);
  setup.set(invariant, loads.length);
  return { inputs, outputs, setup, code, numbers, loops, calls, procedures, varies };
}
