import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { frozen, near, open, rowsOf } from './product.js';

const { sin, cos, exp, sqrt, hypot, log, PI } = Math;

/** For each example: the kinds that it draws, then a plot's index and its first row of samples from x = 1, y = 2. */
const EXAMPLES = {
  '01-welcome': ['curve curve', 1, [1, 6 * exp(-1 / 16) * cos(3)]],
  '02-fourier-series': [
    'curve curve',
    1,
    [1, [1, 3, 5, 7, 9, 11].reduce((sum, k) => sum + ((4 / PI) * sin(k)) / k, 0)],
  ],
  '03-tangent-and-area': [
    'curve curve region point',
    1,
    [1, 2.2 * sin(2.2) + 1 - 1.2 * (sin(2.2) + 2.2 * cos(2.2))],
  ],
  '04-roses-and-spirographs': ['parametric parametric', 1, [0, 4.7, 0]],
  '05-curves-and-regions': ['implicit region region', 0, [1, 2, sqrt(65) - 4]],
  '06-electric-potential': ['heatmap point', 0, [1, 2, 1 / sqrt(10.55) - 1 / sqrt(1.99)]],
  // (-4 + 4i)(i/2)/(-1 + 6i)
  '07-complex-function': ['domain point', 0, [1, 2, -10 / 37, 14 / 37]],
  '08-mandelbrot-set': ['heatmap', 0, [1, 2, log(1)]],
  '09-julia-sets': ['heatmap', 0, [1, 2, 0]],
  '10-ripple-surface': ['height', 0, [1, 2, cos(2 * hypot(1, 2)) * exp(-hypot(1, 2) / 3)]],
  '11-torus-knot': ['surface spacecurve', 1, [0, 4.2, 0, 0]],
  '12-flow-past-a-cylinder': ['field region', 0, [1, 2, 1 + 3 / 25 + 0.32, -4 / 25 - 0.16]],
  '13-pendulum': ['ode field parametric point', 2, [0, -6, 2.4]],
  '14-lorenz-attractor': ['ode spacecurve', 1, [0, 1, 1, 1]],
  '15-fit-to-data': ['scatter fit', 0, [0, 2.453, 0.11]],
  // J0(1), from Abramowitz and Stegun's table 9.1.
  '16-bessel-from-libm': ['curve curve', 0, [1, 0.765197686557967]],
  '17-your-own-library': ['parametric point point', 0, [0, 0.4, 0]],
};

describe('the examples', () => {
  test('are all listed', () => {
    const files = readdirSync(frozen('examples')).filter((file) => file.endsWith('.ord'));
    expect(files).toEqual(Object.keys(EXAMPLES).map((name) => `${name}.ord`));
  });

  test.each(Object.entries(EXAMPLES))('%s', async (name, [kinds, plot, row]) => {
    const directory = scratchFolder();
    cpSync(frozen('examples'), directory, { recursive: true });
    if (name === '17-your-own-library')
      execFileSync('cc', '-shared -fPIC kepler.c -o kepler.so -lm'.split(' '), { cwd: directory });
    const sheet = await open(readFileSync(join(directory, `${name}.ord`), 'utf8'), { directory });
    expect(sheet.errors).toEqual([]);
    expect(sheet.plots.map(({ kind }) => kind).join(' ')).toBe(kinds);
    expect(rowsOf(await sheet.sample({ plot, x: [1, 2], y: [2, 3], n: 2 }))[0]).toEqual(near(row));
  });
});

/** Words that have gained a meaning since, or may. None is reserved. */
const WORDS =
  `title xlabel ylabel y2label zlabel legend figure panel camera text segment arrow polygon histogram grid
  date linspace length total mean median stdev stdevp var varp quantile cov corr sort reverse unique cumsum join random
  randn interp spline pchip solve roots argmin argmax zeta digamma expi heaviside voigt legendre normpdf fill bars steps
  stems bins density marker open size dotted opacity colorby band prediction block missing dates by to as auto`.split(
    /\s+/,
  );

describe('a line keeps its meaning', () => {
  test('new words name values', async () => {
    const sheet = await open(WORDS.map((word, k) => `${word} = ${k}`).join('\n'));
    expect(sheet.errors).toEqual([]);
    for (const [k, word] of WORDS.entries())
      expect(await sheet.evaluate(`2 ${word} + 1`), word).toBe(2 * k + 1);
  });

  test('new words name functions', async () => {
    const sheet = await open(WORDS.map((word, k) => `${word}(u) = u + ${k}`).join('\n'));
    expect(sheet.errors).toEqual([]);
    for (const [k, word] of WORDS.entries()) expect(await sheet.evaluate(`${word}(3)`), word).toBe(3 + k);
  });

  test('an undefined zeta is a missing parameter', async () => {
    expect((await open('y = zeta x')).errors).toMatchObject([{ line: 1, column: 5 }]);
    const sheet = await open('y = zeta x', { set: { zeta: 0.25 } });
    expect(rowsOf(await sheet.sample({ x: [2, 4], n: 2 }))[0]).toEqual([2, 0.5]);
  });

  // Each has one plot: its kind, and its first row of samples from x = 3, y = 2.
  test.each([
    ['y = 2[1 + x]', 'curve', [3, 8]],
    ['y = max[x, 1]', 'curve', [3, 3]],
    ['y = [x + 1][x - 1]', 'curve', [3, 8]],
    ['a = 5\ny = a[2] + x', 'curve', [3, 13]],
    ['[1, 2]', 'point', [1, 2]],
    ['a = 4\nb = 5\nP = [a, b]', 'point', [4, 5]],
    ['[cos t, sin t] for t in 0..pi', 'parametric', [0, 1, 0]],
    ['[cos t, sin t, t + 2] for t in 0..pi', 'spacecurve', [0, 1, 0, 2]],
    ['field [-y, x]', 'field', [3, 2, -2, 3]],
    ['m = 2\na = 5\nn = 7\ny = mean(x)', 'curve', [3, 2 * Math.E * 5 * 7 * 3]],
    ['d = 4\ny = d/dx x^3', 'curve', [3, 81]],
    ['z = 4\nx^2 + y^2 + z^2 = 20', 'implicit', [3, 2, 9]],
    ['title = 2\ny = title x', 'curve', [3, 6]],
    ['#ordinate 1\r\nf(x) = (x +\r\n  1) # comment\r\n', 'curve', [3, 4]],
  ])('%j', async (text, kind, row) => {
    const sheet = await open(text);
    expect(sheet.errors).toEqual([]);
    expect(sheet.plots).toMatchObject([{ kind }]);
    expect(rowsOf(await sheet.sample({ x: [3, 4], y: [2, 3], n: 2 }))[0]).toEqual(near(row));
  });

  test('max of a column and a number is taken row by row', async () => {
    const sheet = await open('data d = "table.csv"\n(d.t, max(d.a, 5))', { directory: frozen() });
    expect((await sheet.sample({ n: 2 })).columns[1]).toEqual(Float64Array.of(5, 5, 5, 8));
  });
});
