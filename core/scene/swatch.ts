import { stripBitmap } from './bitmap.js';
import { outline } from './box.js';
import type { Command, Pixels } from './command.js';
import { patterned } from './dashes.js';
import type { Key, LegendEntry } from './mark.js';
import { markerCommands } from './markers.js';
import { fillBox, type Medium } from './medium.js';
import { resolveColor } from './theme.js';

export const SWATCH_WIDTH = 24;
const HALF_HEIGHT = 6;
const WIDEST_LINE = 5;

/** What stands before a label in the legend, from `x` on and centred on `y`. What a key colours shows all its colours. */
export function swatch(
  entry: LegendEntry & { key?: Key },
  x: number,
  y: number,
  { theme }: Medium,
): Command[] {
  const { symbol, dashed, shade, opacity = 1 } = entry;
  const color = resolveColor(entry.color, theme);
  const [middle, right, top, bottom] = [
    x + SWATCH_WIDTH / 2,
    x + SWATCH_WIDTH,
    y - HALF_HEIGHT,
    y + HALF_HEIGHT,
  ];
  const box = { x, y: top, width: SWATCH_WIDTH, height: 2 * HALF_HEIGHT };
  const line = (points: Pixels, usual: number, pattern = dashed): Command[] => {
    const stroke = {
      kind: 'stroke',
      points,
      color,
      opacity,
      width: Math.min(entry.width ?? usual, WIDEST_LINE),
    } as const;
    if (stroke.width === 0) return [];
    if (!pattern) return [{ ...stroke, cap: 'butt' }];
    // A finer pattern than the plot's, so that it repeats within the swatch.
    return patterned({ ...stroke, width: 1 }, pattern).map((part) => ({
      ...part,
      width: Math.min(stroke.width, 2),
    }));
  };
  const marker = (at = y): Command[] =>
    markerCommands([middle, at], entry, entry.errorBar ? 2.5 : 3.5, color);
  const shading = shade === undefined ? [] : [fillBox(box, color, shade)];
  const caps = [top, bottom].flatMap((end) => [NaN, NaN, middle - 4, end, middle + 4, end]);
  const errorBar: Command[] = entry.errorBar
    ? [
        {
          kind: 'stroke',
          points: [middle, top, middle, bottom, ...caps],
          color,
          width: 1,
          opacity,
          cap: 'butt',
        },
      ]
    : [];
  if (symbol === 'none') return [];
  if (entry.key) return [{ kind: 'image', bitmap: stripBitmap(entry.key), box }];
  switch (symbol) {
    case 'line':
      return [...shading, ...line([x, y, right, y], 2), ...(entry.marker ? marker() : []), ...errorBar];
    case 'dot':
      return [...marker(), ...errorBar];
    case 'stem':
      return [...line([middle, bottom + 1, middle, top + 3], 1.5), ...marker(top + 3)];
    case 'arrow':
      return [
        ...line([x, y, right - 7, y], 1.5),
        {
          kind: 'fill',
          points: [right, y, right - 9, y - 3.6, right - 9, y + 3.6],
          color,
          opacity,
          rule: 'nonzero',
        },
      ];
    case 'bar':
      return shading;
    case 'area':
      return [fillBox(box, color, shade ?? 0.3), ...line(outline(box), 1)];
  }
}
