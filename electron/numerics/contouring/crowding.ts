import { PATCH, quarters } from '../formula/tiles.js';
import type { Square } from '../formula/tiles.js';
import { DENSE } from './patch.js';
import type { Patch } from './patch.js';

/** The longest stretch without a crossing on the first, middle and last line through a square. */
function widestGap(patch: Patch, { i, j, size }: Square, upward: boolean): number {
  const [first, start] = upward ? [i, j] : [j, i];
  let widest = 0;
  for (let line = first; line <= first + size; line += size / 2) {
    let last = start;
    for (let k = start; k < start + size; k++) {
      const shares = upward ? patch.crossingsOn(line, k, true) : patch.crossingsOn(k, line, false);
      if (!shares) continue;
      widest = Math.max(widest, k + shares[0] - last);
      last = k + shares[1];
    }
    widest = Math.max(widest, start + size - last);
    if (widest > size / 2) return Infinity;
  }
  return widest;
}

/**
 * Fills the quarters of a patch whose lines are all less than `spacing` cells apart. Once they are given a
 * width, the slits between them would only beat against the pixels.
 */
export function markCrowded(patch: Patch, spacing: number): void {
  for (const part of quarters({ i: 0, j: 0, size: PATCH })) {
    const linesPerCell = Math.hypot(1 / widestGap(patch, part, false), 1 / widestGap(patch, part, true));
    if (linesPerCell * spacing > 1) patch.fill(part.i, part.j, part.size, DENSE);
  }
}
