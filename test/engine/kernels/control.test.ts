import { afterEach, describe, expect, test, vi } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { LIMITS } from '../../../core/limits.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import { Cancelled } from '../../../electron/native/kernel.js';
import { Engine } from '../../../electron/session/engine.js';
import { untilComputing } from '../../support/computing.js';
import { BACKENDS, curvesAt, withRun } from '../../support/engine.js';
import { expectClose, valuesOf } from '../../support/values.js';

const ENDLESS = 'sum(k = 1..1e15, sin(k x))';
const MIXED =
  'y = sin(1e3 x) + exp(300x) + log(x) + x^x + mod(1e14 x^9, 3) + hypot(x^99, 0) + sum(k = 1..5x, 1/k) + if(x > 1, tan x, erf x)';

describe.each(BACKENDS)('$name', (backend) => {
  test('functions recurse, alone and mutually, with different depths in each lane', async () => {
    const sheet = `fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2))
      even(n) = n = 0 or odd(n - 1)
      odd(n) = n > 0 and even(n - 1)
      catalan(n) = if(n = 0, 1, sum(k = 0..n - 1, catalan(k) catalan(n - 1 - k)))
      scaled(n) = if(n = 0, a, x scaled(n - 1))
      a = 3
      y = fib(x)\ny = even(x)\ny = catalan(x)\ny = scaled(2)`;
    expect(await curvesAt(sheet, [0, 1, 2, 5, 8], { backend })).toEqual([
      [0, 1, 1, 5, 21],
      [1, 0, 1, 0, 1],
      [1, 1, 2, 42, 1430],
      [0, 3, 12, 75, 192],
    ]);
  });

  test('recursion works to the limit, and beyond it is undefined with a warning', async () => {
    const warnings: string[] = [];
    const sheet =
      'depth(n) = if(n = 1, 1, 1 + depth(n - 1))\nwide(n) = wide(n + 1) + wide(n + 2)\ny = depth(x)\ny = wide(x)';
    const { recursionDepth: limit } = LIMITS;
    const curves = await curvesAt(sheet, [limit, limit + 1, 3], {
      backend,
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(curves).toEqual([
      [limit, NaN, 3],
      [NaN, NaN, NaN],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/recursion/)]);
  });

  test('a branch not taken has no effect, even through a name', async () => {
    const warnings: string[] = [];
    const sheet = `slow = ${ENDLESS}
      y = if(x > 9, slow, 1)
      y = if(x < 9, 2, sum(k = 1..1e15, k))
      y = sum(j = 1..x - 9, slow)
      y = if(x > 0, integral(t = 0..1, t^(x - 1)), 4)
      y = sum(k = 1..if(x > 9, 1e15, 2), x) where x > 0`;
    const curves = await curvesAt(sheet, [-1, 1], {
      backend,
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(curves.map((values) => values.map((value) => Number(value.toFixed(9))))).toEqual([
      [1, 1],
      [2, 2],
      [0, 0],
      [4, 1],
      [NaN, 2],
    ]);
    expect(warnings).toEqual([]);
  });

  test('each lane leaves a loop on its own', async () => {
    const xs = Array.from({ length: 70 }, (_, k) => k + 1);
    const collatz = (n: number): number => (n === 1 ? 0 : 1 + collatz(n % 2 ? 3 * n + 1 : n / 2));
    expect(
      await curvesAt('y = escape(u = x, 100, if(u % 2 = 0, u/2, 3u + 1), u = 1)', xs, { backend }),
    ).toEqual([xs.map((x) => Math.min(100, collatz(x)))]);
    expect(
      await curvesAt('y = sum(j = 1..x, sum(k = j..x, 1))', [...xs, NaN, Infinity], { backend }),
    ).toEqual([[...xs.map((x) => (x * (x + 1)) / 2), NaN, NaN]]);
  });

  test('results depend on neither the thread count nor where blocks begin', async () => {
    const xs = evenlySpaced(-3, 3, 5003);
    const [whole] = await curvesAt(MIXED, xs, { backend, threads: 1 });
    expect((await curvesAt(MIXED, xs, { backend, threads: 3 }))[0]).toEqual(whole);
    for (const [start, end] of [
      [2501, 2502],
      [2503, 3530],
      [4990, 5003],
    ]) {
      expect((await curvesAt(MIXED, xs.subarray(start, end), { backend, threads: 1 }))[0]).toEqual(
        whole.slice(start, end),
      );
    }
  });

  test('an endless evaluation can be cancelled, and its thread works again', async () => {
    const stop = new AbortController();
    const onKernel = () => void untilComputing().finally(() => stop.abort());
    await expect(
      curvesAt(`y = ${ENDLESS}`, [1, 2], { backend, threads: 1, signal: stop.signal, onKernel }),
    ).rejects.toThrow(Cancelled);
    expect(await curvesAt('y = x + 1', [1], { backend, threads: 1 })).toEqual([[2]]);
  });

  test('a grid keeps what depends on x alone and on y alone apart correctly', async () => {
    const [xs, ys] = [evenlySpaced(-2, 2, 1100), evenlySpaced(1, 3, 3)];
    const values = await withRun(
      'z = if(x > 0, exp x, cos y) + log(y) sum(k = 1..2, sin(k x)) + x',
      (run) => {
        const { graph, x, y, plots } = run.sheet;
        const outputs = plots.flatMap((plot) => (plot.kind === 'heatmap' ? [plot.value, y] : []));
        return run.evaluate(toProgram(graph, { varying: [x], rows: [y], outputs }), {
          varying: xs,
          n: 1100,
          rows: ys,
          m: 3,
        });
      },
      { backend },
    );
    const exact = [...ys].flatMap((y) =>
      [...xs].map(
        (x) => (x > 0 ? Math.exp(x) : Math.cos(y)) + Math.log(y) * (Math.sin(x) + Math.sin(2 * x)) + x,
      ),
    );
    expect(Math.max(...exact.map((value, i) => Math.abs(values[i] - value)))).toBeLessThan(1e-14);
    expect([values[3300], values[6599]]).toEqual([1, 3]);
  });

  test('calls that would explode if inlined become real calls', async () => {
    const chain = Array.from({ length: 18 }, (_, k) => `f${k + 1}(u) = f${k}(2u) + f${k}(2u + 1)`);
    const [{ re }] = await valuesOf(['f18(0)'], { backend, sheet: ['f0(u) = u', ...chain].join('\n') });
    expect(re).toBe((2 ** 18 * (2 ** 18 - 1)) / 2);
  });
});

describe.each([
  [4, 'gcc'],
  [4, 'ldc2'],
  [4, 'gdc'],
  [2, 'gcc'],
  [2, 'clang'],
  [1, 'gcc'],
  [1, 'ldc2'],
])('with at most %i lanes, %s', (lanes, compiler) => {
  afterEach(() => void vi.unstubAllEnvs());

  test('computes the same', async () => {
    vi.stubEnv('ORDINATE_LANES', String(lanes));
    const engine = new Engine({
      backend: compiler === 'gcc' || compiler === 'clang' ? 'c' : 'd',
      compiler,
      threads: 1,
    });
    const sheet = checkWorksheet(
      'y = round(x) + mod(x, 0.75) + sqrt(abs x) + sin x + escape(u = x, 9, 2u, u > 4) + integral(t = 0..x, t) + ceil(log10(1e7 + 0x)) - 7',
    );
    const outputs = sheet.plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []));
    const values = await engine
      .start(sheet)
      .evaluate(toProgram(sheet.graph, { varying: [sheet.x], outputs }), {
        varying: Float64Array.of(-1, 2.25, 4),
        n: 3,
        m: 1,
      });
    const { target } = (await engine.backend.ready())!;
    await engine.dispose();
    expect(target.lanes).toBeLessThanOrEqual(lanes);
    expect(target.lanes).toBeGreaterThanOrEqual(Math.min(lanes, target.language === 'c' ? 2 : 1));
    [10 + Math.sin(-1), 7.03125 + Math.sin(2.25), 15.25 + Math.sin(4)].forEach((exact, i) =>
      expectClose(values[i], exact, 1e-13, `point ${i}`),
    );
  });
});
