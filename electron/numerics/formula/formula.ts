// A function of x and y as the area samplers use it: enclosed over boxes, and evaluated at points. Most run
// on a compiled kernel. One with many choices, such as a union of shapes, is better simplified tile by
// tile, and the few steps that are left interpreted.

import type { Scalar } from '../../../core/interval/registers.js';
import { isOperator } from '../../../core/ir/operators/index.js';
import type { ScalarOperators } from '../../../core/ir/operators/index.js';
import type { Program } from '../../../core/ir/program.js';
import { growsFast } from '../../../core/ir/wide/traits.js';
import { ANYTHING, hasIntervalRules, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import type { Enclosure } from '../../../core/tape/evaluator.js';
import { interpret } from '../../../core/tape/interpret.js';
import { tapeLength, toTape } from '../../../core/tape/tape.js';
import type { Tape } from '../../../core/tape/tape.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import type { IntervalBox } from './lattice.js';

/** Functions of x and y, to enclose over boxes. */
export interface Bounded {
  /** What its enclosures have cost, in steps. */
  readonly work: number;
  /** Encloses every output, and gives the first. */
  enclose(box: IntervalBox): Enclosure;
  /** An output on the box last enclosed. */
  output(index: number): Enclosure;
}

/** Functions of x and y that can be evaluated at points too. */
export interface Formula extends Bounded {
  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[];
  /** The first output. */
  readonly valuesAt: (xs: Float64Array, ys: Float64Array) => Float64Array;
  /** A shorter formula with the same signs on the box last enclosed. */
  simplified?(): Formula;
  /** Whether a step on the way to the value at this point was too small for a double to tell from 0. */
  underflowsAt?(x: number, y: number): boolean;
}

const ends = new Float64Array(4);

/** Valid until the next call. */
function endsOf({ left, right, bottom, top }: IntervalBox): Float64Array {
  ends[0] = left;
  ends[1] = right;
  ends[2] = bottom;
  ends[3] = top;
  return ends;
}

export class ProgramBounds implements Bounded {
  protected readonly intervals?: IntervalEvaluator;

  constructor(program: Program, scalar: Scalar) {
    if (hasIntervalRules(program)) this.intervals = new IntervalEvaluator(program, scalar);
  }

  get work(): number {
    return this.intervals?.work ?? 0;
  }

  enclose(box: IntervalBox): Enclosure {
    return this.intervals ? this.intervals.enclose(endsOf(box)) : ANYTHING;
  }

  output(index: number): Enclosure {
    return this.intervals ? this.intervals.output(index) : ANYTHING;
  }
}

class KernelFormula extends ProgramBounds implements Formula {
  constructor(
    private readonly kernel: Kernel,
    scalar: Scalar,
  ) {
    super(kernel.program, scalar);
  }

  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[] {
    return evaluatePoints(this.kernel, [xs, ys]);
  }

  readonly valuesAt = (xs: Float64Array, ys: Float64Array): Float64Array => this.outputsAt(xs, ys)[0];

  underflowsAt(x: number, y: number): boolean {
    this.enclose({ left: x, right: x, bottom: y, top: y });
    return this.intervals?.underflowed() ?? false;
  }
}

class TapeFormula implements Formula {
  work = 0;

  constructor(
    private readonly intervals: IntervalEvaluator,
    private readonly scalar: ScalarOperators,
  ) {}

  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[] {
    return interpret(this.intervals.tape, this.scalar, [xs, ys]);
  }

  readonly valuesAt = (xs: Float64Array, ys: Float64Array): Float64Array =>
    interpret(this.intervals.tape, this.scalar, [xs, ys], 1)[0];

  enclose(box: IntervalBox): Enclosure {
    // Numbers count too: a tape may simplify to nothing else, and its budget must still run out.
    this.work += tapeLength(this.intervals.tape);
    return this.intervals.enclose(endsOf(box));
  }

  output(index: number): Enclosure {
    return this.intervals.output(index);
  }

  simplified(): Formula {
    return new TapeFormula(this.intervals.simplify('signs'), this.scalar);
  }
}

const LEAVES = new Set(['constant', 'literal', 'variable', 'truth']);
const CHOICES = new Set(['min', 'max', 'and', 'or', 'select']);
const MANY_CHOICES = 64;

/** The interpreter knows only doubles. At everyday scales, arithmetic alone does not outgrow them. */
function mayOverflow({ instructions, literals }: Program): boolean {
  const extreme = (value: number): boolean => value !== 0 && Math.abs(Math.log10(Math.abs(value))) > 50;
  return instructions.some(({ op, imm }) => growsFast(op, imm)) || literals.some(extreme);
}

/** The tape of a Program that is better simplified and interpreted than compiled whole. */
export function tapeIfPrunable(program: Program): Tape | undefined {
  const { instructions } = program;
  const prunable =
    instructions.filter(({ op }) => CHOICES.has(op)).length >= MANY_CHOICES &&
    instructions.every(({ op }) => isOperator(op) || LEAVES.has(op)) &&
    !mayOverflow(program);
  return prunable ? toTape(program) : undefined;
}

/** A task is given one or the other. */
export function formulaOf(
  kernel: Kernel | undefined,
  tape: Tape | undefined,
  scalar: ScalarOperators,
): Formula {
  if (kernel) return new KernelFormula(kernel, scalar);
  if (tape) return new TapeFormula(new IntervalEvaluator(tape, scalar), scalar);
  throw new Error('A formula needs a kernel or a tape.');
}
