// Finds the range of values to colour. Evenly spread samples give the extremes, and a pattern search refines
// each. If the search never levels off it has met a pole, and a quantile ends the range instead. So it does
// for an iteration that escapes, whose extremes are dust that any search finds or misses by chance.

import { loopParts } from '../../../core/ir/node.js';
import type { Program } from '../../../core/ir/program.js';
import { fromFraction, toFraction } from '../../../core/scene/view.js';
import type { Point, View } from '../../../core/scene/view.js';
import { evaluatePoints } from '../../native/kernel.js';
import type { Kernel } from '../../native/kernel.js';
import { R2_X, R2_Y } from '../../numerics/sampling/low-discrepancy.js';

/** One end of the values worth a colour. */
export interface Limit {
  readonly value: number;
  /** Beyond it, values run away to a pole. */
  readonly clipped: boolean;
}

export interface ValueRange {
  readonly low: Limit;
  readonly high: Limit;
  /** Every value seen was a whole number from 0. */
  readonly counts: boolean;
}

interface Survey {
  readonly view: View;
  readonly hints?: readonly Point[];
  /** Where quantiles are taken, if not in the view. */
  readonly typical?: View;
}

const POINTS = 3072;
/** Beside a pole, this share of the view is left beyond the end of the colour map. */
const POLE_SHARE = 0.025;
const DUST_SHARE = 0.002;
/** A climb looks at a square of points, then closes in on the best. */
const CLIMB_SIDE = 7;
const CLIMB_ROUNDS = 14;
const NOISE = 1e-13;

/** Values at fractions of the view. */
type Probe = (us: Float64Array, vs: Float64Array) => Float64Array;

const clamp = (fraction: number): number => Math.min(Math.max(fraction, 0), 1);

/** The maximum above a point, for `direction` 1, or the minimum below it. Infinite if there is no end to it. */
function climb(probe: Probe, u: number, v: number, direction: number): number {
  const middle = (CLIMB_SIDE - 1) / 2;
  const heights: number[] = [];
  let best = -Infinity;
  for (let round = 0, step = 0.01; round < CLIMB_ROUNDS; round++, step /= 3) {
    const length = CLIMB_SIDE ** 2;
    const us = Float64Array.from({ length }, (_, k) => clamp(u + step * ((k % CLIMB_SIDE) - middle)));
    const vs = Float64Array.from({ length }, (_, k) =>
      clamp(v + step * (Math.floor(k / CLIMB_SIDE) - middle)),
    );
    for (const [k, value] of probe(us, vs).entries()) {
      if (direction * value > best) [best, u, v] = [direction * value, us[k], vs[k]];
    }
    heights.push(best);
  }
  // Towards a maximum, even a cusp, the gains die away. Towards a logarithm's pole they stay level.
  const late = best - heights[CLIMB_ROUNDS / 2 - 1];
  const early = heights[CLIMB_ROUNDS / 2 - 1] - heights[0];
  const endless = late > 0.3 * early && late > 0.02 * Math.abs(best);
  return direction * (endless ? Infinity : best);
}

const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** Whether it has a loop with a test besides its count. */
const escapes = ({ instructions }: Program): boolean =>
  instructions.some((step) => step.op === 'loop' && instructions[loopParts(step).test].op === 'and');

/** Whether the values differ by rounding alone: they are tiny, and the least move reshuffles them. */
function isNoise(probe: Probe, values: Float64Array, min: number, max: number): boolean {
  if (max - min <= NOISE * Math.max(-min, max)) return true;
  if (max - min > 1e-9) return false;
  const nudge = (fractions: Float64Array): Float64Array => fractions.slice(0, POINTS).map((u) => u + 1e-9);
  const moved = probe(nudge(R2_X), nudge(R2_Y));
  return moved.some((value, k) => Math.abs(value - values[k]) > (max - min) / 16);
}

/** Looks the view over, and at any `hints`, for its colour range. Undefined if no finite value is found. */
export function findValueRange(
  { points }: Readonly<Record<'points', Kernel>>,
  { view, hints = [], typical = view }: Survey,
): ValueRange | undefined {
  const probeOf =
    ({ x, y }: View): Probe =>
    (us, vs) =>
      evaluatePoints(points, [us.map((u) => fromFraction(x, u)), vs.map((v) => fromFraction(y, v))])[0];
  const probe = probeOf(view);
  const us = Float64Array.from([...R2_X.subarray(0, POINTS), ...hints.map(({ x }) => toFraction(view.x, x))]);
  const vs = Float64Array.from([...R2_Y.subarray(0, POINTS), ...hints.map(({ y }) => toFraction(view.y, y))]);
  const values = probe(us, vs);
  const sorted = values.filter(Number.isFinite).sort();
  if (sorted.length === 0) return undefined;
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  const counts = min >= 0 && sorted.every(Number.isInteger);
  if (isNoise(probe, values, min, max)) {
    const middle = quantile(sorted, 0.5);
    const value = Math.abs(middle) <= max - min ? 0 : Number(middle.toPrecision(13));
    return { low: { value, clipped: false }, high: { value, clipped: false }, counts };
  }
  const clipped = (extreme: number, direction: number, share: number): Limit => {
    const usual = probeOf(typical)(R2_X.slice(0, POINTS), R2_Y.slice(0, POINTS))
      .filter(Number.isFinite)
      .sort();
    const beside = quantile(usual, 0.5 + direction * (0.5 - share));
    return { value: usual.length === 0 || beside === quantile(usual, 0.5) ? extreme : beside, clipped: true };
  };
  const limit = (extreme: number, direction: number): Limit => {
    if (escapes(points.program)) return clipped(extreme, direction, direction > 0 ? DUST_SHARE : 0);
    const at = values.indexOf(extreme);
    const value = counts ? extreme : climb(probe, us[at], vs[at], direction);
    return Number.isFinite(value) ? { value, clipped: false } : clipped(extreme, direction, POLE_SHARE);
  };
  return { low: limit(min, -1), high: limit(max, 1), counts };
}
