import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageRoot } from '../../../electron/paths.js';
import { fitReport } from '../../../electron/plots/fit/report.js';
import { ordinate } from '../../support/cli.js';
import { withRun } from '../../support/engine.js';
import { fitProblem, MODELS } from '../../support/fit-problems.js';
import { noise } from '../../support/random.js';
import { scratchFolder } from '../../support/scratch.js';
import { drawn, expectClose, fit } from './fitting.js';
import { DATA, folderWith } from './tables.js';

const { exp, sin, sqrt } = Math;

describe('with no starts', () => {
  it.each([
    ['gauss', [791.41, 650.013, 6.0717, 119.64]],
    ['decay', [499.61, 1.00288e-6]],
    ['logistic', [320.09, 0.078336, 1955.12]],
  ])('%s is found', async (name, values) => {
    const path = join(packageRoot, 'test', 'fixtures', 'fits', `nostart-${name}.ord`);
    const { stdout, stderr, exitCode } = await ordinate(['fit', path, '--format', 'json']);
    expect({ stderr, exitCode }).toEqual({ stderr: '', exitCode: 0 });
    expectClose(
      Object.values(JSON.parse(stdout)[0].parameters).map(({ value }) => value),
      values,
      5e-5,
    );
  });

  it('random models in random units reach the residual of their true parameters 95 times in 100', async () => {
    const directory = scratchFolder();
    const missed = [];
    let count = 0;
    for (const kind of Object.keys(MODELS)) {
      for (let seed = 0; seed < 12; seed++, count++) {
        const { statement, csv, rss } = fitProblem(kind, seed);
        writeFileSync(join(directory, `${count}.csv`), csv);
        const text = `data d = "${count}.csv"\n${statement}`;
        const report = await withRun(text, (run) => fitReport(run.sheet.plots[0], run), { directory });
        if (!(report.rss <= rss)) missed.push(`${kind} ${seed} ${report.rss / rss}`);
      }
    }
    expect(missed.length, missed.join()).toBeLessThanOrEqual(0.05 * count);
  });

  it('physical constants in the model are part of its units', async () => {
    const planck = (l) => 3.7e-16 / l ** 5 / (exp((6.626e-34 * 2.998e8) / (l * 1.381e-23 * 5772)) - 1);
    const folder = folderWith('x,y', 40, (i) => [2e-7 + 5e-8 * i, planck(2e-7 + 5e-8 * i)]);
    const model = 'A/d.x^5/(exp(6.626e-34 * 2.998e8/(d.x 1.381e-23 T)) - 1)';
    expectClose((await fit(folder, `fit d.y ~ ${model} for A, T`)).values, [3.7e-16, 5772], 1e-9);
  });

  it('a wave gets its slowest frequency, a positive amplitude and a phase within ±π', async () => {
    const folder = folderWith('x,y', 200, (i) => [1000 * i, 3 * sin(0.00123 * 1000 * i - 2.5)]);
    expectClose(
      (await fit(folder, 'fit d.y ~ a sin(w d.x + p) for a, w, p')).values,
      [3, 0.00123, -2.5],
      1e-9,
    );
  });

  it('a peak of three rows is found among many', async () => {
    const next = noise();
    const folder = folderWith('x,y', 20_000, (i) => [
      i,
      5 * exp(-(((i - 13_579.3) / 1.5) ** 2)) + 0.01 * next(),
    ]);
    expectClose(
      (await fit(folder, 'fit d.y ~ a exp(-((d.x - m)/s)^2) for a, m, s')).values,
      [5, 13_579.3, 1.5],
      0.01,
    );
  });

  it.each([
    ['an integral', (x) => 2 * (1 - exp(-3e5 * x)), 'integral(t = 0..d.x, a exp(-k t))', [6e5, 3e5]],
    ['a special function', (x) => 2 * Math.tanh(3e5 * x), 'a erfinv(erf(tanh(k d.x)))', [2, 3e5]],
    ['solve', (x) => 2 * Math.asinh(3e5 * x), 'a solve(u = -5..5, sinh(u) = k d.x)', [2, 3e5]],
    [
      'a special function of real order',
      (x) => 2 * Math.sqrt(2 / (Math.PI * 3e5 * (x + 1e-7))) * sin(3e5 * (x + 1e-7)),
      'a besselj(0.5, k (d.x + 1e-7))',
      [2, 3e5],
    ],
    ['a sum', (x) => 2 * (exp(-3e5 * x) + exp(-6e5 * x)), 'a sum(n = 1..2, exp(-n k d.x))', [2, 3e5]],
  ])('a model through %s lands', async (_, f, model, values) => {
    const folder = folderWith('x,y', 30, (i) => [i * 4e-7, f(i * 4e-7)]);
    expectClose((await fit(folder, `fit d.y ~ ${model} for a, k`)).values, values, 1e-7);
  });
});

describe('a given start', () => {
  const wave = () => folderWith('x,y', 200, (i) => [i / 4, sin((1.759 * i) / 4)]);

  it('is respected, and a search is offered when it ends badly', async () => {
    const folder = wave();
    const text = 'a = 1\nfit d.y ~ sin(a d.x) for a in 0..5 with label "wave"';
    const found = await fit(folder, text);
    expect(found.values[0]).toBeCloseTo(1, 0);
    expect(found.warnings).toEqual([
      expect.stringMatching(/no better than a constant/),
      expect.stringMatching(/search finds .* a = 1\.759/),
    ]);

    const { from, to, insert } = (await drawn(folder, text)).warnings[1].fixes[0].edit;
    const mended = ((DATA + text).slice(0, from) + insert + (DATA + text).slice(to)).slice(DATA.length);
    expect(mended).toContain('for a = 1.759 in 0..5 with');
    expect(await fit(folder, mended)).toMatchObject({ values: [expect.closeTo(1.759, 12)], warnings: [] });

    const { stderr } = await ordinate(['fit', '-'], { input: DATA + text, cwd: folder });
    expect(stderr).toMatch(/3:1: warning: This fit is no better than a constant/);
  });

  it.each([1e18, 1e30, 1e-30])('of 1 reaches a line through values near %f', async (scale) => {
    const folder = folderWith('x,y', 5, (i) => [i, scale * [1, 3, 4, 8, 9][i]]);
    const found = await fit(folder, 'fit d.y ~ a d.x + b for a = 1, b = 1');
    expectClose(
      [...found.values, ...found.errors],
      [2.1, 0.8, sqrt(1.9 / 30), sqrt(0.38)].map((v) => v * scale),
      1e-12,
    );
  });
});

describe('bounds', () => {
  const line = () => folderWith('x,y', 5, (i) => [i, [1, 3, 4, 8, 9][i]]);

  it.each(['a in 0..1.5, b', 'a = 0.1 in 0..1.5, b = -40', 'b, a in -inf..1.5'])(
    'hold in "for %s", with a warning',
    async (list) => {
      const { parameters, warnings, converged } = await fit(line(), `fit d.y ~ a d.x + b for ${list}`);
      expect(parameters).toEqual({
        a: { value: 1.5, error: NaN },
        b: { value: expect.closeTo(2, 12), error: expect.closeTo(sqrt(5.5 / 4 / 5), 12) },
      });
      expect(converged).toBe(true);
      expect(warnings).toEqual([expect.stringMatching(/a stopped on its bound, 1\.5/)]);
    },
  );

  it('change nothing when they are not met', async () => {
    const found = await fit(line(), 'fit d.y ~ a d.x + b for a = 0 in 0..10, b in -5..5');
    expectClose(found.values, [2.1, 0.8], 1e-12);
    expect(found.warnings).toEqual([]);
  });

  it('must rise', async () => {
    await expect(fit(line(), 'fit d.y ~ a d.x for a in 3..1')).rejects.toThrow('bounds of a must rise');
  });
});
