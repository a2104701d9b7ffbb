import { describe, expect, test } from 'vitest';
import { BACKENDS, curvesAt } from '../../support/engine.js';
import { python } from '../../support/python.js';
import { expectClose, valuesOf } from '../../support/values.js';

const { PI, E, sqrt, log, exp, sin, cos } = Math;
const EULER = 0.5772156649015329;

const INTEGRALS: [string, number][] = [
  ['t = 1..0, t', -0.5],
  ['t = 2..2, 1/t', 0],
  ['t = 0..1, log t', -1],
  ['t = 0..1, t^-0.9', 10],
  ['t = 0..1, t^-0.99', 100],
  ['t = 0..1, log(t)/sqrt(t)', -4],
  ['t = -1..1, 1/sqrt(1 - t^2)', PI],
  ['t = 0..1, (1 - t)^-0.75', 4],
  ['t = 1..2, 1/sqrt(t - 1)', 2],
  ['t = 0..1, log(t) log(1 - t)', 2 - PI ** 2 / 6],
  ['t = 0..pi/2, log(sin t)', (-PI / 2) * log(2)],
  ['t = 0..pi/2, sqrt(tan t)', PI / sqrt(2)],
  ['t = -1..2, 1/sqrt(abs(t))', 2 + 2 * sqrt(2)],
  ['t = 0..1, 1/sqrt(abs(t - 0.3))', 2 * sqrt(0.3) + 2 * sqrt(0.7)],
  ['t = 0..1, log(abs(t - 0.3))', 0.3 * log(0.3) + 0.7 * log(0.7) - 1],
  ['t = 0..1, 1/sqrt(t + 1e-12)', 2 * sqrt(1 + 1e-12) - 2e-6],
  ['t = -1..1, sqrt(1 - t^2)', PI / 2],
  ['t = -1..2, abs(t - 0.123)', (1.123 ** 2 + 1.877 ** 2) / 2],
  ['t = 0..1.0005, floor t', 0.0005],
  ['t = 0..100.5, floor t', 5000],
  ['t = 0..1, if(t < 1/pi, 1, 3)', 3 - 2 / PI],
  ['t = 0..1, 0.4 < t < 0.41', 0.01],
  ['t = 0..100, sin(100t)', (1 - cos(1e4)) / 100],
  ['t = -1..1, sin(t)/t', 1.892166140734366],
  ['t = 0..1, (1 - cos t)/t^2', 0.4863853762353227],
  ['t = 0..1000, exp(-(t - 300)^2)', sqrt(PI)],
  ['t = -1e6..1e6, exp(-t^2)', sqrt(PI)],
  ['t = -1..1, 1/(1e-12 + t^2)', 2e6 * Math.atan(1e6)],
  ['t = 0..1e-30, t', 5e-61],
  ['t = 0..inf, exp(-t)', 1],
  ['t = -inf..0, exp(t)', 1],
  ['t = inf..1, 1/t^2', -1],
  ['t = 1..inf, t^-1.1', 10],
  ['t = -inf..inf, 1/(1 + t^2)', PI],
  ['t = -inf..inf, exp(-(t - 100)^2)', sqrt(PI)],
  ['t = -inf..inf, exp(t)/(1 + exp(t))^2', 1],
  ['t = 0..inf, exp(-t)/sqrt(t)', sqrt(PI)],
  ['t = 0..inf, exp(-t) log t', -EULER],
  ['t = 0..inf, t^3/(exp(t) - 1)', PI ** 4 / 15],
  ['t = 0..inf, t^20 exp(-t)', 2432902008176640000],
  ['t = 0..inf, exp(-t/1e15)', 1e15],
  ['t = 0..inf, exp(-1e9 t)', 1e-9],
  ['t = 0..inf, 1/(sqrt(t) (1 + t))', PI],
  ['t = 0..inf, exp(-t/100) sin t', 1 / 1.0001],
  ['t = -inf..inf, cos(t)/(1 + t^2)', PI / E],
  ['t = 0..inf, sin(t)/t', PI / 2],
  ['t = 0..inf, sinc(t)^2', PI / 2],
  ['t = 0..inf, besselj(0, t)', 1],
  ['t = 0..inf, cos(t)/sqrt(t)', sqrt(PI / 2)],
  ['s = 0..1, integral(t = 0..s, s t)', 1 / 8],
  ['s = -1..1, integral(t = -1..1, s^2 + t^2 < 1)', PI],
  ['r = 0..1, integral(s = 0..r, integral(t = 0..s, 1))', 1 / 6],
  ['t = 0..1, sum(k = 1..4, t^k)', 77 / 60],
];

const DIVERGENT = [
  't = 0..1, 1/t',
  't = 0..1, 1/t^2',
  't = 0..1, t^-1.5',
  't = 0..1, 1/(1 - t)',
  't = 0..1, (1 - t)^-1.2',
  't = -1..1, 1/t',
  't = -1..2, 1/t^2',
  't = 0..1, 1/(t - 0.3)',
  't = 0..2, tan t',
  't = 0..0.5, 1/(t log t)',
  't = 1..inf, 1/t',
  't = 1..inf, 1/sqrt(t)',
  't = 2..inf, 1/(t log t)',
  't = 0..inf, 1',
  't = 0..inf, sin t',
  't = 0..inf, t sin t',
  't = 1..inf, sin(t)^2/t',
  't = 0..inf, exp t',
  't = -inf..inf, t',
  't = -inf..inf, t/(1 + t^2)',
];

/** Ordinate's formula, and mpmath's. */
const SLOPES = [
  ...'sqrt cbrt exp expm1 log log10 log1p sin cos tan sec csc cot asin acos atan sinh cosh tanh asinh atanh sinc gamma erf erfc lambertw factorial'
    .split(' ')
    .map((name) => [`${name}(x)`, `${name}(x)`]),
  ['acosh(1 + x)', 'acosh(1 + x)'],
  ['log2(x) + log(3, x + 1)', 'log(x, 2) + log(3, x + 1)'],
  ['lgamma(x) + gamma(x - 3)', 'loggamma(x) + gamma(x - 3)'],
  ['sinc(x/1000) + sinc(9x)', 'sinc(x/1000) + sinc(9*x)'],
  ['beta(x, 2x) + binomial(5x, x)', 'beta(x, 2*x) + binomial(5*x, x)'],
  ['besselj(0, 5x) + bessely(2, 5x)', 'besselj(0, 5*x) + bessely(2, 5*x)'],
  ['x^x + 2^x + x^-3 + x^(3/5) + (-x)^(7/3)', 'x**x + 2**x + x**-3 + x**(mpf(3)/5) - x**(mpf(7)/3)'],
  ['atan2(x, x - 1) + hypot(x, 2) + root(x, 5)', 'atan2(x, x - 1) + hypot(x, 2) + root(x, 5)'],
  ['abs(-x^3) + min(x^2, 1) + max(x^4, -1) + mod(7x^2, 2)', 'x**3 + x**2 + x**4 + 7*x**2'],
  ['if(x > 0, x^3, 1/0)', 'x**3'],
  ['sum(k = 1..5, (-x)^k/k) + prod(k = 1..4, x + k)', 'sum((-x)**k/k for k in range(1, 6)) + rf(x + 1, 4)'],
  ['iterate(u = x, 3, u^2 + x)', '((x**2 + x)**2 + x)**2 + x'],
  ['p(4, x)', 'x**4'],
  ['integral(t = x..x^2, sin(x t))', '(cos(x*x) - cos(x**3))/x'],
  ['re(exp(i x)/(x + i))', '(exp(1j*x)/(x + 1j)).real'],
];
const AT = [0.37, 0.81];
const slopes: number[][][] = python(
  `import json, sys\nfrom mpmath import *\nmp.dps = 40\nprint(json.dumps([[[float(diff(lambda x: eval(f, dict(globals(), x=x)), mpf(a), n).real) for a in ${JSON.stringify(AT)}] for n in (1, 2)] for f in sys.argv[1:]]))`,
  ...SLOPES.map(([, formula]) => formula),
);

describe.each(BACKENDS)('$name', (backend) => {
  test('integrals meet their closed forms', async () => {
    const results = await valuesOf(
      INTEGRALS.map(([source]) => `integral(${source})`),
      { backend },
    );
    INTEGRALS.forEach(([source, exact], i) => expectClose(results[i].re, exact, 1e-9, source));
    expect(results.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test('a divergent integral is undefined, with a warning', async () => {
    const results = await valuesOf(
      DIVERGENT.map((source) => `integral(${source})`),
      { backend },
    );
    const outcomes = results.map(({ re, warnings }, i) => [DIVERGENT[i], re, warnings.length]);
    expect(outcomes).toEqual(DIVERGENT.map((source) => [source, NaN, 1]));
  });

  test('so do they in vector code, which first tries even panels', async () => {
    // x is 1, so it changes nothing but makes each integral a vector.
    const cases = [...INTEGRALS, ...DIVERGENT.map((source) => [source, NaN] as const)];
    const curves = await curvesAt(
      cases.map(([source]) => `y = integral(${source.replace(', ', ', x (')}))`).join('\n'),
      [1],
      { backend },
    );
    cases.forEach(([source, exact], i) => expectClose(curves[i][0], exact, 1e-9, source));
  });

  test('an integral of an undefined integrand is undefined', async () => {
    const [[inside, outside]] = await curvesAt('y = integral(t = 0..x, sqrt(1 - t))', [1, 1.5], { backend });
    expectClose(inside, 2 / 3, 1e-9, 'inside');
    expect(outside).toBeNaN();
  });

  test('first and second derivatives agree with mpmath', async () => {
    const lines = SLOPES.flatMap(([source], k) => [
      `f${k}(x) = ${source}`,
      `y = f${k}'(x)`,
      `y = f${k}''(x)`,
    ]);
    const curves = await curvesAt([...lines, 'p(n, u) = if(n = 0, 1, u p(n - 1, u))'].join('\n'), AT, {
      backend,
    });
    SLOPES.forEach(([source], k) => {
      for (const order of [1, 2])
        AT.forEach((_, i) =>
          expectClose(curves[3 * k + order][i], slopes[k][order - 1][i], 1e-11, `${source}, order ${order}`),
        );
    });
  });

  test('diff works by coordinates, parameters and arguments', async () => {
    const sheet = `a = 3\nb = a^2\nd = x^3\ng(u) = diff(u^2 a, u)\nr(n) = if(n = 0, 1, a r(n - 1))
      y = diff(d, x)\ny = diff(b x, a)\ny = g(x^2)\ny = diff(r(3) x, a)\ny = diff(log x, x)
      y = diff(integral(t = -5..5, if(t < x, t, 0)), x)\ny = sin'(x) exp''(x)`;
    const curves = await curvesAt(sheet, [-2], { backend });
    [12, -12, 24, -54, NaN, -2, cos(2) * exp(-2)].forEach((exact, k) =>
      expectClose(curves[k][0], exact, 1e-6, `line ${k}`),
    );
    expectClose(
      (await valuesOf(["im(f'(1 + 2i))"], { backend, sheet: 'f(u) = exp(u)' }))[0].re,
      E * sin(2),
      1e-14,
      'complex',
    );
  });
});
