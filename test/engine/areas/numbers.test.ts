import { describe, expect, test } from 'vitest';
import type { SampleRequest } from '../../../electron/plots/common/plotter.js';
import { plotterFor } from '../../../electron/plots/plotters.js';
import type { Run } from '../../../electron/runtime/run.js';
import { BACKENDS, withRun } from '../../support/engine.js';
import { circle, draw, optionsOf } from './figure.js';

const axis = (min: number, max: number) => ({ min, max, log: false });
const even = (columns: number, rows: number): SampleRequest => ({
  kind: 'even',
  x: axis(0, 2),
  y: axis(-1, 1),
  columns,
  rows,
});
const samplesOf = (run: Run, request: SampleRequest) =>
  plotterFor(run.sheet.plots[0]).sample(run.sheet.plots[0], run, request);

const table = (text: string, request: SampleRequest, skip = 0) =>
  withRun(text, async (run) => {
    const samples = await samplesOf(run, request);
    const rows: number[][] = [];
    for await (const block of samples.blocks(skip)) {
      block[0].forEach((_, row) => rows.push(block.map((column) => column[row])));
    }
    expect(rows).toHaveLength(samples.rowCount);
    return { headers: samples.headers, grid: samples.grid, rows };
  });

describe('export', () => {
  test('a heatmap is x, y and z with x fastest', async () => {
    expect(await table('z = x + 10y where x + y < 3', even(3, 2))).toEqual({
      headers: ['x', 'y', 'z'],
      grid: { columns: 3, rows: 2 },
      rows: [
        [0, -1, -10],
        [1, -1, -9],
        [2, -1, -8],
        [0, 1, 10],
        [1, 1, 11],
        [2, 1, NaN],
      ],
    });
    expect((await table('z = x + 10y', even(2, 2), 2)).rows).toEqual([[-10], [-8], [10], [12]]);
  });

  test.each([
    [2 ** 19 + 1, 3],
    [1025, 1025],
    [1, 2 ** 19 + 1],
  ])('%d by %d values come in small blocks, in order', (columns, rows) =>
    withRun('z = x + 8y', async (run) => {
      let [count, wrong, largest] = [0, 0, 0];
      for await (const [xs, ys, zs] of (await samplesOf(run, even(columns, rows))).blocks()) {
        largest = Math.max(largest, zs.length);
        for (let k = 0; k < zs.length; k++, count++) {
          const x = (2 * (count % columns)) / Math.max(columns - 1, 1);
          const y = (2 * Math.floor(count / columns)) / (rows - 1) - 1;
          if (xs[k] !== x || ys[k] !== y || zs[k] !== x + 8 * y) wrong++;
        }
      }
      expect([count, wrong]).toEqual([columns * rows, 0]);
      expect(largest).toBeLessThanOrEqual(2 ** 18);
    }),
  );

  test('as drawn, a heatmap is the centres of its cells, on log axes too', async () => {
    const viewport = optionsOf({ x: [1, 1e4], y: [1, 1e4], log: true, size: 4 });
    const { rows } = await table('z = x/y', { kind: 'drawn', viewport });
    expect(rows.slice(0, 4).map(([x]) => Math.log10(x).toFixed(9))).toEqual(
      [0.5, 1.5, 2.5, 3.5].map((k) => k.toFixed(9)),
    );
    expect(rows.every(([x, y, z]) => z === x / y)).toBe(true);
  });

  test('a complex function is x, y, re and im', async () => {
    const { headers, rows } = await table('w = z^2', even(2, 2));
    expect([headers, rows[3]]).toEqual([
      ['x', 'y', 're', 'im'],
      [2, 1, 3, 4],
    ]);
  });

  test('on a grid, an equation is the difference of its sides and a region is 1 or 0', async () => {
    expect((await table('x^2 = y + 1', even(2, 2), 2)).rows.flat()).toEqual([0, 4, -2, 2]);
    expect((await table('y < sqrt(x - 1)', even(2, 2), 2)).rows.flat()).toEqual([0, 1, 0, 0]);
  });

  test.each(['=', '<'])('as drawn, x y %s 1 is two branches with a break between', async (relation) => {
    const { rows } = await table(`x y ${relation} 1`, { kind: 'drawn', viewport: optionsOf({ reach: 4 }) });
    const points = rows.filter(([x]) => !Number.isNaN(x));
    expect(rows.length - points.length).toBe(1);
    expect(Math.max(...points.map(([x, y]) => Math.abs(x * y - 1)))).toBeLessThan(1e-6);
  });
});

describe('reading', () => {
  const read = (text: string, x: number, y: number) =>
    withRun(text, async (run) =>
      plotterFor(run.sheet.plots[0]).read?.(run.sheet.plots[0], run, { x, y }, optionsOf({ reach: 4 })),
    );

  test('a heatmap gives its value, and nothing where it has none', async () => {
    expect(await read('z = sqrt(x y)', 2, 0.125)).toMatchObject({
      onMark: false,
      values: [{ name: 'z', value: 0.5 }],
    });
    expect(await read('z = sqrt(x y)', 2, -1)).toBeUndefined();
  });

  test('a complex function gives its parts, modulus and argument', async () => {
    expect((await read('w = z^2', 1, 1))?.values.map(({ value }) => value)).toEqual([0, 2, 2, Math.PI / 2]);
  });

  test.each(['x^2 + y^2 = 4', 'x^2 + y^2 < 4', '(x^2 + y^2 - 4)^2 = 0'])(
    '%s snaps to the circle',
    async (text) => {
      const reading = await read(text, 1.26, 1.68);
      expect(Math.hypot(reading?.x ?? 0, reading?.y ?? 0)).toBeCloseTo(2, 9);
      expect(reading?.x).toBeCloseTo(1.2, 1);
      expect(await read(text, 0.5, 0.5)).toBeUndefined();
    },
  );
});

describe('fitting the view', () => {
  const extent = (text: string) =>
    withRun(text, async (run) =>
      plotterFor(run.sheet.plots[0]).extent?.(run.sheet.plots[0], run, optionsOf()),
    );
  const close = (min: number, max: number, digits = 1) => ({
    min: expect.closeTo(min, digits),
    max: expect.closeTo(max, digits),
  });

  test('finds a small curve far away, and a large region', async () => {
    expect(await extent('(x - 1000)^2 + 4(y + 300)^2 = 1')).toEqual({
      x: close(999, 1001),
      y: close(-300.5, -299.5),
    });
    expect(await extent('x^2 + y^2 < 250000')).toEqual({ x: close(-500, 500, -1), y: close(-500, 500, -1) });
  });

  test('leaves out an axis that has no end', async () => {
    expect(await extent('y - 3 sin x = 0')).toEqual({ y: close(-3, 3) });
    expect(await extent('y < x')).toEqual({});
    expect(await extent('x^2 + y^2 = -1')).toEqual({});
  });
});

const PLOTS = ['tan(x y) = x', 'sin(x^3 + y^2) < 0.3', 'z = sin(x^3 + y^2) with contours', 'w = sin(z^3)'];

test.each(PLOTS)('%s does not depend on the number of threads', async (text) => {
  const [one, three] = await Promise.all(
    [1, 3].map((threads) => draw(text, { reach: 5, size: 270 }, {}, { backend: 'c', threads })),
  );
  expect(JSON.stringify(three.drawing) === JSON.stringify(one.drawing)).toBe(true);
});

test.each(BACKENDS)('a region is the same on $name', async (backend) => {
  const figure = await draw('hypot(x, y) < 2 and sin(x) < 2', { reach: 4, size: 100 }, {}, { backend });
  expect(figure.gap(circle(2))).toBeLessThan(0.1);
  expect([figure.opacity(1.3, 1.3) > 0, figure.opacity(1.5, 1.5) > 0]).toEqual([true, false]);
});
