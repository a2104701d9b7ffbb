// Bounds the harm that overflow and underflow can do to a Program's outputs over a box of inputs, without
// evaluating it. Most do none: a bell curve's tails underflow all the time. What has no rule counts as spoilt.

import type { Scalar } from '../interval/registers.js';
import { loopParts } from '../ir/node.js';
import { isOperator } from '../ir/operators/index.js';
import { scopeBody } from '../ir/program.js';
import type { Instruction, Program } from '../ir/program.js';
import { NEGLIGIBLE } from '../ir/wide/compare.js';
import { counterOf } from '../ir/wide/widen.js';
import { ANY_DOUBLE, either, exact, isClean, LARGEST, Magnitudes, SPOILT, total } from './magnitudes.js';
import type { Magnitude } from './magnitudes.js';

export interface Harm {
  /** The most by which a finite value may be off. */
  readonly error: number;
  /** Whether a value that is infinite or undefined may be wrong. */
  readonly nonFinite: boolean;
}

const harmOf = ({ error, overflow }: Magnitude, negligible = NEGLIGIBLE): Harm => ({
  error: 2 ** error < negligible ? 0 : 2 ** error,
  nonFinite: overflow < LARGEST || error === Infinity,
});

export const isHarmless = ({ error, nonFinite }: Harm): boolean => error === 0 && !nonFinite;

/** An iteration that has not settled after so many passes counts as spoilt. */
const MOST_PASSES = 24;
/** In steps. */
const MOST_WORK = 20_000;

/** Where a long range is cut, so that a large factor is not paired with a small one's errors far away. */
const POWERS = [4, 8, 16, 32, 48, 64, 96, 128, 256, 512];
const SIZES = [...POWERS.map((k) => 2 ** -k), 1, ...POWERS.map((k) => 2 ** k)];
const CUTS = [...SIZES.map((size) => -size), 0, ...SIZES].sort((a, b) => a - b);
/** So many bits below its range, what an integrand does near 0 carries no weight. */
const DEPTH = 200;

const includes = (a: Magnitude, b: Magnitude): boolean =>
  Object.entries(either(a, b)).every(([key, value]) => value === a[key as keyof Magnitude]);

export class RangeErrors {
  private readonly rules: Magnitudes;
  private readonly values: Magnitude[] = [];
  private readonly results = new Map<number, Magnitude[]>();
  private readonly bodies = new Map<number, number[]>();
  private readonly inputs: readonly number[];
  private readonly outermost: readonly number[];
  private deadline = 0;
  private work = 0;

  constructor(
    private readonly program: Program,
    scalar: Scalar,
  ) {
    this.rules = new Magnitudes(scalar);
    this.inputs = [...program.varying, ...program.rows];
    this.outermost = scopeBody(program, program.outputs, new Set(this.inputs));
  }

  /** For each output. `box` gives each input's least and greatest value, and its least size other than 0. */
  over(box: ArrayLike<number>): Harm[] {
    this.inputs.forEach((input, k) => {
      this.values[input] = exact(box[3 * k], box[3 * k + 1], Math.log2(box[3 * k + 2]));
    });
    this.deadline = this.work + MOST_WORK + 2 * this.program.instructions.length;
    this.run(this.outermost);
    const negligible = this.inputs.length > 0 ? NEGLIGIBLE : 0;
    return this.program.outputs.map((output) => harmOf(this.values[output], negligible));
  }

  private run(body: readonly number[]): void {
    this.work += body.length;
    for (const index of body) this.values[index] = this.step(index);
  }

  private step(index: number): Magnitude {
    const { program, values } = this;
    const instruction = program.instructions[index];
    const { op, args, imm, free } = instruction;
    if (op === 'constant' || op === 'truth') return exact(imm, imm);
    if (op === 'literal') return exact(program.literals[imm], program.literals[imm]);
    if (op === 'result') return this.results.get(args[0])?.[imm] ?? SPOILT;
    if (isOperator(op)) {
      const operands = args.map((arg) => values[arg]);
      return this.rules.apply(
        op,
        op === 'powi' ? [operands[0], exact(imm, imm)] : operands,
        args[0] === args[1],
      );
    }
    this.results.delete(index);
    if (op === 'loop' || op === 'integral') {
      if (this.work > this.deadline || !isClean(values[args[0]])) return SPOILT;
      if (op === 'integral') return this.integral(index);
      this.results.set(index, this.loop(index));
    }
    const binds = args.some((arg) => program.instructions[arg].free.some((each) => !free.includes(each)));
    return op !== 'call' && !binds && args.every((arg) => isClean(values[arg])) ? ANY_DOUBLE : SPOILT;
  }

  /** Runs the steps beneath `roots` that depend on the variables which instruction `index` binds. */
  private pass(index: number, roots: readonly number[], variables: readonly number[]): void {
    const { program } = this;
    const body =
      this.bodies.get(index) ??
      scopeBody(program, roots, new Set([...program.instructions[index].free, ...variables]), variables);
    this.bodies.set(index, body);
    this.run(body);
  }

  private integral(index: number): Magnitude {
    const { values } = this;
    const [, variable, integrand, low, high] = this.program.instructions[index].args;
    const { lo, hi, far, error, overflow } = either(values[low], values[high]);
    if (2 ** error > NEGLIGIBLE || overflow < Infinity) return SPOILT;
    const over = (from: number, to: number): Magnitude => {
      values[variable] = exact(from, to, Math.min(far, 0) - DEPTH);
      this.pass(index, [integrand], [variable]);
      return total(values[integrand], Math.min(to - from, Number.MAX_VALUE));
    };
    const whole = over(lo, hi);
    if (harmOf(whole).error === 0) return whole;
    const ends = [lo, ...CUTS.filter((cut) => cut > lo && cut < hi), hi];
    const pieces = ends.slice(1).map((end, k) => over(ends[k], end));
    return total(pieces.reduce(either), pieces.length);
  }

  private loop(index: number): Magnitude[] {
    const { program, values } = this;
    const instruction = program.instructions[index];
    const { test, variables, starts, nexts } = loopParts(instruction);
    const counted = this.counted(instruction);
    const spoilt = variables.map(() => SPOILT);
    if (!counted) return spoilt;
    const pass = (state: readonly Magnitude[]): Magnitude[] => {
      variables.forEach((variable, k) => (values[variable] = state[k]));
      this.pass(index, [test, ...nexts], variables);
      return nexts.map((next, k) => (k === 0 ? counted.range : values[next]));
    };
    const first = starts.map((start, k) => (k === 0 ? counted.range : values[start]));

    const terms = variables.slice(1).map((variable, k) => this.termOf(nexts[k + 1], variable, variables));
    if (terms.every((term) => term !== undefined)) {
      pass(first);
      const sumOf = (start: Magnitude, k: number): Magnitude =>
        this.rules.apply('add', [start, total(values[terms[k]], counted.passes)], false);
      const sums = [counted.range, ...first.slice(1).map(sumOf)];
      pass(sums);
      return isClean(values[test]) ? sums : spoilt;
    }

    // An orbit that ends once it passes a bound stays moderate. Its underflows are taken not to build up:
    // for that, it would have to sink below 1e-300 and come back.
    const limits = this.limitsOf(test);
    if (variables.slice(1).every((variable) => limits.has(variable))) {
      const held = variables.map((variable, k) => {
        const limit = limits.get(variable) ?? 0;
        return k === 0 ? counted.range : exact(-limit, limit);
      });
      const last = pass(held).map((next, k) => either(next, first[k]));
      pass(last);
      const sound = isClean(values[test]) && last.every((value) => isHarmless(harmOf(value)));
      if (sound) return last;
    }

    let state = first;
    for (let count = 0; count < MOST_PASSES && this.work < this.deadline; count++) {
      const before = state;
      state = pass(before).map((next, k) => either(next, before[k]));
      if (!isClean(values[test]) || state.some(({ error }) => error === Infinity)) break;
      if (count + 1 >= counted.passes || state.every((value, k) => includes(before[k], value))) return state;
    }
    return spoilt;
  }

  /** The values of a loop's counter, and the most passes that it can make. */
  private counted(loop: Instruction): { range: Magnitude; passes: number } | undefined {
    const { instructions } = this.program;
    const { test, starts } = loopParts(loop);
    const counter = counterOf(this.program, loop);
    const within = instructions[instructions[test].op === 'and' ? instructions[test].args[0] : test];
    if (within.op !== 'le' || within.args[0] !== counter) return undefined;
    if (instructions[within.args[1]].free.some((variable) => !loop.free.includes(variable))) return undefined;
    const [low, high] = [this.values[starts[0]], this.values[within.args[1]]];
    if (!isClean(low) || !isClean(high)) return undefined;
    const whole = low.lo === low.hi && Number.isInteger(low.lo);
    const range = exact(low.lo, Math.max(low.hi, high.hi + 1), whole ? 0 : Math.min(low.least, -54));
    return { range, passes: Math.max(high.hi - low.lo + 1, 1) };
  }

  /** What is added to a variable on each pass, if that depends on no variable of the loop but its counter. */
  private termOf(next: number, variable: number, variables: readonly number[]): number | undefined {
    const { instructions } = this.program;
    const { op, args } = instructions[next];
    if (op !== 'add' || args[0] !== variable) return undefined;
    return instructions[args[1]].free.some((each) => variables.indexOf(each) > 0) ? undefined : args[1];
  }

  /** The sizes that variables stay within while a loop's test, `… and not size > bound`, holds. */
  private limitsOf(test: number): Map<number, number> {
    const { instructions } = this.program;
    const limits = new Map<number, number>();
    const isSize = (index: number): boolean => {
      const { op, args, imm } = instructions[index];
      return op === 'add'
        ? args.every(isSize)
        : op === 'abs' || op === 'hypot' || (op === 'powi' && imm === 2);
    };
    const limit = (index: number, most: number): void => {
      const { op, args } = instructions[index];
      if (op === 'variable') limits.set(index, most);
      else if (isSize(index)) for (const arg of args) limit(arg, op === 'powi' ? Math.sqrt(most) : most);
    };
    const ended = instructions[test].op === 'and' ? instructions[instructions[test].args[1]] : undefined;
    if (ended?.op !== 'not') return limits;
    const { op, args } = instructions[ended.args[0]];
    if ((op === 'lt' || op === 'le') && instructions[args[0]].free.length === 0 && isSize(args[1]))
      limit(args[1], this.values[args[0]].hi);
    return limits;
  }
}
