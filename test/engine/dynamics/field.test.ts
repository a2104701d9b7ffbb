import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { axis, draw, greatest, pieces, sample, square, tuples, viewport, withPlot } from './plotting.js';

const arrowsOf = async (text, view, options) =>
  tuples((await draw(text, view, options)).marks[0].points, 4).map(([x0, y0, x1, y1]) => ({
    x: (x0 + x1) / 2,
    y: (y0 + y1) / 2,
    dx: x1 - x0,
    dy: y1 - y0,
    length: Math.hypot(x1 - x0, y1 - y0),
  }));

const linesOf = async (text, view, options) =>
  pieces((await draw(`${text} with streamlines`, view, options)).marks[0].points);

describe.each(BACKENDS)('on $name', (backend) => {
  test('arrows point along the field and grow with it', async () => {
    const arrows = await arrowsOf('field (-y, x)', square(10), { backend });
    expect(arrows.length).toBeGreaterThan(200);
    const misalignment = ({ x, y, dx, dy, length }) => 1 - (x * dy - y * dx) / (Math.hypot(x, y) * length);
    expect(greatest(arrows, misalignment)).toBeLessThan(1e-12);
    const at = (x) => arrows.find((arrow) => Math.hypot(arrow.x - x, arrow.y) < 1e-9).length;
    expect(at(10) / at(5)).toBeCloseTo(2, 9);
  });

  test('the streamlines of a rotation are closed circles, evenly spaced', async () => {
    const lines = await linesOf('field (-y, x)', square(10), { backend });
    const radius = (point) => Math.hypot(...point);
    const whole = lines.filter((line) => radius(line[0]) > 1.5 && radius(line[0]) < 9.9);
    for (const line of whole) {
      expect(line.at(-1)).toEqual(line[0]);
      expect(greatest(line, (point) => Math.abs(radius(point) - radius(line[0])))).toBeLessThan(1e-4);
      expect(line[0][0] * line[1][1] - line[0][1] * line[1][0]).toBeGreaterThan(0);
    }
    const radii = whole.map((line) => radius(line[0])).sort((a, b) => a - b);
    expect(radii.length).toBeGreaterThan(8);
    for (let i = 1; i < radii.length; i++) expect(radii[i] - radii[i - 1]).toBeCloseTo(0.8, 1);
  });
});

test('a singularity neither grows a long arrow nor shrinks the others', async () => {
  const arrows = await arrowsOf(
    'field ((x - 1e-9)/hypot(x - 1e-9, y)^3, y/hypot(x - 1e-9, y)^3)',
    square(10),
  );
  expect(greatest(arrows, ({ length }) => length)).toBeLessThan(1.25);
  expect(arrows.filter(({ length }) => length > 0.5).length).toBeGreaterThan(30);
});

test('a pan leaves the arrows where they were', async () => {
  const before = await arrowsOf('field (1, sin x)', square(10));
  const after = await arrowsOf('field (1, sin x)', { x: axis(-9.63, 10.37), y: axis(-10.2, 9.8) });
  for (const arrow of before.filter(({ x, y }) => Math.hypot(x, y) < 5)) {
    const same = after.find(({ x, y }) => Math.hypot(x - arrow.x, y - arrow.y) < 1e-9);
    expect(same.length / arrow.length).toBeCloseTo(1, 1);
  }
});

test('there is no arrow where the field is undefined, and a dot where it is zero', async () => {
  const arrows = await arrowsOf('field (1, y) where x > 2', square(10));
  expect(greatest(arrows, ({ x }) => -x)).toBeCloseTo(-2.5);
  expect(await arrowsOf('field (sqrt(-1), 1)', square(10))).toEqual([]);
  expect(await linesOf('field (0, 0)', square(10))).toEqual([]);
  expect([...(await draw('field (x - 5, y)', square(10))).marks[1].points]).toEqual([5, 0]);
});

test('on log axes, arrows and streamlines follow y = c x²', async () => {
  const view = { x: axis(0.01, 100, true), y: axis(1e-4, 1e4, true) };
  const invariant = (x, y) => Math.log(y / x ** 2);
  const arrows = tuples((await draw('field (x, 2y)', view)).marks[0].points, 4);
  expect(arrows.length).toBeGreaterThan(200);
  expect(
    greatest(arrows, ([x0, y0, x1, y1]) => Math.abs(invariant(x0, y0) - invariant(x1, y1))),
  ).toBeLessThan(1e-9);
  const lines = await linesOf('field (x, 2y)', view);
  expect(lines.length).toBeGreaterThan(20);
  expect(greatest(lines, (line) => Math.abs(invariant(...line[0]) - invariant(...line.at(-1))))).toBeLessThan(
    1e-9,
  );
});

test('streamlines keep apart, leave no large gap and keep their energy', async () => {
  const lines = await linesOf('field (y, -sin x)', square(6));
  const energy = ([x, y]) => (y * y) / 2 - Math.cos(x);
  expect(
    greatest(lines, (line) => greatest(line, (point) => Math.abs(energy(point) - energy(line[0])))),
  ).toBeLessThan(1e-3);
  const pixel = 12 / 600;
  const distance = ([x, y], points) =>
    -greatest(points, (point) => -Math.hypot(point[0] - x, point[1] - y)) / pixel;
  const all = lines.flat();
  for (let x = -5; x <= 5; x++) for (let y = -5; y <= 5; y++) expect(distance([x, y], all)).toBeLessThan(30);
  lines.forEach((line, i) => {
    const others = lines.filter((_, j) => j !== i).flat();
    for (const point of [line[0], line[line.length >> 1], line.at(-1)])
      expect(distance(point, others)).toBeGreaterThan(11.9);
  });
});

test('a spiral is not closed, and a streamline does not pass through a sink', async () => {
  for (const line of await linesOf('field (-y - 0.01x, x - 0.01y)', square(10))) {
    if (Math.hypot(...line[0]) > 1) expect(Math.hypot(...line.at(-1))).toBeLessThan(Math.hypot(...line[0]));
  }
  const lines = await linesOf('field (-x, -y)', square(10));
  expect(
    greatest(lines, (line) => -(line[0][0] * line.at(-1)[0] + line[0][1] * line.at(-1)[1])),
  ).toBeLessThanOrEqual(0);
});

test('a draft has fewer points', async () => {
  const count = async (detail) => (await linesOf('field (1, x)', square(3), { detail })).flat().length;
  expect(await count(0.3)).toBeLessThan((await count(1)) / 2);
});

test('samples and the read-out give both components', async () => {
  const even = await sample('field (x y, -y)', {
    kind: 'even',
    x: axis(1, 2),
    y: axis(3, 4),
    columns: 2,
    rows: 2,
  });
  expect(even.headers).toEqual(['x', 'y', 'u', 'v']);
  expect(even.rows).toEqual([
    [1, 3, 3, -3],
    [2, 3, 6, -3],
    [1, 4, 4, -4],
    [2, 4, 8, -4],
  ]);
  const { rows } = await sample('field (x y, -y)', { kind: 'drawn', viewport: viewport(square(10)) });
  expect(rows).toHaveLength(17 * 17);
  expect(rows.every(([x, y, u, v]) => u === x * y && v === -y)).toBe(true);
  const { values } = await withPlot('field (x, y)', (plotter, plot, run) =>
    plotter.read(plot, run, { x: 3, y: 4 }),
  );
  expect(values.map(({ value }) => value)).toEqual([3, 4, 5]);
});
