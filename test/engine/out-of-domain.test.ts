import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tableOf } from '../../electron/export/selection.js';
import { drawPicture } from '../../electron/plots/draw.js';
import { fitReport } from '../../electron/plots/fit/report.js';
import { LiveSession } from '../../electron/session/live.js';
import { withRun } from '../support/engine.js';
import { scratchFolder } from '../support/scratch.js';
import { valuesOf } from '../support/values.js';

const backend = 'portable';
const axis = { min: -2, max: 2, log: false };
const SCREEN = { view: { x: axis, y: axis }, width: 60, height: 60, pixelRatio: 1 };

test.each([
  ['sqrt(-1)', 'In sqrt(x), x must be at least 0, but it is -1.'],
  ['2 + log(1 - 3)', 'In log(x), x must be at least 0, but it is -2.'],
  ['(-3)!', 'In factorial(n), n must be other than -1, -2, -3, …, but it is -3.'],
  ['(-8)^0.5', 'In a^b, a must be at least 0 unless b is a whole number, but it is -8.'],
  ['asec(0.5)', 'In asec(x), x must be at least 1 in size, but it is 0.5.'],
  ['lcm(4, 2.5)', 'b must be a whole number, but it is 2.5.'],
  ['5 % 0', 'b must be other than 0'],
  ['gamma(-2 + 0i)', 'In gamma(x), x must be other than 0, -1, -2'],
  ['normpdf(1, 0, -2)', 'In normpdf(x, mu, sigma), sigma must be above 0, but it is -2.'],
  ['besselj(0.5, -1)', 'x must be at least 0 unless n is a whole number'],
  ['laguerre(2.5, 1)', 'n must be a whole number from 0'],
  ['lambertw(0.5, -1)', 'In lambertw(x, -1), x must be at most 0'],
  ["erfinv'(2)", 'In erfinv(x), x must be from -1 to 1, but it is 2.'],
  ['sum(k = 1..3, erfinv(k))', 'but it is 2.'],
  ['integral(t = 0..1, besselk(0, -t))', 'In besselk(n, x), x must be at least 0'],
  ['acosh(integral(t = 0..1, t))', 'In acosh(x), x must be at least 1'],
  ['f(2)', 'In acos(x), x must be from -1 to 1, but it is 2.'],
  ['diff(legendre(n, 0.3), n)', 'legendre(n, x) has no derivative by n'],
])('%s names the argument at fault', async (source, message) => {
  const [{ re, warnings }] = await valuesOf([source], {
    backend,
    sheet: 'n = 3\nf(u) = if(u > 0, f(u - 1), acos(2))',
  });
  expect(re).toBeNaN();
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test('a value that is defined, or undefined for another reason, blames nothing', async () => {
  const values = await valuesOf(
    ['0/0', 'sqrt(nan)', 'if(1 > 2, sqrt(-1))', 'if(1 > 2, sqrt(-1), 3)', 'sqrt(-1 + 0i)'],
    { backend },
  );
  expect(values.flatMap(({ warnings }) => warnings)).toEqual([]);
});

async function warningsOf(text, work = (run) => drawPicture(run, { ...SCREEN, detail: 1, vector: false })) {
  const warnings = [];
  await withRun(text, work, { backend, onWarning: ({ message }) => warnings.push(message) });
  return warnings;
}

test.each([
  ['y = normpdf(x, 0, -1)', 'sigma must be above 0'],
  ['y = sum(k = 1..3, tpdf(x, 1 - k))', 'df must be above 0, but it is 0.'],
  [
    'y = sqrt(x - 5)',
    'undefined all over the range shown. In sqrt(x), x must be at least 0, but it is -5 in the middle.',
  ],
  ['z = hermite(0.5, x y)', 'n must be a whole number'],
  ['x < acosh(-y^2)', 'x must be at least 1'],
  ['(t, erfinv(t)) for t in 2..3', 'but it is 2.5 in the middle.'],
  ['(1, log(-1))', 'In log(x)'],
])('the plot %s says why it is empty', async (text, message) => {
  expect(await warningsOf(text)).toEqual([expect.stringContaining(message)]);
});

test.each([
  'y = sqrt(x - 1)',
  'y = sqrt(1e-12 - (x - 1)^2)',
  'y = log(-1 - x^2) where x > 9',
  'y = if(x > 1, 2, sqrt(-1))',
])('the plot %s blames nothing', async (text) => expect(await warningsOf(text)).toEqual([]));

test('an export says why it holds no numbers', async () => {
  const request = { kind: 'even', x: axis, y: axis, columns: 3, rows: 1 };
  const sample = (run) => tableOf(run, { plots: [run.sheet.plots[0].id], request });
  expect(await warningsOf('y = chi2cdf(x, 0)', sample)).toEqual([
    expect.stringContaining('df must be above 0'),
  ]);
});

test('the window marks the lines at fault', async () => {
  const text = 'a = 2\nb = asin(a)\ny = tinv(a, x^2)\ny = x';
  let session;
  const frame = await new Promise((done) => {
    session = new LiveSession((event) => event.kind === 'frame' && event.frame.final && done(event.frame));
    session.configure({ backend, libraryPath: [], directory: '.', trusted: [] });
    session.draw({ id: 1, text, ...SCREEN, moving: false });
  });
  await session.dispose();
  const marked = frame.diagnostics.map(({ range, message }) => [text.slice(range.from, range.to), message]);
  expect(marked.toSorted()).toEqual([
    ['b = asin(a)', expect.stringContaining('x must be from -1 to 1')],
    ['y = tinv(a, x^2)', expect.stringContaining('p must be from 0 to 1')],
  ]);
});

test.each([
  ['a = 2\nfit d.v ~ legendre(a, d.t) for a', 'legendre(n, x) has no derivative by n'],
  ['a = -1\nfit d.v ~ normpdf(d.t, 0, a) for a', 'sigma must be above 0, but it is -1.'],
])('a fit that cannot start says why: %j', async (text, message) => {
  const directory = scratchFolder();
  writeFileSync(join(directory, 'd.csv'), 't,v\n0.1,1\n0.2,2\n0.3,2\n');
  const report = await withRun(`data d = "d.csv"\n${text}`, (run) => fitReport(run.sheet.plots[0], run), {
    backend,
    directory,
  });
  expect(report.problem).toContain(message);
});
