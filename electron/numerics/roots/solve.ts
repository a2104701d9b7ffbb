// The roots and extrema of a function g along a curve, by Rolle's theorem.
//
// `findKnots` cuts the range until g turns at most once between two knots, which intervals prove where
// they can. The zeros of g″, g′ and g are then found in that order. Each function is monotonic between
// the knots and the zeros of the one before, so a change of sign brackets exactly one zero, and a root
// that only touches shows as a zero of g′ at which g is within its rounding error of 0.
//
// A change of sign may be a pole or a jump, so every candidate is tested for continuity before it counts.

import { hasFewDigits, roundIfExact, shortestNear } from '../../../core/rounding.js';
import { fromFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';
import type { Task } from '../../runtime/task.js';
import { findKnots, isUndersampled } from './knots.js';
import { G, Profile, X, Y } from './profile.js';
import { findZeros } from './zeros.js';
import type { Zero, Zeros } from './zeros.js';

export interface SolveRequest {
  readonly range: Axis;
  /** The most zeros of each derivative to locate. */
  readonly limit: number;
}

export interface Solution {
  readonly kind: 'root' | 'minimum' | 'maximum';
  readonly x: number;
  readonly y: number;
  /** Whether g is zero there. */
  readonly zero: boolean;
}

export interface Solutions {
  readonly solutions: Solution[];
  /** Whether some have been left out. */
  readonly incomplete: boolean;
  /** Whether g is zero wherever it is defined. */
  readonly vanishes: boolean;
}

/** The search goes this share beyond each end, as an extremum at an end shows only from both sides. */
const OVERLAP = 2 ** -12;
const INSTRUCTIONS_A_ZERO = 4000;
const MIN_INSTRUCTIONS = 3_000_000;

/** Whether `t` is the last double before an end that the domain excludes, as in `x - 1 where x > 1`. */
function isOpenEnd(profile: Profile, { t, before, after }: Zero): boolean {
  if (before !== 0 && after !== 0) return false;
  const round = shortestNear(t, profile.resolution(t));
  return hasFewDigits(round) && Number.isNaN(profile.at(round, G));
}

/** The root that a zero stands for, if any. A jump is one only where it lands on 0 itself, as frac(x) does. */
function rootAt(profile: Profile, zero: Zero): Zero[] {
  // Just short of its jump at 0, rounding alone makes 1 - frac(x) zero, so a round number has the last word.
  const round = shortestNear(zero.t, 1e-13 * (profile.range.max - profile.range.min));
  const jumps = hasFewDigits(round) && Number.isFinite(profile.at(round, G)) && !profile.isContinuous(round);
  const t = jumps ? round : zero.t;
  if (jumps || !profile.isContinuous(t)) return profile.isExactZero(t) ? [{ ...zero, t }] : [];
  return profile.isSmall(t) && !isOpenEnd(profile, zero) ? [zero] : [];
}

/** Whether values of g bear out a turn. A numeric derivative also changes sign beside a pole or a jump. */
function turnsAt(profile: Profile, { t, before }: Zero): boolean {
  const value = profile.at(t, G);
  const span = profile.range.max - profile.range.min;
  return [-span, span].every((side) => {
    const falls = [1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2].map(
      (share) => before * (value - profile.at(t + share * side, G)),
    );
    return (falls.find((fall) => Math.abs(fall) > 1e-11 * Math.abs(value)) ?? 0) > 0;
  });
}

/** The zeros and extrema of g along a path. */
export const solve: Task<'profile', SolveRequest, Solutions> = (kernels, { range, limit }, context) => {
  const searched = { ...range, min: fromFraction(range, -OVERLAP), max: fromFraction(range, 1 + OVERLAP) };
  const profile = new Profile(
    kernels.profile,
    searched,
    Math.max(limit * INSTRUCTIONS_A_ZERO, MIN_INSTRUCTIONS),
    context,
  );
  const { knots, proved } = findKnots(profile, limit);
  const found: Zeros[] = [];
  for (let order = profile.highestOrder, turns: number[] = []; order >= 0; order--) {
    found[order] = findZeros(profile, knots, order, turns, limit);
    turns = found[order].zeros.map(({ t }) => t);
  }
  const inRange = ({ t }: Zero): boolean =>
    t >= range.min - profile.spacing(t) && t <= range.max + profile.spacing(t);
  const roots = found[0].zeros.filter(inRange).flatMap((zero) => rootAt(profile, zero));
  const extrema = found[1].zeros.filter(
    (zero) =>
      zero.before * zero.after < 0 &&
      inRange(zero) &&
      profile.isContinuous(zero.t) &&
      (profile.intervals !== undefined || turnsAt(profile, zero)),
  );
  const atRoots = new Set(roots.map(({ t }) => t));
  const solution = (kind: Solution['kind'], { t }: Zero): Solution => {
    const inside = Math.min(Math.max(t, range.min), range.max);
    const [x, y] = [X, Y].map((output) => {
      const value = profile.at(inside, output);
      return roundIfExact(value, Math.abs(profile.at(inside + profile.spacing(inside), output) - value) || 0);
    });
    return { kind, x, y, zero: atRoots.has(t) };
  };
  const outputs = profile.evaluate(knots);
  const undersampled =
    !proved && !found[1].vanishes && isUndersampled(outputs[G], outputs[G + 1]) && found[1].zeros.length > 16;
  return {
    solutions: [
      ...roots.map((zero) => solution('root', zero)),
      ...extrema.map((zero) => solution(zero.before < 0 ? 'minimum' : 'maximum', zero)),
    ],
    incomplete: found[0].truncated || found[1].truncated || undersampled,
    vanishes: found[0].vanishes,
  };
};
