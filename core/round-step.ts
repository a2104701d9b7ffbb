// Round steps, for ticks, tables, lattices and ranges. A step is kept as a mantissa and a power of ten, as
// 3 × 0.1 is not 0.3, but 3 / 10 is.

import { powerOfTen } from './rounding.js';

export interface RoundStep {
  readonly mantissa: number;
  readonly exponent: number;
  readonly size: number;
}

const MANTISSAS = [1, 2, 5];
const MAX_WIDENINGS = 10;

/** The steps 1, 2, 5, 10, 20, …, or those of other mantissas, from the start of the decade of `least`. */
export function* roundSteps(least: number, mantissas: readonly number[] = MANTISSAS): Generator<RoundStep> {
  for (let exponent = Math.max(-323, Math.floor(Math.log10(least))); exponent <= 308; exponent++) {
    for (const mantissa of mantissas) yield { mantissa, exponent, size: mantissa * powerOfTen(exponent) };
  }
}

const NO_STEP: RoundStep = { mantissa: NaN, exponent: NaN, size: NaN };

/** The first step that is no less than `least`. Its numbers are NaN if there is none. */
export function stepAtLeast(least: number, mantissas?: readonly number[]): RoundStep {
  for (const step of roundSteps(least, mantissas)) if (step.size >= least) return step;
  return NO_STEP;
}

/** The step whose ratio to `size` is nearest to 1. Its numbers are NaN if there is none. */
export function nearestStep(size: number): RoundStep {
  for (const step of roundSteps(size)) {
    const growth = step.mantissa === 2 ? 2.5 : 2;
    if (size / step.size < Math.sqrt(growth)) return step;
  }
  return NO_STEP;
}

/** `count` steps, without the error of multiplying by an inexact fraction. */
export function multipleOf({ mantissa, exponent, size }: RoundStep, count: number): number {
  return exponent < 0 && exponent > -300 ? (count * mantissa) / powerOfTen(-exponent) : count * size;
}

/** A value that is a multiple already stays, though its quotient may round to just below an integer. */
function roundDown(step: RoundStep, value: number): number {
  const count = Math.round(value / step.size);
  return multipleOf(step, multipleOf(step, count) > value ? count - 1 : count);
}

/** A range widened to multiples of the step that cuts it into about `count` parts. */
export function roundOutwards(min: number, max: number, count: number): [number, number] {
  // Widening may call for a larger step.
  for (let i = 0, last = 0; i < MAX_WIDENINGS && min < max; i++) {
    const step = nearestStep((max - min) / count);
    if (step.size === last || !Number.isFinite(step.size)) break;
    min = roundDown(step, min);
    max = 0 - roundDown(step, -max);
    last = step.size;
  }
  return [min, max];
}
