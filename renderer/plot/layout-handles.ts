import { contains, wholeBox } from '../../core/scene/box.js';
import type { Command } from '../../core/scene/command.js';
import { fillBox, type Medium } from '../../core/scene/medium.js';
import { resolveColor } from '../../core/scene/theme.js';
import type { Point } from '../../core/scene/view.js';
import type { Handle } from './gestures.js';

const AURA = 11;

/** A ring on each point of interest, and an aura round each point that can be dragged. */
export function layoutHandles(
  points: readonly Point[],
  handles: readonly Handle[],
  medium: Medium,
): Command[] {
  const { theme } = medium;
  const visible = (point: Point): boolean => contains(wholeBox(medium), point);
  const centres = points.filter(visible).flatMap(({ x, y }) => [x, y]);
  return [
    ...handles.filter(visible).map(({ x, y, plot }) => {
      const box = { x: x - AURA, y: y - AURA, width: 2 * AURA, height: 2 * AURA };
      return fillBox(box, resolveColor(plot.style.color, theme), 0.22, AURA);
    }),
    { kind: 'discs', centres, color: theme.axis, radius: 4.5 },
    { kind: 'discs', centres, color: theme.background, radius: 2.75 },
  ];
}
