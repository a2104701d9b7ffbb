import { expect, test } from 'vitest';
import { moveNote, pinPoint } from '../../../core/edit/note.js';
import { applied } from '../../../core/edit/text-edit.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { pixelsOf } from '../../support/picture.js';
import { expectColor, isShaded, PLAIN, tableOfSheet, VIRIDIS } from './support.js';

const SQUARE = { ...PLAIN, x: [-4, 4], y: [-4, 4] } as const;

test('a segment ends at its points, and an arrow has a head at the second', async () => {
  const pixels = await pixelsOf(
    'P = (-3, 1) with hidden\nsegment(P, (3, 3))\narrow((-3, -2), (3, -2)) with width 4',
    SQUARE,
  );
  expect([pixels.near(0, 2), pixels.near(-2.95, 1), pixels.near(3.3, 3.1)]).toEqual([true, true, false]);
  expect([pixels.near(2.75, -1.93, 0), pixels.near(-2.75, -1.93, 0), pixels.near(3.1, -2)]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  'polygon((-3, -3), (3, -3), (0, 0), (3, 3), (-3, 3))',
  'X = [-3, 3, 0, 3, -3]\npolygon((X, [-3, -3, 0, 3, 3]))',
])('%s fills its area', async (text) => {
  const pixels = await pixelsOf(text, SQUARE);
  expect([isShaded(pixels, -1, 0), pixels.near(2, 0), pixels.near(-3, 0)]).toEqual([true, false, true]);
  expect(Math.abs(64 * pixels.within([-4, 4], [-4, 4]) - 27)).toBeLessThan(1);
});

test('a text is centred on its point, or offset from it, and stays in the frame', async () => {
  const pixels = await pixelsOf(
    'text "HHHH" at (2, 2)\ntext "$\\frac{a}{b}$" at (0, -2) with offset (-100, 50), size 30\ntext "MMMMMMMM" at (4, -2)',
    SQUARE,
  );
  expect(pixels.within([1.5, 2], [1.5, 2.5]) / pixels.within([2, 2.5], [1.5, 2.5])).toBeCloseTo(1, 0.5);
  expect([
    pixels.near(-2, -1),
    pixels.near(-2, -0.8, 5),
    pixels.near(0, -2, 20),
    pixels.near(2.5, -2, 4),
  ]).toEqual([true, true, false, true]);
});

test('lists give an annotation for each row, and every one exports its points', async () => {
  expect(await tableOfSheet('segment((k, 0), (k, k^2)) for k = 1..2')).toEqual({
    x: [1, 1, NaN, 2, 2],
    y: [0, 1, NaN, 0, 4],
  });
  expect(await tableOfSheet('a = 2\ntext "a" at (a, [1, 2, 3]) where y > 1')).toEqual({
    x: [2, 2],
    y: [2, 3],
  });
  expect(await tableOfSheet('polygon([(0, 0), (1, 0), (0, 1e-30)])')).toEqual({
    x: [0, 1, 0],
    y: [0, 0, 1e-30],
  });
  await expect(tableOfSheet('arrow((0, 0), (k, 1)) for k = 1..10001')).rejects.toThrow('the limit is 10,000');
});

test.each(['y = k', 'x + y = k + x', 'segment((-1, k), (1, k))', '(0, k)'])(
  'colorby colours the family of %s',
  async (member) => {
    const pixels = await pixelsOf(`${member} for k in [-2, 0, 2] with colorby k, width 6`, SQUARE);
    [-2, 0, 2].forEach((y, k) => expectColor(pixels.colorAt(0, y), VIRIDIS[k]));
  },
);

test.each([
  'text = 2\ntext x',
  'arrow(u, v) = u + v\narrow(x, 2)',
  'histogram = 2\nhistogram x',
  'poly = 1\ngon = 2\npolygon(x)',
])('%j keeps its meaning', (text) => {
  expect(checkWorksheet(text).plots.map(({ kind }) => kind)).toEqual(['curve']);
});

test.each([
  ['text "a"', '"at"'],
  ['S = segment((0, 0), (1, 1))', 'a line of its own'],
  ['text "a" at 3', 'two coordinates'],
  ['text "a" at (x, 1)', 'x, which has no value'],
  ['segment((0, 0))', 'two points'],
  ['polygon((0, 0), (1, 1))', 'three points or more'],
  ['arrow((0, 0, 0), (1, 1, 1))', 'two coordinates'],
])('%s is refused', (text, reason) => {
  expect(checkWorksheet(text).diagnostics[0].message).toContain(reason);
});

test.each([
  ['text "at (0, 0)" at (-1, 2e3) with size 9 # note', 'text "at (0, 0)" at (3, -4) with size 9 # note'],
  ['text "a" at (a, 2)', 'text "a" at (a, 2) with offset (10, -20)'],
  [
    'text "a" at (1, 2) with offset (1, 1), marker plus',
    'text "a" at (1, 2) with offset (10, -20), marker plus',
  ],
])('dragging %s', (line, after) => {
  const text = `a = 1\n${line}\ny = x`;
  expect(applied(text, moveNote(text, 6, { at: { x: 3, y: -4 }, offset: { x: 10.2, y: -20 } }))).toBe(
    `a = 1\n${after}\ny = x`,
  );
});

test('a point is pinned once, in its own panel', () => {
  const [text, pin] = [
    'y = x\npanel\ny = -x',
    { coordinates: '(0.333, 1)', exact: '(0.3333333333333333, 1)' },
  ];
  const pinned = applied(text, pinPoint(text, pin, { panel: 0 }));
  expect(checkWorksheet(pinned).plots.map(({ kind, panel }) => `${kind} ${panel}`)).toEqual([
    'curve 0',
    'text 0',
    'curve 1',
  ]);
  expect(pinPoint(pinned, pin, { panel: 0 })).toBeUndefined();
  expect(pinPoint(pinned, pin, { panel: 1 })).toBeDefined();
});
