import { tickStep } from 'd3-array';
import type { Axis } from '../../core/scene/view.js';

/** About `wanted` steps of a round size that lie within the axis, from a multiple of that size. */
export function roundSteps(
  { min, max }: Axis,
  wanted: number,
): { from: number; step: number; count: number } {
  const step = tickStep(min, max, wanted);
  const first = Math.ceil(min / step);
  const from = Number((first * step).toPrecision(15));
  return { from, step, count: Math.max(2, Math.floor(max / step) - first + 1) };
}
