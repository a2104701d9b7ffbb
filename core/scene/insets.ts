import { barBitmap, wheelBitmap } from './bitmap.js';
import { type Box, outline } from './box.js';
import type { Command } from './command.js';
import type { Drawing, Key, Mark } from './mark.js';
import { fillBox, FONT_SIZE, label, type Medium, rules, snap } from './medium.js';
import { widest } from './text.js';
import { axisTicks, type Tick } from './ticks.js';
import { toFraction } from './view.js';
import type { Point, Size } from './view.js';

/** Something of a known size that can be drawn anywhere. */
export interface Inset extends Size {
  at(corner: Point): Command[];
}

/** The ground that keeps an inset legible over marks. */
export function card(medium: Medium, { x, y, width, height }: Box): Command[] {
  const { background, border } = medium.theme;
  const box = { x: snap(medium, x) + 0.5, y: snap(medium, y) + 0.5, width: width - 1, height: height - 1 };
  return [
    fillBox(box, background, 0.92, 3),
    { kind: 'stroke', points: outline(box, 3), color: border, width: 1, opacity: 1, cap: 'round' },
  ];
}

type Colorbar = Extract<Key, { kind: 'colorbar' }>;

const BAR = 12;
const TICK = 4;
const GAP = 12;
const WHEEL = 56;

function colorbar(key: Colorbar, medium: Medium, height: number, leastLabelWidth: number): Inset {
  const flat = !(key.min < key.max);
  const ticks: readonly Tick[] = flat
    ? [{ value: key.min, label: String(key.min).replace('-', '−') }]
    : axisTicks(key, { length: height, spacing: Math.min(48, height / 6), room: () => 1.5 * FONT_SIZE })
        .major;
  const texts = ticks.map((tick) => tick.label);
  return {
    width: BAR + 2 * TICK + Math.max(leastLabelWidth, Math.ceil(widest(medium, texts))),
    height,
    at(corner) {
      const box = { x: snap(medium, corner.x), y: snap(medium, corner.y), width: BAR, height };
      const right = box.x + BAR;
      const levels = ticks.map(({ value }) => box.y + height * (flat ? 0.5 : 1 - toFraction(key, value)));
      const marks = levels.flatMap((y) => [NaN, NaN, right, y, right + TICK - 1, y]);
      return [
        { kind: 'image', bitmap: barBitmap(key.colormap), box },
        ...(key.opacity === undefined ? [] : [fillBox(box, medium.theme.background, 1 - key.opacity)]),
        rules(medium, [...outline(box), ...marks], medium.theme.axis),
        ...texts.map((text, i) => label(medium, text, right + 2 * TICK, levels[i], 'left')),
      ];
    },
  };
}

function phaseWheel(medium: Medium): Inset {
  const margin = FONT_SIZE + 2;
  const side = WHEEL + 2 * margin;
  return {
    width: side,
    height: side,
    at({ x, y }) {
      const [middleX, middleY] = [x + side / 2, y + side / 2];
      const box = { x: x + margin, y: y + margin, width: WHEEL, height: WHEEL };
      return [
        { kind: 'image', bitmap: wheelBitmap(), box },
        label(medium, 'arg', middleX, middleY - 1, 'center'),
        label(medium, '0', x + side - margin + 4, middleY, 'left'),
        label(medium, 'π/2', middleX, y + FONT_SIZE / 2 - 2, 'center'),
        label(medium, 'π', x + margin - 4, middleY, 'right'),
        label(medium, '−π/2', middleX, y + side - FONT_SIZE / 2 + 2, 'center'),
      ];
    },
  };
}

/** The different keys of some layers, side by side: the last two, as later rasters hide earlier ones, and all of lines and dots. */
export function keysInset(
  layers: readonly Partial<Pick<Drawing, 'key' | 'marks' | 'solids'>>[],
  medium: Medium,
  barHeight: number,
  leastLabelWidth = 0,
): Inset | undefined {
  const keys = layers.flatMap(({ key }) =>
    key && (key.kind === 'phase' || Number.isFinite(key.min)) ? [key] : [],
  );
  const hidesOthers = (mark: Mark): boolean => mark.kind === 'raster' && mark.paint.kind === 'colormap';
  const showing = layers.filter(
    ({ key, marks, solids }) => key?.kind === 'colorbar' && !solids && marks?.some(hidesOthers) === false,
  );
  const insets = [...new Map(keys.map((key) => [JSON.stringify(key), key])).values()]
    .filter((key, i, all) => i >= all.length - 2 || showing.some((layer) => layer.key === key))
    .map((key) =>
      key.kind === 'phase' ? phaseWheel(medium) : colorbar(key, medium, barHeight, leastLabelWidth),
    );
  if (insets.length === 0) return undefined;
  const offset = (count: number): number =>
    insets.slice(0, count).reduce((sum, { width }) => sum + width + GAP, 0);
  return {
    width: offset(insets.length) - GAP,
    height: Math.max(...insets.map(({ height }) => height)),
    at: ({ x, y }): Command[] => insets.flatMap((inset, i) => inset.at({ x: x + offset(i), y })),
  };
}
