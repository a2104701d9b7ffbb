import { hasIntervalRules, IntervalEvaluator } from '../../../../core/interval/evaluator.js';
import { BROKEN, PARTIAL, UNKNOWN } from '../../../../core/interval/registers.js';
import type { Scalar } from '../../../../core/interval/registers.js';
import { isOperator } from '../../../../core/ir/operators/index.js';
import type { Program } from '../../../../core/ir/program.js';
import { evaluatePoints } from '../../../native/kernel.js';
import type { Kernel } from '../../../native/kernel.js';
import type { Box } from '../lattice.js';
import { interpret } from './interpret.js';
import { prune } from './prune.js';

/** Bounds on a value, and the flags of core/interval. */
export interface Enclosure {
  readonly lo: number;
  readonly hi: number;
  readonly flags: number;
}

export const ANYTHING: Enclosure = { lo: -Infinity, hi: Infinity, flags: PARTIAL | BROKEN | UNKNOWN };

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

/** A Program of x and y, to evaluate at points and to enclose over boxes. With no kernel it is interpreted. */
export class Formula {
  readonly program: Program;
  private readonly kernel?: Kernel;
  private readonly intervals?: IntervalEvaluator;

  constructor(
    source: Kernel | Program,
    private readonly scalar: Scalar,
  ) {
    this.program = 'program' in source ? source.program : source;
    if ('program' in source) this.kernel = source;
    if (hasIntervalRules(this.program)) this.intervals = new IntervalEvaluator(this.program, scalar);
  }

  /** How many interval instructions it has run. */
  get work(): number {
    return this.intervals?.work ?? 0;
  }

  get interpreted(): boolean {
    return this.kernel === undefined;
  }

  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[] {
    return this.kernel ? evaluatePoints(this.kernel, [xs, ys]) : interpret(this.program, this.scalar, xs, ys);
  }

  readonly valuesAt = (xs: Float64Array, ys: Float64Array): Float64Array => this.outputsAt(xs, ys)[0];

  /** Encloses every output, and gives the first. */
  enclose({ left, right, bottom, top }: Box): Enclosure {
    this.intervals?.set(this.program.varying[0], left, right);
    this.intervals?.set(this.program.varying[1], bottom, top);
    this.intervals?.run();
    return this.enclosed(0);
  }

  /** An output on the box last enclosed. */
  enclosed(output: number): Enclosure {
    if (!this.intervals) return ANYTHING;
    const { lo, hi, flags } = this.intervals;
    const index = this.program.outputs[output];
    return { lo: lo[index], hi: hi[index], flags: flags[index] };
  }

  /** A formula with the same signs on the box last enclosed, shorter if it can be. */
  narrowed(): Formula {
    if (this.kernel || !this.intervals) return this;
    if (!this.program.instructions.some(({ op }) => CHOICES.has(op))) return this;
    return new Formula(prune(this.program, this.intervals), this.scalar);
  }

  /** Whether a step on the way to the value at this point was too small for a double to tell from 0. */
  underflowsAt(x: number, y: number): boolean {
    const { intervals } = this;
    if (!intervals) return false;
    this.enclose({ left: x, right: x, bottom: y, top: y });
    return this.program.instructions.some(({ op, args }, index) => {
      if (!(intervals.farthest(index) < 1e-300)) return false;
      if (op === 'exp' || op === 'erfc') return true;
      const scales = op === 'mul' || op === 'div' || op === 'powi' || op === 'pow';
      return scales && args.every((arg) => intervals.nearest(arg) > 0);
    });
  }
}
