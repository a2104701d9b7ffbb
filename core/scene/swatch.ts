import { stripBitmap } from './bitmap.js';
import { outline } from './box.js';
import type { Command } from './command.js';
import { dashPattern } from './layout-marks.js';
import type { Key, LegendEntry } from './mark.js';
import { fillBox, type Medium } from './medium.js';
import { resolveColor } from './theme.js';

export const SWATCH_WIDTH = 24;

/** What stands before a label in the legend, from `x` on and centred on `y`. What a key colours shows all its colours. */
export function swatch(
  entry: LegendEntry & { key?: Key },
  x: number,
  y: number,
  { theme }: Medium,
): Command[] {
  const color = resolveColor(entry.color, theme);
  const line = {
    kind: 'stroke',
    points: [x, y, x + SWATCH_WIDTH, y],
    color,
    width: 2,
    opacity: 1,
    cap: 'butt',
  } as const;
  const box = { x, y: y - 6, width: SWATCH_WIDTH, height: 12 };
  if (entry.key) return [{ kind: 'image', bitmap: stripBitmap(entry.key), box }];
  switch (entry.symbol) {
    case 'line':
      return [line];
    case 'dashed':
      return [{ ...line, dash: dashPattern(1) }];
    case 'dot':
      return [{ kind: 'discs', centres: [x + SWATCH_WIDTH / 2, y], color, radius: 3.5 }];
    case 'area':
      return [fillBox(box, color, 0.3), { ...line, points: outline(box), width: 1, cap: 'square' }];
  }
}
