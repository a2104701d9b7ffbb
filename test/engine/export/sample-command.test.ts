import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { BIN, ordinate } from '../../support/cli.js';
import { python } from '../../support/python.js';
import { noise } from '../../support/random.js';
import { scratchFolder } from '../../support/scratch.js';
import { folderWith } from '../data/tables.js';

const command = (lines, options) => [
  'sample',
  ...lines.flatMap((line) => ['-e', line]),
  ...options.split(' '),
];
const sample = (lines, options, more?) => ordinate(command(lines, options), more);
const cells = (csv) =>
  csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
const ENDLESS = command(['sin x'], '--x 0..1 -n 1e12');

describe('even samples', () => {
  test('curves: a header, then x and a column a curve, whatever the locale', async () => {
    const env = { LC_ALL: 'de_DE.UTF-8' };
    expect(await sample(['y = 1/x', 'sqrt(x)', 'x^3 with hidden'], '--x -4..4 -n 3', { env })).toMatchObject({
      stdout: 'x,y = 1/x,sqrt(x)\n-4,-0.25,\n0,inf,0\n4,0.25,2\n',
      stderr: '',
      exitCode: 0,
    });
  });

  test('a field: x,y,z rows with x fastest', async () => {
    const { stdout } = await sample(['z = x + 10y'], '--x 0..2 --y 1..2 -n 3x2');
    expect(stdout).toBe('x,y,z\n0,1,10\n1,1,11\n2,1,12\n0,2,20\n1,2,21\n2,2,22\n');
  });

  test("npy, chosen by the file's extension, equals NumPy's own arithmetic", async () => {
    const cwd = scratchFolder();
    await sample(['z = x y - x/3'], '--x -8..8 --y 0.1..0.7 -n 701x403 -o field.npy', { cwd });
    await sample(['x/3', 'x x'], '--x -1..pi -n 200001 -o curves.NPY', { cwd });
    const script = `
import json, sys, numpy as np
field, curves = np.load(sys.argv[1]), np.load(sys.argv[2])
x, y = np.meshgrid(np.linspace(-8, 8, 701), np.linspace(0.1, 0.7, 403))
t = np.linspace(-1, np.pi, 200001)
same = [np.array_equal(field, x * y - x / 3), np.array_equal(curves, np.column_stack([t, t / 3, t * t]))]
print(json.dumps([str(field.dtype), field.shape, same]))`;
    expect(python(script, join(cwd, 'field.npy'), join(cwd, 'curves.NPY'))).toEqual([
      'float64',
      [403, 701],
      [true, true],
    ]);
  });

  test('JSON has null for undefined; a decimal comma brings semicolons', async () => {
    const line = ['sqrt(x) with label "root"'];
    const json = await sample(line, '--x -0.25..0.25 -n 2 --format json');
    expect(JSON.parse(json.stdout)).toEqual({
      columns: ['x', 'root'],
      data: [
        [-0.25, null],
        [0.25, 0.5],
      ],
    });
    expect((await sample(line, '--x 0..0.25 -n 2 --decimal-comma')).stdout).toBe('x;root\n0;0\n0,25;0,5\n');
  });

  test("ranges default to the worksheet's view, and for an ODE to its own", async () => {
    expect(cells((await sample(['2x', 'view x 1..3'], '-n 2')).stdout).slice(1)).toEqual([
      ['1', '2'],
      ['3', '6'],
    ]);
    const [headers, , last] = cells((await sample(["ode q' = -q from q = 1 for t in 0..3"], '-n 2')).stdout);
    expect([headers, last[0]]).toEqual([['t', 'q'], '3']);
    expect(Number(last[1])).toBeCloseTo(Math.exp(-3), 6);
  });
});

test('--drawn keeps the break at a pole', async () => {
  const rows = cells((await sample(['1/x'], '--drawn --x -1..1 --y -5..5')).stdout).slice(1);
  const gap = rows.findIndex(([x]) => x === '');
  expect(rows.filter(([x]) => x === '')).toEqual([['', '']]);
  expect(rows.slice(0, gap).every(([x, y]) => x < 0 && 1 / x === Number(y))).toBe(true);
  expect(rows.slice(gap + 1).every(([x]) => x > 0)).toBe(true);
});

describe('a mixed worksheet', () => {
  const MIXED = ['(1, 2)', 'y = x', 'z = x y'];

  test('gives its curves, or its field for NxM, and says what it left out', async () => {
    const curves = await sample(MIXED, '--x 0..1 -n 2');
    expect(curves.stdout).toBe('x,y = x\n0,0\n1,1\n');
    expect(curves.stderr).toMatch(/--plot.*\n {2}1: \(1, 2\) \(line 1\)\n {2}3: z = x y/);
    expect((await sample(MIXED, '--x 1..2 --y 3..4 -n 1x1')).stdout).toBe('x,y,z\n1,3,3\n');
  });

  test('--plot chooses', async () => {
    expect(await sample(MIXED, '--plot 1')).toMatchObject({ stdout: 'x,y\n1,2\n', stderr: '' });
    expect(await sample(MIXED, '--plot 4')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('no plot 4'),
    });
  });
});

test.each([
  ['(cos t, sin t) for t in 0..pi', 't,x,y'],
  ['x^2 + y^2 = 1', 'x,y,difference'],
  ['y < x', 'x,y,inside'],
  ['w = z^2', 'x,y,re,im'],
  ['field (-y, x)', 'x,y,u,v'],
  ['z = x y with surface', 'x,y,z'],
  ['(u, v, u v) for u in 0..1, v in 0..1', 'u,v,x,y,z'],
  ['(t, t, t^2) for t in 0..1', 't,x,y,z'],
])('%s exports evenly and as drawn', async (line, headers) => {
  const [even, drawn] = await Promise.all([sample([line], '-n 3'), sample([line], '--drawn --size 80x60')]);
  expect(cells(even.stdout)[0].join()).toBe(headers);
  expect([drawn.exitCode, drawn.stderr]).toEqual([0, '']);
  expect(cells(drawn.stdout).length).toBeGreaterThan(2);
});

test("a scatter reads back bit for bit, and a fit as NumPy's least squares", async () => {
  // More rows than one block holds.
  const random = noise();
  const cwd = folderWith('t,v,s', 70_000, (i) => [i / 7e3, 2 + i / 21e3 + random(), 1 + (i % 3) / 7]);
  const lines = ['data d = "d.csv"', '(d.t, d.v) with errors d.s', 'fit d.v ~ a + b d.t for a, b'];
  await sample(lines, '--plot 1 -o scatter.csv', { cwd });
  await sample(lines, '--plot 2 -o fit.csv', { cwd });
  const script = `
import json, sys, numpy as np
data, scatter, fit = (np.loadtxt(path, delimiter=',', skiprows=1) for path in sys.argv[1:])
t, v = data[:, 0], data[:, 1]
line = np.polyval(np.polyfit(t, v, 1), t)
print(json.dumps({
  'headers': [open(path).readline().strip() for path in sys.argv[2:]],
  'same': [np.array_equal(scatter, data), np.array_equal(fit[:, :2], data[:, :2])],
  'miss': np.abs(fit[:, 2:] - np.column_stack([line, v - line])).max()}))`;
  const found = python(script, ...['d.csv', 'scatter.csv', 'fit.csv'].map((name) => join(cwd, name)));
  expect(found.headers).toEqual(['t,v,y error', 't,observed,fitted,residual']);
  expect(found.same).toEqual([true, true]);
  expect(found.miss).toBeLessThan(1e-9);
});

test('a surface becomes an STL mesh of two triangles a cell', async () => {
  const cwd = scratchFolder();
  await sample(['z = x + y with surface'], '--x 0..1 --y 0..1 -n 4x3 -o plane.stl', { cwd });
  expect(readFileSync(join(cwd, 'plane.stl')).readUInt32LE(80)).toBe(2 * 3 * 2);
});

test.each([
  '-n 0',
  '--format xls',
  '--drawn -n 5',
  '--size 10x10',
  '--plot 0',
  '--delimiter .',
  '--delimiter , --decimal-comma',
  '--format json --decimal-comma',
  '-n 1e10x1e10',
])('%s is bad usage', async (options) => {
  expect(await sample(['x'], options)).toMatchObject({ exitCode: 2, stdout: '' });
});

describe('output', () => {
  test("past xlsx's row limit, nothing is started", async () => {
    const cwd = scratchFolder();
    const { exitCode, stderr } = await sample(['x'], '-n 1048576 -o big.xlsx', { cwd });
    expect([exitCode, readdirSync(cwd)]).toEqual([1, []]);
    expect(stderr).toContain('1,048,575 rows');
  });

  test('-o /dev/stdout adds to the file that the shell opened', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'log'), 'before\n');
    const args = command(['2x'], '--x 0..1 -n 1 -o /dev/stdout');
    await execa('sh', ['-c', '"$@" >> log', 'sh', process.execPath, BIN, ...args], { cwd });
    expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe('before\nx,2x\n0,0\n');
  });

  test('a closed pipe ends it quietly', async () => {
    const pipeline = ['-o', 'pipefail', '-c', '"$@" | head -n 2', 'bash', process.execPath, BIN, ...ENDLESS];
    expect(await execa('bash', pipeline)).toMatchObject({ stdout: 'x,sin x\n0,0', stderr: '' });
  });

  test('Ctrl-C ends it while the reader has stalled', async () => {
    const child = execa(process.execPath, [BIN, ...ENDLESS], { buffer: false, reject: false });
    await once(child.stdout, 'readable');
    child.kill('SIGINT');
    const [code, signal] = await once(child, 'exit');
    expect(code === 130 || signal === 'SIGINT').toBe(true);
  });

  test.each(['SIGINT', 'SIGKILL'])('%s leaves the old file, and no other', async (signal) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'out.csv'), 'old');
    const child = execa(process.execPath, [BIN, ...ENDLESS, '-o', 'out.csv'], { cwd, reject: false });
    const descriptors = `/proc/${child.pid}/fd`;
    const isWriting = () =>
      readdirSync(descriptors).some((fd) => readlinkSync(join(descriptors, fd)).startsWith(cwd));
    try {
      await expect.poll(isWriting, { timeout: 60_000 }).toBe(true);
    } finally {
      child.kill(signal);
    }
    expect((await child).failed).toBe(true);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'out.csv'), 'utf8')]).toEqual([['out.csv'], 'old']);
  });

  test('a disk that takes no more is an error, and leaves no file', async () => {
    const cwd = scratchFolder();
    const limited = [
      '-c',
      'ulimit -f 2000; exec "$@"',
      'sh',
      process.execPath,
      BIN,
      ...ENDLESS,
      '-o',
      'out.csv',
    ];
    const { exitCode, stderr } = await execa('sh', limited, { cwd, reject: false });
    expect([exitCode, stderr, readdirSync(cwd)]).toEqual([
      1,
      'error: Cannot write out.csv: file too large.',
      [],
    ]);
  });
});
