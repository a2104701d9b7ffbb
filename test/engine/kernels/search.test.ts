import { describe, expect, test } from 'vitest';
import { evaluateAll } from '../../../electron/session/expressions.js';
import { fitReport } from '../../../electron/plots/fit/report.js';
import { randomFrom } from '../../support/random.js';
import { BACKENDS, curvesAt, withRun } from '../../support/engine.js';
import type { TestBackend } from '../../support/engine.js';

const { PI, sqrt, log, exp, atan, sin, cos } = Math;

/** An expression, its value (closed form, or mpmath), and a relative tolerance. */
type Case = [string, number, number?];

const ROOTS: Case[] = [
  ['solve(u = 0..1, cos u = u)', 0.7390851332151607],
  ['solve(u = -3..3, u^2 = 4)', -2, 0],
  ['solve(u = 3..-3, u^2 - 4)', -2, 0],
  ['solve(u = -3..3, u^2 = 4 and u > 0)', 2, 0],
  ['solve(u = 2..3, u^2 = 4)', 2, 0],
  ['solve(u = 2..2, u^2 = 4)', 2, 0],
  ['solve(u = 1..pi, sin u = 0)', PI],
  ['solve(u = -1..1, sin u = 0)', 0],
  ['solve(u = -5..5, u^2 = -1)', NaN],
  ['solve(u = 0..nan, u = 1)', NaN],
  // Touching
  ['solve(u = 0..3, (u - 1)^2 = 0)', 1],
  ['solve(u = 0..3, u^2 - 2u + 1 = 0)', 1],
  ['solve(u = 0..3, u^2 - 0.2u + 0.01 = 0)', 0.1],
  ['solve(u = 0..3, (u^2 - 2)^2 = 0)', sqrt(2)],
  ['solve(u = 0..3, sin u = 1)', PI / 2],
  ['solve(u = 1..7, 1 - cos u = 0)', 2 * PI],
  ['solve(u = 1..7, sin(u)^2 = 0)', PI],
  ['solve(u = -1..2, u^4 = 0)', 0],
  ['solve(u = 0..3, u^3 - 3u^2 + 3u - 1 = 0)', 1],
  ['solve(u = 0..3, |u - 0.3| = 0)', 0.3],
  ['solve(u = 0..3, (u - 1)^2 + 1e-20 = 0)', NaN],
  ['solve(u = 0..3, sin u = 1 + 1e-14)', NaN],
  // Poles, jumps and gaps
  ['solve(u = -1..2, 1/u = 0)', NaN],
  ['solve(u = 0..2, 1/(u - 0.3) = 0)', NaN],
  ['solve(u = 1..4, tan u = 0)', PI],
  ['solve(u = 1..pi/2, tan u = 5)', atan(5)],
  ['solve(u = 0.1..6, tan u = u)', 4.493409457909064],
  ['solve(u = 0..5, floor u = 2.5)', NaN],
  ['solve(u = 0..5, floor u = 2)', 2, 0],
  ['solve(u = 0.5..5, u mod 1 = 1)', NaN],
  ['solve(u = 0.5..5, u mod 1 = 0)', 1, 0],
  ['solve(u = 0..5, max(0, 1 - u) = 0)', 1, 0],
  ['solve(u = 0..5, max(0, |u - 2| - 1) = 0)', 1],
  ['solve(u = -5..5, {u < 1: -1, u - 3} = 0)', 3],
  ['solve(u = -5..5, sqrt(2 - u^2) = 0)', -sqrt(2)],
  ['solve(u = -5..5, u log u = 1)', 1.7632228343518968],
  ['solve(u = -5..5, cbrt(u - 0.1) = 0)', 0.1],
  ['solve(u = 0..5, sin(u)/u = 0.5)', 1.895494267033981],
  ['solve(u = 0..5, (1 - cos u)/u^2 = 0.1)', 4.034141237280782],
  ['solve(u = 0..5, sin(u)^2 + cos(u)^2 = 1)', 0],
  // Any scale
  ['solve(u = 0..1, u^2 = 4e-60)', 2e-30],
  ['solve(u = 0..1, (u - 1e-30)(u - 2e-30) = 0)', 1e-30],
  ['solve(u = 0..inf, log u = 69)', exp(69), 1e-13],
  ['solve(u = -inf..inf, u^3 = 8e90)', 2e30],
  ['solve(u = 0..1000, exp(u) = 2)', log(2)],
  ['solve(u = 0..1, 1e-40 (u - 0.25) = 0)', 0.25],
  ['solve(u = -100..100, u exp(-u^2) = 0)', 0],
  ['solve(u = 0..1, tanh(1e30 (u - 0.1)) = 0)', 0.1],
  ['solve(u = 0..1000, exp(-((u - 656.3)/1e-6)^2) = 0.5)', 656.3 - 1e-6 * sqrt(log(2))],
  ['solve(r = 0..1, (3e-10/r)^12 = (3e-10/r)^6)', 3e-10],
  ['solve(u = 0..1, sin(u/1e-9)/(u/1e-9) = 0.5)', 1.895494267033981e-9],
  // Without bounds
  ['solve(u = 0..1, normpdf(u, 0.37, 1e-6) = 1)', 0.37 - 1e-6 * sqrt(-2 * log(1e-6 * sqrt(2 * PI)))],
  ['solve(u = 0..10000, besselj(0, u) = 0)', 2.404825557695773],
  ['solve(u = -0.5..4, gamma(u) = 5)', 0.18448727558143962],
  ['solve(b = 0..5, integral(t = 0..b, exp(t)) = 1)', log(2), 1e-9],
  ['solve(a = 0.1..9, solve(u = 0..9, u^2 = a) = 2)', 4],
  ['solve(r = 0..1, sum(k = 1..10, (1 + r)^-k) = 5)', 0.1509841447711257],
];

const EXTREMES: Case[] = [
  ['min(u = -3..3, (u - 1)^2 + 2)', 2],
  ['argmin(u = -3..3, u^2 - 2u + 1)', 1],
  ['argmin(u = 2..3, u^2)', 2, 0],
  ['argmax(u = 2..3, u^2)', 3, 0],
  ['argmin(u = 0..20, sin u)', 1.5 * PI],
  ['argmax(u = 0..1e6, sin u)', PI / 2],
  ['argmax(u = 0..100, u sin u)', 95.82901080901948],
  ['argmin(u = 0..1, |u - 0.3|)', 0.3],
  ['argmin(u = -1..2, 1 + (u - 0.3)^4)', 0.3],
  ['argmin(u = 1..2, 7)', 1, 0],
  ['argmin(u = -5..5, sqrt(u - 1))', 1, 0],
  ['argmax(u = 0..3.5, floor u)', 3, 0],
  ['min(u = -5..-1, log u)', NaN],
  ['min(u = 0..1, log u)', -Infinity],
  ['argmax(u = 0..5, sin(u)/u + 2exp(-((u - 0.01)/1e-7)^2))', 0.01, 1e-12],
  ['min(u = -1..1, 1/u)', -Infinity],
  ['argmin(u = -1..3, u log u)', exp(-1)],
  ['max(u = -3..5, sin(u)/u)', 1, 1e-12],
  ['max(u = 0..1000, sin(u)/2 + exp(-((u - 656.3)/1e-7)^2))', sin(656.3) / 2 + 1, 1e-12],
  ['argmin(r = 0..1, (3e-10/r)^12 - (3e-10/r)^6)', 3e-10 * 2 ** (1 / 6)],
  ['argmax(f = 0..1e16, f^3/(exp(f/1e14) - 1))', 2.821439372122079e14],
  ['argmax(u = 0..inf, u exp(-u/1e-30))', 1e-30],
  ['argmin(u = 0.1..9, gamma(u))', 1.4616321449683622, 1e-12],
  ['argmax(m = 0..1e6, poisspdf(1e4, m))', 1e4, 1e-9],
  ['argmax(u = 0..1, besselj(0, (u - 0.37)/1e-3) + u/1e9)', 0.37, 1e-12],
  ['min(a = -2..2, max(u = 0..1, |u - a|))', 0.5, 1e-9],
];

const DERIVATIVES: Case[] = [
  ["root'(4)", 0.25],
  ["root''(4)", -1 / 32],
  ["touch'(2)", 1],
  ["lowest'(2)", -1],
  ["lowest'(9)", -3],
  ["place'(2)", 0.5],
  ["place'(9)", 0],
  ["corner'(2)", 2, 1e-7],
  ["edge'(2)", 4],
];
const FUNCTIONS = `root(a) = solve(u = 0..9, u^2 = a)
  touch(a) = solve(u = 0..9, (u - a)^2 = 0)
  lowest(a) = min(u = 0..3, u^2 - a u)
  place(a) = argmin(u = 0..3, u^2 - a u)
  corner(a) = argmin(u = 0..9, |u - 2a|)
  second(a) = roots(u = -5..5, u^2 = a)[2]
  edge(a) = max(u = 0..a, u^2)`;

const evaluate = (expressions: string[], backend: TestBackend) =>
  withRun(
    FUNCTIONS,
    (run) =>
      evaluateAll(
        run,
        expressions.map((source) => run.sheet.expression(source)),
      ),
    { backend },
  );

async function expectCases(cases: Case[], backend: TestBackend) {
  const results = await evaluate(
    cases.map(([source]) => source),
    backend,
  );
  const wrong = cases.flatMap(([source, value, tolerance = 1e-14], i) => {
    const result = results[i];
    const near =
      're' in result &&
      (Object.is(result.re, value) || Math.abs(result.re - value) <= tolerance * Math.abs(value));
    return near && result.warnings.length === 0 ? [] : [`${source}: ${JSON.stringify(result)}, not ${value}`];
  });
  expect(wrong).toEqual([]);
}

test('the least root', () => expectCases(ROOTS, 'portable'));
test('the least and the greatest value', () => expectCases(EXTREMES, 'portable'));
test('derivatives', () => expectCases(DERIVATIVES, 'portable'));

test.each<[string, RegExp]>([
  ['solve(u = 0..1, sin(1/u) = 0)', /could not be settled/],
  ['solve(u = 0..100, tanh u = 1)', /could not be settled/],
  ['solve(u = 1..1000, exp(-u) = exp(-2u))', /could not be settled/],
  ['argmax(u = 0..1000, exp u)', /could not be settled/],
  ['min(u = 0..3, tan u)', /without bound/],
])('%s is warned of', async (source, message) => {
  expect(await evaluate([source], 'portable')).toMatchObject([
    { warnings: expect.arrayContaining([expect.stringMatching(message)]) },
  ]);
});

test('roots lists them all, once each', async () => {
  const lists: [string, number[]][] = [
    ['0..10, sin u = 0', [0, PI, 2 * PI, 3 * PI]],
    ['0..10, sin u = 1', [PI / 2, 2.5 * PI]],
    ['0..4, u^4 - 6u^3 + 13u^2 - 12u + 4 = 0', [1, 2]],
    ['-1..1, u^2 (u - 1e-30) = 0', [0, 1e-30]],
    ['0..2, (u - 1)(u - 1.000000001) = 0', [1, 1.000000001]],
    ['1..5, tan u = 1', [1.25 * PI]],
    ['0..3, u mod 1 = 0', [0, 1, 2, 3]],
    ['-3..3, u^2 = -1', []],
  ];
  await expectCases(
    [
      ...lists.flatMap(([problem, roots]): Case[] => [
        [`length(roots(u = ${problem}))`, roots.length],
        ...roots.map((root, k): Case => [`roots(u = ${problem})[${k + 1}]`, root]),
      ]),
      ['length(roots(u = 0.001..1, sin(1/u) = 0))', 318],
      ["second'(4)", 0.25],
    ],
    'portable',
  );
});

test('windows and peaks of random place, width and scale are found', async () => {
  const random = randomFrom(14);
  const rows = Array.from({ length: 100 }, () => {
    const scale = 10 ** Math.round(60 * random() - 30);
    return [scale, (0.05 + 0.9 * random()) * scale, 10 ** (-2 - 7 * random()) * scale];
  });
  const [scales, places, widths] = [0, 1, 2].map((k) => `[${rows.map((row) => row[k]).join()}]`);
  const warnings: string[] = [];
  const [flank, summit, edge] = await curvesAt(
    `S = ${scales}\nP = ${places}\nW = ${widths}
    y = solve(u = 0..S[x], 1 + exp(-((u - P[x])/W[x])^2) = 1.5)
    y = argmax(u = 0..S[x], sin(9u/S[x]) + 3/(1 + ((u - P[x])/W[x])^2))
    y = argmin(u = 0..S[x], {0 < u - P[x] < W[x]: -1, u/S[x]})`,
    rows.map((_, k) => k + 1),
    { onWarning: ({ message }) => warnings.push(message) },
  );
  rows.forEach(([, place, width], k) => {
    expect((place - flank[k]) / width).toBeCloseTo(sqrt(log(2)), 5);
    expect((place - summit[k]) / width).toBeCloseTo(0, 1);
    expect(edge[k] / place).toBeCloseTo(1, 14);
  });
  expect(warnings).toEqual([]);
});

test('a parameter inside solve can be fitted', async () => {
  const anomalies = [0.3, 0.9, 1.7, 2.5];
  const text = `U = [${anomalies.join()}]\nM = U - 0.4sin(U)\nc = 0.1
    fit U ~ solve(u = 0..4, u - c sin u = M) for c`;
  const { parameters } = await withRun(text, (run) => fitReport(run.sheet.plots.at(-1), run));
  expect(parameters.c.value).toBeCloseTo(0.4, 9);
});

describe.each(BACKENDS)('$name', (backend) => {
  test('searches run at every point of a plot, at any scale', async () => {
    const xs = [1e-30, 3e-7, 0.5, 1, 3, 7e9, 1e30];
    const warnings: string[] = [];
    const [kepler, slope, touching, peak] = await curvesAt(
      `E(m) = solve(u = 0..2m + 1, u - 0.9sin u = m)
      y = E(x)\ny = E'(x)
      y = solve(u = 0..inf, u^2 - 2x u + x^2 = 0)
      y = argmax(u = 0..9x, u/(9x) + 2exp(-((u - x)/(1e-8 x))^2))`,
      xs,
      { backend, onWarning: ({ message }) => warnings.push(message) },
    );
    xs.forEach((x, i) => {
      expect((kepler[i] - 0.9 * sin(kepler[i])) / x).toBeCloseTo(1, 13);
      if (x < 1e10) expect(slope[i] * (1 - 0.9 * cos(kepler[i]))).toBeCloseTo(1, 12);
      expect(touching[i] / x).toBeCloseTo(1, 13);
      expect(peak[i] / x).toBeCloseTo(1, 13);
    });
    expect(warnings).toEqual([]);
  });
});
