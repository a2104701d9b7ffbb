import { describe, expect, test } from 'vitest';
import { pixelsOf } from '../../support/picture.js';
import { circle, draw, segment } from './figure.js';

const { abs, cos, hypot, PI, round, sin, sqrt, tan, atan, floor, min, log } = Math;

describe('curves', () => {
  test.each([
    'x^2 + y^2 = 1',
    '(x^2+y^2-1)^2 = 0',
    'abs(x^2+y^2-1) = 0',
    'sqrt(1-x^2-y^2) = 0',
    'x^4 + y^4 + 2x^2 y^2 - 2x^2 - 2y^2 + 1 = 0',
    'abs(hypot(x, y) - 1) + 1 = 1',
    'cos(x^2+y^2-1) = 1 where x^2+y^2 < 4',
    '(x^2+y^2-1)^2 (x^2+1) = 0',
    '(x^2+y^2-1)^3 + 0x = 0',
    'acos(x^2+y^2) = 0',
    '1e-200 (x^2+y^2) = 1e-200',
    'atan(1e9 (x^2+y^2-1)) = 0',
    'abs(x + i y) = 1',
  ])('%s is the unit circle and no more', async (text) => {
    const figure = await draw(text, { reach: 2 });
    expect(figure.gap(circle(1))).toBeLessThan(0.2);
    expect(figure.worst((x, y) => hypot(x, y) - 1)).toBeLessThan(0.002);
    expect(figure.length() / (200 * PI)).toBeCloseTo(1, 2);
    expect(figure.dots).toEqual([]);
    expect(figure.marks('area')).toEqual([]);
    expect(figure.drawing.uncertain).toBe(false);
  });

  test('a closed curve is one closed polyline, with few points', async () => {
    const [line, ...others] = (await draw('x^2/9 + y^2 = 1', { reach: 4, size: 900 })).lines();
    expect(others).toEqual([]);
    expect(line[0]).toEqual(line.at(-1));
    expect(line.length).toBeLessThan(400);
  });

  test('a semicircle reaches the edge of its domain', async () => {
    const figure = await draw('y - sqrt(9-x^2) = 0', { reach: 4 });
    expect(figure.gap((t) => circle(3)(t / 2))).toBeLessThan(0.3);
    expect(figure.drawn.every(([, y]) => y > -0.005)).toBe(true);
    expect(figure.lines()).toHaveLength(1);
  });

  test('a logarithm runs to the bottom of the view', async () => {
    const figure = await draw('log(x) = y', { reach: 100 });
    expect(figure.gap((t) => [Math.exp(-100 + 104 * t), -100 + 104 * t])).toBeLessThan(0.3);
  });

  test('crossing lines pass through their crossings', async () => {
    const figure = await draw('x y (x - y) (x + 2y - 1) = 0', { reach: 3 });
    const lines = [
      segment([-3, 0], [3, 0]),
      segment([0, -3], [0, 3]),
      segment([-3, -3], [3, 3]),
      segment([-3, 2], [3, -1]),
    ];
    for (const line of lines) expect(figure.gap(line, 600)).toBeLessThan(0.5);
    expect(figure.worst((x, y) => min(abs(x), abs(y), abs(x - y), abs(x + 2 * y - 1)))).toBeLessThan(0.015);
  });

  test('a cusp and a lone point of one curve are both there', async () => {
    expect(
      (await draw('y^2 = x^3', { reach: 2 })).gap((t) => [(2 * t - 1) ** 2, (2 * t - 1) ** 3]),
    ).toBeLessThan(1);
    const acnode = await draw('y^2 = x^2 (x - 1)', { reach: 2 });
    expect(acnode.dots).toHaveLength(1);
    expect(acnode.distance(0, 0)).toBeLessThan(0.01);
  });

  test('a spike far narrower than a pixel reaches its height', async () => {
    const figure = await draw('y - exp(-1e8 (x-0.3137)^2) = 0', { x: [-10, 10], y: [-2, 2] });
    expect(figure.gap(segment([0.3137, 0], [0.3137, 1]))).toBeLessThan(1.1);
    expect(figure.drawn.every(([, y]) => y < 1.001)).toBe(true);
  });

  test('a ridge between the samples is a line', async () => {
    const figure = await draw('exp(-1e8 (x+y-0.3137)^2) = 0.5');
    expect(figure.gap(segment([-9, 9.3137], [9, -8.6863]))).toBeLessThan(0.1);
    expect(figure.worst((x, y) => x + y - 0.3137)).toBeLessThan(0.005);
  });

  test('lines follow log axes', async () => {
    const figure = await draw('x y = 1', { x: [1e-6, 1e6], y: [1e-6, 1e6], log: true });
    expect(figure.gap((t) => [10 ** (12 * t - 6), 10 ** (6 - 12 * t)])).toBeLessThan(0.1);
    expect(figure.worst((x, y) => log(x * y))).toBeLessThan(0.01);
  });

  test('a deep zoom keeps the curve', async () => {
    const [x, y] = [0.6, 0.8];
    const figure = await draw('x^2+y^2 = 1', { x: [x - 1e-10, x + 1e-10], y: [y - 1e-10, y + 1e-10] });
    expect(figure.gap(segment([x - 8e-11, y + 6e-11], [x + 8e-11, y - 6e-11]))).toBeLessThan(0.1);
  });

  test('where confines a curve', async () => {
    const figure = await draw('x^2 + y^2 = 1 where x > 0.5', { reach: 2 });
    expect(figure.gap((t) => circle(1)((t - 0.5) / 3))).toBeLessThan(0.3);
    expect(figure.drawn.every(([x]) => x > 0.499)).toBe(true);
  });
});

describe('poles and jumps', () => {
  test.each([6, 100, 5000])('1/x = y has both branches and nothing else at ±%d', async (reach) => {
    const figure = await draw('1/x = y', { reach });
    const pixel = reach / 200;
    for (const side of [-1, 1]) {
      expect(figure.gap((t) => [side * reach ** (2 * t - 1), side * reach ** (1 - 2 * t)])).toBeLessThan(1);
    }
    expect(figure.worst((x, y) => min(abs(1 / x - y), abs(1 / y - x)))).toBeLessThan(pixel);
    expect(figure.drawing.uncertain).toBe(false);
  });

  test.each([6, 40])('tan(x) = y has every branch and no asymptote at ±%d', async (reach) => {
    const figure = await draw('tan(x) = y', { reach });
    expect(figure.worst((x, y) => sin(x - atan(y)))).toBeLessThan(reach / 400);
    expect(figure.gap((t) => [PI + atan(reach * (2 * t - 1)), reach * (2 * t - 1)])).toBeLessThan(0.5);
    expect(figure.drawing.uncertain).toBe(false);
  });

  test.each([
    '1/(x^2+y^2-1) = 0',
    '1/(x - y) = 0',
    'floor(x) = 0.5',
    'sign(x y) = 0.5',
    'atan2(y, x) = 4',
    'x + 0.001/x = 0',
    'if(x < y, -1, 1) = 0',
    'x^2 + y^2 = -1e-12',
    'x^2 - 2x y + y^2 + 1e-6 = 0',
    'x^4 + y^4 + 2x^2 y^2 - 2x^2 - 2y^2 + 1.0001 = 0',
    'sin(x)^2 + cos(x)^2 + 0y = 1.000001',
    'exp(-100x^2 - 100y^2) = 0',
    'sin(1000 x y) = 1.01',
    'x/x + y/y = 3',
  ])('%s has no solution, and draws nothing', async (text) => {
    expect((await draw(text, { reach: 4 })).drawing).toEqual({ marks: [], uncertain: false });
  });

  test('steps have no risers', async () => {
    const figure = await draw('floor(x) = y', { reach: 3.5 });
    expect(figure.worst((_, y) => y - round(y))).toBeLessThan(1e-3);
    expect(figure.worst((x, y) => Math.max(abs(x - y - 0.5) - 0.5, 0))).toBeLessThan(1e-3);
    expect(figure.gap(segment([1, 1], [2, 1]))).toBeLessThan(0.3);
  });

  test('a branch cut is no solution', async () => {
    const figure = await draw('atan2(y, x) = 1');
    expect(figure.drawn.every(([x]) => x > -0.05)).toBe(true);
    expect(figure.gap(segment([0.1, 0.1 * tan(1)], [6, 6 * tan(1)]))).toBeLessThan(0.1);
  });

  test('a sawtooth that falls to 0 has solutions there', async () => {
    const figure = await draw('mod(x + 0y, 1) = 0', { reach: 2.5 });
    expect(figure.gap(segment([1, -2], [1, 2]))).toBeLessThan(0.1);
    expect(figure.worst((x) => x - round(x))).toBeLessThan(1e-3);
  });
});

describe('points', () => {
  test.each([
    ['x^2 + y^2 = 1e-6', 0, 0],
    ['x^2 + y^2 = 0', 0, 0],
    ['abs(x - 1) + abs(y - 2) = 0', 1, 2],
    ['x^2 - 2x + y^2 - 4y + 5 = 0', 1, 2],
    ['(x-3)^2 + (y+1)^2 = 0.0004', 3, -1],
    ['exp(-1e9 ((x-0.37)^2 + (y-5)^2)) = 0.5', 0.37, 5],
    ['sqrt(1e-6 - x^2 - y^2) = 0.0005', 0, 0],
  ])('%s is a dot', async (text, x, y) => {
    const figure = await draw(text);
    expect(figure.dots).toHaveLength(1);
    expect(figure.distance(x, y)).toBeLessThan(0.5);
    expect(figure.drawing.marks).toHaveLength(1);
  });

  test('every point of a lattice of maxima is found', async () => {
    const { dots } = await draw('cos(x) + cos(y) = 2', { reach: 20 });
    expect(dots).toHaveLength(49);
    expect(dots.every(([x, y]) => cos(x) + cos(y) > 2 - 1e-6)).toBe(true);
  });
});

describe('dense families', () => {
  test.each([0.5, 0.95, 1])('sin(x^2+y^2) = %d has every circle, and nothing between them', async (level) => {
    const figure = await draw(`sin(x^2+y^2) = ${level}`, { x: [0, 20], y: [0, 20], size: 300 });
    const phases = [Math.asin(level), PI - Math.asin(level)];
    for (const turn of [0, 1, 3, 8, 15, 25, 40, 60, 100]) {
      const radius = sqrt(phases[turn % 2] + 2 * PI * turn);
      const arc = (t: number) => circle(radius)(1 / 8 + (t - 0.5) * (radius < 19 ? 0.25 : 0.01));
      expect(figure.gap(arc, 12)).toBeLessThan(1);
    }
    const miss = (x: number, y: number) =>
      min(
        ...phases.map((phase) =>
          abs(hypot(x, y) - sqrt(phase + 2 * PI * Math.max(round((x * x + y * y - phase) / (2 * PI)), 0))),
        ),
      );
    expect(figure.worst(miss)).toBeLessThan(40 / 600);
    expect(figure.distance(sqrt(1.5 * PI + 6 * PI), 0)).toBeGreaterThan(2);
    expect(figure.drawing.uncertain).toBe(false);
  });

  test('solutions closer than pixels are a solid band', async () => {
    const figure = await draw('sin(1000x) = y', { reach: 3 });
    for (const y of [-0.97, -0.4, 0, 0.8]) expect(figure.gap(segment([-3, y], [3, y]))).toBeLessThan(0.5);
    expect(figure.distance(0.3, 1.1)).toBeGreaterThan(2);
  });

  test.each(['tan(1000 x y) = 1', 'mod(777x + 1000y^2, 1) = 0.3'])(
    '%s is solid in spite of its breaks',
    async (text) => {
      const figure = await draw(text, { x: [1, 9], y: [1, 9], size: 120 });
      expect(figure.gap((t) => [1 + 8 * t, 1 + 8 * ((t * 37) % 1)], 400)).toBeLessThan(0.5);
    },
  );

  test('an equation that holds on whole squares fills them', async () => {
    const figure = await draw('floor(x) = floor(y)', { reach: 3 });
    for (let k = 0; k < 400; k++) {
      const [x, y] = [-2.85 + 0.3 * (k % 20) + 0.01, -2.85 + 0.3 * floor(k / 20) + 0.01];
      expect(figure.opacity(x, y)).toBe(floor(x) === floor(y) ? 1 : 0);
    }
  });

  test('an identity holds everywhere, in spite of rounding', async () => {
    const figure = await draw('sin(x + y) = sin x cos y + cos x sin y');
    expect(figure.gap(segment([-9, -7], [9, 8]))).toBeLessThan(1);
  });

  test('what underflows to 0 is faint, and said to be uncertain', async () => {
    const figure = await draw('x exp(-x^2-y^2) = 0', { reach: 30 });
    expect(figure.drawing.uncertain).toBe(true);
    expect(figure.opacity(28, 28)).toBeGreaterThan(0);
    expect(figure.opacity(28, 28)).toBeLessThan(0.5);
    expect(figure.worst((x) => x)).toBeLessThan(0.2);
  });
});

test('rendered, crowded circles leave no pale rings of their own', async () => {
  const drawn = await pixelsOf('sin(x^2+y^2) = 0.5', { x: [-20, 20], y: [-20, 20], size: [500, 500] });
  for (let k = 0; k < 500; k++) {
    expect(drawn.colorAt(...circle(14 + (k % 20) * 0.3)(k / 500))[0]).toBeLessThan(10);
  }
  expect([drawn.near(sqrt(PI / 6), 0), drawn.near(2, 0)]).toEqual([true, false]);
});

describe('without interval rules', () => {
  const gauss = 'g(u) = integral(t = 0..u, 2t)\n';

  test('a curve is found, and a pole is not drawn', async () => {
    const figure = await draw(`${gauss}1/(g(x) - 1) = y`, { reach: 3, size: 160 });
    expect(figure.gap((t) => [1.6 * t - 0.8, 1 / ((1.6 * t - 0.8) ** 2 - 1)])).toBeLessThan(0.5);
    expect(figure.drawn.every(([x]) => abs(abs(x) - 1) > 0.1)).toBe(true);
  });

  test('a function from a library is traced too', async () => {
    const figure = await draw(
      'extern J(u) = "j0" from "libm"\nJ(hypot(x, y)) = 0',
      { reach: 3, size: 160 },
      {},
      { backend: 'c' },
    );
    // The first zero of the Bessel function.
    expect(figure.gap(circle(2.404825557695773))).toBeLessThan(0.2);
    expect(figure.lines()).toHaveLength(1);
  });

  test('touching roots and lone points are found', async () => {
    const framing = { reach: 3, size: 160 };
    expect((await draw(`${gauss}g(x - y) = 0`, framing)).gap(segment([-2, -2], [2, 2]))).toBeLessThan(0.1);
    expect((await draw(`${gauss}g(x - 1) + y^2 = 0`, framing)).distance(1, 0)).toBeLessThan(0.1);
  });
});
