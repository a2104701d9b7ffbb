/** The columns of each kind of plot, and the layout of each file format. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { python } from '../support/python.js';
import { scratchFolder } from '../support/scratch.js';
import { frozen, near, open, output, parseCsv, rowsOf } from './product.js';

const grid = (values) => [2, 3].flatMap((y) => [1, 2].map((x) => [x, y, ...values(x, y)]));
const readings = (values) => [1, 2, 5, 8].map((a, t) => [t, a, ...values(t, a)]);

/**
 * The plots of kinds.ord, in order: the kind; the headers and rows of two even samples over x 1..2 and y 2..3; the
 * headers as drawn, and a formula that is 0 at each point drawn.
 */
// prettier-ignore
const KINDS = [
  ['curve', 'x,y = x^2', [[1, 1], [2, 4]], 'x,y = x^2', (x, y) => y - x * x],
  ['curve', 'y,x = y + 1', [[2, 3], [3, 4]], 'x = y + 1,y', (x, y) => x - y - 1],
  ['parametric', 't,x,y', [[0, 0, 0], [1, 1, 1]], 'x,y', (x, y) => y - x * x],
  ['parametric', 'theta,r,x,y', [[0, 2, 2, 0], [2 * Math.PI, 2, 2, 0]], 'x,y', (x, y) => Math.hypot(x, y) - 2],
  ['point', 'x,y', [[1, 2]], 'x,y', (x, y) => Math.hypot(x - 1, y - 2)],
  ['implicit', 'x,y,difference', grid((x, y) => [x * x + y * y - 4]), 'x,y', (x, y) => Math.hypot(x, y) - 2],
  ['region', 'x,y,inside', grid((x, y) => [Number(y < 2 * x - 1.5)]), 'x,y', (x, y) => y - 2 * x + 1.5],
  ['heatmap', 'x,y,z', grid((x, y) => [x * y]), 'x,y,z', (x, y, z) => z - x * y],
  ['domain', 'x,y,re,im', grid((x, y) => [x * x - y * y, 2 * x * y]), 'x,y,re,im', (x, y, _, im) => im - 2 * x * y],
  ['field', 'x,y,u,v', grid((x, y) => [-y, x]), 'x,y,u,v', (x, y, u, v) => Math.hypot(u + y, v - x)],
  ['ode', 't,q,p', [[1, 3, 2], [2, 5, 2]], 't,q,p', (t, q) => q - 1 - 2 * t],
  ['surface', 'u,v,x,y,z', [0, 1].flatMap((v) => [0, 1].map((u) => [u, v, u, v, u + v])), 'u,v,x,y,z', (u, v, x, y, z) => z - u - v],
  ['spacecurve', 't,x,y,z', [[0, 0, 0, 0], [1, 1, 2, 3]], 't,x,y,z', (t, x, y, z) => x + y + z - 6 * t],
  ['scatter', 't,a,x error,y error', readings(() => [0.25, 0.5]), 't,a,x error,y error', (t, a) => a - [1, 2, 5, 8][t]],
  ['fit', 't,observed,fitted,residual', readings((t, a) => [2.4 * t + 0.4, a - 2.4 * t - 0.4]), 't,observed,fitted,residual', (t, _, fitted) => fitted - 2.4 * t - 0.4],
  ['height', 'x,y,z', grid((x, y) => [x + y]), 'x,y,z', (x, y, z) => z - x - y],
  ['heatmap', 'x,y,z', grid((x, y) => [x - y]), 'x,y,z', (x, y, z) => z - x + y],
  ['field', 'x,y,u,v', grid((x, y) => [-y, x]), 'x,y', (x, y) => Math.max(0, Math.hypot(x, y) - 4)],
].map(([kind, headers, rows, drawnHeaders, residual], index) => ({ kind, headers, rows, drawnHeaders, residual, plot: index + 1 }));

const sample = (flags: string, options = {}) =>
  output(['sample', 'kinds.ord', '--backend', 'portable', ...flags.split(' ')], {
    cwd: frozen(),
    ...options,
  });
const RANGES = '--x 1..2 --y 2..3';

test('even samples of each kind', async () => {
  const sheet = await open(readFileSync(frozen('kinds.ord'), 'utf8'), { directory: frozen() });
  expect(sheet.plots.map(({ kind }) => kind)).toEqual([...KINDS.map(({ kind }) => kind), 'curve']);
  for (const { plot, headers, rows } of KINDS) {
    const table = await sheet.sample({ plot: plot - 1, x: [1, 2], y: [2, 3], n: 2 });
    expect([plot, table.headers.join(), rowsOf(table)]).toEqual([plot, headers, near(rows)]);
  }
});

test.concurrent.each(KINDS)('plot $plot, a $kind, as drawn', async ({ plot, drawnHeaders, residual }) => {
  const { headers, rows } = parseCsv(await sample(`--plot ${plot} --drawn --size 64x64 --x 1..2 --y 1..3`));
  expect(headers.join()).toBe(drawnHeaders);
  const points = rows.filter((row) => row.every(Number.isFinite));
  expect(points.length).toBeGreaterThan(0);
  // Half a pixel.
  expect(Math.max(...points.map((point) => Math.abs(residual(...point))))).toBeLessThan(1 / 64);
});

describe.concurrent('several plots', () => {
  test.each([
    ['curves of x come first, without the hidden one', '--x 1..2 -n 2', 'x,y = x^2\n1,1\n2,4\n'],
    ['curves share x', '--plot 1 --plot 19 --x 1..2 -n 2', 'x,y = x^2,y = -x\n1,1,-1\n2,4,-2\n'],
    ['others are stacked', '--plot 1,5 --x 1..2 -n 2', 'plot,x,y = x^2,y\n1,1,1,\n1,2,4,\n5,1,,2\n'],
  ])('%s', async (_, flags, csv) => {
    expect(await sample(flags)).toBe(csv);
  });

  test('grids come first with NxM, and share x and y', async () => {
    const { headers, rows } = parseCsv(await sample(`${RANGES} -n 2x2`));
    expect(headers).toEqual(['x', 'y', 'z = x y', 'z = x + y', 'z = x - y']);
    expect(rows).toEqual(grid((x, y) => [x * y, x + y, x - y]));
  });
});

describe('formats', () => {
  const CURVES = ['-e', 'y = 1/(2x) with label "a, b"', '-e', 'y = sqrt(x) with label "=c"'];
  const curves = (...flags) =>
    output(['sample', ...CURVES, '--x', '-1..1', '-n', '3', '--backend', 'portable', ...flags]);

  test.concurrent.each([
    [[], `x,"a, b",'=c\n-1,-0.5,\n0,inf,0\n1,0.5,1\n`],
    [['--format', 'tsv'], `x\t"a, b"\t'=c\n-1\t-0.5\t\n0\tinf\t0\n1\t0.5\t1\n`],
    [['--delimiter', '|'], `x|"a, b"|'=c\n-1|-0.5|\n0|inf|0\n1|0.5|1\n`],
    [['--decimal-comma'], `x;"a, b";'=c\n-1;-0,5;\n0;inf;0\n1;0,5;1\n`],
  ])('text with %j', async (flags, text) => {
    expect(await curves(...flags)).toBe(text);
  });

  // prettier-ignore
  test('json', async () => {
    expect(JSON.parse(await curves('--format', 'json'))).toMatchObject({
      columns: ['x', 'a, b', '=c'],
      data: [[-1, -0.5, null], [0, Infinity, 0], [1, 0.5, 1]],
    });
  });

  // prettier-ignore
  test('xlsx, chosen by the ending', async () => {
    const path = join(scratchFolder(), 'out.xlsx');
    expect(await curves('--output', path)).toBe('');
    const script = `import sys, json, openpyxl
print(json.dumps([list(sheet.values) for sheet in openpyxl.load_workbook(sys.argv[1])]))`;
    expect(python(script, path)).toEqual([[['x', 'a, b', '=c'], [-1, -0.5, null], [0, 'inf', 0], [1, 0.5, 1]]]);
  });

  // prettier-ignore
  test('npy of a table, and of grids with one value and with two', async () => {
    const folder = scratchFolder();
    await Promise.all(['1 -n 2', '8 -n 3x2', '9 -n 3x2'].map((flags, k) =>
      sample(`--plot ${flags} --x 1..3 --y 2..3 --format npy`, { stdout: { file: join(folder, `${k}.npy`) }, encoding: 'buffer' })));
    const script = `import sys, json, numpy
arrays = [numpy.load(f'{sys.argv[1]}/{k}.npy') for k in range(3)]
print(json.dumps([[a.dtype.str, a.flags.c_contiguous, a.tolist()] for a in arrays]))`;
    const over = (value) => [2, 3].map((y) => [1, 2, 3].map((x) => value(x, y)));
    expect(python(script, folder)).toEqual([
      ['<f8', true, [[1, 1], [3, 9]]],
      ['<f8', true, over((x, y) => x * y)],
      ['<f8', true, over((x, y) => [x * x - y * y, 2 * x * y])],
    ]);
  });

  test('obj and binary stl', async () => {
    const lines = (await sample('--plot 12 -n 2 --format obj')).split('\n');
    expect(lines.filter((line) => line.startsWith('v '))).toEqual([
      'v 0 0 0',
      'v 1 0 1',
      'v 0 1 1',
      'v 1 1 2',
    ]);
    expect(lines.filter((line) => line.startsWith('f '))).toHaveLength(2);
    const stl = Buffer.from(await sample('--plot 12 -n 2 --format stl', { encoding: 'buffer' }));
    expect([stl.readUInt32LE(80), stl.length]).toEqual([2, 84 + 2 * 50]);
  });

  test.concurrent.each([
    ['1', 1001],
    ['8', 101 * 101],
  ])('plot %s has %i rows over ±10 by default', async (plot, count) => {
    const { rows } = parseCsv(await sample(`--plot ${plot}`));
    expect([rows.length, rows[0][0], rows.at(-1)[0]]).toEqual([count, -10, 10]);
  });
});
