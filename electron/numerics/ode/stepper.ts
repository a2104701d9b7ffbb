/** Coefficients of each unknown's polynomial over one step. */
export const TERMS = 8;

/** A one-step method. The System must be settled at the step's start. */
export interface Stepper {
  /** The power of the step size that the error follows. */
  readonly order: number;
  /** The unknowns at the step's end. */
  readonly next: Float64Array;
  /** `TERMS` coefficients for each unknown, the constant first, in the fraction of the step. */
  readonly polynomials: Float64Array;
  /** The step size times the fastest rate of decay. */
  readonly stiffness: number;
  /** The step's error as a share of the allowance: Infinity if it has no solution, NaN if it met no number. */
  attempt(t: number, end: number, y: Float64Array): number;
  /** Fills in `polynomials` and `stiffness` for the last attempt. False if it met no number. */
  complete(t: number, end: number, y: Float64Array): boolean;
}
