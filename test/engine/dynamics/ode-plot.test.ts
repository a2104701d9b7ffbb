import { expect, test } from 'vitest';
import { solutionTables } from '../../../electron/plots/ode/solution-tables.js';
import { axis, draw, greatest, pieces, sample, square, tuples, viewport, withPlot } from './plotting.js';

const SWING = "ode q' = p, p' = -q from q = 1, p = 0 for t in 0..8";

test('each unknown is a curve with its own colour and legend entry', async () => {
  const { marks, legend } = await draw(`y = x\n${SWING}`, square(10));
  expect(legend.map(({ label, color }) => [label, color])).toEqual([
    ['q', 1],
    ['p', 2],
  ]);
  expect(marks.map(({ color }) => color)).toEqual([1, 2]);
  const [q, p] = marks.map(({ points }) => tuples(points, 2));
  expect([q[0][0], q.at(-1)[0]]).toEqual([0, 8]);
  expect(greatest(q, ([t, value]) => Math.abs(value - Math.cos(t)))).toBeLessThan(1e-9);
  expect(greatest(p, ([t, value]) => Math.abs(value + Math.sin(t)))).toBeLessThan(1e-9);
  expect(greatest(q.slice(1), ([t], i) => t - q[i][0])).toBeLessThan(1.5 * (20 / 600));
});

test('a spike far narrower than a pixel is drawn to its tip', async () => {
  const text =
    "ode u' = -2e8 (t - 0.3137) u / (1 + 1e8 (t - 0.3137)^2) from u = 1/(1 + 1e8 * 0.3137^2) for t in 0..1";
  const { marks } = await draw(text, square(10));
  expect(greatest(tuples(marks[0].points, 2), ([, value]) => value)).toBeCloseTo(1, 3);
});

test('many periods to a pixel fill a band with few points', async () => {
  const { marks } = await draw(SWING.replace('0..8', '0..2e4'), { x: axis(0, 2e4), y: axis(-2, 2) });
  const points = tuples(marks[0].points, 2);
  expect(points.length).toBeLessThan(4 * 602);
  expect(points.filter(([, value]) => Math.abs(value) > 0.999).length).toBeGreaterThan(2 * 595);
});

test('a log axis of time is covered evenly', async () => {
  const view = { x: axis(1e-8, 10, true), y: axis(0, 1) };
  const points = tuples((await draw("ode u' = 1 from u = 0 for t in 0..10", view)).marks[0].points, 2);
  expect(points[0][0]).toBe(1e-8);
  expect(greatest(points.slice(1), ([t], i) => t / points[i][0])).toBeLessThan(1.05);
});

test('where leaves gaps, in the picture and in its numbers', async () => {
  const text = `${SWING} where q > 0`;
  const found = pieces((await draw(text, square(10))).marks[1].points);
  const ends = found.flatMap((piece) => [piece[0][0], piece.at(-1)[0]]);
  expect(ends).toEqual([0, 0.5, 1.5, 2.5].map((turns) => expect.closeTo(turns * Math.PI, 1)));
  const { headers, rows } = await sample(text, { kind: 'drawn', viewport: viewport(square(10)) });
  expect(headers).toEqual(['t', 'q', 'p']);
  expect(rows.filter((row) => row.some(Number.isNaN))).toEqual([[NaN, NaN, NaN]]);
});

test('even samples cover the requested range', async () => {
  const { rows } = await sample(SWING, { kind: 'even', x: axis(-1, 2), y: axis(0, 1), columns: 4, rows: 1 });
  const exact = (t) => [t, expect.closeTo(Math.cos(t), 9), expect.closeTo(-Math.sin(t), 9)];
  expect(rows).toEqual([[-1, NaN, NaN], exact(0), exact(1), exact(2)]);
});

test('the read-out is on the nearest unknown', async () => {
  const read = (at) =>
    withPlot(SWING, (plotter, plot, run) => plotter.read(plot, run, at, viewport(square(10))));
  expect(await read({ x: 1, y: -0.5 })).toMatchObject({
    x: 1,
    y: expect.closeTo(-Math.sin(1), 9),
    onMark: true,
  });
  expect(await read({ x: 9, y: 0 })).toBeUndefined();
});

test('fitting the view takes in every unknown, but not a blow-up', async () => {
  const extent = (text) =>
    withPlot(text, (plotter, plot, run) => plotter.extent(plot, run, viewport(square(1))));
  expect(await extent(SWING)).toMatchObject({
    x: { min: 0, max: 8 },
    y: { min: expect.closeTo(-1, 3), max: 1 },
  });
  expect((await extent("ode u' = u^2 from u = 1 for t in 0..2")).y.max).toBeCloseTo(20, 2);
});

test('a solution is kept between requests', async () => {
  await withPlot(SWING, async (_, plot, run) => {
    const [first] = await solutionTables(plot, run);
    expect((await solutionTables(plot, run))[0]).toBe(first);
  });
});
