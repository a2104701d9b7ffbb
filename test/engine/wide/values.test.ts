import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { RANGE_LOST } from '../../../core/ir/wide/compare.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { partsOf } from '../../../core/language/value.js';
import { evenlySpaced } from '../../../core/scene/view.js';
import { fold } from '../../../electron/compile/scalar.js';
import { BACKENDS, curvesAt, withRun } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';
import { expectClose, valuesOf } from '../../support/values.js';
import { ARITHMETIC, exactValues, FUNCTIONS, INTEGRALS, LOOPS, SHEET, SPECIAL, withValues } from './cases.js';

const [arithmetic, functions, loops, integrals] = [
  ARITHMETIC,
  [...FUNCTIONS, ...SPECIAL],
  LOOPS,
  INTEGRALS,
].map(withValues);
const folded = (source: string, onLost?: () => void) =>
  fold(partsOf(checkWorksheet(SHEET).expression(source)), onLost)[0];

test('constants are folded to their true values', () => {
  for (const { constant, value, tolerance } of [...arithmetic, ...functions])
    expectClose(
      folded(constant, () => expect.fail(constant)),
      value,
      tolerance,
      constant,
    );
});

const LOST = [
  'sin(exp(800))',
  'mod(2^2000, 3)',
  'log(log(exp(exp(800))))',
  '3 exp(1e20)/exp(1e20)',
  "h''(1e-200)/1e300",
];

test.each(LOST.slice(0, 4))('folding warns of %s', (source) => {
  let lost = false;
  folded(source, () => (lost = true));
  expect(lost).toBe(true);
});

/** Products and quotients of factors from 1e-3000 to 1e3000, scaled so that the result is a double. */
function products(seed: number, count: number) {
  const random = randomFrom(seed);
  const between = (low: number, high: number) => Number((low + (high - low) * random()).toPrecision(6));
  const call = (name: string, low: number, high: number) => () => {
    const at = between(low, high);
    return [`${name}(${at} x)`, `${name}(${at})`];
  };
  const factors = [
    ...[call('exp', -5000, 5000), call('gamma', 1, 1000), call('cosh', -2000, 2000), call('erfc', 0, 60)],
    () => {
      const [base, exponent] = [10 ** between(-30, 30), between(-100, 100)];
      return [`(${base} x)^(${exponent})`, `mpf(${base})**(${exponent})`];
    },
    () => {
      const number = `${between(1, 9)}e${Math.round(between(-300, 300))}`;
      return [`(${number} x)`, `mpf(${number})`];
    },
  ];
  const spelled = Array.from({ length: count }, () => {
    const terms = Array.from({ length: 2 + Math.floor(4 * random()) }, () => ({
      operator: random() < 0.5 ? '*' : '/',
      factor: factors[Math.floor(random() * factors.length)](),
    }));
    return [0, 1].map((k) => `1${terms.map(({ operator, factor }) => operator + factor[k]).join('')}`);
  });
  const sizes = exactValues(spelled.map(([, mpmath]) => `floor(log10(${mpmath}))`));
  const shifts = sizes.map((size) => Math.round(between(-280, 300)) - size);
  const values = exactValues(spelled.map(([, mpmath], k) => `${mpmath}*mpf(10)**${shifts[k]}`));
  return spelled.map(([formula], k) => ({ formula: `${formula}*10^(${shifts[k]})`, value: values[k] }));
}

const seeded = products(Number(process.env.FUZZ_SEED ?? 13), 300);

test('300 seeded products of huge and tiny factors are folded rightly', () => {
  for (const { formula, value } of seeded)
    expectClose(folded(formula.replaceAll(' x', '')), value, 1e-12, formula);
});

describe.each(BACKENDS)('$name', (backend) => {
  const quiet = { backend, onWarning: ({ message }: { message: string }) => expect.fail(message) };
  // Wide forms take long to compile, so the other compilers get a share of the cases.
  const some = <T>(cases: T[], every: number) =>
    cases.filter((_, k) => backend.name === 'gcc' || backend.name === 'portable' || k % every === 0);

  test('gives constants their true values, with no warning', async () => {
    for (const cases of [
      [...arithmetic, ...some(functions, 8)],
      [...loops, ...some(integrals, 3)],
    ]) {
      const results = await valuesOf(
        cases.map(({ constant }) => constant),
        { backend, sheet: SHEET },
      );
      cases.forEach(({ constant, value, tolerance }, k) => {
        expectClose(results[k].re, value, tolerance, constant);
        expect.soft(results[k].warnings, constant).toEqual([]);
      });
    }
  });

  test('gives curves their true values', async () => {
    for (const cases of [some(arithmetic, 2), [...some(loops, 3), integrals[0]]]) {
      const lines = cases.map(({ varied }) => `y = ${varied((number) => `${number} x`)}`);
      const curves = await curvesAt([SHEET, ...lines].join('\n'), [1, 1, 1], quiet);
      cases.forEach(({ value, tolerance }, k) => expectClose(curves[k][2], value, tolerance, lines[k]));
    }
  });

  // Line k leaves the range only at x = k, so no other step's overflow can give it away.
  test('notices each function leave the range', async () => {
    const alone = ['exp(-#800)', 'exp(-#720)', 'exp(#800)', 'sinh(#800)', 'cosh(#800)', 'expm1(#800)'];
    alone.push('erfc(#40)', 'erfc(#27)', 'gamma(#200)', 'gamma(-#200.5)', '#2^2000.5', '#2^-2000.5');
    const exact = exactValues(
      alone.map((call) => `log(abs(${call.replace('#', '').replace('2^', 'mpf(2)**')}))`),
    );
    const lines = alone.map(
      (call, k) => `y = log(abs(${call.replace(/#([\d.]+)/, `if(x = ${k}, $1, 1.01)`)}))`,
    );
    for (const [k, line] of lines.entries())
      expectClose((await curvesAt(lines.join('\n'), [k], quiet))[k][0], exact[k], 1e-14, line);
  });

  test('notices a lone special function leave it, and a step of a solver', async () => {
    const [bessel] = exactValues(['log(besselk(1, 800))']);
    expectClose((await valuesOf(['log(besselk(1, 800))'], { backend }))[0].re, bessel, 1e-14, 'besselk');
    const [value] = await withRun(
      'y = (x x + x)/(x x)',
      (run) => {
        const { graph, x, plots } = run.sheet;
        const outputs = plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []));
        return run.evaluate(toProgram(graph, { rows: [x], outputs }), {
          n: 1,
          rows: Float64Array.of(1e200),
          m: 1,
        });
      },
      quiet,
    );
    expect(value).toBe(1);
  });

  test('gets seeded products right', async () => {
    const cases = seeded.slice(0, backend.name === 'portable' ? 100 : 6);
    const curves = await curvesAt(cases.map(({ formula }) => `y = ${formula}`).join('\n'), [1], quiet);
    cases.forEach(({ formula, value }, k) => expectClose(curves[k][0], value, 1e-12, formula));
  });

  test('warns of just the constants that are lost', async () => {
    const sources = ['150^140/171!', ...LOST];
    const results = await valuesOf(sources, { backend, sheet: 'h(u) = lgamma(u)' });
    expect(results.map(({ warnings }) => warnings)).toEqual([[], ...LOST.map(() => [RANGE_LOST])]);
  });
});

describe.each([BACKENDS[0], BACKENDS[4]])('on $name, a value', (backend) => {
  // The second is ill-conditioned, so a changed last bit would show.
  const SURFACES = `z = y^x exp(-y)/x!
z = iterate(u = x, 40, 3 sin(u + y)) + exp(y)/exp(y - x/1000)
z = 1e9 x exp(-y)`;
  const [xs, ys] = [evenlySpaced(0, 300, 61), evenlySpaced(1, 801, 81)];
  const evaluate = (varying: Float64Array, rows: Float64Array, threads: number) =>
    withRun(
      SURFACES,
      (run) => {
        const { graph, x, y, plots } = run.sheet;
        const outputs = plots.flatMap((plot) => (plot.kind === 'heatmap' ? [plot.value] : []));
        const program = toProgram(graph, { varying: [x], rows: [y], outputs });
        return run.evaluate(program, { varying, n: varying.length, rows, m: rows.length });
      },
      { backend, threads },
    );

  test('depends on neither its neighbours nor the threads', async () => {
    const all = await evaluate(xs, ys, 1);
    expect(await evaluate(xs, ys, 3)).toEqual(all);
    expect(all.filter((value) => !Number.isFinite(value))).toHaveLength(0);
    for (let j = 0; j < ys.length; j += j < 68 ? 9 : 1) {
      for (let i = j % 7; i < xs.length; i += 13) {
        const alone = await evaluate(xs.slice(i, i + 1), ys.slice(j, j + 1), 1);
        expect([...alone]).toEqual([0, 1, 2].map((k) => all[(k * ys.length + j) * xs.length + i]));
      }
    }
  });
});
