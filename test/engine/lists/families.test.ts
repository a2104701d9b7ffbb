import { expect, test } from 'vitest';
import { previewSamples } from '../../../electron/export/export-samples.js';
import { drawPicture } from '../../../electron/plots/draw.js';
import { membersOf } from '../../../electron/plots/family/members.js';
import { findPoints } from '../../../electron/plots/findings/find-points.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import { withRun } from '../../support/engine.js';

const axis = (min: number, max: number) => ({ min, max, log: false });
const VIEWPORT = { view: { x: axis(-2, 2), y: axis(-2, 2) }, width: 200, height: 200, pixelRatio: 1 };
const portable = { backend: 'portable' } as const;

const picture = (run) => drawPicture(run, { ...VIEWPORT, detail: 1, vector: false });
const table = (text: string) =>
  withRun(
    text,
    (run) =>
      previewSamples(
        run,
        {
          plots: run.sheet.plots.map(({ id }) => id),
          request: { kind: 'even', x: axis(-2, 2), y: axis(0, 1), columns: 3, rows: 1 },
        },
        100,
      ),
    portable,
  );

test.each([
  ['y = x^n for n = 1..3', ['y = x^n (n = 1)', 'y = x^n (n = 2)', 'y = x^n (n = 3)'], [-2, 4, -8]],
  [
    'L = [3, 2, -1]\ny = x^n for n in L with label "p"',
    ['p (n = 3)', 'p (n = 2)', 'p (n = -1)'],
    [-8, 4, -0.5],
  ],
  ['y = x^[2, -1]', ['y = x^2', 'y = x^(-1)'], [4, -0.5]],
  ['y = 2[1..2]x', ['y = 2(1)x', 'y = 2(2)x'], [-4, -8]],
  ['y = [abs(x), x + 1]', ['y = abs(x)', 'y = x + 1'], [2, -1]],
  ['a = [1, 2]\nb = [5, 7]\na x + b', ['a x + b (a = 1, b = 5)', 'a x + b (a = 2, b = 7)'], [3, 3]],
  ['F = [x, 3x]\ny = F', ['y = F (F[1])', 'y = F (F[2])'], [-2, -6]],
  [
    'y = total(x^[1..n]) for n in 1..3 step 2',
    ['y = total(x^[1..n]) (n = 1)', 'y = total(x^[1..n]) (n = 3)'],
    [-2, -6],
  ],
  [
    'y = pchip([-3, 0], [0, 3k], x) for k = 1..2',
    [expect.stringContaining('k = 1'), expect.stringContaining('k = 2')],
    [1, 2],
  ],
  [
    'y = j + k x for j = 1..2, k = 0..1',
    ['1, k = 0', '1, k = 1', '2, k = 0', '2, k = 1'].map((end) => `y = j + k x (j = ${end})`),
    [1, -1, 2, 0],
  ],
])('%s has a column for each member', async (text, titles, values) => {
  const { headers, rows } = await table(text);
  expect(headers).toEqual(['x', ...titles]);
  expect(rows[0]).toEqual([-2, ...values.map((value) => expect.closeTo(value, 13))]);
});

test.each([
  "ode u' = -k u from u = 1 for t in 0..2, k = 1..3",
  "k = [1..3]\node u' = -k u from u = 1 for t in 0..2",
])('%s solves each member', async (text) => {
  const { headers, rows } = await table(text);
  expect(headers).toEqual(['t', 'u (k = 1)', 'u (k = 2)', 'u (k = 3)']);
  expect(rows[2]).toEqual([2, ...[1, 2, 3].map((k) => expect.closeTo(Math.exp(-2 * k), 7))]);
});

test.each([
  [
    '(n, 1/n) for n = 1..4 step 3',
    [
      [1, 1],
      [4, 0.25],
    ],
  ],
  [
    'y = 1/x for x = [1, 4]',
    [
      [1, 1],
      [4, 0.25],
    ],
  ],
  [
    'X = [1, 4]\n(X, 1/X)',
    [
      [1, 1],
      [4, 0.25],
    ],
  ],
  [
    'P = [(1, 1), (4, 0.25)]',
    [
      [1, 1],
      [4, 0.25],
    ],
  ],
  [
    'X = [1, 4]\n(X, k X) for k = 2..3',
    [
      [1, 2, 1, 2],
      [1, 2, 4, 8],
      [1, 3, 1, 3],
      [1, 3, 4, 12],
    ],
  ],
  [
    '(t, k t) for t in 0..2, k = 2..3',
    [
      [0, 0, 0, 0, 0],
      [1, 1, 2, 1, 3],
      [2, 2, 4, 2, 6],
    ],
  ],
  ['(t, 1) for t in 0..k, k = [2, 4]', [0, 1, 2, 0, 2, 4].map((t, row) => [1, row < 3 ? 2 : 4, t, t, 1])],
])('%s gives its rows', async (text, rows) => {
  expect((await table(text)).rows).toEqual(rows);
});

test.each([
  'x = k y for k = 1..2',
  'r = k/2 for k = 1..2',
  '(k/2, mean(random(9, k))) for k = 1..2',
  'x^2 + y^2 = k for k = 1..2',
  'x^2 + y^2 < [1, 2]',
  'field (k, x) for k = 1..2',
  'z = k x for k = 1..2 with surface',
  '(cos t, sin t, k t) for t in 0..1, k = 1..2',
])('%s draws two members, in two colours', async (text) => {
  const [{ marks, solids, legend }] = (await withRun(text, picture, portable)).layers;
  const colors = (solids ?? marks).map((mark) =>
    'color' in mark ? mark.color : 'paint' in mark && 'color' in mark.paint && mark.paint.color,
  );
  expect([...new Set(colors)]).toEqual([0, 1]);
  expect(legend.map(({ color }) => color)).toEqual([0, 1]);
});

test('a family is one kernel, and no slider makes another', async () => {
  const kernels = async (text: string) => {
    const seen = new Set<string>();
    await withRun(text, picture, { ...portable, onBlueprint: ({ structure }) => seen.add(structure) });
    return [...seen].sort();
  };
  const family = (n: number) => `n = ${n}\ny = sin(k x) + sin(2x) + x^k for k = 1..n`;
  const one = await kernels(family(1));
  expect(one).toHaveLength(1);
  expect(await kernels(family(12))).toEqual(one);
  const statistic = (n: number) => `n = ${n}\nL = [1..n]^2\ny = x mean(L) + median(L)\n(L, sqrt(L))`;
  expect(await kernels(statistic(5000))).toEqual(await kernels(statistic(3)));
});

test('a family holds 1,000 members, and says so of more', async () => {
  const members = (n: number) =>
    withRun(`y = k for k = 1..${n}`, (run) => membersOf(run.sheet.plots[0], run), portable);
  expect((await members(1000)).at(-1)?.title).toBe('y = k (k = 1000)');
  await expect(members(1001)).rejects.toThrow('1,001 members, and the limit is 1,000');
});

test.each([
  'y = exp(-((x - c)/1e-7)^2) for c in [0.123, 0.456]',
  'C = [0.123, 0.456]\ny = exp(-((x - C[1])/1e-7)^2)\ny = total(exp(-((x - C)/1e-7)^2))',
  'X = [-2, 0.1229999, 0.123, 0.1230001, 2]\nY = [0, 0, 1, 0, 0]\ny = interp(X, Y, x)\ny = pchip(X, Y, x)',
])('no spike is lost in %s', async (text) => {
  const paths = (await withRun(text, picture, portable)).layers.flatMap(({ marks }) =>
    marks.filter((mark) => mark.kind === 'path'),
  );
  const peaks = paths.map(({ points }) => Math.max(...points.filter((y, at) => at % 2 === 1 && y >= 0)));
  expect(peaks.filter((peak) => peak > 0.98)).toHaveLength(2);
});

test('the read-out and the points of interest name their member', async () => {
  const work = async (run) => {
    const [plot] = run.sheet.plots;
    const reading = await plotterFor(plot).read?.(plot, run, { x: 1.5, y: 0.26 }, VIEWPORT);
    expect(reading?.member).toEqual({ label: 'k = 2', color: 1 });
    const roots = (await findPoints(run, { x: axis(0.1, 2) })).filter(({ kind }) => kind === 'root');
    expect(roots.map(({ x, curves }) => [x, ...curves])).toEqual(
      [1, 2, 3].map((k) => [expect.closeTo(Math.sqrt(k), 12), `y = x^2 - k (k = ${k})`]),
    );
  };
  await withRun('y = x^2 - k for k = 1..3', work, portable);
});
