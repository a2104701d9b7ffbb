import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { formatMeasurement } from '../../../core/format-number.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { compile } from '../../../electron/api/index.js';
import { python } from '../../support/python.js';
import { noise } from '../../support/random.js';
import { drawn, expectClose, fit } from './fitting.js';
import { DATA, folderWith } from './tables.js';

const { exp, sqrt, PI } = Math;
const line = () => folderWith('x,y', 5, (i) => [i, [1, 3, 4, 8, 9][i]]);

async function open(directory, text) {
  const sheet = await compile(DATA + text, { directory, backend: 'portable', threads: 1 });
  onTestFinished(() => sheet.dispose());
  expect(sheet.errors).toEqual([]);
  return {
    ...sheet,
    values: (...expressions) => Promise.all(expressions.map((each) => sheet.evaluate(each))),
  };
}

describe('other lines', () => {
  it('see fitted values, errors and statistics, and follow the file', async () => {
    const folder = line();
    const sheet = await open(folder, 'g(u) = a u + b\nfit d.y ~ g(d.x) for a, b as m\ny = a x + b');
    expectClose(
      await sheet.values('a', 'm.b', 'stderr(m.a)', 'stderr(b)', 'm.r2', 'm.rss', 'm(10)', "m'(3)", 'g(10)'),
      [2.1, 0.8, sqrt(1.9 / 30), sqrt(0.38), 1 - 1.9 / 46, 1.9, 21.8, 2.1, 21.8],
      1e-12,
    );
    expectClose([...(await sheet.sample({ x: [0, 1], n: 2, plot: 1 })).columns[1]], [0.8, 2.9], 1e-12);
    writeFileSync(join(folder, 'd.csv'), 'x,y\n0,7\n1,4\n2,1\n');
    expectClose(await sheet.values('a', 'm(1)'), [-3, 4], 1e-12);
  });

  it('keep the value that the worksheet gives a parameter', async () => {
    const sheet = await open(line(), 'a = 5\nfit d.y ~ a d.x + b for a, b = 3 as m');
    expectClose(await sheet.values('a', 'm.a', 'b', 'm(1)'), [5, 2.1, 0.8, 2.9], 1e-12);
  });

  it('may be fits themselves, with several columns', async () => {
    const folder = folderWith('x,u,y,v', 6, (i) => [i, i * i, 2 * i - 3 * i * i, 8 * i]);
    const sheet = await open(folder, 'fit d.v ~ c a d.x for c\nfit d.y ~ b d.u + a d.x for a, b as m');
    expectClose(await sheet.values('c', 'm(1, 10)'), [4, 17], 1e-12);
  });

  it('keep the meaning of tau, with a warning, unless they use another fitted name', async () => {
    const text = 'fit d.y ~ tau d.x + b for tau, b\nu = tau\nv = tau + b';
    expectClose(await (await open(line(), text)).values('u', 'v'), [2 * PI, 2.9], 1e-12);
    expect(checkWorksheet(DATA + text).warnings).toMatchObject([
      { message: expect.stringContaining('m.tau') },
    ]);
  });

  it.each([
    ['fit d.y ~ a d.x for a\nfit d.x ~ a d.y for a\ny = a x', /More than one line fits a/],
    ['fit d.y ~ a d.x for a as m\nm.k', /no result "k". It has m.a, m.r2, m.rss/],
    ['fit d.y ~ a d.x for a as m\nstderr(m.r2)', /Only a parameter/],
    ['fit d.y ~ m d.x for m as m', /another name/],
    ['m = 2\nfit d.y ~ a d.x for a as m', /more than once/],
    ['fit d.y ~ m(d.x) + a for a as m', /in terms of itself/],
  ])('are told of: %s', (text, message) => {
    expect(checkWorksheet(DATA + text).diagnostics.at(-1).message).toMatch(message);
  });

  it.each([
    'fit d.y ~ a d.x + b for a\nfit d.y ~ a d.x + b for b',
    'fit d.y ~ a d.x + m.rss for a as m',
    'h = a + 1\nfit d.y ~ a d.x for a = h',
  ])('cannot feed a fit its own results: %s', async (text) => {
    await expect(fit(line(), text)).rejects.toThrow(/own results|does not use/);
  });

  it('are warned of a fit that has failed', async () => {
    const { warnings } = await drawn(line(), 'fit d.y ~ a b d.x for a, b with hidden\ny = a x');
    expect(warnings.map(({ message }) => message)).toContain(
      'This uses the results of a fit that has not converged.',
    );
  });

  it('quote results in their labels', async () => {
    const text =
      'fit d.y ~ a d.x + b for a, b as m with label "a = {m.a}, R² = {m.r2} {a} {d.x}"\ny = x with label "$b = {m.b}$"';
    const { layers } = await drawn(line(), text);
    expect(layers.map(({ legend }) => legend[0].label)).toEqual([
      'a = 2.10 ± 0.25, R² = 0.9587 {a} {d.x}',
      '$b = 0.8 \\pm 0.6$',
    ]);
  });
});

it.each([
  [0.30812, 0.00412, '0.308 ± 0.004'],
  [1955.116, 0.267, '1955.12 ± 0.27'],
  [9.996, 0.0996, '10.00 ± 0.10'],
  [-0.001, 0.5, '0.0 ± 0.5'],
  [791.4, 36, '790 ± 40'],
  [6.62607e-34, 4.2e-38, '(6.6261 ± 0.0004)e-34'],
  [2.1e18, 2.5e17, '(2.10 ± 0.25)e18'],
  [1.5, NaN, '1.5'],
])('%f with an error of %f is shown as %s', (value, error, text) => {
  expect(formatMeasurement(value, error)).toBe(text);
});

/** SciPy's fit of `model(x, *p)`, and its bands by the delta method. */
const scipy = (folder, model, start, sigma = '1') =>
  python(
    `
import sys, json
from numpy import *
from scipy.optimize import least_squares
from scipy.integrate import solve_ivp
from scipy.stats import t as student
d = genfromtxt(sys.argv[1], delimiter=',', names=True); x = d['x']; s = ${sigma} + 0 * x
ode = lambda f, y0, at: solve_ivp(f, (0, 10), y0, method='DOP853', rtol=1e-12, atol=1e-14, dense_output=True).sol(at)
model = lambda p: ${model}
r = least_squares(lambda p: (model(p) - d['y']) / s, ${JSON.stringify(start)}, '3-point', diff_step=1e-4, xtol=1e-12, ftol=1e-15, gtol=None)
free = len(x) - len(r.x); variance = 2 * r.cost / free; C = linalg.inv(r.jac.T @ r.jac) * variance
G = r.jac * s[:, None]; band = einsum('ij,jk,ik->i', G, C, G); e = sqrt(diag(C)); q = student.ppf(0.975, free)
print(json.dumps(dict(values=list(r.x), errors=list(e), correlations=list((C / outer(e, e)).flat), variance=variance,
  fitted=list(model(r.x)), band=list(q * sqrt(band)), prediction=list(q * sqrt(band + variance * s * s)))))`,
    join(folder, 'd.csv'),
  );

function measured(f, deviation) {
  const next = noise();
  return folderWith('x,y,s', 21, (i) => [
    i / 2 + (i === 0 ? 0.1 : 0),
    f(i / 2) + deviation * next(),
    1 + (i % 3),
  ]);
}

async function expectAsScipy(folder, text, expected, tolerance) {
  const found = await fit(folder, text);
  expect(found).toMatchObject({ converged: true, warnings: [] });
  expectClose(found.values, expected.values, tolerance);
  expectClose(
    [...found.errors, found.reducedChiSquared],
    [...expected.errors, expected.variance],
    20 * tolerance,
  );
  found.correlations.flat().forEach((value, i) => expect(value).toBeCloseTo(expected.correlations[i], 3));

  const sheet = await open(folder, text);
  const { headers, columns } = await sheet.sample({ n: 2, plot: sheet.plots.length - 1 });
  const column = (name) => [...columns[headers.indexOf(name)]];
  for (const name of ['band', 'prediction']) {
    expectClose(
      column(`${name} high`).map((high, i) => high - column('fitted')[i]),
      expected[name],
      20 * tolerance,
    );
    expectClose(
      column(`${name} low`).map((low, i) => column('fitted')[i] - low),
      expected[name],
      20 * tolerance,
    );
  }
  return sheet;
}

it("bands, correlations and reduced χ² are SciPy's, in the export and as drawn", async () => {
  const folder = measured((x) => 5 * exp(-0.3 * x), 0.1);
  const expected = scipy(folder, 'p[0] * exp(-p[1] * x)', [5, 0.3], "d['s']");
  const text = 'fit d.y ~ A exp(-k d.x) for A, k with errors d.s, band, prediction';
  await expectAsScipy(folder, text, expected, 1e-6);
  const areas = (await drawn(folder, text)).layers[0].marks.filter(({ kind }) => kind === 'area');
  const heightAt = ({ points }, x) =>
    points
      .filter((_, i) => i % 2 === 1 && Math.abs(points[i - 1] - x) < 1e-9)
      .reduce((low, high) => high - low);
  expectClose(
    areas.map((area) => heightAt(area, 4) / 2),
    [expected.band[8], expected.prediction[8]],
    1e-5,
  );
});

describe('through an ode', () => {
  it.each([
    [
      'rates and a starting value, with no starts',
      (x) => 8 / (1 + 15 * exp(-0.9 * x)),
      "ode N' = g N (1 - N/K) from N = N0 for t in 0..10\nfit d.y ~ N(d.x) for g, K, N0",
      'ode(lambda t, y: p[0] * y * (1 - y / p[1]), [p[2]], x)[0]',
      [0.9, 8, 0.5],
    ],
    [
      'an oscillator whose sliders stay as they are',
      (x) => 2 * exp(-0.15 * x) * Math.cos(1.7 * x) + 4,
      "k = 2.5\node u'' = -k u - c u' from u(0) = 1, u'(0) = v for t in 0..10\nfit d.y ~ A u(d.x) + b for k, c = 0.1, v = 0, A, b",
      'p[3] * ode(lambda t, y: [y[1], -p[0] * y[0] - p[1] * y[1]], [1, p[2]], x)[0] + p[4]',
      [2.9, 0.3, -0.15, 2, 4],
    ],
    [
      'one that drives another',
      (x) => 10 * (exp(-0.3 * x) - exp(-1.5 * x)),
      "ode g' = -a g from g = D for t in 0..10\node c' = a g(t) - k c from c = 0 for t in 0..10\nfit d.y ~ c(d.x) for a = 2, k = 0.2, D = 5",
      'ode(lambda t, y: [-p[0] * y[0], p[0] * y[0] - p[1] * y[1]], [p[2], 0], x)[1]',
      [1.5, 0.3, 8],
    ],
    [
      'the time of a jump',
      (x) => 1 + (x < 3.2 ? 0 : 4 * (1 - exp(-0.5 * (x - 3.2)))),
      "ode u' = if(t > T, 2, 0) - k (u - 1) from u = 1 for t in 0..10\nfit d.y ~ u(d.x) for T = 2.8, k = 1",
      '1 + where(x > p[0], 2 / p[1] * (1 - exp(-p[1] * (x - p[0]))), 0)',
      [3.2, 0.5],
    ],
  ])("%s: all is SciPy's", async (_, f, text, model, start) => {
    const folder = measured(f, 0.05);
    const expected = scipy(folder, model, start);
    const sheet = await expectAsScipy(folder, `${text} as m with band, prediction`, expected, 2e-5);
    expectClose(await sheet.values('m(4)'), [expected.fitted[8]], 1e-5);
  });

  it('lands in any units', async () => {
    const folder = folderWith('x,y', 20, (i) => [i * 1e-20, 3e25 / (1 + 4e19 * i * 1e-20)]);
    const found = await fit(
      folder,
      "ode n' = -k n^2 from n = n0 for t in 0..2e-19\nfit d.y ~ n(d.x) for k, n0",
    );
    expectClose(found.values, [4e19 / 3e25, 3e25], 1e-6);
  });

  it('names a parameter that nothing uses', async () => {
    await expect(
      fit(line(), "ode q' = -q from q = 1 for t in 0..5\nfit d.y ~ a q(d.x) for a, k"),
    ).rejects.toThrow('does not use k');
  });
});
