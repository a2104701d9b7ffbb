import { expect, test } from 'vitest';
import { askMpmath } from '../../support/special-cases.js';
import { randomFrom } from '../../support/random.js';
import { expectClose, valuesOf } from '../../support/values.js';

const PORTABLE = { backend: 'portable' } as const;

/** Each function, a letter for each argument (exact, differenced or none), and the points to try. */
// prettier-ignore
const SLOPES: [string, string, ...number[][]][] = [
  ['besselj', 'de', [0.5, 1], [2, 7], [-3, 0.4], [-40.2, 55], [80, 3], [0.3, 1e-8], [1.5, 3000]],
  ['bessely', 'de', [0.5, 1], [2, 7], [-2.5, 0.4], [60, 61]],
  ['besseli', 'de', [0.5, 1], [1, 300], [-2.4, 3], [70, 0.1]],
  ['besselk', 'de', [0.5, 1], [2, 500], [-7.7, 0.01]],
  ['airyai', 'e', [0], [-30], [1.5], [40]],
  ['airybi', 'e', [0], [-7], [1.5], [40]],
  ['digamma', 'e', [0.3], [-2.5], [-1e-9], [1e6]],
  ['zeta', 'e', [2], [0], [-2], [-0.3], [-31.5], [1.0001], [1 + 1e-9], [0.5], [8], [60]],
  ['gammainc', 'de', [2.5, 1], [0.01, 1e-5], [30, 2], [3, 60], [1e6, 1.002e6]],
  ['gammaincc', 'de', [2.5, 1], [3, 300], [1e-8, 2]],
  ['uppergamma', 'de', [2.5, 1], [-3, 0.2], [0, 1], [100, 400]],
  ['betainc', 'dde', [2, 3, 0.4], [0.1, 50, 0.3], [300, 200, 0.5], [0.5, 0.5, 1e-10]],
  ['erfinv', 'e', [0], [-0.999]],
  ['erfcinv', 'e', [1e-100], [1.2]],
  ['erfcx', 'e', [-3], [0], [7.9], [8.1], [1e9]],
  ['erfi', 'e', [0], [5]],
  ['dawson', 'e', [0], [3], [7.9], [-8.1], [1e8]],
  ['voigt', 'eee', [0.7, 1, 0.5], [30, 1, 0.1], [2, 1e-4, 1], [3e-30, 2e-30, 1e-30], [14, 1, 1e-60], [5, 0.8, 4.5]],
  ['fresnels', 'e', [0.5], [-9.1]],
  ['fresnelc', 'e', [0], [9.1]],
  ['sinint', 'e', [0], [9]],
  ['cosint', 'e', [0.1], [9]],
  ['sinhint', 'e', [0], [0.04], [9]],
  ['coshint', 'e', [0.1], [9]],
  ['logint', 'e', [0.5], [1e9]],
  ['expi', 'e', [-3], [9]],
  ['expint', 'de', [1, 0.5], [0, 2], [3.5, 1e-9], [2, 300]],
  ['ellipk', 'e', [0], [0.04], [0.06], [0.999], [-50]],
  ['ellipe', 'e', [0], [0.04], [0.06], [0.999], [-50]],
  ['legendre', '-e', [0, 0.3], [1, 0.3], [7, 1], [30, -0.4]],
  ['chebyshev', '-e', [0, 0.3], [2, 0.3], [7, -1], [30, 1.4]],
  ['hermite', '-e', [0, 0.3], [12, 1.1]],
  ['laguerre', '-de', [0, 1, 2], [1, 0, 2], [9, 2.5, 4]],
  ['lambertw', 'e-', [-0.2, -1], [-1e-200, -1], [3, 0]],
  ['normpdf', 'eee', [1, 0.3, 2], [-20, 1, 0.7]],
  ['normcdf', 'eee', [1, 0.3, 2], [-20, 1, 0.7]],
  ['norminv', 'eee', [0.3, 1, 2], [1e-200, 1, 0.7]],
  ['tpdf', 'ee', [0, 3], [1.5, 0.4], [-2, 49], [-2, 51], [2, 1e4]],
  ['tcdf', 'ed', [1.5, 3], [-30, 80], [9, 12], [-2, 1e4]],
  ['tinv', 'ed', [0.975, 12], [1e-20, 2.5]],
  ['chi2pdf', 'ee', [1.5, 3], [0.1, 1], [900, 1000]],
  ['chi2cdf', 'ed', [1.5, 3], [90, 4]],
  ['chi2inv', 'ed', [0.95, 3], [1e-10, 40]],
  ['binopdf', '--e', [0, 10, 0.3], [10, 10, 0.3], [280, 1000, 0.3]],
  ['binocdf', '--e', [3.5, 10, 0.3], [280, 1000, 0.3]],
  ['poisspdf', '-e', [0, 2], [6000, 5900]],
  ['poisscdf', '-e', [3.5, 2], [6000, 5900]],
];

test('first and second derivatives by every argument are within their bounds', async () => {
  const cases = SLOPES.flatMap(([name, kinds, ...points]) =>
    points.flatMap((args) =>
      [...kinds].flatMap((kind, by) =>
        (kind === '-' ? [] : kind === 'e' ? [1, 2] : [1]).map((order) => ({ name, args, by, order, kind })),
      ),
    ),
  );
  const sheet = cases.map(
    ({ name, args, by }, k) => `f${k}(u) = ${name}(${args.map(String).with(by, 'u').join()})`,
  );
  const sources = cases.map(({ args, by, order }, k) => `f${k}${"'".repeat(order)}(${args[by]})`);
  const values = await valuesOf(sources, { ...PORTABLE, sheet: sheet.join('\n') });
  askMpmath(cases).forEach(([slope, value], k) => {
    const { kind, order, args, by } = cases[k];
    const [tolerance, size] =
      kind === 'd'
        ? [1e-9, Math.max(Math.abs(slope), Math.min(Math.abs(value), 1) / 1e4)]
        : [order === 1 ? 1e-11 : 1e-9, Math.abs(slope) + 1e-300];
    expectClose(
      values[k].re,
      slope,
      tolerance,
      `${sheet[k]}: ${sources[k]}`,
      Math.abs(slope) < 1e-30 && args[by] < 50 && Math.abs(value) > 0.1 ? 1e-9 : size,
    );
  });
});

const random = randomFrom(11);
const within = (reach: number) => reach * (2 * random() - 1);
const scattered = (name: string, count: number, re: number, im: number, order = 0) =>
  Array.from({ length: count }, () => ({ name, args: [within(re), within(im)], complex: true, order }));

test.each(['c', 'portable'] as const)(
  'gamma, zeta and erf of complex numbers agree with mpmath (%s)',
  async (backend) => {
    const cases = [
      ...['gamma', 'zeta', 'erf'].flatMap((name) => [
        ...scattered(name, 12, 2, 2),
        ...scattered(name, 12, 12, 12),
        ...scattered(name, 4, 8, 1e-9),
        ...scattered(name, 4, 1e-9, 8),
        ...scattered(name, 3, 1e-20, 1e-20),
        ...scattered(name, 4, 4, 4, 1),
        ...scattered(name, 2, 4, 4, 2),
      ]),
      ...scattered('gamma', 20, 140, 140),
      ...scattered('zeta', 12, 70, 70),
      ...scattered('zeta', 12, 1, 100),
      ...scattered('erf', 12, 25, 25),
    ];
    const sources = cases.map(
      ({ name, args: [re, im], order }) => `${name}${"'".repeat(order)}(${re} + ${im} i)`,
    );
    const chosen = backend === 'c' ? (_, k) => k % 8 === 0 : () => true;
    const values = await valuesOf(sources.filter(chosen), { backend });
    askMpmath(cases.filter(chosen)).forEach(([re, im], k) => {
      const { name, order } = cases.filter(chosen)[k];
      const size = Math.max(Math.hypot(re, im), name === 'zeta' ? 0.2 : 0);
      const error = Math.hypot(values[k].re - re, values[k].im! - im) / size;
      expect.soft(error, sources.filter(chosen)[k]).toBeLessThan(order ? 1e-10 : 1e-12);
    });
  },
);

test('values at the edges of each domain, and at infinity', async () => {
  const { PI, E } = Math;
  const edges = Object.entries({
    ...{ 'besselj(0.5, 0)': 0, 'besselj(-0.5, 0)': Infinity, 'bessely(-0.5, 0)': 0, 'besselj(2.5, inf)': 0 },
    ...{
      'besseli(0, 0)': 1,
      'besseli(-1.5, 0)': -Infinity,
      'besseli(3, -inf)': -Infinity,
      'besseli(-2, 0)': 0,
    },
    ...{
      'besselk(1, 0)': Infinity,
      'besselk(1, inf)': 0,
      'besselk(200, 0.001)': Infinity,
      'besselk(1, -1)': NaN,
    },
    ...{ 'airyai(inf)': 0, 'airyai(-inf)': 0, 'airybi(inf)': Infinity, 'airybi(nan)': NaN },
    ...{ 'digamma(0)': -Infinity, 'digamma(-1)': NaN, 'digamma(inf)': Infinity, 'digamma(-inf)': NaN },
    ...{
      'zeta(1)': Infinity,
      'zeta(0)': -0.5,
      'zeta(-1)': -1 / 12,
      'zeta(-1000)': 0,
      'zeta(inf)': 1,
      'zeta(-inf)': NaN,
    },
    ...{
      'gammainc(2, 0)': 0,
      'gammainc(2, inf)': 1,
      'gammaincc(inf, 2)': 1,
      'gammainc(0, 1)': NaN,
      'gammainc(1e300, 1e300)': 0.5,
    },
    ...{
      'uppergamma(5, 0)': 24,
      'uppergamma(0, 0)': Infinity,
      'uppergamma(1, inf)': 0,
      'uppergamma(1, 1)': 1 / E,
    },
    ...{
      'betainc(2, 3, 0)': 0,
      'betainc(2, 3, 1)': 1,
      'betainc(1e-300, 3e-300, 0.2)': 0.75,
      'betainc(2, 3, 1.1)': NaN,
    },
    ...{
      'erfinv(0)': 0,
      'erfinv(-1)': -Infinity,
      'erfcinv(0)': Infinity,
      'erfcinv(2)': -Infinity,
      'erfcinv(1)': 0,
    },
    ...{ 'erfcx(0)': 1, 'erfcx(inf)': 0, 'erfcx(-inf)': Infinity, 'erfi(-inf)': -Infinity, 'dawson(inf)': 0 },
    ...{ 'voigt(0, 0, 0)': Infinity, 'voigt(1, 0, 0)': 0, 'voigt(0, 0, 2)': 0.5 / PI, 'voigt(inf, 1, 1)': 0 },
    ...{
      'fresnels(inf)': 0.5,
      'fresnelc(-inf)': -0.5,
      'sinint(-inf)': -PI / 2,
      'cosint(0)': -Infinity,
      'cosint(inf)': 0,
    },
    ...{
      'sinhint(-inf)': -Infinity,
      'coshint(inf)': Infinity,
      'logint(0)': 0,
      'logint(1)': -Infinity,
      'logint(-1)': NaN,
    },
    ...{
      'expi(0)': -Infinity,
      'expi(-inf)': 0,
      'expint(3, 0)': 0.5,
      'expint(1, 0)': Infinity,
      'expint(0, 1)': 1 / E,
    },
    ...{ 'ellipk(0)': PI / 2, 'ellipk(1)': Infinity, 'ellipe(1)': 1, 'ellipk(-inf)': 0, 'ellipe(2)': NaN },
    ...{
      'legendre(3, -inf)': -Infinity,
      'chebyshev(1000, -1)': 1,
      'hermite(401, -30)': -Infinity,
      'hermite(401, 0)': 0,
    },
    ...{
      'laguerre(3, inf)': -Infinity,
      'laguerre(2, 3)': -0.5,
      'laguerre(2, 1, 3)': -1.5,
      'laguerre(2, -1, 3)': NaN,
    },
    ...{ 'lambertw(-1/e, -1)': -1, 'lambertw(0, -1)': -Infinity, 'lambertw(e, 0)': 1 },
    ...{ 'heaviside(0)': 0.5, 'heaviside(-1e-300)': 0, 'heaviside(inf)': 1, 'heaviside(nan)': NaN },
    ...{
      'nCr(5, 7)': 0,
      'nPr(5, 7)': 0,
      'nPr(5, 200)': 0,
      'nPr(5, -1)': 0,
      'nPr(5, 0)': 1,
      'nPr(20, 10)': 670442572800,
    },
    ...{
      'normpdf(inf)': 0,
      'normcdf(-inf)': 0,
      'normcdf(3, 3)': 0.5,
      'norminv(0)': -Infinity,
      'norminv(0.5, 7, 2)': 7,
      'normcdf(1, 0, 0)': NaN,
    },
    ...{
      'tpdf(0, 1)': 1 / PI,
      'tpdf(inf, 3)': 0,
      'tcdf(0, 3)': 0.5,
      'tcdf(inf, 3)': 1,
      'tcdf(-inf, inf)': 0,
    },
    ...{ 'tinv(0, 3)': -Infinity, 'tinv(1, 3)': Infinity, 'tinv(0.5, 3)': 0, 'tinv(0.75, 1)': 1 },
    ...{
      'chi2pdf(-1, 3)': 0,
      'chi2pdf(0, 1)': Infinity,
      'chi2pdf(0, 2)': 0.5,
      'chi2cdf(-1, 3)': 0,
      'chi2inv(0, 3)': 0,
      'chi2inv(1, 3)': Infinity,
    },
    ...{
      'binopdf(0, 0, 0)': 1,
      'binopdf(0, 5, 0)': 1,
      'binopdf(5, 5, 1)': 1,
      'binopdf(2.5, 5, 0.5)': 0,
      'binopdf(6, 5, 0.5)': 0,
    },
    ...{
      'binocdf(-1, 5, 0.5)': 0,
      'binocdf(inf, 5, 0.5)': 1,
      'binocdf(4, 5, 1)': 0,
      'binocdf(1, 2.5, 0.5)': NaN,
    },
    ...{
      'poisspdf(0, 0)': 1,
      'poisspdf(-1, 2)': 0,
      'poisscdf(0, 0)': 1,
      'poisscdf(-0.5, 2)': 0,
      'poisscdf(inf, 2)': 1,
    },
  });
  const values = await valuesOf(
    edges.map(([source]) => source),
    PORTABLE,
  );
  edges.forEach(([source, exact], k) => expectClose(values[k].re, exact, 1e-13, source));
});

test('a value beyond the range of doubles is still right within a formula', async () => {
  // prettier-ignore
  const calls: [string, ...number[]][] = [
    ['besseli', 0, 1000], ['besseli', -3, -900], ['besselk', 3.5, 2000], ['besselj', 300, 2], ['besselj', 2000, 500],
    ['bessely', 2000, 500], ['besselk', 300, 2], ['besselk', 4, 1e-100], ['airyai', 200], ['airybi', 200], ['erfcx', -30],
    ['erfi', 30], ['expi', 800], ['expint', 2, 900], ['gammaincc', 5, 1000], ['gammainc', 300, 2], ['uppergamma', 300, 20],
    ['hermite', 301, 1.5], ['normpdf', 50, 0, 1], ['normcdf', -50, 0, 1], ['tpdf', 90, 3000], ['chi2pdf', 3000, 4],
    ['chi2cdf', 1, 700], ['binopdf', 3, 5000, 0.4], ['poisspdf', 3, 1000], ['poisscdf', 3, 1000],
  ];
  const values = await valuesOf(
    calls.map(([name, ...args]) => `log(abs(${name}(${args.join()})))`),
    PORTABLE,
  );
  askMpmath(calls.map(([name, ...args]) => ({ name, args, logarithm: true }))).forEach(([exact], k) => {
    expectClose(values[k].re, exact, 2e-12, calls[k].join(), 1);
    expect(values[k].warnings).toEqual([]);
  });
});
