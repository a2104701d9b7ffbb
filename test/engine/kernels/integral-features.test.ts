import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fitReport } from '../../../electron/plots/fit/report.js';
import { draw, lastPlot, viewportOf } from '../../support/curves.js';
import { BACKENDS, curvesAt, withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { expectClose, valuesOf } from '../../support/values.js';

const { PI, sqrt, exp, sin, cos, atan, log } = Math;
const ROOT_PI = sqrt(PI);

/** Each is an integral's inside, and its closed form. */
const NARROW: [string, number][] = [
  ['t = 0..24, if(9 < t < 10, 3000, 100)', 5300],
  ['t = 24..0, if(9 < t < 10, 3000, 100)', -5300],
  ['t = 0..10, 1 + if(3 < t < 3.1, 20, 0)', 12],
  ['t = 0..1, 0.3 <= t < 0.3000000001', 0.3000000001 - 0.3],
  ['t = -1..1, if(1e-200 < t < 2e-200, 1e200, 1)', 3],
  ['t = 400..700, 1 + 100 exp(-(t - 656.3)^2/(2*0.1^2))', 300 + 10 * sqrt(2 * PI)],
  ['t = -1000..1000, exp(-((t - 100)/0.005)^2)', 0.005 * ROOT_PI],
  ['t = 0..10, sin t - 0.5 exp(-1e8 (t - 3.3)^2)', 1 - cos(10) - 0.5e-4 * ROOT_PI],
  ['t = 0..10, 1 + exp(-1e4 (t^2 - 6.6t + 10.89))', 10 + 0.01 * ROOT_PI],
  ['t = 0..1, 1 + 100/(1 + ((t - 0.37)/1e-9)^2)', 1 + 1e-7 * PI],
  ['t = 0..1, 1 + 1e3 sech((t - 0.37)/1e-6)^2', 1.002],
  ['t = 0..1, 1 + 1e3 max(0, 1 - abs(t - 0.37)/1e-6)', 1.001],
  ['t = 0..1, 1 + 1e3 * 2^(-abs(t - 0.37)/1e-6)', 1 + 2e-3 / log(2)],
  ['t = 0..1, 1 + tanh(1e6 (t - 0.37)) - tanh(1e6 (t - 0.3701))', 1.0002],
  ['t = 0..1, 1 + cos(t - 0.37)^1000000', 1 + sqrt((2 * PI) / 1e6) * (1 - 0.25e-6)],
  ['t = 0..1, 1 + sum(k = 1..9, k exp(-1e10 (t - k/9.7)^2))', 1 + 45e-5 * ROOT_PI],
  ['t = 0..1000, if(mod(t + 0.3, 1) < 1e-4, 1e4, 1)', 1999.9],
  ['t = 0..100, floor(t + 0.301) - floor(t + 0.3)', 0.1],
  ['t = 0..200pi, 1 + sign(sin t - cos(0.001))', 0.4],
  ['t = 0..100, 1 + exp(-((mod(t, 1) - 0.43)/1e-4)^2)', 100 + 0.01 * ROOT_PI],
  ['t = 0..1, gamma(t + 1)/gamma(t + 2) + exp(-1e8 (t - 0.37)^2)', log(2) + 1e-4 * ROOT_PI],
  ['t = 0..1000, 1 + normpdf(t, 656.3, 1e-5) + voigt(t - 500.1, 1e-6, 1e-9)', 1002],
  ['t = 0..1, 1 + 1e9 binopdf(3e8, 1e9 - 1, t)', 2],
  ['t = 0..1, 1/sqrt(1 - t) + 1e7 (0.9999999 < t < 0.99999991)', 2.1],
  ['t = 0..1, 1 + max(normpdf(t, [0.2, 0.37, 0.71], 1e-7))', 4],
  ['t = 0..10, interp([0, 4, 4.000001, 4.000002, 10], [1, 1, 1001, 1, 1], t)', 10.001],
  ['s = 0..1, integral(t = s..s + 1e-4, 1 + 1e4 normpdf(t, 0.37, 1e-6))', 1.0001],
  ['t = 0..1, 1 + if(abs(t - 0.37) < 1e-6, 0/0, 0)', NaN],
  ['s = 0..1, integral(t = 0..1, 1 + 1e8 exp(-1e8 ((s - 0.37)^2 + (t - 0.61)^2)))', 1 + PI],
  ['s = 0..1, integral(t = 0..1, if(0.37 < s < 0.3701 and 0.6 < t < 0.6001, 1e8, 0))', 1],
  ['s = 0..1, integral(t = 0..1, (s - 0.37)^2 + (t - 0.61)^2 < 1e-6)', 1e-6 * PI],
];

const SCALED: [string, number][] = [
  ['r = 0..inf, 4r^2/5.29e-11^3 exp(-2r/5.29e-11)', 1],
  ['E = 0..inf, sqrt(E) exp(-E/4.14e-21)', (ROOT_PI / 2) * 4.14e-21 ** 1.5],
  ['t = -inf..inf, t^2 exp(-(t/1e-4)^2)', 0.5e-12 * ROOT_PI],
  ['f = 0..inf, f^3/(exp(f/1e14) - 1)', (1e56 * PI ** 4) / 15],
  ['l = 0..inf, 1/(l^5 (exp(2.5e-6/l) - 1))', PI ** 4 / 15 / 2.5e-6 ** 4],
  ['t = 0..inf, exp(-t/1e-300)', 1e-300],
  ['t = 0..inf, t/1e300 exp(-t/1e300)', 1e300],
  ['t = 0..1, exp(-t/1e-200)/sqrt(t)', 1e-100 * ROOT_PI],
  ['t = 0..1e100, t exp(-t)', 1],
  ['t = 0..inf, 1/(t + 1e80)^2', 1e-80],
  ['t = 1e-60..inf, 1/t^2', 1e60],
  ['t = 0..inf, sin(t/1e-20)/t', PI / 2],
  ['t = 0..inf, sin(t/1e20)/t', PI / 2],
  ['t = -inf..inf, exp(-(t + 1e9)^2)', ROOT_PI],
  ['t = -inf..inf, 1e20 exp(-(t + 28)^2)', 1e20 * ROOT_PI],
  ['t = 0..inf, exp(-t) + exp(-((t - 1e12)/1e3)^2)', 1 + 1e3 * ROOT_PI],
  ['t = 0..inf, exp(-t) + 1e-40 exp(-t/1e40)', 2],
  ['t = 0..inf, 1/(1 + t^2) + (1e10 < t < 1e10 + 1)', PI / 2 + 1],
  ['t = 0..inf, sin(t)/t + exp(-(t - 3e4)^2)', PI / 2 + ROOT_PI],
  ['t = 0..inf, exp(-t) + normpdf(t, 1.46e27, 8e25)', 2],
  ['t = 0..inf, sin(t)/t + normpdf(t, 3e4, 2500)', PI / 2 + 1],
  ['t = 0..inf, t < 1e100', 1e100],
  ['t = 0..inf, chi2pdf(t, 1e8) + poisspdf(1e6, t)', 2],
  ['t = 0..inf, t^2000 exp(-t)/2000!', 1],
  ['t = 0..1000, 150^t e^(-150)/t! + (900 < t < 900.001)', 1.001],
  ['t = 0..inf, exp(-t/10) (mod(t, 1) < 0.001)', (10 * (1 - exp(-1e-4))) / (1 - exp(-0.1))],
];

/** Their bounds are loose, or never settle, and yet nothing is hidden. */
const LOOSE: [string, number][] = [
  ['t = 0..10, cosh(t/2)^2 - sinh(t/2)^2', 10],
  ['t = 0..100, 1/(sin(t)^2 + cos(t)^2)', 100],
  ['t = 1e-10..1, sin(t)/t', 0.946083070367183 - 1e-10],
  ['t = 0..1, max(sin t, t)', 0.5],
  ['t = 0..1, abs(sin t - t)', cos(1) - 0.5],
  ['t = 0..3, abs(t^2 - 2t + 1)', 3],
  ['t = 0..2, 1/(t^2 - 2t + 1.0001)', 200 * atan(100)],
  ['t = 0..3, abs(t - 1)/(t - 1)', 1],
  ['t = 0..1, 1/sqrt(t - t^2)', PI],
  ['t = 0..1, t^t', 0.7834305107121344],
  ['t = 0..1, exp(-1/t^12)/t^13', exp(-1) / 12],
  ['t = -1..1, sign(t)/sqrt(abs(t)) + 1', 2],
  ['t = 1..4, iterate(u = t, 30, (u + t/u)/2)', 14 / 3],
  ['t = 0..1, sum(k = 0..20, (-1)^k t^(2k)/(2k)!)', sin(1)],
  ['t = 0..1, abs(exp(t) - sum(k = 0..6, t^k/k!))', Math.E - 13700 / 5040],
  ['t = 0..1, sin(2t) > 2 sin(t) cos(t) - 1e-9', 1],
  ['t = 0..inf, t^3 sin(t)/(1 + t^4)', (PI / 2) * exp(-Math.SQRT1_2) * cos(Math.SQRT1_2)],
  ['t = 0..inf, exp(-t) cosh(t/2)', 4 / 3],
  ['t = 0..inf, log(1 + exp(-t))', PI ** 2 / 12],
  ['t = 1..inf, 1/t - 1/(t + 1)', log(2)],
  ['t = 0..inf, 0t', 0],
  ['s = 0..1, integral(t = 0..s, 1/sqrt(s^2 - t^2))', PI / 2],
  ['s = 0..inf, integral(t = 0..inf, exp(-s^2 - t^2))', PI / 4],
  ['s = 0..1, integral(t = -1..2, exp(-1e6 (s - t)^2))', 1e-3 * ROOT_PI],
];

const DOUBTFUL = [
  't = 0..1, 1 + 1e18 exp(-((t - 0.37)/1e-18)^2)',
  't = 0..1e7, 1 + exp(-((mod(t, 1) - 0.43)/1e-4)^2)',
  't = 0..inf, sin(t)/t + exp(-(t - 1e9)^2)',
];

describe.each(BACKENDS)('$name', (backend) => {
  // Each integral adds to the time of a compile, so most compilers get a selection.
  const groups: Record<string, [string, number][]> = ['gcc', 'portable'].includes(backend.name)
    ? { 'narrow features': NARROW, 'far scales': SCALED, 'loose bounds': LOOSE }
    : { 'features and scales': [...NARROW.slice(0, 7), ...SCALED.slice(0, 4)] };

  test.each(Object.entries(groups))('%s give the right value, and no warning', async (_, cases) => {
    const results = await valuesOf(
      cases.map(([source]) => `integral(${source})`),
      { backend },
    );
    cases.forEach(([source, exact], i) => {
      expectClose(results[i].re, exact, 2e-9, source);
      expect.soft(results[i].warnings, source).toEqual([]);
    });
  });

  test('what cannot be settled is warned of', async () => {
    for (const source of DOUBTFUL) {
      const [{ warnings }] = await valuesOf([`integral(${source})`], { backend });
      expect.soft(warnings, source).toEqual([expect.stringMatching(/^An integral/)]);
    }
  });

  test('vector code misses nothing either', async () => {
    const xs = Array.from({ length: 41 }, (_, k) => k / 4);
    const sheet = `F(b) = integral(t = 0..b, 1 + if(3 < t < 3.1, 20, 0))
      y = F(x)
      y = sum(k = 4..40, F(k + x))
      y = integral(t = -1..11, 1 + 1e5 exp(-1e10 (t - x)^2))
      y = integral(t = 0..x, 1 + sum(k = 1..3, 1e3 (k + 0.1 < t < k + 0.101)))
      y = diff(integral(t = 0..1, x^2 exp(-1e10 (t - 0.37)^2)), x)`;
    const exact = [
      (x: number) => x + (x > 3 ? 2 : 0),
      (x: number) => 888 + 37 * x,
      () => 12 + ROOT_PI,
      (x: number) => x + [1, 2, 3].filter((k) => x > k).length,
      (x: number) => 2e-5 * x * ROOT_PI,
    ];
    const curves = await curvesAt(sheet, xs, { backend });
    exact.forEach((at, k) => xs.forEach((x, i) => expectClose(curves[k][i], at(x), 1e-9, `${k} at ${x}`)));
  });
});

test("an ODE's solution shows its pulses to an integral", async () => {
  // u is 1 + exp(-((t - 37)/0.01)^2).
  const sheet = "ode u' = -2e4 (t - 37) exp(-1e4 (t - 37)^2) from u = 1 for t in 0..100";
  const [whole, above] = await valuesOf(['integral(t = 0..100, u(t))', 'integral(t = 0..100, u(t) > 1.5)'], {
    sheet,
  });
  expectClose(whole.re, 100 + 0.01 * ROOT_PI, 1e-7, 'u');
  expectClose(above.re, 0.02 * sqrt(log(2)), 1e-6, 'u > 1.5');
  expect([...whole.warnings, ...above.warnings]).toEqual([]);
});

test('a foreign function keeps working, and hides nothing beside it', async () => {
  const sheet = 'extern E(x) = "exp" from "libm"';
  const cases: [string, number][] = [
    ['t = 0..1, E(t) (1 + 1e6 (0.37 < t < 0.370001))', Math.E - 1 + exp(0.3700005)],
    ['t = 0..1, 1 + 1e6 E(-abs(t - 0.37)/0.001)', 2001],
    ['t = 0..inf, t E(-t/1e-20)', 1e-40],
    ['t = 0..inf, E(-t/1e30) t^3/(exp(t/1e14) - 1)', (1e56 * PI ** 4) / 15],
  ];
  const results = await valuesOf(
    cases.map(([source]) => `integral(${source})`),
    { sheet },
  );
  cases.forEach(([source, exact], i) => expectClose(results[i].re, exact, 1e-9, source));
  expect(results.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('an ODE and a fit may rest on a narrow window', async () => {
  const sheet = "ode u' = integral(s = 0..24, if(9 < s < 9.001, u, 0)) from u = 1 for t in 0..100";
  expectClose((await valuesOf(['u(100)'], { sheet }))[0].re, exp(0.1), 1e-8, 'ODE');

  const directory = scratchFolder();
  const rows = [1, 2, 3, 4, 5, 6].map((x) => `${x},${0.5 * x + (x > 3.3 ? 7 : 0)}`);
  writeFileSync(join(directory, 'd.csv'), ['x,y', ...rows].join('\n'));
  const text = `data d = "d.csv"\nA = 1\nm = 1
    fit d.y ~ integral(t = 0..d.x, m + A normpdf(t, 3.3, 1e-5)) for A, m`;
  const report = await withRun(text, (run) => fitReport(lastPlot(run), run), { directory });
  const [A, m] = Object.values(report.parameters);
  expectClose(A.value, 7, 1e-8, 'A');
  expectClose(m.value, 0.5, 1e-8, 'm');
});

test.each([0.1, 1e-3, 1e-6])(
  'the running integral of a window %d wide is one unbroken line',
  async (width) => {
    const text = `y = integral(t = 0..x, 1 + if(3 < t < 3 + ${width}, 2/${width}, 0))`;
    const { marks } = await withRun(text, (run) => draw(run, viewportOf([0, 10], [-1, 13])));
    const points = marks.flatMap((mark) => (mark.kind === 'path' ? [...mark.points] : []));
    expect(marks).toHaveLength(1);
    const line = points.slice(0, points.findLastIndex(Number.isFinite) + 1);
    expect(line.filter(Number.isNaN)).toEqual([]);
    expect([line[0] <= 0, line.at(-2)! >= 10]).toEqual([true, true]);
    for (let i = 0; i < line.length; i += 2) {
      const share = Math.min(Math.max((line[i] - 3) / width, 0), 1);
      expectClose(line[i + 1], line[i] + 2 * share, 0.01, `at ${line[i]}`, 1);
    }
  },
);

test('the derivative of an integral follows jumps that move', async () => {
  // An integral's inside, the order of the derivative, a place, and the closed form there.
  const cases: [string, number, number, number][] = [
    ['t = 0..1, if(x < t < x + 1e-4, t, 0)', 1, 0.3, 1e-4],
    ['t = 1..0, if(x < t <= x + 1e-4, t^2, 0)', 2, 0.3, -2e-4],
    ['t = 0..1e-9, if(abs(t - x) < 1e-12, t x, 0)', 1, 3e-10, 1.2e-21],
    ['t = 0..x, heaviside(x - t) exp(t)', 1, 1, Math.E],
    ['t = 0..x, (t <= x) exp(t)', 1, 1, Math.E],
    ['t = 0..5, if(t < x, 1, t >= x, 3, 7)', 1, 1, -2],
    ['t = 0..inf, if(x t > 1, exp(-t), 0)', 1, 2, exp(-0.5) / 4],
    ['t = 0..1, abs(t - x)', 2, 0.3, 2],
    ['t = 0..5, t^2 < x', 1, 4, 0.25],
    ['t = 0..5e-9, t (mod(t - x, 1e-9) < 1e-10)', 1, 4e-10, 5e-10],
    ['t = 0..1, sum(k = 1..3, t (k x < t < k x + 1e-2))', 1, 0.2, 0.06],
  ];
  const results = await valuesOf(
    cases.map(([, order, at], k) => `f${k}${"'".repeat(order)}(${at})`),
    { backend: 'portable', sheet: cases.map(([source], k) => `f${k}(x) = integral(${source})`).join('\n') },
  );
  cases.forEach(([source, , , exact], i) => expectClose(results[i].re, exact, 1e-8, source));
});
