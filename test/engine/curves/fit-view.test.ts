import { expect, it } from 'vitest';
import { fitView } from '../../../electron/plots/fit-view.js';
import { viewportOf } from '../../support/curves.js';
import type { Span } from '../../support/curves.js';
import { withRun } from '../../support/engine.js';

const fitted = (text: string, x: Span = 10, y: Span = 10) =>
  withRun(text, (run) => fitView(run, viewportOf(x, y)));

it.each([
  ['y = 100 + sin x', 99, 101],
  ['y = exp(x)', 0, Math.exp(10)],
  ['y = 1e-30 sin x', -1e-30, 1e-30],
  ['y = 1 + 1e-10 sin x', 1 - 1e-10, 1 + 1e-10],
  ['y = 50 exp(-1e8 (x - 0.3137)^2)', 0, 50],
  ['y = 1/(x^2 + 1e-6)', 0, 1e6],
  ['y = sin(1000x)', -1, 1],
  ['y = floor(x)', -10, 10],
  ['y = (1 - cos x)/x^2', 0, 0.5],
  ['y = sin x\ny = 100 with hidden\n(3, 5)', -1, 5],
])('frames %j', async (text, min, max) => {
  const { x, y } = await fitted(text);
  expect(x).toEqual(viewportOf(10).view.x);
  for (const margin of [min - y.min, y.max - max]) {
    expect(margin / (max - min)).toBeGreaterThan(0.02);
    expect(margin / (max - min)).toBeLessThan(0.1);
  }
});

it.each([
  ['y = tan x', -2, 2, 30],
  ['y = 1/x', -1, 1, 10],
  ['y = 1/x^2', 0, 1, 20],
  ['y = (x+3)/(x-2)', -2, 4, 40],
  ['y = x + 1/x', -9, 9, 30],
  ['y = log x', -0.5, 2.3, 6],
  ['y = 1/(x - 5) + 6exp(-100x^2)', -1, 5.8, 20],
  ['extern T(x) = "tan" from "libm"\ny = T(x)', -2, 2, 30],
])('leaves out the poles of %j', async (text, low, high, most) => {
  const { y } = await fitted(text);
  expect(y.min).toBeLessThan(low);
  expect(y.max).toBeGreaterThan(high);
  expect(Math.max(-y.min, y.max)).toBeLessThan(most);
});

it.each([
  ['y = sin(x)^2 + cos(x)^2', 1],
  ['y = sin(x)^2 + cos(x)^2 - 1', 0],
  ['y = (x + 1)^2 - x^2 - 2x', 1],
  ['y = cosh(x)^2 - sinh(x)^2', 1],
  ['y = 3', 3],
])('does not magnify the rounding of %s', async (text, level) => {
  const { y } = await fitted(text);
  expect((y.min + y.max) / 2).toBeCloseTo(level, 6);
  expect(y.max - y.min).toBeGreaterThan(1);
});

it('closes in on a bounded domain', async () => {
  const { x, y } = await fitted('y = sqrt(9 - x^2)');
  expect([x.min, x.max, y.min, y.max].map(Math.round)).toEqual([-3, 3, -0, 3]);
});

it('keeps a circle round, wherever it is', async () => {
  const { x, y } = await fitted('(100 + cos t, sin t - 50) for t in 0..2pi');
  expect((x.max - x.min) / 800).toBeCloseTo((y.max - y.min) / 600, 12);
  expect([(x.min + x.max) / 2, y.min, y.max]).toEqual([
    expect.closeTo(100, 2),
    expect.closeTo(-51.1, 1),
    expect.closeTo(-48.9, 1),
  ]);
});

it('measures a curve over the range of x that other plots choose', async () => {
  const { x, y } = await fitted('y = x\n(100, 0)\n(200, 0)');
  expect([x.min < 100, x.max > 200, y.max > x.max, y.max < 250]).toEqual([true, true, true, true]);
});

it('keeps a log axis', async () => {
  const { y } = await fitted('y = 10^x', 5, [1, 10, 'log']);
  expect([y.log, Math.log10(y.min), Math.log10(y.max)]).toEqual([
    true,
    expect.closeTo(-5.6, 1),
    expect.closeTo(5.6, 1),
  ]);
});

it.each(['a = 1', 'y = sqrt(-1 - x^2)'])('leaves the view alone for %s', async (text) => {
  expect(await fitted(text)).toEqual(viewportOf(10).view);
});
