// The frame for the rules of special functions. Their values cost far more than an allocation, so these rules
// pass plain ranges about, and leave the domain, the flags and the rounding to `ruleOf`.

import type { Domain } from './domain.js';
import { SPECIAL_ERROR } from './monotonic.js';
import { above, below, BROKEN, EMPTY, PARTIAL } from './registers.js';
import type { IntervalRule, RoutineName, Scalar } from './registers.js';

export type Span = readonly [low: number, high: number];
export type Real = (...args: number[]) => number;

/** Bounds of NaN stand for "anything, or undefined". */
export type Bounds = readonly [low: number, high: number, flags?: number];

/** Encloses `f` on a box that lies within its domain. */
export type Enclose = (f: Real, box: readonly Span[], scalar: Scalar) => Bounds;

export const ANY: Bounds = [NaN, NaN];
export const NOWHERE: Bounds = [NaN, NaN, EMPTY];

export const isPoint = ([low, high]: Span): boolean => low === high;
export const holds = ([low, high]: Span, x: number): boolean => low <= x && x <= high;
export const clamp = (x: number, [low, high]: Span): number => Math.min(Math.max(x, low), high);
export const nearest = (span: Span): number => Math.abs(clamp(0, span));
export const farthest = ([low, high]: Span): number => Math.max(-low, high);

export const hull = (...values: number[]): Bounds => [Math.min(...values), Math.max(...values)];
export const flagged = ([low, high, flags = 0]: Bounds, more: number): Bounds => [low, high, flags | more];
export const padded = ([low, high, flags]: Bounds, by: number): Bounds => [low - by, high + by, flags];

export const union = (...parts: Bounds[]): Bounds =>
  parts.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1]), (a[2] ?? 0) | (b[2] ?? 0)]);

/** Cuts bounds to ±`most`. That is a bound in its own right, so it stands in for a missing one. */
export const capped = ([low, high, flags]: Bounds, most: number): Bounds => [
  low > -most ? low : -most,
  high < most ? high : most,
  flags,
];

const product = (p: number, q: number): number => (p === 0 || q === 0 ? 0 : p * q);

export const times = (a: Bounds, b: Bounds): Bounds =>
  flagged(
    hull(product(a[0], b[0]), product(a[0], b[1]), product(a[1], b[0]), product(a[1], b[1])),
    (a[2] ?? 0) | (b[2] ?? 0),
  );

export const plus = (a: Bounds, b: Bounds): Bounds => [a[0] + b[0], a[1] + b[1], (a[2] ?? 0) | (b[2] ?? 0)];

const UNUSED = [0];

/** The values at every combination of the listed arguments, of which there are up to three. */
export function among(
  f: Real,
  [first, second = UNUSED, third = UNUSED]: readonly (readonly number[])[],
): Bounds {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < first.length; i++) {
    if (i > 0 && first[i] === first[i - 1]) continue;
    for (let j = 0; j < second.length; j++) {
      if (j > 0 && second[j] === second[j - 1]) continue;
      for (let k = 0; k < third.length; k++) {
        if (k > 0 && third[k] === third[k - 1]) continue;
        const value = f(first[i], second[j], third[k]);
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return [low, high];
}

/** For a function that is monotonic in each argument while the others are held. */
export const corners = (f: Real, box: readonly Span[]): Bounds => among(f, box);

/** The ends of a span, and those of the places that lie in it. */
export const stops = (span: Span, ...places: number[]): number[] => [
  ...span,
  ...places.filter((x) => holds(span, x)),
];

/** Splits a span at each cut that lies inside it. */
export function pieces(span: Span, ...cuts: number[]): Span[] {
  const ends = [span[0], ...cuts.filter((x) => span[0] < x && x < span[1]), span[1]];
  return ends.slice(1).map((end, k) => [ends[k], end]);
}

/** A function of at most this `height`, whose second derivative is at most `curvature`, stays near its chord. */
export function nearChord(
  f: (x: number) => number,
  [low, high]: Span,
  curvature: number,
  height: number,
): Bounds {
  const stray = low === high ? 0 : (curvature * (high - low) ** 2) / 8;
  const bounds = stray < 2 * height ? padded(among(f, [[low, high]]), stray) : ANY;
  return padded(capped(bounds, height), 2 * SPECIAL_ERROR * height);
}

/** A function that changes by at most `slope` for each unit of distance stays near its value at the centre. */
export function nearCentre(f: Real, box: readonly Span[], slope: number): Bounds {
  const radius = Math.hypot(...box.map(([low, high]) => (high - low) / 2));
  if (!(radius < Infinity)) return ANY;
  return padded(hull(f(...box.map(([low, high]) => low / 2 + high / 2))), radius === 0 ? 0 : slope * radius);
}

export function ruleOf(
  name: RoutineName,
  arity: number,
  domain: Domain,
  enclose: Enclose,
  [least, most]: Span = [-Infinity, Infinity],
): IntervalRule {
  return (r, out, a, b, c) => {
    let flags = r.flags[out] | r.flags[c];
    const box = [a, b, c].slice(0, arity).map((register): Span => [r.lo[register], r.hi[register]]);
    for (const { argument, span, whole } of domain) {
      if (!span) continue;
      const [from, to] = box[argument];
      const [low, high] = [
        Math.max(whole ? Math.ceil(from) : from, span[0]),
        Math.min(whole ? Math.floor(to) : to, span[1]),
      ];
      if (!(low <= high)) flags |= EMPTY;
      if (low > from || high < to) flags |= PARTIAL;
      if (whole && from < to) flags |= PARTIAL | BROKEN;
      box[argument] = [low, high];
    }
    const [low, high, more = 0] = flags & EMPTY ? NOWHERE : enclose(r.scalar(name), box, r.scalar);
    r.flags[out] = flags | more;
    if (more & EMPTY) r.empty(out);
    else if (low <= high) {
      // The kernel's value and ours may err in opposite ways.
      r.bound(
        out,
        Math.max(below(low, 2 * SPECIAL_ERROR), least),
        Math.min(above(high, 2 * SPECIAL_ERROR), most),
      );
      if (low < high && high - low === Infinity && box.flat().every(Number.isFinite)) r.flags[out] |= BROKEN;
    } else {
      r.bound(out, least, most);
      r.flags[out] |= PARTIAL | BROKEN;
    }
  };
}
