import type { LegendSpot } from '../language/figure.js';
import { type Box, contains, grow, intersection, overlap } from './box.js';
import { clipLine, clipPolygons } from './clip.js';
import type { Command } from './command.js';
import { card, type Inset } from './insets.js';
import { FONT_SIZE, label, type Medium, snap } from './medium.js';
import type { Picture } from './picture.js';
import { swatch, SWATCH_WIDTH } from './swatch.js';
import { fitText, textBox, textReach, textWidth } from './text.js';
import type { Size } from './view.js';

const SIZE = FONT_SIZE - 1;
const PADDING = { across: 6, down: 3 };
const GAP = 6;
const LEADING = 5;

export interface Legend extends Inset {
  /** No entry is left out, and no label cut. */
  readonly whole: boolean;
}

/** A legend where it was put, and the room that it may be dragged about in. */
export interface PlacedLegend {
  readonly box: Box;
  readonly room: Box;
}

/**
 * In as few columns as `room` allows, or as many if it is to be `wide`. Where that is not enough, long labels
 * are cut, and the last place counts the entries that are left out.
 */
export function legendInset(
  { layers }: Pick<Picture, 'layers'>,
  medium: Medium,
  room: Size,
  wide = false,
): Legend | undefined {
  const entries = layers.flatMap(({ legend, key }) => legend.map((entry) => ({ ...entry, key })));
  const beside = SWATCH_WIDTH + GAP + PADDING.across;
  const textRoom = room.width - PADDING.across - beside;
  if (entries.length === 0 || textRoom < SWATCH_WIDTH) return undefined;
  const labels = entries.map((entry) => fitText(medium, entry.label, textRoom, SIZE));
  const widths = labels.map((text) => Math.ceil(textWidth(medium, text, SIZE)) + beside);
  const reaches = labels.map((text) => textReach(medium, text, SIZE));
  const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  const [above, below] = [most(reaches.map((r) => r.above)), most(reaches.map((r) => r.below))];
  const pitch = Math.ceil(Math.max(SIZE + LEADING, above + below + 1));
  const mostRows = Math.floor((room.height - 2 * PADDING.down) / pitch);
  const mostColumns = Math.max(1, Math.floor((room.width - PADDING.across) / most(widths)));
  if (mostRows < 1) return undefined;

  const places = Math.min(entries.length, mostRows * mostColumns);
  const rows = Math.ceil(places / (wide ? mostColumns : Math.ceil(places / mostRows)));
  const shown = entries.slice(0, places < entries.length ? places - 1 : places);
  const texts = labels.slice(0, shown.length);
  if (shown.length < entries.length) {
    texts.push(`${entries.length - shown.length} more`);
    widths[shown.length] = Math.ceil(textWidth(medium, texts[shown.length], SIZE)) + beside;
  }
  const lefts = [PADDING.across];
  for (let first = 0; first < places; first += rows)
    lefts.push(lefts[lefts.length - 1] + most(widths.slice(first, Math.min(first + rows, places))));
  const size = { width: lefts[lefts.length - 1], height: rows * pitch + 2 * PADDING.down };
  return {
    ...size,
    whole:
      shown.length === entries.length && labels.every((text, i) => text.length >= entries[i].label.length),
    at({ x, y }) {
      const left = (i: number): number => x + lefts[Math.floor(i / rows)];
      const middle = (i: number): number =>
        snap(medium, y + PADDING.down + ((i % rows) + 0.5) * pitch + (above - below) / 2);
      return [
        ...card(medium, { x, y, ...size }),
        ...shown.flatMap((entry, i) => swatch(entry, left(i), middle(i), medium)),
        ...texts.map((text, i) => ({
          ...label(medium, text, left(i) + SWATCH_WIDTH + GAP, middle(i), 'left'),
          size: SIZE,
        })),
      ];
    },
  };
}

export function boxAt({ width, height }: Size, room: Box, { across, up }: LegendSpot): Box {
  return {
    x: room.x + across * (room.width - width),
    y: room.y + (1 - up) * (room.height - height),
    width,
    height,
  };
}

/** The spot that a legend has been dragged to: to the percent, and drawn to the sides and the middle. */
export function spotOf({ box, room }: PlacedLegend): LegendSpot {
  const share = (offset: number, travel: number): number => {
    const near = [0, 1, 0.5].find((anchor) => Math.abs(offset - anchor * travel) < 8);
    return near ?? Math.round(100 * Math.min(Math.max(offset / Math.max(travel, 1), 0), 1)) / 100;
  };
  return {
    across: share(box.x - room.x, room.width - box.width),
    up: share(room.y + room.height - box.y - box.height, room.height - box.height),
  };
}

/** In pixels of line. A dot is a datum, and counts for more; shading counts for little. */
const WORTH = { dot: 50, text: 300, shadedPixel: 0.05 };

function hiddenBy(box: Box, command: Command, medium: Medium): number {
  let hidden = 0;
  if (command.kind === 'text') return overlap(box, textBox(medium, command)) ? WORTH.text : 0;
  if ('centres' in command) {
    const { centres } = command;
    for (let i = 0; i < centres.length; i += 2)
      if (contains(box, { x: centres[i], y: centres[i + 1] })) hidden += WORTH.dot;
  } else if (command.kind === 'stroke') {
    for (const { points: p } of clipLine(command.points, box))
      for (let i = 2; i < p.length; i += 2) hidden += Math.hypot(p[i] - p[i - 2], p[i + 1] - p[i - 1]);
  } else if (command.kind === 'fill') {
    for (const p of clipPolygons(Float64Array.from(command.points), box)) {
      let twice = 0;
      for (let i = 0; i < p.length; i += 2)
        twice += p[i] * p[(i + 3) % p.length] - p[i + 1] * p[(i + 2) % p.length];
      hidden += (Math.abs(twice) / 2) * WORTH.shadedPixel * command.opacity;
    }
  }
  return hidden;
}

/** Corners, then sides, then the middle. */
const SPOTS: readonly LegendSpot[] = [
  [1, 1],
  [0, 1],
  [1, 0],
  [0, 0],
  [1, 0.5],
  [0, 0.5],
  [0.5, 1],
  [0.5, 0],
  [0.5, 0.5],
].map(([across, up]) => ({ across, up }));

interface Search {
  readonly medium: Medium;
  /** What it should not hide. */
  readonly marks: readonly Command[];
  /** What it must keep clear of. */
  readonly taken?: readonly Box[];
  /** It stays there until another spot is much better, so that it does not hop about as a picture moves. */
  readonly last?: LegendSpot;
}

export function emptiestSpot(
  size: Size,
  room: Box,
  { medium, marks, taken = [], last }: Search,
): { spot: LegendSpot; hidden: number } {
  let [best, least] = [SPOTS[0], Infinity];
  for (const spot of last ? [last, ...SPOTS] : SPOTS) {
    const box = grow(boxAt(size, room, spot), 3);
    const covered = taken.filter((other) => overlap(box, other)).map((other) => intersection(box, other));
    let cost = 1e3 * covered.reduce((sum, { width, height }) => sum + width * height, 0);
    for (const mark of marks) if (cost < least) cost += hiddenBy(box, mark, medium);
    if (spot === last) cost /= 3;
    // Of spots that are nearly as good, the more usual is taken.
    if (cost < 0.9 * least) [best, least] = [spot, cost];
    if (least === 0) break;
  }
  return { spot: best, hidden: least };
}
