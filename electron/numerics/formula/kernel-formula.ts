import type { ScalarOperators } from '../../../core/ir/operators/index.js';
import type { Program } from '../../../core/ir/program.js';
import { hasIntervalRules, IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { ANYTHING } from './formula.js';
import type { Bounded, Enclosure, Formula } from './formula.js';
import type { Box } from './lattice.js';

export class ProgramBounds implements Bounded {
  protected readonly intervals?: IntervalEvaluator;

  constructor(
    protected readonly program: Program,
    scalar: ScalarOperators,
  ) {
    if (hasIntervalRules(program)) this.intervals = new IntervalEvaluator(program, scalar);
  }

  get work(): number {
    return this.intervals?.work ?? 0;
  }

  enclose({ left, right, bottom, top }: Box): Enclosure {
    this.intervals?.set(this.program.varying[0], left, right);
    this.intervals?.set(this.program.varying[1], bottom, top);
    this.intervals?.run();
    return this.enclosed(0);
  }

  enclosed(output: number): Enclosure {
    if (!this.intervals) return ANYTHING;
    const { lo, hi, flags } = this.intervals;
    const index = this.program.outputs[output];
    return { lo: lo[index], hi: hi[index], flags: flags[index] };
  }
}

export class KernelFormula extends ProgramBounds implements Formula {
  constructor(
    private readonly kernel: Kernel,
    scalar: ScalarOperators,
  ) {
    super(kernel.program, scalar);
  }

  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[] {
    return evaluatePoints(this.kernel, [xs, ys]);
  }

  readonly valuesAt = (xs: Float64Array, ys: Float64Array): Float64Array => this.outputsAt(xs, ys)[0];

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
