import { roundOutwards } from '../../../core/round-step.js';
import type { Axis } from '../../../core/scene/view.js';
import { POSITION, STRIDE, copySample, isDefined } from './patch.js';
import type { Patch } from './patch.js';

/** These do not follow the mesh's size, so that a draft and its successor share their box. */
const SURFACE_SAMPLES = 98;
const CURVE_SAMPLES = 2002;
const REFINEMENTS = 36;
/** The share of the values that is given up to a pole. */
const POLE_SHARE = 0.03;

export interface CoordinateRange {
  /** What is worth showing. */
  readonly shown: Axis;
  /** Where to cut the solid off: at `shown` on the side of a pole, and well beyond it otherwise. */
  readonly limits: Axis;
}

/** Closes in on the extreme near a sample. Returns the best value halfway through, and at the end. */
function refineExtremum(
  patch: Patch,
  start: Float64Array,
  radius: number,
  height: (samples: Float64Array, index: number) => number,
): number[] {
  const best = start.slice();
  const around = new Float64Array(5 ** patch.domain.length * STRIDE);
  const heights: number[] = [];
  const clamp = (fraction: number): number => Math.min(1, Math.max(0, fraction));
  for (let round = 0; round < REFINEMENTS; round++) {
    const pitch = radius / 2 ** (round + 1);
    for (let i = 0; i * STRIDE < around.length; i++) {
      around[i * STRIDE] = clamp(best[0] + ((i % 5) - 2) * pitch);
      around[i * STRIDE + 1] = clamp(best[1] + (Math.floor(i / 5) - 2) * pitch);
    }
    patch.evaluate(around);
    for (let i = 0; i * STRIDE < around.length; i++) {
      if (height(around, i) > height(best, 0)) copySample(around, i, best, 0);
    }
    heights.push(height(best, 0));
  }
  return [heights[REFINEMENTS / 2], heights[REFINEMENTS - 1]];
}

/**
 * The range of each coordinate that `given` leaves open, or undefined if the patch is nowhere defined.
 * A peak levels off as one closes in on it, and is shown whole however narrow. A pole does not.
 */
export function coordinateRanges(
  patch: Patch,
  given: readonly (Axis | undefined)[],
): (CoordinateRange | undefined)[] {
  const side = patch.domain.length > 1 ? SURFACE_SAMPLES : CURVE_SAMPLES;
  const coarse = patch.grid(side, patch.domain.length > 1 ? side : 1);
  const defined: number[] = [];
  for (let i = 0; i * STRIDE < coarse.length; i++) if (isDefined(coarse, i)) defined.push(i);

  return given.map((axis, k) => {
    if (axis) return { shown: axis, limits: axis };
    if (defined.length === 0) return undefined;
    const sorted = Float64Array.from(defined, (i) => coarse[i * STRIDE + POSITION + k]).sort();
    const [low, median, high] = [POLE_SHARE, 0.5, 1 - POLE_SHARE].map(
      (rank) => sorted[Math.round(rank * (sorted.length - 1))],
    );
    const size = Math.max(Math.abs(low), Math.abs(high));
    const [bottom, top] = [-1, 1].map((sign) => {
      const height = (samples: Float64Array, i: number): number => sign * samples[i * STRIDE + POSITION + k];
      const start = defined.reduce((best, i) => (height(coarse, i) > height(coarse, best) ? i : best));
      const [near, nearer] = refineExtremum(
        patch,
        coarse.subarray(start * STRIDE, (start + 1) * STRIDE),
        1 / (side - 1),
        height,
      );
      const pole = !(nearer - near <= 0.02 * (near - sign * median) + 1e-12 * size);
      const margin = high > low ? (high - low) / 4 : size || 1;
      return { pole, value: pole ? (sign > 0 ? high + margin : low - margin) : sign * nearer };
    });
    const round = roundOutwards(bottom.value, top.value, 10);
    let [min, max] = [bottom.pole ? round[0] : bottom.value, top.pole ? round[1] : top.value];
    // Rounding noise on a flat solid must not be magnified.
    if (max - min <= 1e-13 * size) [min, max] = [median - (size || 1), median + (size || 1)];
    const spare = (pole: boolean): number => (pole ? 0 : max - min);
    return {
      shown: { min, max, log: false },
      limits: { min: min - spare(bottom.pole), max: max + spare(top.pole), log: false },
    };
  });
}
