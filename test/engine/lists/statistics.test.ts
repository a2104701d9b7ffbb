import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { BACKENDS, curvesAt, withRun } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { expectClose, valuesOf } from '../../support/values.js';
import { evaluated } from './lines.js';

const reference = python(`
import json, numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator
random = np.random.default_rng(5)
A, B = random.normal(1000, 1, 150), random.normal(0, 1, 150)
def statistics(A, B):
    return {'total(A)': A.sum(), 'mean(A)': A.mean(), 'median(A)': np.median(A), 'min(A)': A.min(), 'max(A)': A.max(),
        'stdev(A)': A.std(ddof=1), 'stdevp(A)': A.std(), 'var(A)': A.var(ddof=1), 'varp(A)': A.var(),
        'quantile(A, 0.37)': np.quantile(A, 0.37), 'cov(A, B)': np.cov(A, B)[0, 1], 'corr(A, B)': np.corrcoef(A, B)[0, 1],
        'prod(B)': B.prod(), 'cumsum(A)[99]': A.cumsum()[98], 'sort(A)[7]': np.sort(A)[6], 'B[A > 1000][9]': B[A > 1000][8],
        'unique(round(A))[4]': list(dict.fromkeys(A.round()))[3]}
knots = []
for n in (2, 3, 4, 12):
    X, Y = np.cumsum(random.uniform(0.05, 2, n)), random.normal(0, 1, n)
    at = np.linspace(X[0], X[-1], 23)
    fits = CubicSpline(X, Y), PchipInterpolator(X, Y)
    knots.append({'X': list(X), 'Y': list(Y), 'at': list(at), 'areas': [float(f.integrate(X[0], X[-1])) for f in fits],
        'curves': [list(np.interp(at, X, Y))] + [list(f(at, order)) for f in fits for order in (0, 1)]})
print(json.dumps({'A': list(A), 'B': list(B), 'statistics': statistics(A, B), 'knots': knots}))
`);
const list = (values: number[]) => `[${values.join(', ')}]`;
const STATISTICS = Object.entries<number>(reference.statistics);
const names = STATISTICS.map(([name]) => name);
const expectStatistics = (values: number[]) =>
  STATISTICS.forEach(([name, value], k) => expectClose(values[k], value, 1e-11, name));

describe.each(BACKENDS)('on $name', (backend) => {
  test("statistics are NumPy's", async () => {
    const sheet = `one = 1\nA = one ${list(reference.A)}\nB = one ${list(reference.B)}`;
    expectStatistics((await valuesOf(names, { sheet, backend })).map(({ re }) => re));
  });

  test('so are those of lists that follow x', async () => {
    const text = [
      `A = x ${list(reference.A)}`,
      `B = x ${list(reference.B)}`,
      ...names.map((name) => `y = ${name}`),
    ];
    expectStatistics((await curvesAt(text.join('\n'), [2, 1, 3], { backend })).map((values) => values[1]));
  });

  test("interpolations and their slopes are SciPy's, at any scale", async () => {
    for (const { X, Y, at, curves } of reference.knots) {
      for (const scale of [1, 2 ** -100, 2 ** 100]) {
        const scaled = (values: number[]) => values.map((value) => value * scale);
        const cubics = ['spline', 'pchip'].map(
          (name) => `y = ${name}(X, Y, x)\ny = diff(${name}(X, Y, x), x)`,
        );
        const text = `X = ${list(scaled(X))}\nY = ${list(Y)}\ny = interp(X, Y, x)\n${cubics.join('\n')}`;
        const values = await curvesAt(text, scaled([...at, X[0] - 0.01, X.at(-1) + 0.01]), { backend });
        curves.forEach((wanted, k) => {
          const unit = k === 2 || k === 4 ? scale : 1;
          [...wanted, NaN, NaN].forEach((value, i) =>
            expectClose(values[k][i] * unit, value, 1e-11, `${X.length} knots, ${k}`, 1),
          );
        });
      }
    }
  });

  test('a long list is read in order, out of order and beyond its ends', async () => {
    const xs = [...Array.from({ length: 40 }, (_, k) => k - 3), 9, 2, 2, 30, NaN, 1.5, 7, 8];
    const [values] = await curvesAt('L = sort([1..30]^2)\ny = L[x]', xs, { backend });
    expect(values).toEqual(xs.map((x) => (Number.isInteger(x) && x >= 1 && x <= 30 ? x * x : NaN)));
  });
});

test("splines have SciPy's integrals, whatever the order of their knots", async () => {
  const { X, Y, areas } = reference.knots[3];
  const sheet = `X = ${list(X.toReversed())}\nY = ${list(Y.toReversed())}`;
  const integrals = ['spline', 'pchip'].map((name) => `integral(t = min(X)..max(X), ${name}(X, Y, t))`);
  (await valuesOf(integrals, { sheet, backend: 'portable' })).forEach(({ re }, k) =>
    expectClose(re, areas[k], 1e-9, integrals[k]),
  );
});

test.each([1e-200, 1e-30, 1e30, 1e200])('deviations hold at a scale of %d', async (scale) => {
  const sheet = `A = ${scale} [1, 2, 3, 6]`;
  const [deviation, correlation] = await valuesOf(['stdevp(A)', 'corr(A, -A)'], {
    sheet,
    backend: 'portable',
  });
  expectClose(deviation.re, scale * Math.sqrt(3.5), 1e-14, 'stdevp');
  expectClose(correlation.re, -1, 1e-14, 'corr');
});

test('a total of ten million is exact to the last bits, on any number of threads', async () => {
  const totals = [];
  for (const threads of [1, 3]) totals.push((await valuesOf(['total(1/[1..1e7])'], { threads }))[0].re);
  expect(totals[0]).toBe(totals[1]);
  expectClose(totals[0], Math.log(1e7) + 0.5772156649015329 + 1 / 2e7 - 1 / 12e14, 4e-16, 'H(10⁷)');
});

test('random numbers have their distributions, and depend on the seed alone', async () => {
  const numbers = async (source: string) => JSON.parse((await evaluated(source)).line);
  const [uniform, normal, other] = await Promise.all(
    ['random(4000, 1)', 'randn(4000, 1)', 'random(4000, 2)'].map(numbers),
  );
  expect(await numbers('randn(3, 1)')).toEqual(normal.slice(0, 3));
  const { chances, first } = python(
    `
import json, struct, sys
from scipy import stats
uniform, normal, other = map(json.loads, sys.argv[1:])
M = 0xffffffff
def scramble(word):
    word &= M
    for shift, factor in ((16, 0x85ebca6b), (13, 0xc2b2ae35)): word = (word ^ word >> shift) * factor & M
    return word ^ word >> 16
high, low = struct.unpack('>II', struct.pack('>d', 1))
s = [scramble(scramble(high + k * 0x9e3779b9) + low) for k in (1, 2, 3, 4)]
rotl = lambda word, by: (word << by | word >> 32 - by) & M
def word():
    result, t = rotl(s[1] * 5 & M, 7) * 9 & M, s[1] << 9 & M
    s[2] ^= s[0]; s[3] ^= s[1]; s[1] ^= s[2]; s[0] ^= s[3]; s[2] ^= t; s[3] = rotl(s[3], 11)
    return result
print(json.dumps({'first': [((word() >> 5) * 2**26 + (word() >> 6)) / 2**53 for _ in range(5)],
    'chances': [stats.kstest(uniform, 'uniform')[1], stats.kstest(normal, 'norm')[1], stats.pearsonr(uniform, other)[1]]}))`,
    ...[uniform, normal, other].map((values) => JSON.stringify(values)),
  );
  expect(uniform.slice(0, 5)).toEqual(first);
  expect(Math.min(...chances)).toBeGreaterThan(0.001);
});

test('intervals of tables hold every value, and shrink with their boxes', async () => {
  const formulas = ['interp(X, Y, x)', 'spline(X, Y, x)', 'diff(pchip(X, Y, x), x)', 'Y[floor(x)]'];
  const text = `X = cumsum(random(90, 1) + 0.5)\nY = randn(90, 2)\n${formulas.map((formula) => `y = ${formula}`).join('\n')}`;
  const work = async (run) => {
    const { graph, x, plots } = run.sheet;
    const program = toProgram(graph, { varying: [x], outputs: plots.map(({ value }) => value) });
    const tableValues = await Promise.all(program.tables.map((table) => run.table(table)));
    const intervals = new IntervalEvaluator({ ...program, tableValues }, scalarOperator);
    for (let box = 0; box < 60; box++) {
      const [from, width] = [2.1 + 0.71 * box, 40 * 0.7 ** box];
      const xs = Float64Array.from({ length: 201 }, (_, k) => from + (width * k) / 200);
      const values = await run.evaluate(program, { varying: xs, n: xs.length, m: 1 });
      intervals.enclose([xs[0], xs[200]]);
      formulas.forEach((formula, k) => {
        const own = values.subarray(k * 201, (k + 1) * 201);
        const [least, most, { lo, hi }] = [Math.min(...own), Math.max(...own), intervals.output(k)];
        expect(
          [lo <= least, most <= hi, hi - lo <= 3 * (most - least) + 1e-12],
          `${formula}, ${box}`,
        ).toEqual([true, true, true]);
      });
    }
  };
  await withRun(text, work, { backend: 'portable' });
});
