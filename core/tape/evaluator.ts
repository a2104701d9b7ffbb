// Interval arithmetic on a tape, with flags for where a value is defined and continuous (Tupper,
// "Reliable two-dimensional graphing methods", 2001).
//
// - An enclosure holds every value that a kernel can compute on the box. It may hold more.
// - A loop whose test is undecided goes on, and its result covers every exit.
// - A step that overflows or underflows is redone with wide exponents, unless that is known to do no harm.
// - A run always ends: what has no rule, or takes too long, comes out as anything and `UNKNOWN`.

import { BROKEN, EMPTY, PARTIAL, UNKNOWN } from '../interval/registers.js';
import type { Scalar } from '../interval/registers.js';
import type { WideInterval } from '../interval/wide-rules.js';
import { element, piecewise } from '../interval/table.js';
import { ELEMENT, LENGTH } from '../ir/node.js';
import { isCondition, operators } from '../ir/operators/index.js';
import type { OperatorName } from '../ir/operators/index.js';
import type { Program } from '../ir/program.js';
import { beyondProgram, keepsRange } from '../ir/wide/traits.js';
import { HarmScreen } from './harm-screen.js';
import { withRounding } from './rounding.js';
import { simplify } from './simplify.js';
import { Op, OPERATORS, STEP, toTape } from './tape.js';
import type { Call, Code, Loop, Tape } from './tape.js';
import { WIDE, WideRegisters } from './wide-registers.js';
import type { Beyond, WideEnclosure } from './wide-registers.js';

/** Bounds on a value, and the flags of core/interval. */
export interface Enclosure {
  readonly lo: number;
  readonly hi: number;
  readonly flags: number;
}

export const ANYTHING: Enclosure = { lo: -Infinity, hi: Infinity, flags: PARTIAL | BROKEN | UNKNOWN };

/** Loops and calls give up once one run has taken this many steps. */
const MAX_WORK = 200_000;
const MAX_CALL_DEPTH = 1000;
/** Calls that may or may not be made seldom come to an end. */
const MAX_DOUBTFUL_DEPTH = 100;
/** Below this, a product or an exponential may have lost its digits. */
const UNDERFLOW = 1e-300;
/** What a step with wide bounds counts for, going by its time. */
const WIDE_WORK = 8;
/** A box that holds 0 is taken to hold nothing else so many times smaller than its ends. */
const FINEST = 2 ** -64;

// By opcode.
const RULES = OPERATORS.map((op) => operators[op].interval);
const ROUNDING_RULES = OPERATORS.map((op) => withRounding(op, operators[op].interval));
const TAKES_EMPTY = OPERATORS.map((op) => isCondition(op) || op === 'select');
const MAY_STRAY = OPERATORS.map((op) => !keepsRange(op));
const OPERANDS = OPERATORS.map((op) => (op === 'powi' ? 2 : operators[op].arity));

/** Whether every instruction has a rule. A very long loop or a deep recursion can still come out `UNKNOWN`. */
export function hasIntervalRules({ instructions, procedures }: Program): boolean {
  if (procedures.some(({ search }) => search)) return false;
  return instructions.every(({ op }) => op !== 'extern' && op !== 'integral');
}

type Saved = Enclosure & { readonly wide?: WideInterval };

const signed = (bound: number): string => (Object.is(bound, -0) ? '-0' : String(bound));
const keyOf = ({ lo, hi, flags, wide }: Saved): string =>
  `${signed(lo)} ${signed(hi)} ${flags} ${flags & WIDE ? JSON.stringify(wide) : ''}`;

export class IntervalEvaluator {
  readonly tape: Tape;
  /** How many steps it has run. Budgets are counted in these, so that no result depends on a clock. */
  work = 0;
  private readonly registers: WideRegisters;
  private readonly screen?: HarmScreen;
  /** Whether range errors matter on the box in hand. It is found out at the first. */
  private heeds?: boolean = true;
  /** The evaluator of each operator's `beyond`. */
  private readonly beyonds = new Map<OperatorName, IntervalEvaluator>();
  /** The operators whose `beyond` it is part of. Within that, they are the ones on doubles. */
  private within: readonly OperatorName[] = [];
  private readonly rounding: boolean;
  private readonly tables?: readonly Float64Array[];
  /** The results of this run's calls, by their arguments. The limit on work bounds their number. */
  private readonly remembered = new Map<string, Saved[]>();
  private deadline = 0;
  private depth = 0;

  /** With `rounding`, the bounds also hold what exact arithmetic would give. Only `simplify` passes a `parent`. */
  constructor(source: Program | Tape, scalar: Scalar, { rounding = false } = {}, parent?: IntervalEvaluator) {
    this.tape = 'instructions' in source ? toTape(source) : source;
    this.rounding = rounding;
    this.registers = parent?.registers ?? new WideRegisters(this.tape.varies.length, scalar);
    this.screen = 'instructions' in source ? new HarmScreen(source, scalar) : parent?.screen;
    this.tables = 'instructions' in source ? source.tableValues : parent?.tables;

    if (!parent) this.run(this.tape.setup);
  }

  /** Encloses every output over a box, given as the least and greatest value of each input in turn. Gives the first. */
  enclose(box: ArrayLike<number>): Enclosure {
    const { inputs, code } = this.tape;
    for (let k = 0; k < inputs.length; k++) this.registers.set(inputs[k], box[2 * k], box[2 * k + 1]);
    this.heeds = undefined;
    this.run(code);
    return this.output(0);
  }

  /** An output on the box last enclosed. */
  output(index: number): Enclosure {
    const { lo, hi, flags } = this.registers;
    const register = this.tape.outputs[index];
    return { lo: lo[register], hi: hi[register], flags: flags[register] & ~WIDE };
  }

  /**
   * An evaluator of a shorter tape, whose outputs have the same values, or just the same signs, within the
   * box last enclosed. The two share registers: once either encloses a box, the other's last one is forgotten.
   */
  simplify(keep: 'values' | 'signs' = 'values'): IntervalEvaluator {
    const { tape, registers, rounding } = this;
    const shorter = simplify(tape, registers, keep === 'signs' ? 0 : NaN);
    return new IntervalEvaluator(shorter, registers.scalar, { rounding }, this);
  }

  /** Whether, on the box last enclosed, some step's result was too small for a double to tell from 0. */
  underflowed(): boolean {
    const { tape, registers } = this;
    const inner = tape.loops.flatMap(({ testCode, nextCode }) => [testCode, nextCode]);
    for (const code of [tape.setup, tape.code, ...inner, ...tape.procedures.map((called) => called.code)]) {
      for (let at = 0; at < code.length; at += STEP) {
        if (code[at] < 0 || !(registers.farthest(code[at + 1]) < UNDERFLOW)) continue;
        const op = OPERATORS[code[at]];
        if (op === 'exp' || op === 'erfc') return true;
        const scales = op === 'mul' || op === 'div' || op === 'powi' || op === 'pow';
        if (scales && registers.nearest(code[at + 2]) > 0 && registers.nearest(code[at + 3]) > 0) return true;
      }
    }
    return false;
  }

  private run(code: Code): void {
    this.deadline = this.work + MAX_WORK;
    if (this.remembered.size > 0) this.remembered.clear();
    this.execute(code);
  }

  private execute(code: Code): void {
    const { registers, rounding } = this;
    const { lo, hi, flags } = registers;
    const { varies } = this.tape;
    const { length } = code;
    this.work += length / STEP;
    for (let at = 0; at < length; at += STEP) {
      const op = code[at];
      const out = code[at + 1];
      const a = code[at + 2];
      const b = code[at + 3];
      if (op < 0) {
        if (op === Op.LOOKUP) this.lookup(out, registers.lo[a], b, code[at + 4]);
        else this.structure(op, out, a, b);
        continue;
      }
      const c = code[at + 4];
      const inherited = flags[a] | flags[b] | flags[c];
      flags[out] = inherited;
      // Constants count as exact, or round(1 - 0.5) would be in doubt everywhere.
      const rule = rounding && varies[out] === 1 ? ROUNDING_RULES[op] : RULES[op];
      if (inherited & EMPTY && !TAKES_EMPTY[op]) registers.empty(out);
      else if (inherited & WIDE && op !== Op.SELECT) this.widely(op, out, a, b, c);
      else {
        rule(registers, out, a, b, c);
        const size = Math.abs(lo[out] * hi[out]);
        if (!(size > 1e-290 && size < 1e290) && MAY_STRAY[op] && this.hasStrayed(op, out, a, b))
          this.widely(op, out, a, b, c);
      }
    }
  }

  private hasStrayed(op: number, out: number, a: number, b: number): boolean {
    if (this.heeds === false || !this.registers.hasStrayed(OPERATORS[op], out, a, b)) return false;
    return (this.heeds ??= this.mayComeToHarm());
  }

  private mayComeToHarm(): boolean {
    const { screen, registers } = this;
    if (!screen) return true;
    this.tape.inputs.forEach((input, k) => {
      const least = registers.nearest(input) || FINEST * Math.min(registers.farthest(input), 1);
      screen.box.set([registers.lo[input], registers.hi[input], least || Infinity], 3 * k);
    });
    return screen.harms() !== undefined;
  }

  private widely(op: number, out: number, a: number, b: number, c: number): void {
    const { registers } = this;
    const rounds = this.rounding && this.tape.varies[out] === 1;
    this.work += WIDE_WORK;
    if (registers.regularStep(OPERATORS[op], out, a, b, rounds)) return;
    this.work += 2 * WIDE_WORK;
    registers.step(OPERATORS[op], RULES[op], out, [a, b, c].slice(0, OPERANDS[op]), this.beyond, rounds);
  }

  private readonly beyond: Beyond = (op, args) => {
    const program = this.within.includes(op) ? undefined : beyondProgram(op);
    if (!program) return undefined;
    const inner = this.beyonds.get(op) ?? new IntervalEvaluator(program, this.registers.scalar);
    this.beyonds.set(op, inner);
    inner.within = [...this.within, op];
    const before = inner.work;
    const result = inner.encloseWide(args);
    this.work += inner.work - before;
    return result;
  };

  private encloseWide(args: readonly WideInterval[]): WideEnclosure {
    const { tape, registers } = this;
    args.forEach((arg, k) => registers.write(tape.inputs[k], arg, 0));
    this.run(tape.code);
    return registers.read(tape.outputs[0]);
  }

  private lookup(out: number, order: number, at: number, number: number): void {
    const { registers } = this;
    const table = this.tables?.[number];
    if (!table) this.leave(at, out, 1, false);
    else if (order === LENGTH) registers.set(out, table[0], table[0]);
    else if (registers.flags[at] & EMPTY) registers.empty(out);
    else if (order === ELEMENT) element(registers, out, table, at);
    else {
      // It takes as long as so many steps.
      this.work += 30;
      piecewise(registers, out, table, order, at);
    }
    registers.flags[out] &= ~WIDE;
  }

  private structure(op: number, out: number, a: number, b: number): void {
    const { tape, registers } = this;
    if (op === Op.NUMBER) {
      registers.set(out, tape.numbers[a], tape.numbers[a]);
      // Loading a number is no work.
      this.work--;
    } else if (op === Op.COPY) registers.copy(out, a);
    else if (op === Op.LOOP) {
      const loop = tape.loops[b];
      const count = loop.variables.length;
      if (this.enter(a, loop.results, count)) this.leave(a, loop.results, count, this.loop(loop));
    } else if (op === Op.CALL) {
      const call = tape.calls[b];
      const count = tape.procedures[call.procedure].results.length;
      if (this.enter(a, call.results, count))
        this.leave(a, call.results, count, this.call(call, registers.lo[a] !== 0));
    } else if (this.enter(a, out, 1)) this.leave(a, out, 1, false);
  }

  /** Whether a guard may hold. Where it does not, the results are undefined. */
  private enter(guard: number, first: number, count: number): boolean {
    for (let k = 0; k < count; k++) this.registers.empty(first + k);
    return this.registers.hi[guard] !== 0;
  }

  private leave(guard: number, first: number, count: number, finished: boolean): void {
    const { registers } = this;
    for (let out = first; out < first + count; out++) {
      if (!finished) {
        registers.flags[out] = UNKNOWN;
        registers.whole(out, PARTIAL | BROKEN);
      } else if (registers.lo[guard] === 0) registers.flags[out] |= PARTIAL;
    }
  }

  private loop({ test, variables, starts, nexts, testCode, nextCode, results }: Loop): boolean {
    const { registers } = this;
    const count = variables.length;
    const pending = results + count;
    let exits = 0;
    for (let k = 0; k < count; k++) registers.copy(pending + k, starts[k]);
    while (this.work++ < this.deadline) {
      for (let k = 0; k < count; k++) registers.copy(variables[k], pending + k);
      this.execute(testCode);
      if (registers.flags[test] & UNKNOWN) return false;
      if (registers.lo[test] === 0) {
        for (let k = 0; k < count; k++) {
          if (exits === 0) registers.copy(results + k, variables[k]);
          else registers.merge(results + k, variables[k]);
        }
        if (registers.hi[test] === 0) return true;
        exits++;
      }
      this.execute(nextCode);
      for (let k = 0; k < count; k++) registers.copy(pending + k, nexts[k]);
    }
    return false;
  }

  /** `sure`: its guard holds throughout the box. */
  private call({ procedure, args, results: first }: Call, sure: boolean): boolean {
    const { params, results, code, frame } = this.tape.procedures[procedure];
    const given = args.map((arg) => this.save(arg));
    const key = `${procedure} ${given.map(keyOf).join()}`;
    let answers = this.remembered.get(key);
    if (!answers) {
      const depth = sure ? 1 : MAX_CALL_DEPTH / MAX_DOUBTFUL_DEPTH;
      if (this.depth + depth > MAX_CALL_DEPTH || this.work >= this.deadline) return false;
      // A recursive call overwrites its caller's registers.
      const waiting = frame.map((register) => this.save(register));
      params.forEach((param, k) => this.restore(param, given[k]));
      this.depth += depth;
      this.execute(code);
      this.depth -= depth;
      answers = results.map((result) => this.save(result));
      frame.forEach((register, k) => this.restore(register, waiting[k]));
      this.work += frame.length;
      this.remembered.set(key, answers);
    }
    answers.forEach((answer, k) => this.restore(first + k, answer));
    return true;
  }

  private save(register: number): Saved {
    const { lo, hi, flags, wide } = this.registers;
    return { lo: lo[register], hi: hi[register], flags: flags[register], wide: wide[register] };
  }

  private restore(register: number, saved: Saved): void {
    const { lo, hi, flags, wide } = this.registers;
    lo[register] = saved.lo;
    hi[register] = saved.hi;
    flags[register] = saved.flags;
    if (saved.wide) wide[register] = saved.wide;
  }
}
