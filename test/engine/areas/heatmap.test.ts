import { describe, expect, test } from 'vitest';
import { toFraction } from '../../../core/scene/view.js';
import { circle, draw } from './figure.js';
import type { Figure } from './figure.js';

const { abs, atan2, cos, exp, hypot, max, min, PI, round, sin } = Math;

function keyOf({ drawing: { key } }: Figure) {
  if (key?.kind !== 'colorbar') throw new Error('There is no colour bar.');
  return key;
}

/** The position along the colour map that the cell at a point shows. */
const shown = (figure: Figure, x: number, y: number) => (figure.cell(x, y)[0] - 1) / 254;

describe('colours', () => {
  test('each device pixel has the colour of the value at its centre, the top row first', async () => {
    const figure = await draw(
      'z = x + 3y^2',
      { x: [0, 2], y: [0, 1] },
      { width: 50, height: 35, pixelRatio: 2 },
    );
    const [{ columns, rows, cells }] = figure.marks('raster');
    expect([columns, rows]).toEqual([100, 70]);
    expect(keyOf(figure)).toMatchObject({ min: 0, max: 5, log: false, colormap: 'viridis' });
    const misses = [...cells].map((cell, at) => {
      const [x, y] = [((at % 100) + 0.5) / 50, 1 - (Math.floor(at / 100) + 0.5) / 70];
      return abs(cell - 1 - (254 * (x + 3 * y * y)) / 5);
    });
    expect(max(...misses)).toBeLessThan(0.501);
  });

  test('cells are even along log axes', async () => {
    const figure = await draw('z = log10(x y)', { x: [1, 1e4], y: [1, 1e4], log: true });
    expect(shown(figure, 10, 10)).toBeCloseTo(2 / 8, 2);
  });

  test('what is undefined is clear', async () => {
    const figure = await draw('z = sqrt(9 - x^2 - y^2)', { reach: 4 });
    expect(figure.cell(2.2, 2.2)).toEqual([0]);
    expect(figure.cell(2.1, 2.1)[0]).toBeGreaterThan(0);
    expect(new Set((await draw('z = sqrt(-1 - x^2)')).marks('raster')[0].cells)).toEqual(new Set([0]));
  });

  test('a given range is used, and values beyond it take its ends', async () => {
    const z = { min: 0.1, max: 10, log: true };
    const figure = await draw('z = x + 0y', { reach: 20, size: 2000 }, { z, height: 10 });
    expect(keyOf(figure)).toMatchObject(z);
    expect([-5, 1, 15].map((x) => round(100 * shown(figure, x, 0)))).toEqual([0, 50, 100]);
  });

  test('less detail means fewer cells and the same colour bar', async () => {
    const [full, draft] = await Promise.all([1, 0.25].map((detail) => draw('z = x sin y', {}, { detail })));
    expect(draft.marks('raster')[0].cells).toHaveLength(100 * 100);
    expect(keyOf(draft)).toEqual(keyOf(full));
  });

  test.each(['sin(x^2 + y^2)', 'sin(2pi x 400/81) + 0y'])(
    '%s is an even tone where it is finer than the pixels',
    async (text) => {
      const figure = await draw(`z = ${text}`, { reach: 40 });
      for (let k = 0; k < 200; k++) {
        const [x, y] = circle(14 + (k % 20))(k / 200);
        const block = Array.from({ length: 9 }, (_, n) =>
          shown(figure, x + 0.2 * (n % 3), y + 0.2 * Math.floor(n / 3)),
        );
        // A false wave would reach 0.5; the grain of the samples stays well below.
        expect(abs(block.reduce((a, b) => a + b) / 9 - 0.5)).toBeLessThan(0.2);
      }
    },
  );
});

describe('the colour range', () => {
  test.each([
    ['sin(x) cos(y)', 10, -1, 1],
    ['exp(-x^2 - y^2)', 200, 0, 1],
    ['5 - sqrt(hypot(x, y))', 8, 5 - (8 * Math.SQRT2) ** 0.5, 5],
    ['exp(x) + 0y', 10, 0, exp(10)],
    ['1e-20 x + 0y', 1, -1e-20, 1e-20],
    ['1.5e308 x + 0y', 1, -1.5e308, 1.5e308],
    ['if(hypot(x - 0.31, y) < 0.06, 7, 0)', 10, 0, 7],
  ])('of %s is its true one', async (text, reach, low, high) => {
    const key = keyOf(await draw(`z = ${text}`, { reach }));
    expect(abs(key.min - low) + abs(key.max - high)).toBeLessThan(2e-3 * high - 2e-3 * low);
  });

  test.each([
    ['1/(x^2 + y^2)', 0.5],
    ['1/(x - y)', 3],
    ['tan(x) + 0y', 25],
    ['log(x^2 + y^2)', 6],
    ['sin(x) + 0.01/((x - 1)^2 + y^2)', 1.1],
  ])('of %s ignores its poles', async (text, bound) => {
    const key = keyOf(await draw(`z = ${text}`));
    expect(max(-key.min, key.max)).toBeLessThan(bound);
    expect(max(-key.min, key.max)).toBeGreaterThan(bound / 4);
  });

  test.each([
    ['sin(x y)^2 + cos(x y)^2', 1],
    ['sin(x y)^2 + cos(x y)^2 - 1', 0],
    ['(x + y)^2 - x^2 - y^2 - 2x y', 0],
  ])('of %s does not magnify rounding', async (text, value) => {
    const figure = await draw(`z = ${text} with contours`);
    const cells = figure.marks('raster')[0].cells;
    expect(new Set(cells).size).toBe(1);
    expect(shown(figure, 1, 1)).toBeCloseTo(toFraction(keyOf(figure), value), 2);
    expect(figure.lines()).toEqual([]);
  });
});

describe('contours', () => {
  test('lie on round levels, closed and labelled', async () => {
    const figure = await draw('z = hypot(x, y) with contours', { reach: 7, size: 600 });
    expect(figure.worst((x, y) => hypot(x, y) - round(hypot(x, y)))).toBeLessThan(0.005);
    const closed = figure.lines().filter((line) => figure.apart(line[0], line[line.length - 1]) === 0);
    expect(closed.map(([point]) => round(hypot(...point)))).toEqual([1, 2, 3, 4, 5, 6, 7]);
    const labels = figure.marks('label');
    expect(new Set(labels.map(({ text }) => text)).size).toBeGreaterThanOrEqual(7);
    for (const { x, y, text, angle } of labels) {
      expect(hypot(x, y)).toBeCloseTo(Number(text), 1);
      expect(abs(cos(angle - atan2(y, x)))).toBeLessThan(0.05);
      expect(abs(angle)).toBeLessThanOrEqual(PI / 2);
    }
  });

  test.each<[string, (x: number, y: number) => number]>([
    ['1/x + 0y', (x) => abs(x)],
    ['atan2(y, x)', (x, y) => (x < -1 ? abs(y) : 1)],
    ['y where x^2 + y^2 > 4', (x, y) => hypot(x, y) - 1.96],
    ['3x + if(x < 0, -4.3, 4.3) + 0y', (x) => abs(x)],
  ])('of %s cross no pole, jump or hole', async (text, clearance) => {
    const figure = await draw(`z = ${text} with contours`, { reach: 4 });
    expect(figure.length()).toBeGreaterThan(700);
    expect(figure.drawn.reduce((least, point) => min(least, clearance(...point)), 1)).toBeGreaterThan(0.03);
  });

  test('are left out on terraces, and where the function is finer than the pixels', async () => {
    expect((await draw('z = floor(x) + floor(y) with contours', { reach: 4 })).lines()).toEqual([]);
    expect((await draw('z = sin(1000x + 1300y) with contours')).lines()).toEqual([]);
  });
});

describe('fractals', () => {
  const mandelbrot = 'z = escape(u = 0, 200, u^2 + x + i y, abs(u) > 2)';

  test('step counts are coloured on a log scale', async () => {
    const figure = await draw(mandelbrot, { reach: 2, size: 200 });
    expect(keyOf(figure)).toMatchObject({ min: 1, max: 200, log: true });
    expect(shown(figure, -0.2, 0.1)).toBe(1);
    // 0, 1.2, 2.64: two steps.
    expect(shown(figure, 1.2, 0.01)).toBeCloseTo(Math.log(2) / Math.log(200), 2);
  });

  test.each([
    [1e-9, 0],
    [1e-15, 1],
  ])('a view %d wide gives %d warnings about precision', async (width, count) => {
    const warnings: unknown[] = [];
    const onWarning = (warning: unknown) => warnings.push(warning);
    await draw(mandelbrot, { x: [-0.75, -0.75 + width], y: [0.1, 0.1 + width], size: 50 }, {}, { onWarning });
    expect(warnings).toHaveLength(count);
    expect(JSON.stringify(warnings).includes('double precision')).toBe(count > 0);
  });
});

describe('domain colouring', () => {
  const lightness = ([red, green, blue]: number[]) => red + green + blue;

  /** How often the hue goes round as the point does. */
  function winding(figure: Figure, x: number, y: number): number {
    const hues = Array.from({ length: 49 }, (_, k) => {
      const [red, green, blue] = figure.cell(...circle(0.3, x, y)(k / 48));
      return atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
    });
    const turns = hues.slice(1).map((hue, k) => atan2(sin(hue - hues[k]), cos(hue - hues[k])));
    return round(turns.reduce((a, b) => a + b) / (2 * PI)) + 0;
  }

  test('hues wind round zeros and against poles, which are dark and light', async () => {
    const figure = await draw('w = (z - 1)^2 (z + 1)/(z - i)', { reach: 2 });
    expect(figure.drawing.key).toEqual({ kind: 'phase' });
    expect([
      winding(figure, 1, 0),
      winding(figure, -1, 0),
      winding(figure, 0, 1),
      winding(figure, 0, -1),
    ]).toEqual([2, 1, -1, 0]);
    expect(lightness(figure.cell(1, 0))).toBeLessThan(200);
    expect(lightness(figure.cell(0, 1))).toBeGreaterThan(600);
  });

  test('positive numbers are red, and the shade steps where the modulus doubles', async () => {
    const figure = await draw('w = z', { reach: 3 });
    const [red, green, blue] = figure.cell(1.5, 0.01);
    expect(red).toBeGreaterThan(1.5 * max(green, blue));
    expect(lightness(figure.cell(1.97, 0.01)) - lightness(figure.cell(2.03, 0.01))).toBeGreaterThan(40);
  });

  test('what is left out is clear', async () => {
    const figure = await draw('w = 1/z where abs(z) < 1', { reach: 2 });
    expect([figure.cell(0.5, 0)[3], figure.cell(1.5, 0)[3]]).toEqual([255, 0]);
  });
});
