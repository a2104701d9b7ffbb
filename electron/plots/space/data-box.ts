import type { BoundingBox } from '../../../core/scene/space.js';
import type { Axis, Extent } from '../../../core/scene/view.js';
import type { Run } from '../../runtime/run.js';

/** An axis that holds the extent, even if that is one value or none. */
export function rangeOf({ min, max }: Extent): Axis {
  if (min < max) return { min, max, log: false };
  const [middle, margin] = min === max ? [min, Math.abs(min) / 2 || 1] : [0, 1];
  return { min: middle - margin, max: middle + margin, log: false };
}

/** Data has a box of its own, but for the ranges that the worksheet declares. */
export function spaceBox(
  [x, y, z]: readonly Extent[],
  run: Run,
  given: { x: Axis; y: Axis; z?: Axis },
): BoundingBox {
  const declared = run.sheet.view;
  return [declared?.x ? given.x : rangeOf(x), declared?.y ? given.y : rangeOf(y), given.z ?? rangeOf(z)];
}
