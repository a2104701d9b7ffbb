import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sideBySide } from '../../../electron/export/combine.js';
import { exportSamples, previewSamples, samplesAsText } from '../../../electron/export/export-samples.js';
import { withRun } from '../../support/engine.js';
import { scratchFolder } from '../../support/scratch.js';

const axis = (min, max) => ({ min, max, log: false });
const even = (columns, rows = 2) => ({ kind: 'even', x: axis(0, 2), y: axis(10, 20), columns, rows });
const all = (run, request) => ({ plots: run.sheet.plots.map(({ id }) => id), request });
const preview = (text, request, count = 100) =>
  withRun(text, (run) => previewSamples(run, all(run, request), count));

test('curves share their x column, under distinct headers', async () => {
  expect(await preview('x^2 with label "a"\nsqrt(x - 1) with label "a"', even(3))).toEqual({
    headers: ['x', 'a', 'a (2)'],
    rows: [
      [0, 0, NaN],
      [1, 1, 0],
      [2, 4, 1],
    ],
    rowCount: 3,
  });
});

test('grids share x and y', async () => {
  const { headers, rows } = await preview(
    'z = x + y with label "sum"\nfield (y, -x) with label "f"',
    even(2),
  );
  expect(headers).toEqual(['x', 'y', 'sum', 'f: u', 'f: v']);
  expect(rows[3]).toEqual([2, 20, 22, 20, -2]);
});

test("other mixtures are stacked under each plot's number", async () => {
  expect(await preview('(2t, t + 1) for t in 0..1\n(5, 6)', even(2))).toMatchObject({
    headers: ['plot', 't', 'x', 'y'],
    rows: [
      [1, 0, 0, 1],
      [1, 1, 2, 2],
      [2, NaN, 5, 6],
    ],
  });
});

test('a preview of a vast table stops at its first rows', async () => {
  const { rows, rowCount } = await preview('y = 2x', even(2 ** 40 + 1), 2);
  expect([rows, rowCount]).toEqual([
    [
      [0, 0],
      [2 ** -39, 2 ** -38],
    ],
    2 ** 40 + 1,
  ]);
});

test('a copy is tab-separated, and bounded', async () => {
  await withRun('y = x/2 with label "½"', async (run) => {
    expect(await samplesAsText(run, { ...all(run, even(3)), decimalComma: true })).toBe(
      'x\t½\n0\t0\n1\t0,5\n2\t1\n',
    );
    await expect(samplesAsText(run, all(run, even(1e7)))).rejects.toThrow(/at most 2,000,000 cells/);
  });
});

test('progress rises to 1', async () => {
  const seen = [];
  const path = join(scratchFolder(), 'out.npy');
  await withRun('y = x', (run) =>
    exportSamples(run, { ...all(run, even(2e5)), format: 'npy' }, path, (share) => seen.push(share)),
  );
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
});

test('tables side by side stay in step whatever their block sizes', async () => {
  const counting = (size, factor) => ({
    headers: ['x', 'y'],
    rowCount: 7,
    async *blocks(skip = 0) {
      for (let start = 0; start < 7; start += size) {
        const xs = Float64Array.from({ length: Math.min(size, 7 - start) }, (_, i) => start + i);
        yield [xs, xs.map((x) => factor * x)].slice(skip);
      }
    },
  });
  const rows = [];
  for await (const block of sideBySide([counting(2, 10), counting(3, 100)], 1).blocks()) {
    block[0].forEach((_, i) => rows.push(block.map((column) => column[i])));
  }
  expect(rows).toEqual([0, 1, 2, 3, 4, 5, 6].map((x) => [x, 10 * x, 100 * x]));
});
