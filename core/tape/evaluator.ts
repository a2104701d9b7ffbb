import { BROKEN, EMPTY, PARTIAL, Registers, UNKNOWN } from '../interval/registers.js';
import type { Scalar } from '../interval/registers.js';
import type { Program } from '../ir/program.js';
import { Tape } from './tape.js';

/** Loops and calls give up once one run has taken this many instructions. */
const MAX_WORK = 200_000;
const MAX_CALL_DEPTH = 100;

/** Whether every instruction has a rule. A very long loop or a deep recursion can still come out `UNKNOWN`. */
export function hasIntervalRules({ instructions }: Program): boolean {
  return instructions.every(({ op }) => op !== 'extern' && op !== 'integral' && op !== 'lookup');
}

/**
 * Encloses a Program's values over a box of inputs, and tracks where they are defined and continuous
 * (Tupper, "Reliable two-dimensional graphing methods", 2001). `set` the inputs, `run`, then read `lo`,
 * `hi` and `flags`; all are indexed by instruction.
 */
export class IntervalEvaluator extends Registers {
  /** The outermost instructions that depend on an input, in order. A loop or a call is one of them. */
  readonly steps: Int32Array;
  /** How many instructions have been run. */
  work = 0;
  private readonly tape: Tape;
  private readonly saved: number[] = [];
  private deadline = 0;
  private depth = 0;

  /** With `rounding`, the bounds also hold what exact arithmetic would give. */
  constructor(
    readonly program: Program,
    scalar: Scalar,
    { rounding = false } = {},
  ) {
    const tape = new Tape(program, rounding);
    super(tape.size, scalar);
    this.tape = tape;
    for (const [register, value] of tape.constants) this.set(register, value, value);
    const varies = (index: number): boolean => program.instructions[index].free.length > 0;
    this.steps = tape.outermost.filter(varies);
    this.run(tape.outermost.filter((index) => !varies(index)));
  }

  /** Runs all of `this.steps`, or a selection. The others keep their last results. */
  run(steps: Int32Array = this.steps): void {
    this.deadline = this.work + MAX_WORK;
    this.execute(steps);
  }

  private execute(steps: Int32Array): void {
    const count = steps.length;
    const { rules, operands, strict } = this.tape;
    const { flags } = this;
    this.work += count;
    for (let i = 0; i < count; i++) {
      const out = steps[i];
      const rule = rules[out];
      if (rule === undefined) {
        this.structure(out);
        continue;
      }
      const a = operands[3 * out];
      const b = operands[3 * out + 1];
      const inherited = flags[a] | flags[b];
      flags[out] = inherited;
      if (inherited & EMPTY && strict[out] === 1) this.empty(out);
      else rule(this, out, a, b, operands[3 * out + 2]);
    }
  }

  private structure(index: number): void {
    const { op, args, imm } = this.program.instructions[index];
    if (op === 'result') this.copy(index, this.tape.storage[args[0]] + imm);
    else if (op === 'lookup') this.giveUp(index, 1);
    else if (op === 'loop') this.guarded(index, this.tape.storage[index], imm);
    else if (op !== 'call') this.guarded(index, index, 1);
    else this.guarded(index, this.tape.storage[index], this.tape.routines[imm].results.length);
  }

  private guarded(index: number, first: number, count: number): void {
    const { op, args } = this.program.instructions[index];
    const guard = args[0];
    for (let k = 0; k < count; k++) this.empty(first + k);
    if (this.hi[guard] === 0) return;
    const doubt = this.lo[guard] === 0 ? PARTIAL : 0;
    const finished = op === 'loop' ? this.loop(index, first) : op === 'call' && this.call(index, first);
    if (!finished) this.giveUp(first, count);
    for (let k = 0; k < count; k++) this.flags[first + k] |= doubt;
  }

  private giveUp(first: number, count: number): void {
    for (let k = 0; k < count; k++) {
      this.flags[first + k] = UNKNOWN;
      this.whole(first + k, PARTIAL | BROKEN);
    }
  }

  /** Where the test is undecided some points leave and others go on: the result covers every exit. */
  private loop(index: number, results: number): boolean {
    const { test, variables, starts, nexts, testSteps, nextSteps } = this.tape.loop(index);
    const count = variables.length;
    const pending = results + count;
    let exits = 0;
    for (let k = 0; k < count; k++) this.copy(pending + k, starts[k]);
    while (this.work++ < this.deadline) {
      for (let k = 0; k < count; k++) this.copy(variables[k], pending + k);
      this.execute(testSteps);
      if (this.flags[test] & UNKNOWN) return false;
      if (this.lo[test] === 0) {
        for (let k = 0; k < count; k++) {
          if (exits === 0) this.copy(results + k, variables[k]);
          else this.merge(results + k, variables[k]);
        }
        if (this.hi[test] === 0) return true;
        exits++;
      }
      this.execute(nextSteps);
      for (let k = 0; k < count; k++) this.copy(pending + k, nexts[k]);
    }
    return false;
  }

  private call(index: number, first: number): boolean {
    if (this.depth === MAX_CALL_DEPTH || this.work >= this.deadline) return false;
    const { args, imm } = this.program.instructions[index];
    const { params, results, steps } = this.tape.routines[imm];
    // A recursive call overwrites its caller's registers, so they wait on a stack.
    const frame = this.tape.frame(imm);
    for (const register of frame) this.push(register);
    for (let k = 0; k < params.length; k++) this.push(args[k + 1]);
    for (let k = params.length - 1; k >= 0; k--) this.pop(params[k]);
    this.depth++;
    this.execute(steps);
    this.depth--;
    for (const result of results) this.push(result);
    const { saved } = this;
    const answers = saved.splice(saved.length - 3 * results.length);
    for (let k = frame.length - 1; k >= 0; k--) this.pop(frame[k]);
    saved.push(...answers);
    for (let k = results.length - 1; k >= 0; k--) this.pop(first + k);
    this.work += frame.length;
    return true;
  }

  private push(register: number): void {
    this.saved.push(this.lo[register], this.hi[register], this.flags[register]);
  }

  private pop(register: number): void {
    this.flags[register] = this.saved.pop() ?? 0;
    this.hi[register] = this.saved.pop() ?? 0;
    this.lo[register] = this.saved.pop() ?? 0;
  }
}
