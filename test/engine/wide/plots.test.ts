import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RANGE_LOST } from '../../../core/ir/wide/compare.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import { gridProgram } from '../../../electron/plots/common/plane.js';
import { findPoints } from '../../../electron/plots/findings/find-points.js';
import { Engine } from '../../../electron/session/engine.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { ordinate } from '../../support/cli.js';
import { draw, geometryOf, viewportOf } from '../../support/curves.js';
import type { Span } from '../../support/curves.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';
import { expectClose, valuesOf } from '../../support/values.js';
import { exactValues } from './cases.js';

const quiet = { onWarning: ({ message }: { message: string }) => expect.fail(message) };

test.each<[string, string, Span, Span]>([
  ['150^x e^(-150)/x!', 'mpf(150)**X*exp(-150)/fac(X)', [0, 400], [-0.01, 0.04]],
  ['log(1 + exp(x))', 'log(1+exp(X))', [-500, 1500], [-100, 1600]],
])('y = %s is one line with nothing beside it', async (formula, mpmath, x, y) => {
  const viewport = viewportOf(x, y);
  const drawing = await withRun(`y = ${formula}`, (run) => draw(run, viewport), quiet);
  const geometry = geometryOf(drawing, viewport);
  const xs = [...evenlySpaced(viewport.view.x.min, viewport.view.x.max, 101)];
  const ys = exactValues(xs.map((at) => mpmath.replaceAll('X', `(${at})`)));
  expect(xs.filter((at, k) => geometry.distance(at, ys[k]) > 1)).toEqual([]);
  expect(xs.filter((at) => geometry.distance(at, viewport.view.y.max) < 10)).toEqual([]);
  expect(drawing.uncertain ?? false).toBe(false);
});

test('a Poisson curve has its maximum, and no root', async () => {
  const { view } = viewportOf([0, 1200]);
  const points = await withRun('y = 150^x e^(-150)/x!', (run) => findPoints(run, view), quiet);
  expect(points.map(({ kind }) => kind)).toEqual(['maximum']);
  const [crest] = exactValues(['findroot(lambda x: psi(0, x + 1) - log(150), 150)']);
  expectClose(points[0].x, crest, 1e-12, 'the crest');
});

test('a curve that cannot be had is warned of', async () => {
  const warnings = new Set<string>();
  await withRun('y = sin(exp(x))', (run) => draw(run, viewportOf([720, 730])), {
    onWarning: ({ message }) => warnings.add(message),
  });
  expect(warnings).toContain(RANGE_LOST);
});

test('the right-hand side of an ODE may overflow on the way', async () => {
  const sheet = "ode N' = 150^t e^(-150)/t! from N = 0 for t in 0..400";
  const [{ re, warnings }] = await valuesOf(['N(400)'], { sheet });
  expect(warnings).toEqual([]);
  expectClose(re, 1, 1e-8, 'the area');
});

test('so may a model and its slopes', async () => {
  const folder = scratchFolder();
  const counts = Array.from({ length: 40 }, (_, k) => 130 + 4 * k);
  const heights = exactValues(counts.map((k) => `500*mpf(210)**${k}*exp(-210)/fac(${k})`));
  writeFileSync(join(folder, 'd.csv'), ['k,n', ...counts.map((k, i) => `${k},${heights[i]}`)].join('\n'));
  const lines = ['data d = "d.csv"', 'A = 400', 'm = 200', 'fit d.n ~ A m^d.k exp(-m)/d.k! for A, m'];
  const { stdout, stderr } = await ordinate(['fit', '-'], { input: lines.join('\n'), cwd: folder });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/A = 500 ±.*\n.*m = 210 ±/);
});

test.each([
  ['3 x exp(-x^2-y^2)', 100],
  ['1000/(1 + exp(-x y))', 100],
  ['exp(x y)', 100],
  ['sum(n = 1..20, sin(n x) exp(-n^2 y^2)/n)', 100],
  ['escape(u = 0, 200, u^2 + x + i y, abs(u) > 2)', 2],
  ['integral(t = -inf..inf, exp(-t^2) cos(x t)) + y', 2],
])('z = %s leaves the range harmlessly, and needs no wide form', async (formula, reach) => {
  const engine = new Engine({ backend: 'c', threads: 1 });
  const run = engine.start(checkWorksheet(`z = ${formula}`));
  const axis = evenlySpaced(-reach, reach, 41);
  const outputs = run.sheet.plots.flatMap((plot) => (plot.kind === 'heatmap' ? [plot.value] : []));
  await run
    .evaluate(gridProgram(run.sheet, outputs), { varying: axis, n: 41, rows: axis, m: 41 })
    .finally(() => engine.dispose());
  expect(engine.backend.widened.size).toBe(0);
});
