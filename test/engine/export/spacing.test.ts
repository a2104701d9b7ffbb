import { expect, test } from 'vitest';
import { compile } from '../../../electron/api/index.js';
import { ordinate } from '../../support/cli.js';

async function sampled(text, options) {
  const sheet = await compile(text, { backend: 'portable', threads: 1 });
  try {
    return (await sheet.sample({ spacing: 'log', ...options })).columns.map((column) => [...column]);
  } finally {
    await sheet.dispose();
  }
}

test('log spacing lands on the powers of ten, and the default stays linear on a log axis', async () => {
  const args = ['sample', '-e', 'y = 2x', '-e', 'view x 10..100000 log', '--backend', 'portable', '-n', '3'];
  expect((await ordinate([...args, '--spacing', 'log'])).stdout).toBe(
    'x,y = 2x\n10,20\n1000,2000\n100000,200000\n',
  );
  expect((await ordinate(args)).stdout).toContain('\n50005,100010\n');
  expect((await sampled('y = x\nview x 10..1000 log', { n: 3, spacing: undefined }))[0]).toEqual([
    10, 505, 1000,
  ]);
});

test('at any scale, and across blocks, neighbours differ by one factor', async () => {
  expect((await sampled('y = x', { x: [1e-30, 1e30], n: 61 }))[0]).toEqual(
    Array.from({ length: 61 }, (_, k) => Number(`1e${k - 30}`)),
  );
  const [xs] = await sampled('y = x', { x: [3, 700], n: 70_001 });
  expect([xs[0], xs.at(-1)]).toEqual([3, 700]);
  expect(
    Math.max(...xs.slice(1).map((x, k) => Math.abs(x / xs[k] - (700 / 3) ** (1 / 70_000)))),
  ).toBeLessThan(1e-14);
});

test('it follows the variable of each kind, and the log axes of a grid', async () => {
  expect((await sampled('x = y', { y: [1, 100], n: 3 }))[0]).toEqual([1, 10, 100]);
  expect((await sampled('(t, -t) for t in 1..100', { n: 3 }))[0]).toEqual([1, 10, 100]);
  const [xs, ys] = await sampled('z = x y\nview x 1..100 log, y -1..1', { n: [3, 2] });
  expect([xs, ys]).toEqual([
    [1, 10, 100, 1, 10, 100],
    [-1, -1, -1, 1, 1, 1],
  ]);
  await expect(sampled('y = x', { x: [0, 1], n: 3 })).rejects.toThrow('above 0, but x runs over 0..1');
});
