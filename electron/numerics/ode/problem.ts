/** An initial-value problem, as the plain data that goes with its kernels to a worker. */
export interface Problem {
  readonly start: number;
  /** It may lie before `start`. */
  readonly end: number;
  readonly initial: readonly number[];
  /** The relative error allowed in one step. */
  readonly tolerance: number;
  /** For each unknown, the others that influence it, however indirectly. */
  readonly upstream: readonly (readonly number[])[];
  /** The rates depend on time itself. */
  readonly forced: boolean;
  /** The rates hold loops or foreign code, whose rounding errors are not known. */
  readonly opaque: boolean;
  /** The rates jump with the unknowns, and can be softened if the solution sticks to a jump. */
  readonly switching: boolean;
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
  /** One for each unknown: see `solutionTables`. */
  readonly tables: Float64Array[];
}

export type Outcome =
  | Solution
  /** Solve it again with a Jacobian. */
  | { readonly kind: 'stiff' }
  /** Solve it again with softened switches. `sizes` has a typical size for each unknown. */
  | { readonly kind: 'sliding'; readonly sizes: number[] };
