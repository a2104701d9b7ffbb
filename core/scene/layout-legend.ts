import { type Box, outline } from './box.js';
import type { Command } from './command.js';
import { stripBitmap } from './key-bitmaps.js';
import { dashPattern } from './layout-marks.js';
import type { Key, LegendEntry } from './mark.js';
import { fillBox, fitText, label, type Medium, snap, widest } from './medium.js';
import type { Picture } from './picture.js';
import { resolveColor } from './theme.js';
import type { Point, Size } from './view.js';

/** Something of a known size that can be drawn anywhere. */
export interface Inset extends Size {
  at(corner: Point): Command[];
}

const PADDING = 8;
const ROW = 19;
const SYMBOL = 24;

/** The ground that keeps an inset legible over marks. */
export function card(medium: Medium, { x, y, width, height }: Box): Command[] {
  const { background, border } = medium.theme;
  const box = { x: snap(medium, x) + 0.5, y: snap(medium, y) + 0.5, width: width - 1, height: height - 1 };
  return [
    fillBox(box, background, 0.92, 5),
    { kind: 'stroke', points: outline(box, 5), color: border, width: 1, opacity: 1, cap: 'round' },
  ];
}

/** What is coloured by a key has no one colour, and shows them all. */
function symbol(entry: LegendEntry & { key?: Key }, x: number, y: number, { theme }: Medium): Command[] {
  const color = resolveColor(entry.color, theme);
  const line = {
    kind: 'stroke',
    points: [x, y, x + SYMBOL, y],
    color,
    width: 2,
    opacity: 1,
    cap: 'butt',
  } as const;
  const swatch = { x, y: y - 6, width: SYMBOL, height: 12 };
  if (entry.key) return [{ kind: 'image', bitmap: stripBitmap(entry.key), box: swatch }];
  switch (entry.symbol) {
    case 'line':
      return [line];
    case 'dashed':
      return [{ ...line, dash: dashPattern(1) }];
    case 'dot':
      return [{ kind: 'discs', centres: [x + SYMBOL / 2, y], color, radius: 3.5 }];
    case 'area':
      return [fillBox(swatch, color, 0.3), { ...line, points: outline(swatch), width: 1, cap: 'square' }];
  }
}

/** No larger than `room`: long labels are cut, and the last row counts the entries that are left out. */
export function legendInset({ layers }: Picture, medium: Medium, room: Size): Inset | undefined {
  const entries = layers.flatMap(({ legend, key }) => legend.map((entry) => ({ ...entry, key })));
  const rowCount = Math.min(entries.length, Math.floor((room.height - PADDING) / ROW));
  const textRoom = room.width - 3 * PADDING - SYMBOL;
  if (rowCount < 1 || textRoom < SYMBOL) return undefined;
  const shown = entries.slice(0, rowCount < entries.length ? rowCount - 1 : rowCount);
  const more = shown.length < entries.length ? [`${entries.length - shown.length} more`] : [];
  const texts = [...shown.map((entry) => entry.label), ...more].map((text) =>
    fitText(medium, text, textRoom),
  );
  const size = {
    width: Math.ceil(widest(medium, texts)) + 3 * PADDING + SYMBOL,
    height: rowCount * ROW + PADDING,
  };
  return {
    ...size,
    at({ x, y }) {
      const middle = (row: number): number => snap(medium, y + PADDING / 2 + (row + 0.5) * ROW);
      return [
        ...card(medium, { x, y, ...size }),
        ...shown.flatMap((entry, row) => symbol(entry, x + PADDING, middle(row), medium)),
        ...texts.map((text, row) => label(medium, text, x + 2 * PADDING + SYMBOL, middle(row), 'left')),
      ];
    },
  };
}
