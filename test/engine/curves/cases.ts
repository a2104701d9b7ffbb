import type { Span } from '../../support/curves.js';

type Points = readonly (readonly [number, number])[];

export interface Case {
  readonly text: string;
  readonly x: Span;
  readonly y?: Span;
  /** The function, or the path, written independently: all its points must be drawn. */
  readonly f?: (x: number) => number;
  readonly path?: (share: number) => readonly [number, number];
  readonly on?: Points;
  readonly off?: Points;
  /** Samples alone cannot be expected to get it right. */
  readonly needsIntervals?: true;
}

const { abs, atan, cbrt, cos, exp, floor, log, PI, SQRT2, sin, sqrt, tan } = Math;
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const column = (x: number, ...ys: number[]): Points => ys.map((y) => [x, y]);
const needsIntervals = true;

export const POLES: Case[] = [
  { text: 'y = (x+3)/(x-2)', x: 10, f: (x) => (x + 3) / (x - 2), off: column(2, -9, 0, 1, 9) },
  { text: 'y = tan x', x: 10, f: tan, off: range(-3, 2).flatMap((k) => column((k + 0.5) * PI, -3, 0, 3)) },
  { text: 'y = 1/x', x: 10, f: (x) => 1 / x, off: column(0, -2, 0, 2) },
  { text: 'y = 1/(0 - x)', x: 10, f: (x) => -1 / x, off: column(0, -2, 0, 2) },
  { text: 'y = 1/(x^2 - 2)', x: 4, f: (x) => 1 / (x * x - 2), off: column(SQRT2, -1, 0, 1) },
  {
    text: 'y = 1/(x - 1)^2',
    x: 4,
    on: [
      [0.5, 4],
      [1.5, 4],
    ],
    off: column(1, -2, 0, 2),
  },
  { text: 'y = 1e-9/(x - 0.777)', x: 4, on: column(0.777, -3.9, 3.9), needsIntervals },
  { text: 'y = 1e-30/(x - 0.777)', x: 4, on: column(0.777, -3.9, 3.9), needsIntervals },
  {
    text: 'y = gamma(x)',
    x: [-30.5, -10.5],
    y: 5,
    on: range(-30, -11).flatMap((k) => column(k, -5, 5)),
    needsIntervals,
  },
  { text: 'y = 1e9/(x - 0.777)', x: 4, off: column(0.777, -3, 0, 3) },
  {
    text: 'y = 1/(x - 1000000.3)',
    x: [999996, 1000004],
    y: 4,
    f: (x) => 1 / (x - 1000000.3),
    off: column(1000000.3, 0, 2),
  },
  {
    text: 'y = 1e-20/(x - 3e-21)',
    x: 1e-20,
    y: 10,
    f: (x) => 1e-20 / (x - 3e-21),
    off: column(3e-21, -5, 0, 5),
  },
  {
    text: 'y = sec(10x)',
    x: 10,
    y: 4,
    f: (x) => 1 / cos(10 * x),
    off: range(-9, 9).flatMap((k) => column(k, -0.9, 0, 0.9)),
  },
  {
    text: 'y = gamma(x)',
    x: 5,
    on: [
      [0.5, sqrt(PI)],
      [-0.5, -2 * sqrt(PI)],
      [-4, 4.9],
      [-4, -4.9],
    ],
    off: column(-1, -2, 0, 2),
  },
  {
    text: 'y = max(1, 1/x)',
    x: 4,
    on: [
      [0, 1],
      [0.25, 4],
    ],
    off: column(0, 2, 3),
  },
  { text: 'y = exp(1/x)', x: 4, f: (x) => exp(1 / x), on: [[0, 0]], off: column(0, 1, 2, 3) },
  {
    text: 'x = 1/(y - 1)',
    x: 4,
    on: [
      [1, 2],
      [-4, 0.75],
      [4, 1.25],
    ],
    off: [
      [0, 1],
      [2, 1],
    ],
  },
];

export const JUMPS: Case[] = [
  {
    text: 'y = x floor(x)',
    x: 4,
    f: (x) => x * floor(x),
    on: column(2, 2, 4),
    off: [
      [1, 0.5],
      [2, 3],
      [-1, 1.5],
    ],
  },
  { text: 'y = sign(x)', x: 4, on: column(0, -1, 1), off: column(0, -0.5, 0.5) },
  { text: 'y = abs(x - 0.3)/(x - 0.3)', x: 4, on: column(0.3, -1, 1), off: column(0.3, -0.5, 0, 0.5) },
  {
    text: 'y = mod(x, 0.7)',
    x: 4,
    y: 1,
    on: column(2.1, 0, 0.7),
    off: range(-5, 5).map((k) => [0.7 * k, 0.35]),
  },
  { text: 'y = atan(1/(x - 1))', x: 4, on: column(1, -PI / 2, PI / 2), off: column(1, -1, 0, 1) },
  { text: 'y = atan2(sin x, cos x)', x: 5, on: column(PI, -PI, PI), off: column(PI, -2, 0, 2) },
  { text: 'y = if(x < 0.123, x, x + 0.15)', x: 4, off: [[0.123, 0.198]] },
  {
    text: 'y = round(3 sin x)',
    x: 8,
    y: 4,
    off: [
      [PI / 6, 1.5],
      [-PI / 6, -1.5],
    ],
    on: [
      [PI / 6, 1],
      [PI / 6, 2],
    ],
  },
  {
    text: 'y = sum(k = 1..floor(x), 1/k)',
    x: [0, 6],
    y: [0, 3],
    on: column(2, 1, 1.5),
    off: [
      [2, 1.25],
      [3, 1.66],
    ],
  },
  { text: 'f(u) = if(u < 1, u, f(u - 1))\ny = f(x)', x: [0, 6], y: 2, on: column(3, 0, 1), off: [[3, 0.5]] },
  {
    text: 'y = if(abs(x - 1.2345) < 1e-7, 3, 0)',
    x: 4,
    on: [[1.2345, 3]],
    off: [[1.2345, 1.5]],
    needsIntervals,
  },
  { text: 'y = floor(1000x)/1000', x: 4, f: (x) => x },
  {
    text: 'y = sign(sin(100x))',
    x: 10,
    y: 2,
    on: range(-9, 9).flatMap((k) => column(k, -1, 1)),
    off: range(-9, 9).map((k) => [k + 0.5, 0.5]),
  },
];

export const STEEP: Case[] = [
  { text: 'y = atan(1e6 (x-1))', x: 4, f: (x) => atan(1e6 * (x - 1)), on: column(1, -1.5, -1, 0, 1, 1.5) },
  { text: 'y = atan(9^9^9 (x-1))', x: 4, on: column(1, -1.5, -1, 0, 1, 1.5), needsIntervals },
  { text: 'y = tanh(1e13 (x - 0.77))', x: 4, on: column(0.77, -0.9, 0, 0.9) },
  { text: 'y = 1e15 (x - 0.77)', x: 4, on: column(0.77, -3.9, 0, 3.9) },
  { text: 'y = if(x < 1, 0, atan(1e9 (x - 1)))', x: 4, on: column(1, 0.3, 1, 1.5) },
  { text: 'y = x^(1/3)', x: 4, f: cbrt, on: column(0, -0.1, 0, 0.1) },
  { text: 'y = x^(1/31)', x: 4, y: 2, on: column(0, -0.5, -0.1, 0.1, 0.5), needsIntervals },
  { text: 'y = exp(x^2)', x: 100, y: 100, f: (x) => exp(x * x), on: [[sqrt(log(99)), 99]] },
  { text: 'y = 1/(1 + exp(-1e5 x))', x: 4, y: 2, on: column(0, 0.1, 0.5, 0.9) },
];

export const EDGES: Case[] = [
  {
    text: 'y = sqrt(9-x^2)',
    x: 4,
    f: (x) => sqrt(9 - x * x),
    on: [
      [-3, 0],
      [3, 0],
    ],
    off: [[3.1, 0]],
  },
  {
    text: 'y = (2 - x^2)^0.25',
    x: 4,
    on: [
      [-SQRT2, 0],
      [SQRT2, 0],
    ],
  },
  {
    text: 'y = (2 - x^2)^0.05',
    x: 2,
    on: [
      [-SQRT2, 0],
      [SQRT2, 0],
    ],
    needsIntervals,
  },
  {
    text: 'y = x^1.5',
    x: 4,
    f: (x) => x ** 1.5,
    on: [[0, 0]],
    off: [
      [-1, 1],
      [-1, -1],
      [-1, 0],
    ],
  },
  {
    text: 'y = asin(x)',
    x: 4,
    on: [
      [-1, -PI / 2],
      [1, PI / 2],
    ],
  },
  { text: 'y = log x', x: 4, f: log, on: [[exp(-4), -4]] },
  { text: 'y = log x', x: 4, y: 5000, on: column(0, -1000, -5000) },
  { text: 'y = log(x - 1.1)', x: 4, y: 200, on: column(1.1, -100, -200), off: column(1.1, 100) },
  { text: 'y = -log(abs(x^2 - 2))', x: 4, y: 100, on: column(SQRT2, 50, 100), off: column(SQRT2, -50) },
  { text: 'y = log(abs(sin x))', x: 8, y: 60, on: range(-2, 2).map((k) => [k * PI, -60]) },
  { text: 'y = x log x', x: 2, on: [[0, 0]], off: column(0, -1, 1) },
  {
    text: 'y = sqrt(abs(sin x))',
    x: 8,
    f: (x) => sqrt(abs(sin(x))),
    on: range(-2, 2).map((k) => [k * PI, 0]),
  },
  { text: 'y = abs(sin x)^0.05', x: 8, y: 2, on: range(-2, 2).map((k) => [k * PI, 0]), needsIntervals },
  {
    text: 'y = sqrt(sin(5x))',
    x: 8,
    y: 2,
    on: range(-12, 12).map((k) => [(k * PI) / 5, 0]),
    off: [[0.95, 0]],
  },
  { text: 'y = 1e5 sqrt(1e-10 - (x - 0.4321)^2)', x: 4, on: column(0.4321, 0, 0.5, 1), needsIntervals },
  {
    text: 'y = x^2 where -1 < x < 1.5',
    x: 4,
    on: [
      [-1, 1],
      [1.5, 2.25],
    ],
    off: [
      [-1.1, 1.21],
      [1.6, 2.56],
    ],
  },
];

export const ISOLATED: Case[] = [
  { text: 'y = sqrt(-(x - 1.3)^2) + 2', x: 4, on: [[1.3, 2]], off: [[1, 2]], needsIntervals },
  {
    text: 'y = if(x = 0.7, 3, x)',
    x: 4,
    on: [
      [0.7, 3],
      [0.7, 0.7],
    ],
    off: [[0.7, 2]],
    needsIntervals,
  },
  {
    text: 'y = gcd(x, 6)',
    x: 8,
    on: [
      [1, 1],
      [4, 2],
      [6, 6],
      [-3, 3],
    ],
    off: [[1.5, 1.5]],
    needsIntervals,
  },
  {
    text: 'y = x^x',
    x: 3,
    on: [
      [-1, -1],
      [-2, 0.25],
      [0, 1],
    ],
    off: [[-1.5, 0]],
    needsIntervals,
  },
  { text: '(1.5, -2)', x: 4, on: [[1.5, -2]], off: [[1.5, 2]], needsIntervals },
];

export const SPIKES: Case[] = [
  {
    text: 'y = exp(-1e8 (x-0.3137)^2)',
    x: 10,
    y: 2,
    on: column(0.3137, 0.5, 1),
    off: column(0.3137, 1.1),
    needsIntervals,
  },
  {
    text: 'y = x/5 - exp(-1e24 (x+7.77)^2)/4',
    x: 10,
    y: 2,
    on: [[-7.77, -1.804]],
    off: [[-7.77, -1.9]],
    needsIntervals,
  },
  { text: 'y = sin x + 1/(1 + 1e14 (x - 2)^2)', x: 10, y: 3, on: [[2, sin(2) + 1]], needsIntervals },
  { text: 'y = cos(x)^1e9', x: 10, y: 2, on: range(-3, 3).map((k) => [k * PI, 1]), needsIntervals },
  { text: 'y = max(0, 1 - 1e7 abs(x - 3.21))', x: 10, y: 2, on: [[3.21, 1]], needsIntervals },
  {
    text: 'y = 1e6 (x - 1) exp(-1e12 (x - 1)^2)',
    x: 10,
    y: 1,
    on: column(1, -0.4288, 0.4288),
    needsIntervals,
  },
  {
    text: 'y = sum(k = 1..8, exp(-1e10 (x - k - 0.1)^2))',
    x: 10,
    y: 2,
    on: range(1, 8).map((k) => [k + 0.1, 1]),
    needsIntervals,
  },
  {
    text: 'y = sin(x)^2 + cos(x)^2 + exp(-1e12 (x - 5.5)^2)',
    x: 10,
    y: [0, 3],
    on: [[5.5, 2]],
    needsIntervals,
  },
  {
    text: 'y = sum(k = 1..30, sin(k x)/k) + 2exp(-1e10 (x - pi)^2)',
    x: 10,
    y: 3,
    on: [[PI, 2]],
    needsIntervals,
  },
  { text: 'y = sin(1000x) + 2exp(-1e14 (x - pi)^2)', x: 10, y: 3, on: [[PI, 2]], needsIntervals },
  {
    text: 'c = integral(t = 0..1, 2t)\ny = c exp(-1e10 (x - 3)^2)',
    x: 10,
    y: 2,
    on: [[3, 1]],
    needsIntervals,
  },
  { text: '(t, exp(-1e12 (t - 0.31)^2)) for t in -1..1', x: 2, on: [[0.31, 1]], needsIntervals },
];

const across = (...ys: number[]): Points => range(-40, 40).flatMap((k) => column(k * 0.2437, ...ys));

export const DENSE: Case[] = [
  ...[200, 251.327, 502.655, 1000, 1e6, 1e13].map((k): Case => ({
    text: `y = sin(${k}x)`,
    x: 10,
    y: 2,
    on: across(-0.99, -0.4, 0, 0.7, 0.99),
    off: across(-1.03, 1.03),
  })),
  { text: 'y = sin(1000x)', x: 10, on: across(-1, 0, 1), off: across(-1.15, 1.15) },
  {
    text: 'y = sin(40/x)',
    x: 10,
    f: (x) => sin(40 / x),
    on: range(-10, 10).flatMap((k) => column(k / 40, -1, -0.5, 0, 0.5, 1)),
    off: [
      [0, 1.2],
      [8, 0.5],
    ],
  },
  {
    text: 'y = sin(0.001/x)',
    x: 10,
    y: 2,
    on: column(0, -1, 0, 1),
    off: [
      [0, 1.1],
      [1, 0.5],
    ],
  },
  {
    text: 'y = x sin(5000x)',
    x: 10,
    on: range(-9, 9).flatMap((k) => column(k, -k, k / 2, k)),
    off: range(-9, 9).map((k) => [k, abs(k) + 0.3]),
  },
  {
    text: 'y = sin(1000x) + sin(1001x)',
    x: 10,
    y: 3,
    on: range(-9, 9).map((k) => [k, 2 * cos(k / 2)]),
    off: range(-9, 9).map((k) => [k, abs(2 * cos(k / 2)) + 0.1]),
  },
  { text: 'y = sin(exp(x))', x: [0, 50], y: 2, on: range(6, 49).flatMap((k) => column(k, -0.95, 0, 0.95)) },
  { text: 'y = tan(1000x)', x: 10, on: across(-9, 0, 5) },
  { text: 'y = mod(1000x, 1)', x: 10, y: 2, on: across(0.02, 0.5, 0.98), off: across(-0.05, 1.05) },
  { text: 'y = sqrt(sin(1e5 x))', x: 10, y: 2, on: across(0.2, 0.5, 0.99), off: across(-0.05, 1.05) },
  {
    text: 'x = cos(1e4 y)',
    x: 4,
    on: [
      [-1, 1],
      [0, 2],
      [1, -3],
    ],
    off: [[1.1, 0]],
  },
];

const harmonics = (n: number) => (x: number) => {
  let sum = 0;
  for (let k = 1; k <= n; k++) sum += sin(k * x) / k;
  return sum;
};

/** Intervals overestimate these, or rounding ruins them near a point. Nothing may be drawn off `f`. */
export const SMOOTH: (Case & { f: (x: number) => number })[] = [
  { text: 'y = x - x', x: 10, y: 1e-9, f: () => 0 },
  { text: 'y = (x + 1)^2 - x^2 - 2x', x: 10, y: [0.999, 1.001], f: () => 1 },
  { text: 'y = sin(x)^2 + cos(x)^2', x: 10, y: [1 - 1e-9, 1 + 1e-9], f: () => 1 },
  { text: 'y = sin(x)/x', x: 10, y: 1.2, f: (x) => (x === 0 ? 1 : sin(x) / x) },
  { text: 'y = (x^2 - 1)/(x - 1)', x: 4, f: (x) => x + 1 },
  { text: 'y = (x^2 - 2)/(x - sqrt(2))', x: 4, f: (x) => x + SQRT2 },
  { text: 'y = (1 - cos x)/x^2', x: 4, y: 1, f: (x) => (x === 0 ? 0.5 : 2 * (sin(x / 2) / x) ** 2) },
  { text: 'y = 1e-6 ((x^2 - 1)/(x - 1) - 2)', x: 4, f: () => 0 },
  { text: 'y = (exp(x) - 1)/x', x: 2, y: 4, f: (x) => (x === 0 ? 1 : Math.expm1(x) / x) },
  { text: 'y = (x - sin x)/x^3', x: 4, y: 0.2, f: (x) => (abs(x) < 0.01 ? 1 / 6 : (x - sin(x)) / x ** 3) },
  { text: 'y = (sqrt(1 + x) - 1)/x', x: 0.9, y: 1, f: (x) => 1 / (sqrt(1 + x) + 1) },
  { text: 'y = (1 + x)^(1/x)', x: 0.5, y: 5, f: (x) => (x === 0 ? Math.E : exp(Math.log1p(x) / x)) },
  { text: 'y = sqrt(x^2 - 2x + 1)', x: 4, f: (x) => abs(x - 1) },
  { text: 'y = sum(k = 1..50, sin(k x)/k)', x: 10, y: 2, f: harmonics(50) },
  { text: 'y = sum(k = 1..400, sin(k x)/k)', x: 4, y: 2, f: harmonics(400) },
  { text: 'y = x^2', x: [1, 1 + 1e-9], y: [1, 1 + 2e-9], f: (x) => x * x },
  { text: 'y = x', x: 1e300, f: (x) => x },
  { text: 'y = x^2', x: [1e-3, 1e3, 'log'], y: [1e-6, 1e6, 'log'], f: (x) => x * x },
  { text: 'y = log10(x)', x: [1e-200, 1e200, 'log'], y: 200, f: Math.log10 },
  { text: 'y = exp(-x^2)', x: 10, y: [1e-30, 10, 'log'], f: (x) => exp(-x * x) },
];

export const LOGARITHMIC: Case[] = [
  {
    text: 'y = sin x',
    x: 10,
    y: [1e-40, 10, 'log'],
    on: range(-3, 3).map((k) => [k * PI, 1e-40]),
    off: [
      [4.7, 1e-20],
      [4.7, 1],
    ],
  },
  { text: 'y = 1/(x - 3)', x: [0.01, 100, 'log'], y: 10, f: (x) => 1 / (x - 3), off: column(3, -2, 0, 2) },
  {
    text: 'y = 1 + 99/(1 + 1e12 (x - 50)^2)',
    x: [0.01, 1e6, 'log'],
    y: [0.1, 1000, 'log'],
    on: [[50, 100]],
    needsIntervals,
  },
  { text: 'y = sin x', x: [0.1, 1e9, 'log'], y: 2, f: sin, on: column(1e6, -1, 0, 1) },
];

const polar =
  (r: (theta: number) => number, turns = 1) =>
  (share: number) => {
    const theta = 2 * PI * turns * share;
    return [r(theta) * cos(theta), r(theta) * sin(theta)] as const;
  };

export const PARAMETRIC: Case[] = [
  {
    text: '(cos 101t, sin 100t) for t in 0..2pi',
    x: 1.2,
    path: (s) => [cos(202 * PI * s), sin(200 * PI * s)],
  },
  {
    text: '(cos 512t, sin 512t) for t in 0..2pi',
    x: 1.2,
    path: polar(() => 1),
    off: [
      [0, 0],
      [0.9, 0],
      [0.6, 0.6],
    ],
  },
  {
    text: '(t, tan t) for t in -5..5',
    x: 6,
    f: (x) => (abs(x) < 5 ? tan(x) : NaN),
    off: column(PI / 2, -3, 0, 3),
  },
  {
    text: '(1/t, t) for t in 3..-3',
    x: 4,
    on: [
      [4, 0.25],
      [-4, -0.25],
    ],
    off: [
      [0, 0],
      [2, 0],
    ],
  },
  {
    text: '(floor(t), t) for t in -3..3',
    x: 4,
    on: [
      [0, 1],
      [1, 1],
    ],
    off: [[0.5, 1]],
  },
  {
    text: '(sqrt(1 - t^2), t) for t in -5..5',
    x: 2,
    on: [
      [0, 1],
      [0, -1],
      [1, 0],
    ],
  },
  { text: '(t, t^2) for t in -1e9..1e9', x: 4, f: (x) => x * x, needsIntervals },
  {
    text: '(cos(t)^3, sin(t)^3) for t in 0..2pi',
    x: 1.2,
    on: [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ],
  },
  {
    text: '(cos t, sin t) for t in 0..2pi',
    x: [0.6 - 1e-7, 0.6 + 1e-7],
    y: [0.8 - 1e-7, 0.8 + 1e-7],
    on: [
      [0.6, 0.8],
      [0.6 + 4e-8, 0.8 - 3e-8],
    ],
  },
  { text: 'r = 1 + cos theta', x: 3, path: polar((theta) => 1 + cos(theta)), on: [[0, 0]] },
  {
    text: 'r = 1/cos(theta)',
    x: 4,
    on: column(1, -4, 0, 4),
    off: [
      [0, 0],
      [-1, 0],
    ],
  },
  {
    text: 'r = 1/(1 + 2cos theta)',
    x: 3,
    path: polar((theta) => 1 / (1 + 2 * cos(theta))),
    off: [[2 / 3, 0]],
  },
  { text: 'r = theta/100 for theta in 0..100pi', x: 3.2, path: polar((theta) => theta / 100, 50) },
  {
    text: 'r = sqrt(cos(2theta))',
    x: 1.2,
    on: [
      [0, 0],
      [1, 0],
      [-1, 0],
    ],
    off: [[0, 0.1]],
  },
];
