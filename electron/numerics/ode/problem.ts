import type { Program } from '../../../core/ir/program.js';
import { NO_INPUTS } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';

/** An initial-value problem, as the plain data that goes with its kernels to a worker. */
export interface InitialValueProblem {
  readonly start: number;
  /** It may lie before `start`. */
  readonly end: number;
  readonly initial: readonly number[];
  /** The relative error allowed in one step. */
  readonly tolerance: number;
  readonly maxSteps?: number;
  /** For each unknown, the others that influence it, however indirectly. */
  readonly upstream: readonly (readonly number[])[];
  /** The rates depend on time itself. */
  readonly forced: boolean;
  /** The rates hold loops or foreign code, whose rounding errors are not known. */
  readonly opaque: boolean;
  /** The rates jump with the unknowns, and can be regularized if the solution sticks to a jump. */
  readonly switching: boolean;
  /** The rates and then their `steepNodes`, if they have any. */
  readonly bounds?: Program;
  /** Where each output of the Jacobian's kernel belongs in the matrix, counted row by row. */
  readonly entries: readonly number[];
}

export type Ending = 'complete' | 'blow-up' | 'overflow' | 'undefined' | 'stalled' | 'too-long';

export interface Solution {
  readonly kind: 'solved';
  readonly ending: Ending;
  readonly reached: number;
  readonly steps: number;
  readonly implicitSteps: number;
  /** The bounds on the rates left room for a pulse, and none could be found or ruled out. */
  readonly doubtful: boolean;
  /** One for each unknown: see `solutionTables`. */
  readonly tables: Float64Array[];
}

export type IntegrationResult =
  | Solution
  /** Solve it again with a Jacobian. */
  | { readonly kind: 'stiff' }
  /** Solve it again with regularized switches. `sizes` has a typical size for each unknown. */
  | { readonly kind: 'sliding'; readonly sizes: number[] };

/**
 * The right-hand side. Its kernel takes time and the unknowns, and gives the rates, then their
 * rounding noise, then the event values. Nothing here allocates: a call costs little more than the kernel.
 */
export class System {
  readonly size: number;
  /** Time, then the unknowns. */
  readonly input: Float64Array;
  readonly output: Float64Array;
  readonly timed: boolean;
  /** At the point last given to `startStep`. */
  readonly rates: Float64Array;
  readonly noise: Float64Array;
  private readonly eventValues: Float64Array;
  private readonly partials: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    private readonly jacobianKernel: Kernel | undefined,
    private readonly problem: InitialValueProblem,
  ) {
    this.size = problem.initial.length;
    this.input = new Float64Array(1 + this.size);
    this.output = new Float64Array(kernel.program.outputs.length);
    this.rates = new Float64Array(this.size);
    this.noise = new Float64Array(this.size);
    this.eventValues = new Float64Array(this.output.length - 2 * this.size);
    this.timed = this.eventValues.length > 0;
    this.partials = new Float64Array(problem.entries.length);
  }

  /** From `input` to `output`. */
  run(): void {
    this.kernel.run(NO_INPUTS, 1, this.input, 1, this.output);
  }

  /** By how much a step's polynomials fail the equation, at the fraction `s` of that step. */
  defect(polynomials: Float64Array, s: number, t: number, h: number, defects: Float64Array): void {
    const { size, input, output } = this;
    const terms = polynomials.length / size;
    input[0] = t + s * h;
    for (let i = 0; i < size; i++) {
      let value = 0;
      let slope = 0;
      for (let k = terms - 1; k >= 0; k--) {
        slope = slope * s + value;
        value = value * s + polynomials[i * terms + k];
      }
      input[1 + i] = value;
      defects[i] = slope / h;
    }
    this.run();
    for (let i = 0; i < size; i++) defects[i] -= output[i];
  }

  /** Makes this point the start of the next step. False if a rate is not finite there. */
  startStep(t: number, y: Float64Array): boolean {
    const { size, output, rates, noise, eventValues } = this;
    this.load(t, y);
    this.run();
    let finite = true;
    for (let i = 0; i < size; i++) {
      rates[i] = output[i];
      noise[i] = Number.isFinite(output[size + i]) ? Number.EPSILON * output[size + i] : 0;
      finite &&= Number.isFinite(output[i]);
    }
    for (let i = 0; i < eventValues.length; i++) eventValues[i] = output[2 * size + i];
    return finite;
  }

  /** Whether any event value reads differently at this time than at the step's start. */
  switchedBy(t: number): boolean {
    const { size, output, eventValues } = this;
    this.input[0] = t;
    this.run();
    for (let i = 0; i < eventValues.length; i++) {
      const now = output[2 * size + i];
      if (now !== eventValues[i] && !Object.is(now, eventValues[i])) return true;
    }
    return false;
  }

  /** Entries that are not finite become 0: the matrix only steers Newton's iteration. */
  jacobian(t: number, y: Float64Array, matrix: Float64Array): void {
    const { partials, problem } = this;
    this.load(t, y);
    this.jacobianKernel?.run(NO_INPUTS, 1, this.input, 1, partials);
    for (let i = 0; i < partials.length; i++) {
      matrix[problem.entries[i]] = Number.isFinite(partials[i]) ? partials[i] : 0;
    }
  }

  private load(t: number, y: Float64Array): void {
    this.input[0] = t;
    for (let i = 0; i < this.size; i++) this.input[1 + i] = y[i];
  }
}
