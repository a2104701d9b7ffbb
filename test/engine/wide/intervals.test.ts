import { expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { ARITHMETIC, FUNCTIONS, LOOPS, SHEET, SPECIAL, withValues } from './cases.js';

function evaluatorOf(formula: string) {
  const { graph, x, plots } = checkWorksheet(`${SHEET}\ny = ${formula}`);
  const outputs = plots.flatMap((plot) => (plot.kind === 'curve' ? [plot.value] : []));
  return new IntervalEvaluator(toProgram(graph, { varying: [x], outputs }), scalarOperator);
}

/** These need a whole number, are too deep for intervals, or widen them at each step of a recurrence. */
const AT_POINTS_ONLY = /binomial\(-|prod|total|hermite|legendre|chebyshev|[FG]\(/;

test('bounds hold the true value closely, and prove it continuous', () => {
  for (const { varied, value } of withValues([...ARITHMETIC, ...FUNCTIONS, ...SPECIAL, ...LOOPS])) {
    const formula = varied((number) => `${number} x`);
    if (!Number.isFinite(value) || AT_POINTS_ONLY.test(formula)) continue;
    const { lo, hi, flags } = evaluatorOf(formula).enclose([1 - 2 ** -50, 1 + 2 ** -50]);
    const label = `${formula}: ${lo} to ${hi}, not ${value}`;
    expect.soft(lo <= value && value <= hi && hi - lo <= 1e-7 * Math.abs(value), label).toBe(true);
    expect.soft(flags, label).toBe(0);
  }
});

test.each([
  ['P(x, 150)', 141, 142.5, 0.0252, 0.0274],
  ['P(x, 150)', 170, 171.5, 0.0071, 0.0085],
  ['log(1 + exp(x))', 700, 1e9, 700, 1e9],
  ['log(erfc(x))', 26, 28, -787, -680],
  ['sinh(x)/cosh(x)', 710, 711, 1, 1],
  ['sum(k = 1..3, x^(100k))/x^300', 10, 11, 1, 1],
])('%s has neither pole nor root from %d to %d', (formula, from, to, least, most) => {
  const { lo, hi, flags } = evaluatorOf(formula).enclose([from, to]);
  expect(flags).toBe(0);
  expect([lo <= least, most <= hi, lo * hi > 0, Number.isFinite(hi - lo)]).toEqual([true, true, true, true]);
});

test('a true pole and a true gap stay so beside an overflow', () => {
  expect(evaluatorOf('exp(x)/(x - 800)/exp(799)').enclose([799, 801])).toEqual({
    lo: -Infinity,
    hi: Infinity,
    flags: 2,
  });
  expect(evaluatorOf('sqrt(exp(x) - exp(800))').enclose([799, 801]).flags).toBe(1);
});
