import { describe, expect, it } from 'vitest';
import { encloses, overlap, wholeBox } from '../../../core/scene/box.js';
import { layoutPane } from '../../../core/scene/layout-pane.js';
import { textBox } from '../../../core/scene/text.js';
import { writePhaseColor } from '../../../core/scene/phase.js';
import { channels, THEMES } from '../../../core/scene/theme.js';
import {
  commandsOf,
  figureOf as figure,
  HUNDRED,
  layer,
  line,
  linear,
  log,
  medium,
  picture,
} from './samples.js';

const pane = (drawn, on, more = {}) =>
  layoutPane(drawn, on, { view: drawn.view, dimmed: false, stale: [], selected: null, ...more }).commands;
const entry = (label) => ({ label, color: 0, symbol: 'line' }) as const;
const textsOf = (commands) => commandsOf('text', commands).map(({ text }) => text);

const AXES = [
  linear(-10, 10),
  linear(1, 1 + 1e-9),
  linear(-0.65, 0.65),
  linear(-3e200, -1e200),
  linear(-0.1, 9),
  linear(-9, 0.1),
  log(1e-9, 1e9),
];
const decorated = layer([], {
  legend: [entry('first'), entry('second')],
  key: { kind: 'colorbar', colormap: 'viridis', min: -1e-7, max: 3e-7, log: false },
});

describe.each([
  ['figure', figure],
  ['pane', pane],
])('the %s', (_, layout) => {
  it.each([
    [500, 400],
    [1280, 720],
    [3840, 2160],
  ])('keeps all its labels apart and inside at %dx%d', (width, height) => {
    const on = medium(width, height);
    for (const view of AXES.flatMap((x) => AXES.map((y) => ({ x, y })))) {
      const boxes = commandsOf('text', layout(picture(view, decorated), on)).map((text) => textBox(on, text));
      expect(boxes.length).toBeGreaterThan(6);
      expect(boxes.filter((box) => !encloses(wholeBox(on), box))).toEqual([]);
      expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
    }
  });

  it('cuts a legend that would not fit, and says so', () => {
    const legend = Array.from({ length: 100 }, () => entry('long '.repeat(100)));
    const texts = textsOf(layout(picture(HUNDRED, layer([], { legend })), medium(600, 400)));
    const shown = texts.filter((text) => text.startsWith('long') && text.endsWith('…'));
    expect(texts).toContain(`${100 - shown.length} more`);
    expect(shown.length).toBeGreaterThan(5);
  });
});

it('puts the legend of a figure in the corner that is free', () => {
  const crowded = layer([line([0, 95, 100, 95, 95, 0])], { legend: [entry('here')] });
  const text = commandsOf('text', figure(picture(HUNDRED, crowded), medium(600, 400))).find(
    (one) => one.text === 'here',
  );
  expect(text.x).toBeLessThan(300);
  expect(text.y).toBeGreaterThan(200);
});

it('shows a colour map in the legend from left to right, and in its bar from the bottom up', () => {
  const gray = layer([], { legend: [entry('heat')], key: { ...decorated.key, colormap: 'gray' } });
  const images = commandsOf('image', figure(picture(HUNDRED, gray), medium(600, 400)));
  const ends = images.map(({ bitmap: { columns, rows, cells } }) => [columns > rows, cells[0], cells.at(-4)]);
  expect(ends).toEqual([
    [false, 255, 0],
    [true, 0, 255],
  ]);
});

it('labels the origin of the pane once', () => {
  const texts = textsOf(pane(picture({ x: linear(-5, 5), y: linear(-5, 5) }), medium(600, 600)));
  expect(texts.filter((text) => text === '0')).toHaveLength(1);
  expect(texts.filter((text) => text === '2')).toHaveLength(2);
});

it('moves a picture with the view of the pane', () => {
  const commands = pane(picture(HUNDRED, layer([line([50, 0, 50, 100])])), medium(), {
    view: { ...HUNDRED, x: linear(25, 125) },
  });
  expect(
    commandsOf('stroke', commands).find(({ color }) => color === THEMES.paper.palette[0]).points,
  ).toEqual([25, 100, 25, 0]);
});

it.each([1, 1.25, 2])('sets grid lines on whole device pixels at a ratio of %d', (pixelRatio) => {
  const commands = pane(
    picture({ x: linear(-1.234, 5.678), y: linear(-2, 3.1) }),
    medium(601, 403, { vector: false, pixelRatio }),
  );
  const edges = commandsOf('stroke', commands).flatMap(({ points, width }) =>
    points.filter(Number.isFinite).map((at) => (at - width / 2) * pixelRatio),
  );
  expect(edges.length).toBeGreaterThan(100);
  expect(edges.filter((edge) => Math.abs(edge - Math.round(edge)) > 1e-9)).toEqual([]);
});

describe('colours', () => {
  // As the Web Content Accessibility Guidelines define them.
  const luminance = (color) =>
    channels(color)
      .map((byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4))
      .reduce((sum, value, i) => sum + value * [0.2126, 0.7152, 0.0722][i], 0.05);
  const contrast = (a, b) => Math.max(luminance(a) / luminance(b), luminance(b) / luminance(a));

  it.each(Object.entries(THEMES))('stand out in the %s theme', (_, { background, palette, text }) => {
    expect(palette.filter((color) => contrast(color, background) < 3)).toEqual([]);
    expect(contrast(text, background)).toBeGreaterThan(7);
  });

  it('run red, green, blue round the phase wheel, and fade to black and white', () => {
    const color = (argument, shade = 0) => {
      const cell = new Uint8Array(4);
      writePhaseColor(cell, 0, argument, shade);
      return [...cell.subarray(0, 3)];
    };
    const strongest = (rgb) => rgb.indexOf(Math.max(...rgb));
    expect([0, 2.1, -2.1].map((argument) => strongest(color(argument)))).toEqual([0, 1, 2]);
    expect(color(Math.PI)).toEqual(color(-Math.PI));
    expect([color(1, -1), color(1, 1)]).toEqual([
      [0, 0, 0],
      [255, 255, 255],
    ]);
  });
});
