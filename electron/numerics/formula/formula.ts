import { BROKEN, PARTIAL, UNKNOWN } from '../../../core/interval/registers.js';
import type { Box } from './lattice.js';

/** Bounds on a value, and the flags of core/interval. */
export interface Enclosure {
  readonly lo: number;
  readonly hi: number;
  readonly flags: number;
}

export const ANYTHING: Enclosure = { lo: -Infinity, hi: Infinity, flags: PARTIAL | BROKEN | UNKNOWN };

/** Functions of x and y, to enclose over boxes. */
export interface Bounded {
  /** How many interval instructions it has run. */
  readonly work: number;
  /** Encloses every output, and gives the first. */
  enclose(box: Box): Enclosure;
  /** An output on the box last enclosed. */
  enclosed(output: number): Enclosure;
}

/** Functions of x and y that can be evaluated at points too. */
export interface Formula extends Bounded {
  outputsAt(xs: Float64Array, ys: Float64Array): Float64Array[];
  /** The first output. */
  readonly valuesAt: (xs: Float64Array, ys: Float64Array) => Float64Array;
  /** A shorter formula with the same signs on the box last enclosed. */
  narrowed?(): Formula;
  /** Whether a step on the way to the value at this point was too small for a double to tell from 0. */
  underflowsAt?(x: number, y: number): boolean;
}
