import { describe, expect, test } from 'vitest';
import { toProgram } from '../../../core/ir/program.js';
import { checkWorksheet } from '../../../core/language/check.js';
import { LIMITS } from '../../../core/limits.js';
import { IntervalEvaluator } from '../../../core/tape/evaluator.js';
import { scalarOperator } from '../../../electron/compile/scalar.js';
import { BACKENDS, curvesAt } from '../../support/engine.js';

const FIBONACCI = 'f(n) = if(n < 2, n, f(n-1) + f(n-2))';
const F60 = 1548008755920;

const SHEET = `${FIBONACCI}
  p(n) = if(n = 0, 45, 0.9p(n-1) + 0.15q(n-1))
  q(n) = if(n = 0, 55, 0.85q(n-1) + 0.1p(n-1))
  u(0) = 1
  u(n) = 2u(n-1)
  C(n, 0) = 1
  C(n, n) = 1
  C(n, k) = (C(n-1, k-1) + C(n-1, k))
  H(n, k) = if(k = 0 or k = n, 1, mod(H(n-1, k-1) + H(n-1, k), 1000003))
  T(0, x) = 1
  T(1, x) = x
  T(n, x) = 2x T(n-1, x) - T(n-2, x)
  cheb(v) = T(50, v)
  K(0) = 1
  K(n) = sum(k = 0..n-1, K(k) K(n-1-k))
  c(1) = 0
  c(n) = 1 + {n mod 2 = 0: c(n/2), c(3n + 1)}
  N = 5
  b(N) = 1
  b(k) = 3b(k + 1)
  w(0) = 1
  w(n) = (w(n-1) + i w(n-1))/sqrt(2)
  s(n, v) = if(n = 0, 1/v, s(n-1, v))`;

function pascalModulo(n: number, k: number) {
  let binomial = 1n;
  for (let j = 1; j <= k; j++) binomial = (binomial * BigInt(n - k + j)) / BigInt(j);
  return Number(binomial % 1000003n);
}

const CASES: [string, number][] = [
  ['f(60)', F60],
  ['p(40)', 60 - 15 * 0.75 ** 40],
  ['u(10)', 1024],
  ['u(-1)', NaN],
  ['u(2.5)', NaN],
  ['C(50, 25)', 126410606437752],
  ['H(1600, 800)', pascalModulo(1600, 800)],
  ['cheb(0.3)', Math.cos(50 * Math.acos(0.3))],
  ["cheb'(0.3)", (50 * Math.sin(50 * Math.acos(0.3))) / Math.sqrt(0.91)],
  ['K(30)', 3814986502092304],
  ['c(27)', 111],
  ['b(1)', 81],
  ['im(w(50))', 1],
  ['sign(s(3, 0)) - sign(s(3, -1 * 0))', 2],
];

describe.each(BACKENDS)('$name', (backend) => {
  test('a recursion takes time in proportion to its distinct calls', async () => {
    const warnings: string[] = [];
    const curves = await curvesAt(SHEET + CASES.map(([call]) => `\ny = ${call}`).join(''), [0], {
      backend,
      onWarning: ({ message }) => warnings.push(message),
    });
    const rounded = (value: number) => Number(value.toPrecision(11));
    expect(curves.map(([value]) => rounded(value))).toEqual(CASES.map(([, value]) => rounded(value)));
    expect(warnings).toEqual([]);
  });

  test('nothing remembered outlives a change of x or of a slider, or moves the limit of depth', async () => {
    const limit = LIMITS.recursionDepth;
    const xs = [1, 2, 1, 1e-30, limit, limit + 1];
    for (const a of [1, 3]) {
      const sheet = `a = ${a}\ng(0) = 0\ng(1) = a x\ng(n) = g(n-1) + g(n-2)\nh(1) = a\nh(n) = h(n-1)
        y = g(60)/x\ny = h(x)`;
      const [scaled, deep] = await curvesAt(sheet, xs, { backend });
      for (const value of scaled) expect(value / F60).toBeCloseTo(a, 12);
      expect(deep).toEqual([a, a, a, NaN, a, NaN]);
    }
  });
});

test('interval bounds remember calls too', () => {
  const { graph, x, plots } = checkWorksheet('g(0) = 0\ng(1) = x\ng(n) = g(n-1) + g(n-2)\ny = g(60)');
  const outputs = plots.flatMap((plot) => (plot.kind === 'curve' ? plot.value : []));
  const evaluator = new IntervalEvaluator(toProgram(graph, { varying: [x], outputs }), scalarOperator);
  expect(evaluator.enclose([1, 2])).toEqual({ lo: F60, hi: 2 * F60, flags: 0 });
  expect(evaluator.enclose([3, 4])).toEqual({ lo: 3 * F60, hi: 4 * F60, flags: 0 });
});

test('a line is a base case only beside a rule that needs one', () => {
  for (const rule of [FIBONACCI, 'f(n) = n^2', 'f(n) = g(n) + 1\ng(n) = g(n - 1)'])
    expect(checkWorksheet(`${rule}\nf(0) = 1`).shown).toHaveLength(1);
  expect(checkWorksheet('f(n) = g(n - 1)\ng(n) = f(n - 1)\nf(0) = 1').shown).toEqual([]);
});
