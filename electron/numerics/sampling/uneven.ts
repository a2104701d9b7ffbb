import { fromFraction } from '../../../core/scene/view.js';
import type { Axis } from '../../../core/scene/view.js';

/** A number from 0 to 1 that looks random and depends on `index` alone. */
export function jitter(index: number): number {
  let bits = Math.imul(index + 1, 0x9e3779b1);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

/**
 * The ends of `cells` cells that span a range. Even steps could beat with a fast wave and show a slow
 * one; uneven ones show it as noise, which is then looked into.
 */
export function unevenlySpaced(range: Axis, cells: number): Float64Array {
  const values = new Float64Array(cells + 1);
  for (let i = 1; i < cells; i++) values[i] = fromFraction(range, (i + 0.6 * (jitter(i) - 0.5)) / cells);
  values[0] = range.min;
  values[cells] = range.max;
  return values;
}

/** Where to split a range. Zero comes first: halving would never reach it. */
export const middle = (a: number, b: number): number => (a < 0 && b > 0 ? 0 : a + (b - a) / 2);
