import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toProgram } from '../../core/ir/program.js';
import { drawPicture } from '../../electron/plots/draw.js';
import { fitReport } from '../../electron/plots/fit/report.js';
import { scatterSeries } from '../../electron/plots/scatter/series.js';
import { resolveView } from '../../electron/plots/view.js';
import { examples } from '../../renderer/editor/examples.js';
import { withRun } from '../support/engine.js';
import { scratchFolder } from '../support/scratch.js';

const { sin, cos, exp, sqrt, hypot, abs, max, PI } = Math;
const SIZE = { width: 300, height: 300 };

function tuples(numbers, size) {
  const all = Array.from({ length: numbers.length / size }, (_, i) => [
    ...numbers.slice(i * size, (i + 1) * size),
  ]);
  return all.filter((tuple) => tuple.every(Number.isFinite));
}

const pointsOf = (layer, kind = 'path') =>
  layer.marks.filter((mark) => mark.kind === kind).flatMap((mark) => tuples(mark.points, 2));
const positionsOf = (layer) => tuples(layer.solids[0].positions, 3);

/** Every point is a zero of `residual`. */
function expectOn(points, residual, tolerance = 1e-9) {
  expect(points.length).toBeGreaterThan(20);
  expect(points.reduce((worst, point) => max(worst, abs(residual(...point))), 0)).toBeLessThan(tolerance);
}

const shownValues = (run) => run.constants(run.sheet.shown.map(({ value }) => value));

async function at(run, outputs, x, y) {
  const { graph, ...sheet } = run.sheet;
  const program = toProgram(graph, { varying: [sheet.x], rows: [sheet.y], outputs });
  return [
    ...(await run.evaluate(program, { varying: Float64Array.of(x), n: 1, rows: Float64Array.of(y), m: 1 })),
  ];
}

const near = (...values) => values.map((value) => expect.closeTo(value, 6));

/** Something true of each example, given its run and the layers that it draws. */
const TRUTHS = {
  welcome: (_, [, wave]) => expectOn(pointsOf(wave), (x, y) => y - 6 * exp(-((x / 4) ** 2)) * cos(3 * x)),

  async 'fourier-series'(run) {
    const peak = [1, 3, 5, 7, 9, 11].reduce((sum, k) => sum + ((4 / PI) * sin((k * PI) / 12)) / k, 0);
    expect(await shownValues(run)).toEqual(near(peak));
  },

  async 'tangent-and-area'(run, [, tangent]) {
    const a = 2.2;
    const slope = sin(a) + a * cos(a);
    expect(await shownValues(run)).toEqual(near(slope, sin(a) - a * cos(a) + a));
    const line = pointsOf(tangent);
    expect(line.map(([, y]) => y)).toEqual(near(...line.map(([x]) => a * sin(a) + 1 + slope * (x - a))));
    expect(run.sheet.plots.at(-1).dragX).toBe('a');
  },

  'roses-and-spirographs'(_, [rose, spirograph]) {
    expectOn(pointsOf(rose), (x, y) => hypot(x, y) - 2.2 * cos(5 * Math.atan2(y, x)), 1e-6);
    expectOn(pointsOf(spirograph), (x, y) => max(0, abs(hypot(x, y) - 3.6) - 1.1));
  },

  // The lemniscate of Bernoulli.
  'curves-and-regions': (_, [oval]) =>
    expectOn(pointsOf(oval), (x, y) => (x * x + y * y) ** 2 - 8 * (x * x - y * y), 0.5),

  async 'electric-potential'(run) {
    // Midway between opposite charges.
    expect(await at(run, [run.sheet.plots[0].value], 0, 0.4)).toEqual(near(0));
  },

  async 'complex-function'(run) {
    const { re, im } = run.sheet.plots[0];
    expect(await at(run, [re, im], 1, 1.5)).toEqual(near(0, 0));
    expect(await at(run, [re, im], 0, 0)).toEqual(near(0.625, 0.125));
  },

  async 'mandelbrot-set'(run) {
    const steps = async (x, y) => exp((await at(run, [run.sheet.plots[0].value], x, y))[0]);
    // 0, 1, 2, 5 escapes in three steps; -1 and i are in the set, which is drawn as 0.
    expect([await steps(1, 0), await steps(-1, 0), await steps(0, 1)]).toEqual(near(3, 1, 1));
  },

  async 'julia-sets'(run) {
    const { value } = run.sheet.plots[0];
    expect(await at(run, [value], 0, 1.5)).toEqual([1]);
    expect(await at(run, [value], 0.6, 0.3)).toEqual(await at(run, [value], -0.6, -0.3));
  },

  'ripple-surface': (_, [surface]) =>
    expectOn(positionsOf(surface), (x, y, z) => z - cos(2 * hypot(x, y)) * exp(-hypot(x, y) / 3)),

  'torus-knot'(_, [torus, knot]) {
    expectOn(positionsOf(torus), (x, y, z) => hypot(hypot(x, y) - 3, z) - 1);
    expectOn(positionsOf(knot), (x, y, z) => hypot(hypot(x, y) - 3, z) - 1.2);
  },

  async 'flow-past-a-cylinder'(run) {
    // Nothing flows through the wall.
    const [x, y] = [0.6 + 1e-9, 0.8];
    const [u, v] = await at(run, [run.sheet.plots[0].u, run.sheet.plots[0].v], x, y);
    expect([u * x + v * y, hypot(u, v)]).toEqual(near(0, 2 * y + 0.8));
  },

  pendulum(_, [, motion]) {
    const energies = pointsOf(motion).map(([q, p]) => (p * p) / 2 - cos(q));
    expect(energies.filter((energy, i) => energy > energies[i - 1] + 1e-5)).toEqual([]);
    expect(energies.at(-1)).toBeCloseTo(-1, 2);
  },

  'lorenz-attractor'(_, [orbit]) {
    const points = positionsOf(orbit);
    // It stays in Lorenz's trapping sphere, and visits both wings.
    expectOn(points, (x, y, z) => max(0, hypot(x, y, z - 38) - (38 * 8) / 3 / (2 * sqrt(5 / 3))));
    expect([points.some(([x]) => x < -15), points.some(([x]) => x > 15)]).toEqual([true, true]);
  },

  async 'fit-to-data'(run) {
    const { converged, parameters } = await fitReport(run.sheet.plots[1], run);
    expect(converged).toBe(true);
    // From SciPy's curve_fit.
    expect(Object.values(parameters).map(({ value }) => value)).toEqual(
      near(2.49816147, 0.31063127, 3.20463769),
    );
  },

  async 'bessel-from-libm'(run, [bessel]) {
    expect(await shownValues(run)).toEqual(near(0));
    const besselIntegral = (x) =>
      Array.from({ length: 64 }, (_, k) => cos(x * sin((k * PI) / 64)) / 64).reduce(
        (sum, term) => sum + term,
      );
    expectOn(pointsOf(bessel), (x, y) => y - besselIntegral(x));
  },

  'your-own-library'(_, [orbit, , planet]) {
    expectOn(pointsOf(orbit), (x, y) => hypot(x, y) + hypot(x + 1.2, y) - 2);
    const [[x, y]] = pointsOf(planet, 'dots');
    const anomaly = Math.atan2(y / 0.8, x + 0.6);
    expect(anomaly - 0.6 * sin(anomaly)).toBeCloseTo(1, 12);
  },

  'taylor-polynomials'(_, [, { marks, legend }]) {
    expect(legend.map(({ label }) => label)).toEqual([1, 3, 5, 7, 9].map((degree) => `degree = ${degree}`));
    expectOn(pointsOf({ marks: [marks[2]] }), (x, y) => y - (x - x ** 3 / 6 + x ** 5 / 120));
  },

  async 'riemann-sums'(run, layers) {
    const [n, h] = [8, 0.75];
    const f = (x) => 2 + x / 3 + sin(2 * x);
    const total = Array.from({ length: n }, (_, k) => h * f((k + 0.5) * h)).reduce((a, b) => a + b);
    const exact = 18 + (1 - cos(12)) / 2;
    expect((await shownValues(run)).slice(-3)).toEqual(near(total, exact, total - exact));
    expect(pointsOf(layers.at(-1), 'dots').flat()).toEqual(
      near(...Array.from({ length: n }, (_, k) => [(k + 0.5) * h, f((k + 0.5) * h)]).flat()),
    );
  },

  async 'logistic-map'(run) {
    const { series } = await scatterSeries(run.sheet.plots[0], run);
    const orbit = (rate) => [...series.y.filter((_, row) => series.x[row] === rate)];
    // A fixed point, and then a cycle of two, whose points add up to 1 + 1/rate.
    expect(orbit(2.9).slice(-1)).toEqual(near(1 - 1 / 2.9));
    const [a, b] = orbit(3.2);
    expect([a + b, Number(abs(a - b) > 0.2)]).toEqual(near(1 + 1 / 3.2, 1));
  },

  async 'keplers-equation'(run, layers) {
    expectOn(pointsOf(layers[0]), (x, y) => hypot(x, y) + hypot(x + 1.2, y) - 2);
    const [[x, y]] = pointsOf(layers.at(-1), 'dots');
    const anomaly = Math.atan2(y / 0.8, x + 0.6);
    expect(anomaly - 0.6 * sin(anomaly)).toBeCloseTo(1, 12);
    // The vis-viva equation.
    expect(await shownValues(run)).toEqual(near(sqrt(2 / hypot(x, y) - 1)));
  },

  async 'hydrogen-orbitals'(run) {
    // The 4d orbital as tables give it, at r = 5 and cos θ = 0.8.
    const radial = (25 * (1 - 5 / 12) * exp(-5 / 4)) / (64 * sqrt(5));
    const [value] = await at(run, [run.sheet.plots[0].value], 3, 4);
    expect(value).toBeCloseTo(radial * sqrt(5 / (16 * PI)) * (3 * 0.64 - 1), 12);
  },

  async 'modes-of-a-drum'(run, [skin]) {
    // The second zero of J2, from Abramowitz and Stegun's table 9.5.
    expect((await shownValues(run)).at(-1)).toBeCloseTo(8.4172441404, 9);
    expectOn(
      positionsOf(skin).filter(([x, y]) => hypot(x, y) > 1 - 1e-12),
      (_x, _y, z) => z,
    );
  },

  async 'riemann-zeta'(run) {
    const { re, im } = run.sheet.plots[0];
    expect(await at(run, [re, im], -1, 0)).toEqual(near(-1 / 12, 0));
    expect(await at(run, [re, im], 0.5, 21.022039638771556)).toEqual(near(0, 0));
  },

  async 'student-and-normal'(run, [, student]) {
    expectOn(pointsOf(student), (x, y) => y - (6 * sqrt(3)) / (PI * (3 + x * x) ** 2));
    expect(await shownValues(run)).toEqual(near(3.182446305));
  },

  'bode-plot'(_, [gain, , , , , phase]) {
    expectOn(pointsOf(gain), (u, y) => y + 10 * Math.log10((1 - u * u) ** 2 + (0.2 * u) ** 2));
    expectOn(pointsOf(phase), (u, y) => y + (360 / PI) * Math.atan(u));
  },

  'fit-with-residuals'(_, [data, , residuals]) {
    // From SciPy's curve_fit, and the file's first and last deviations.
    const model = (t) => 119.438194 * exp(-t / 2.54728035) + 5.7744192;
    const [measured, left] = [data, residuals].map((layer) => pointsOf(layer, 'dots'));
    const expected = ([t, rate], sigma) => [t, expect.closeTo((rate - model(t)) / sigma, 4)];
    expect([left[0], left.at(-1)]).toEqual([expected(measured[0], 6.2), expected(measured.at(-1), 1.8)]);
  },

  histogram(_, [sample, density]) {
    const bars = tuples(sample.marks.find(({ kind }) => kind === 'boxes').points, 4);
    expect(bars.reduce((area, [left, , right, top]) => area + (right - left) * top, 0)).toBeCloseTo(1, 12);
    const normal = (x) => exp(-(((x - 10) / 1.5) ** 2) / 2) / (1.5 * sqrt(2 * PI));
    expectOn(pointsOf(density), (x, y) => y - normal(x));
    // Three standard deviations of the fullest bin.
    expectOn(bars, (left, _foot, right, top) => top - normal((left + right) / 2), 0.07);
  },

  'bar-chart'(_, [plain, catalysed]) {
    const [left, right] = [plain, catalysed].map(({ marks }) =>
      tuples(marks.find(({ kind }) => kind === 'boxes').points, 4),
    );
    expect([left, right].map((bars) => bars.map((bar) => bar[3]))).toEqual([
      [22, 48, 35, 12],
      [41, 77, 64, 29],
    ]);
    expect(left.map((bar) => bar[2])).toEqual(near(...right.map((bar) => bar[0])));
  },

  async 'area-between-curves'(run, [, , shading]) {
    expect(await shownValues(run)).toEqual(near(1 / 3));
    const corners = pointsOf(shading, 'area');
    const twice = corners.reduce(
      (sum, [x, y], k) => sum + corners.at(k - 1)[0] * y - corners.at(k - 1)[1] * x,
      0,
    );
    expect(abs(twice) / 2).toBeCloseTo(1 / 3, 3);
  },

  'coloured-scatter'(_, [{ marks, key }]) {
    const rows = readFileSync(new URL('../../examples/casts.csv', import.meta.url), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    const depths = rows.map((row) => Number.parseFloat(row));
    expect([...marks[0].values]).toEqual(depths);
    expect([key.min, key.max]).toEqual([Math.min(...depths), max(...depths)]);
  },
};

const nameOf = (file) => file.replace(/^\d+-|\.ord$/g, '');

test('every example has a heading and a test', () => {
  expect(examples.map(({ file }) => nameOf(file))).toEqual(Object.keys(TRUTHS));
  expect(examples.filter(({ title, description }) => !title || !description)).toEqual([]);
});

test.each(examples)('$file', async ({ file, text }) => {
  const directory = scratchFolder();
  cpSync(new URL('../../examples', import.meta.url), directory, { recursive: true });
  const build = /^# +(cc .*)$/m.exec(text);
  if (build) execSync(build[1], { cwd: directory });

  const check = async (run) => {
    expect(run.sheet.diagnostics).toEqual([]);
    const axes = await resolveView(run, SIZE, {});
    const { layers } = await drawPicture(run, { ...SIZE, ...axes, pixelRatio: 1, detail: 1, vector: false });
    expect(layers).toHaveLength(run.sheet.plots.filter(({ style }) => !style.hidden).length);
    expect(layers.filter(({ marks, solids }) => marks.length === 0 && !solids?.length)).toEqual([]);
    await TRUTHS[nameOf(file)](run, layers);
  };
  await withRun(text, check, { directory });
});
