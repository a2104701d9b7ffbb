import type { IntervalRule } from '../interval/registers.js';
import { loopParts } from '../ir/node.js';
import type { LoopParts } from '../ir/node.js';
import { isCondition, isOperator, operators } from '../ir/operators/index.js';
import { scopeBody } from '../ir/program.js';
import type { Instruction, Program } from '../ir/program.js';
import { withRounding } from './rounding.js';

/** Equal literals make separate instructions only this near to the leaves. */
const TWIN_DEPTH = 6;

export interface Loop extends LoopParts<number> {
  /** What each pass runs before it knows whether to go on, and after. */
  readonly testSteps: Int32Array;
  readonly nextSteps: Int32Array;
}

export interface Routine {
  readonly params: readonly number[];
  readonly results: readonly number[];
  readonly steps: Int32Array;
}

/** A Program laid out for the interval evaluator. Instruction i has register i; more registers follow. */
export class Tape {
  readonly rules: (IntervalRule | undefined)[] = [];
  /** Three registers an instruction. One that has fewer arguments repeats the first. */
  readonly operands: Int32Array;
  /** 1 where an empty argument makes the result empty. */
  readonly strict: Uint8Array;
  /** For a loop or a call, the first register of its results. A loop has as many again to work in. */
  readonly storage: Int32Array;
  /** Registers and their unchanging values. */
  readonly constants: [number, number][] = [];
  readonly routines: readonly Routine[];
  readonly outermost: Int32Array;
  size: number;
  private readonly loops: (Loop | undefined)[] = [];
  private readonly frames: (readonly number[] | undefined)[] = [];

  constructor(
    readonly program: Program,
    private readonly rounding: boolean,
  ) {
    const { instructions, varying, rows, outputs, procedures } = program;
    this.size = instructions.length;
    this.operands = new Int32Array(3 * this.size);
    this.strict = new Uint8Array(this.size);
    this.storage = new Int32Array(this.size);
    instructions.forEach((instruction, index) => {
      this.place(instruction, index);
    });
    this.outermost = this.stepsOf(outputs, [...varying, ...rows]);
    this.routines = procedures.map((called) => ({
      ...called,
      steps: this.stepsOf(called.results, called.params),
    }));
  }

  loop(index: number): Loop {
    return (this.loops[index] ??= this.planLoop(index));
  }

  /** Every register that running a procedure writes. */
  frame(procedure: number): readonly number[] {
    const { params, steps } = this.routines[procedure];
    return (this.frames[procedure] ??= [...params, ...this.written(steps)]);
  }

  private written(steps: Int32Array): number[] {
    return [...steps].flatMap((index) => {
      const { op, imm } = this.program.instructions[index];
      const stored = (length: number): number[] => Array.from({ length }, (_, k) => this.storage[index] + k);
      if (op === 'call') return stored(this.routines[imm].results.length);
      if (op !== 'loop') return [index];
      const { variables, testSteps, nextSteps } = this.loop(index);
      return [...stored(2 * imm), ...variables, ...this.written(testSteps), ...this.written(nextSteps)];
    });
  }

  private planLoop(index: number): Loop {
    const instruction = this.program.instructions[index];
    const parts = loopParts(instruction);
    const visible = [...instruction.free, ...parts.variables];
    const testSteps = this.stepsOf([parts.test], visible, parts.variables);
    const tested = new Set(testSteps);
    const nextSteps = this.stepsOf(parts.nexts, visible, parts.variables).filter((step) => !tested.has(step));
    return { ...parts, testSteps, nextSteps };
  }

  private stepsOf(roots: readonly number[], visible: readonly number[], own?: readonly number[]): Int32Array {
    const body = scopeBody(this.program, roots, new Set(visible), own);
    return Int32Array.from(body.filter((index) => this.program.instructions[index].args.length > 0));
  }

  private place({ op, args, imm, free }: Instruction, index: number): void {
    const rule = isOperator(op) ? operators[op].interval : undefined;
    // Constants count as exact, or round(1 - 0.5) would be in doubt everywhere.
    this.rules.push(rule && this.rounding && free.length > 0 ? withRounding(op, rule) : rule);
    if (op === 'constant' || op === 'truth') this.constants.push([index, imm]);
    else if (op === 'literal') this.constants.push([index, this.program.literals[imm]]);
    else if (op === 'loop') this.storage[index] = this.reserve(2 * imm);
    else if (op === 'call') this.storage[index] = this.reserve(this.program.procedures[imm].results.length);
    else if (isOperator(op)) {
      const [a, b = a, c = a] = args;
      let second = this.same(a, b, TWIN_DEPTH) ? a : b;
      if (op === 'powi') this.constants.push([(second = this.reserve(1)), imm]);
      this.operands[3 * index] = a;
      this.operands[3 * index + 1] = second;
      this.operands[3 * index + 2] = c;
      this.strict[index] = isCondition(op) || op === 'select' ? 0 : 1;
    }
  }

  private reserve(count: number): number {
    this.size += count;
    return this.size - count;
  }

  /** Whether two instructions always agree, as the factors of (x - 1)(x - 1) do. */
  private same(a: number, b: number, depth: number): boolean {
    if (a === b) return true;
    const { instructions, literals } = this.program;
    const [p, q] = [instructions[a], instructions[b]];
    if (depth === 0 || p.op !== q.op) return false;
    if (p.op === 'literal') return Object.is(literals[p.imm], literals[q.imm]);
    return (
      isOperator(p.op) && p.imm === q.imm && p.args.every((arg, i) => this.same(arg, q.args[i], depth - 1))
    );
  }
}
