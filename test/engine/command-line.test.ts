import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ordinate } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

test('eval prints a line each, errors among them, and takes a leading minus', async () => {
  const { stdout, exitCode } = await ordinate([
    'eval',
    '-3^2',
    '-e^0',
    '0.1+0.2',
    '1/0',
    '-1/0',
    '0/0',
    '2 3',
    '1+2i',
    '-i',
    '1e21',
    '-1/inf',
    '--backend',
    'c',
    '--2',
  ]);
  expect(stdout.split('\n')).toEqual([
    '-9',
    '-1',
    '0.30000000000000004',
    'inf',
    '-inf',
    'nan',
    expect.stringMatching(/^error: /),
    '1+2i',
    '0-1i',
    '1e+21',
    '-0',
    '2',
    '',
  ]);
  expect(exitCode).toBe(1);
});

test('eval - takes a thousand expressions in a few compiles', async () => {
  const home = scratchFolder();
  writeFileSync(join(home, 'cc'), '#!/bin/sh\necho >> "$ORDINATE_HOME/calls"; exec gcc "$@"', {
    mode: 0o755,
  });
  const ks = Array.from({ length: 1000 }, (_, k) => k);
  const input = ks.map((k) => `${k} + ${'1 - '.repeat(k % 7)}floor(${k}.5)\r\n`).join('');
  const { stdout } = await ordinate(['eval', '-'], {
    input,
    env: { ORDINATE_HOME: home, CC: join(home, 'cc') },
  });
  expect(stdout.trim().split('\n').map(Number)).toEqual(ks.map((k) => (k % 7 === 0 ? 2 * k : 2 - (k % 7))));
  expect(readFileSync(join(home, 'calls'), 'utf8').length).toBeLessThan(10);
});

test('eval takes definitions with -e, and values of x and y with --set', async () => {
  const result = await ordinate([
    'eval',
    '-e',
    'd = x^2 + y',
    '--set',
    'x=3',
    '--set',
    'y=1',
    'd',
    '-e',
    '2',
  ]);
  expect(result).toMatchObject({ exitCode: 0, stderr: '' });
  expect(result.stdout.trim().split('\n').map(Number)).toEqual([10, -Math.E, 2]);
});

test('eval uses a sheet in any encoding, with --set, and reports its bad lines', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'a.ord'),
    Buffer.from('\uFEFFα = 2\r\nb = α²\rf(n) = f(n + 1)\r\nbad = (', 'utf16le'),
  );
  const result = await ordinate(
    ['eval', '--sheet', 'a.ord', '--set', 'α=-3', '--set=c=2pi', 'b', 'c/pi', 'f(1)', '-o', 'out.txt'],
    { cwd },
  );
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toMatch(/^9\n2\nerror: .*recursion.*\n$/);
  expect(result).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringMatching(/^a\.ord:4:7: error: /),
  });
});

test('a bad line makes the exit code 1, and the others still give their results', async () => {
  const result = await ordinate(['sample', '-', '--x', '-1..1', '-n', '2'], { input: 'y = sinx\ny = 2x' });
  expect(result).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/\n-1,-2\n1,2\n$/),
    stderr: expect.stringContaining(':1:5: error'),
  });
});

test.each([
  [2, 'frobnicate'],
  [2, 'eval'],
  [2, 'eval --nonsense 1'],
  [2, 'eval 1 --threads 0'],
  [2, 'eval 1 --backend fortran'],
  [2, 'code'],
  [2, 'code -e x --set a'],
  [2, 'sample -e x --x 2..1'],
  [1, 'code missing.ord'],
  [1, 'code /dev/zero'],
  [1, 'code -e x --set typo=1'],
])('exits %i for: %s', async (exitCode, line) => {
  expect(await ordinate(line.split(' '))).toMatchObject({
    exitCode,
    stdout: '',
    stderr: expect.stringMatching(/^error: (?![^]*\n +at )/),
  });
});

test('a newer format is refused', async () => {
  expect(await ordinate(['eval', '--sheet', '-', '1'], { input: '#ordinate 2\n' })).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringMatching(/newer/),
  });
});

test.each([
  ['c', /void ordinate_kernel\(/],
  ['d', /module funcImpl;[^]*double funcImpl\(double x, double y\)/],
  ['portable', /return function kernel\(/],
])("code prints the %s source, without the user's text", async (backend, shape) => {
  const { stdout } = await ordinate([
    'code',
    '-e',
    'secret = 31337',
    '-e',
    'y = secret sin x with label "private note"',
    '--backend',
    backend,
  ]);
  expect(stdout).toMatch(shape);
  expect(stdout).not.toMatch(/secret|31337|private note/);
});

test('a line that fails only as it runs leaves the others their points and their picture', async () => {
  const cwd = scratchFolder();
  const input = 'extern gamma(x) from "./none"\ny = gamma(x)\ndata d = "none.csv"\n(d.1, d.2)\ny = x - 1';
  const points = await ordinate(['points', '-', '--x', '0..2'], { input, cwd });
  expect(points).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('<stdin>:1:1: error: ') });
  expect(JSON.parse(points.stdout)).toMatchObject([{ kind: 'root', x: 1 }]);
  const picture = await ordinate(['render', '-', '--bare', '--format', 'svg'], { input, cwd });
  expect(picture).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('none.csv') });
  expect(picture.stdout.match(/<path [^>]*stroke=/g)).toHaveLength(1);
});

test('--help, --version and doctor', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(await ordinate(['--version'])).toMatchObject({ exitCode: 0, stdout: `${version}\n` });
  expect((await ordinate(['--help'])).stdout).toMatch(
    /eval[^]*sample[^]*render[^]*points[^]*data[^]*fit[^]*code[^]*doctor/,
  );
  expect((await ordinate(['eval', '--help'])).stdout).toContain('--sheet');
  expect((await ordinate(['doctor'])).stdout).toMatch(
    /Vector width[^]*gcc .*works[^]*ldc2 .*works[^]*gdc .*works[^]*Cache/,
  );
});
