import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { noise } from '../../support/random.js';
import { expectClose, fit } from './fitting.js';
import { folderWith } from './tables.js';

/** Gauss-Newton from the true values, with complex-step derivatives and NumPy's least squares. */
const reference = (folder, model, truth, sigma = '1') =>
  python(
    `
import sys, json
from numpy import *
d = genfromtxt(sys.argv[1], delimiter=',', names=True); x = d['x']
p = array(${JSON.stringify(truth)}, float); s = ${sigma} + 0 * x
f = lambda p: (${model}) / s
for _ in range(12 if len(x) > 1000 else 200):
  J = array([f(p + 1e-30j * e).imag / 1e-30 for e in eye(len(p))]).T; r = d['y'] / s - f(p)
  n = linalg.norm(J, axis=0); p += linalg.lstsq(J / n, r, rcond=None)[0] / n
errors = linalg.norm(linalg.pinv(J / n), axis=1) / n * sqrt(r @ r / (len(x) - len(p)))
total = sum(((d['y'] - average(d['y'], weights=s ** -2.)) / s) ** 2)
print(json.dumps(dict(values=list(p), errors=list(errors), sums=[r @ r, 1 - r @ r / total])))`,
    join(folder, 'd.csv'),
  );

function expectSame(found, expected, tolerance = 1e-8) {
  expect(found.problem).toBeUndefined();
  expect(found.converged).toBe(true);
  expectClose(found.values, expected.values, tolerance);
  expectClose(found.errors, expected.errors, 100 * tolerance);
  expectClose([found.rss, found.rSquared], expected.sums, tolerance);
}

function measured(count, xOf, f, deviation) {
  const next = noise();
  return folderWith('x,y', count, (i) => [xOf(i), f(xOf(i)) + deviation * next()]);
}

const DECAY = 'fit d.y ~ A exp(-k d.x) + c for A, k, c';
const decay = (count) =>
  measured(
    count,
    (i) => (10 * i) / count,
    (x) => 2.5 * Math.exp(-0.7 * x) + 0.3,
    0.05,
  );
const line = () => folderWith('x,y', 5, (i) => [i, [1, 3, 4, 8, 9][i]]);

describe('values and standard errors', () => {
  it.each(BACKENDS)('on $name', async (backend) => {
    const folder = decay(50);
    expectSame(
      await fit(folder, DECAY, backend),
      reference(folder, 'p[0] * exp(-p[1] * x) + p[2]', [2.5, 0.7, 0.3]),
    );
  });

  it('of a straight line are the textbook ones', async () => {
    const { values, errors, rss, rSquared } = await fit(line(), 'fit d.y ~ a d.x + b for a, b');
    expectClose([...values, rss, rSquared], [2.1, 0.8, 1.9, 1 - 1.9 / 46], 1e-13);
    expectClose(errors, [Math.sqrt(1.9 / 30), Math.sqrt(0.38)], 1e-13);
  });

  it.each([
    [
      'a plateau',
      (i) => 1 + i,
      (x) => 300 * (1 - Math.exp(-0.4 * x)),
      9,
      'a (1 - exp(-b d.x))',
      [1, 1],
      'p[0] * (1 - exp(-p[1] * x))',
      [300, 0.4],
    ],
    [
      'a narrow valley',
      (i) => 40 + 4 * i,
      (x) => 0.01 * Math.exp(5000 / (x + 300)),
      1,
      'a exp(b/(d.x + c))',
      [1, 2e5, 1e4],
      'p[0] * exp(p[1] / (x + p[2]))',
      [0.01, 5000, 300],
    ],
    [
      'a power of zero',
      (i) => i,
      (x) => 2 * Math.sqrt(x),
      0.01,
      'sqrt(a d.x) + b',
      [1, 0],
      'sqrt(p[0] * x) + p[1]',
      [4, 0.001],
    ],
    [
      'tiny units',
      (i) => i * 1e-9,
      (x) => 3e-19 * Math.exp(-x / 5e-9),
      1e-21,
      'a exp(-d.x/b)',
      [1e-18, 1e-8],
      'p[0] * exp(-x / p[1])',
      [3e-19, 5e-9],
    ],
    [
      'a start of zeros',
      (i) => i / 10,
      (x) => 2 * Math.exp(x),
      0.01,
      'a exp(b d.x)',
      [0, 0],
      'p[0] * exp(p[1] * x)',
      [2, 1],
    ],
  ])('with %s', async (_, xOf, f, deviation, model, starts, numpy, truth) => {
    const folder = measured(16, xOf, f, deviation);
    const names = [...'abc'].slice(0, starts.length);
    const text = `${names.map((name, j) => `${name} = ${starts[j]}\n`).join('')}fit d.y ~ ${model} for ${names.join()}`;
    expectSame(await fit(folder, text), reference(folder, numpy, truth));
  });

  it('where the normal equations would lose every digit', async () => {
    const folder = folderWith('x,y', 21, (i) => [
      1000 + i,
      1 + 2 * (1000 + i) + 3 * (1000 + i) ** 2 + 4 * (1000 + i) ** 3,
    ]);
    const found = await fit(folder, 'fit d.y ~ a + b d.x + c d.x^2 + f d.x^3 for a, b, c, f');
    expect(found.converged).toBe(true);
    expectClose(found.values.slice(2), [3, 4], 1e-5);
  });

  it('with errors or weights, and several predictors', async () => {
    const next = noise();
    const folder = folderWith('x,z,s,y', 40, (i) => [
      i,
      i % 7,
      1 + (i % 3),
      2 * i * Math.exp(-0.2 * (i % 7)) + next(),
    ]);
    const expected = reference(folder, "p[0] * x * exp(-p[1] * d['z'])", [2, 0.2], "d['s']");
    for (const option of ['errors d.s', 'weights 1/d.s^2']) {
      expectSame(await fit(folder, `fit d.y ~ a d.x exp(-b d.z) for a, b with ${option}`), expected);
    }
  });

  it('through a function of a library', async () => {
    const folder = decay(50);
    const found = await fit(folder, 'extern E(u) = "exp" from "libm"\nfit d.y ~ A E(-k d.x) + c for A, k, c');
    expectSame(found, reference(folder, 'p[0] * exp(-p[1] * x) + p[2]', [2.5, 0.7, 0.3]), 1e-6);
  });

  it('of many rows are those of all the rows', async () => {
    const folder = decay(70_000);
    expectSame(
      await fit(folder, DECAY),
      reference(folder, 'p[0] * exp(-p[1] * x) + p[2]', [2.5, 0.7, 0.3]),
      1e-6,
    );
  });

  it('of a peak too narrow for a subset of the rows', async () => {
    const folder = measured(
      70_000,
      (i) => i,
      (x) => 5 * Math.exp(-(((x - 30_000) / 2) ** 2)),
      0.05,
    );
    const found = await fit(folder, 'm = 30001\ns = 3\nfit d.y ~ a exp(-((d.x - m)/s)^2) for a, m, s');
    expectSame(found, reference(folder, 'p[0] * exp(-((x - p[1]) / p[2]) ** 2)', [5, 30_000, 2]), 1e-6);
  });
});

it('scales the solution of an ode', async () => {
  const folder = folderWith('x,y', 5, (i) => [i, 3 * Math.exp(-i)]);
  const ode = "k = 1\node q' = -k q from q = 1 for t in 0..5\n";
  expectClose((await fit(folder, `${ode}fit d.y ~ a q(d.x) for a`)).values, [3], 1e-6);
});

describe('rows', () => {
  const gappy = () => folderWith('x,y', 6, (i) => [i === 3 ? 'NA' : i, i === 1 ? '' : i === 5 ? 99 : 2 * i]);

  it('with missing cells are left out with a warning, and excluded ones without', async () => {
    const found = await fit(gappy(), 'fit d.y ~ a d.x for a where d.x < 5');
    expectClose(found.values, [2], 1e-15);
    expect(found.observations).toBe(3);
    expect(found.warnings).toEqual([expect.stringMatching(/leaves out 2 rows.*row 2/)]);
  });

  it('with an error of zero are left out with a warning', async () => {
    expect((await fit(line(), 'fit d.y ~ a d.x for a with errors d.x')).warnings[0]).toMatch(
      /1 row .*weight/,
    );
  });
});

describe('a fit that cannot be trusted says why', () => {
  it.each([
    ['fit d.y ~ a b d.x + c for a, b, c', 'cannot tell a and b apart'],
    ['fit d.y ~ a exp(b + c d.x) for a, b, c', 'cannot tell a and b apart'],
    ['fit d.y ~ a d.x + floor(b) for a, b', 'does not determine b'],
    ['fit d.y ~ a log(d.x) for a', 'infinite in data row 1'],
    ['fit d.y ~ a d.x + b for a, b where d.x = 1', '2 parameters but only 1 usable row'],
    ['fit 2 d.x ~ a (1 - exp(-b d.x)) for a, b', /not converge|cannot tell/],
    ['fit -d.y ~ exp(a) for a', /not converge|does not determine/],
  ])('%s', async (text, problem) => {
    const found = await fit(line(), text);
    expect(found.converged).toBe(false);
    expect(found.problem).toMatch(problem);
    expect(found.errors).toContainEqual(NaN);
  });
});
