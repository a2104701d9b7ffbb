import { expect, test } from 'vitest';
import { glyphRegion } from '../../support/glyph-region.js';
import { circle, draw, segment } from './figure.js';
import type { Figure } from './figure.js';

const { abs, hypot, max, min, PI, sin, sqrt, tan, floor } = Math;

/** Checks the shading at scattered points, but for those within about a pixel of the region's edge. */
function expectShading(figure: Figure, inside: (x: number, y: number) => boolean, count = 600) {
  const { view, width } = figure.options;
  const side = view.x.max - view.x.min;
  const pixel = side / width;
  const seen = new Set<boolean>();
  for (let k = 1; k <= count; k++) {
    const [x, y] = [view.x.min + side * ((k * 0.754877) % 1), view.y.min + side * ((k * 0.56984) % 1)];
    const around = Array.from({ length: 8 }, (_, turn) => inside(...circle(pixel, x, y)(turn / 8)));
    if (around.includes(!inside(x, y))) continue;
    expect(figure.opacity(x, y) > 0, `at ${x}, ${y}`).toBe(inside(x, y));
    seen.add(inside(x, y));
  }
  expect(seen.size).toBe(2);
}

test.each<[string, (x: number, y: number) => boolean]>([
  ['y < sqrt(x)', (x, y) => y < sqrt(x)],
  ['y > log(x)', (x, y) => y > Math.log(x)],
  ['not (y < sqrt(x))', (x, y) => !(y < sqrt(x))],
  ['y < tan x', (x, y) => y < tan(x)],
  ['y <= floor(x)', (x, y) => y <= floor(x)],
  ['1 < x^2 + y^2 <= 9', (x, y) => hypot(x, y) > 1 && hypot(x, y) <= 3],
  ['y < sin x and x > 0 or x y > 6', (x, y) => (y < sin(x) && x > 0) || x * y > 6],
  ['sin(x y) > 0.3 where x > -1', (x, y) => sin(x * y) > 0.3 && x > -1],
])('%s is shaded just where it holds', async (text, inside) => {
  const figure = await draw(text, { reach: 4 });
  expectShading(figure, inside);
  expect(figure.drawing.uncertain).toBe(false);
});

test('a strict boundary is dashed, and the edge of the domain has no line', async () => {
  const figure = await draw('y < sqrt(x)', { reach: 4 });
  expect(figure.lines(false)).toEqual([]);
  expect(figure.lines(true)).toHaveLength(1);
  expect(figure.gap((t) => [4 * t * t, 2 * t])).toBeLessThan(0.3);
  expect(figure.worst((x, y) => y * abs(y) - x)).toBeLessThan(0.01);
});

test('a pole has no boundary line', async () => {
  expect((await draw('y < 1/x', { reach: 4 })).worst((x, y) => x * y - 1)).toBeLessThan(0.01);
});

test.each([
  // 50 pixels to the unit.
  ['x^2 + y^2 <= 4 and y > 0', 2 * PI, 4],
  ['not (x^2 + y^2 > 4 or y <= 0)', 2 * PI, 4],
  ['-1 < x < 1 and -2 <= y <= 2', 4, 8],
  ['x^2 + y^2 <= 4 or (x - 2)^2 + y^2 < 1', 4 * (PI - Math.acos(7 / 8)), 2 * (PI - Math.acos(1 / 4))],
  ['x^2 + y^2 <= 1 or x^2 + y^2 <= 4', 4 * PI, 0],
  ['x <= y or x > y', 0, 0],
  ['floor(x) <= 2', 0, 0],
  ['max(x^2 + y^2 - 4, 0) <= 0', 4 * PI, 0],
  ['(x^2 + y^2 - 4)^2 < 0', 0, 0],
  ['(x^2 + y^2 - 4)^2 >= 0', 0, 0],
  ['(x^2 + y^2 - 4)^2 <= 0', 4 * PI, 0],
  ['x^2 + y^2 != 4', 0, 4 * PI],
  ['x^2 + y^2 = 4 and x > 0', 2 * PI, 0],
  ['-3 < x < -1 and -1 < y < 1 or 1 <= x <= 2 and -2 <= y <= 2', 10, 8],
])('%s has only the lines that bound it', async (text, solid, dashed) => {
  const figure = await draw(text, { reach: 4 });
  const opaque = figure.marks('path').filter(({ dashed, opacity }) => !dashed && opacity === undefined);
  expect(opaque.length > 0).toBe(solid > 0);
  expect(abs(figure.length(false) - 50 * solid)).toBeLessThan(3);
  expect(abs(figure.length(true) - 50 * dashed)).toBeLessThan(3);
});

test.each(['abs(y - x/3) < 1e-5', '0 < y - x/3 < 1e-5', '(y - x/3)^2 <= 1e-10'])(
  '%s is not lost for being thin',
  async (text) => {
    const figure = await draw(text);
    expect(figure.length(false)).toBeGreaterThan(400 * hypot(1, 1 / 3));
    expect(figure.gap(segment([-9, -3], [9, 3]))).toBeLessThan(0.1);
  },
);

test('a tiny disc is a dot, but a missing point is not', async () => {
  expect((await draw('(x-1)^2 + y^2 < 1e-8')).distance(1, 0)).toBeLessThan(0.1);
  expect((await draw('(x-1)^2 + y^2 > 0')).dots).toEqual([]);
});

test('two equations at once are their common points', async () => {
  const figure = await draw('(x + i y)^3 = 1', { reach: 2 });
  expect(figure.dots).toHaveLength(3);
  expect(figure.gap(circle(1), 3)).toBeLessThan(0.01);
});

test('a pattern finer than the pixels is covered evenly', async () => {
  const figure = await draw('sin(1000x) + sin(1100y) < 0');
  expect(figure.gap(segment([-9, -8], [9, 7]))).toBe(0);
});

const { definitions, glyphs, distance } = glyphRegion(8000);

test.each([
  ['d < 0', 'd < 0', true, 0],
  ['d <= 0', 'd <= 0', false, 0],
  ['an offset', 'd - 0.004 < 0 and x < 5', true, 0.004],
  ['a chain of or', glyphs.map((name) => `${name} <= 0`).join(' or '), false, 0],
])('8,000 steps of glyphs are drawn as %s', async (_, relation, dashed, offset) => {
  const figure = await draw(definitions + relation, { reach: 1, size: 700 });
  expectShading(figure, (x, y) => distance(x, y) < offset, 300);
  const drawn = figure.lines(dashed).flat();
  const misses = drawn.filter((_, k) => k % 23 === 0).map(([x, y]) => abs(distance(x, y) - offset));
  expect(misses.length).toBeGreaterThan(100);
  expect(max(...misses)).toBeLessThan(2 / 700);
  expect(figure.length(!dashed)).toBeLessThan(figure.length(dashed) / 20);
  expect(figure.drawing.uncertain).toBe(false);
});

test('a shape that is undefined in places stays so when the others are pruned', async () => {
  const discs = Array.from(
    { length: 80 },
    (_, k) => `hypot(x - ${(k % 10) - 4.5}, y - ${floor(k / 10) - 3.5}) - 0.3`,
  );
  const figure = await draw(`min(${discs.join(', ')}, 5 + sqrt(x)) < 0`, { reach: 5 });
  const apart = (at: number) => abs(at - floor(at) - 0.5);
  expectShading(figure, (x, y) => min(x, 4 - abs(y), 0.3 - hypot(apart(x), apart(y))) > 0);
});

test('no island of a strict region is too small to be seen', async () => {
  const figure = await draw('sin(|x+y|) > max(cos(x^2), sin(y^2))', { reach: 10, size: 1024 });
  // Each island surrounds a point where both terms of the maximum are -1.
  const roots = (first) =>
    Array.from({ length: 15 }, (_, k) => sqrt(first + 2 * PI * k)).flatMap((root) => [root, -root]);
  const centres = roots(PI).flatMap((x) => roots(1.5 * PI).map((y) => [x, y]));
  const small = centres.filter(([x, y]) => sin(abs(x + y)) > -0.9999 && sin(abs(x + y)) < -0.9);
  expect(small.length).toBeGreaterThan(80);
  expect(small.filter(([x, y]) => figure.opacity(x, y) === 0 && figure.distance(x, y) > 3)).toEqual([]);
});
