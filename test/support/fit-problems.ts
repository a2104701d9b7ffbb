import { noise, randomFrom } from './random.js';

const { exp, sin, PI } = Math;
const bell = (x, m, s) => exp(-((x - m) ** 2) / (2 * s * s));
const BELL = (i) => `a${i} exp(-(d.x - m${i})^2/(2 s${i}^2))`;

/** Each makes a function on 0..1 from `u(low, high)`, a uniform number. Those with `moved` suit any origin. */
export const MODELS = {
  peak: {
    formula: `${BELL(1)} + c for a1, m1, s1, c`,
    moved: true,
    make:
      (u, [m, s, c] = [u(0.1, 0.9), 10 ** u(-2.3, -0.7), u(-1, 3)]) =>
      (x) =>
        bell(x, m, s) + c,
  },
  dip: {
    formula: 'c + b d.x - a/(1 + ((d.x - m)/g)^2) for a, b, c, m, g',
    moved: true,
    make:
      (u, [m, g, b] = [u(0.1, 0.9), 10 ** u(-2.3, -1), u(-1, 1)]) =>
      (x) =>
        2 + b * x - 1 / (1 + ((x - m) / g) ** 2),
  },
  peaks: {
    formula: `${[1, 2, 3].map(BELL).join(' + ')} for a1, m1, s1, a2, m2, s2, a3, m3, s3`,
    moved: true,
    make:
      (u, parts = [0, 1, 2].map(() => [u(0.2, 1), u(0.1, 0.9), 10 ** u(-2, -1)])) =>
      (x) =>
        parts.reduce((sum, [a, m, s]) => sum + a * bell(x, m, s), 0),
  },
  exponentials: {
    formula: 'a exp(-k d.x) + b exp(-d.x/T) for a, k, b, T',
    make:
      (u, [k, ratio, b] = [u(1, 6), u(4, 20), u(0.3, 2)]) =>
      (x) =>
        exp(-k * x) + b * exp(-k * ratio * x),
  },
  sine: {
    formula: 'a sin(w d.x + p) + c for a, w, p, c',
    moved: true,
    make:
      (u, [f, p, c] = [10 ** u(0, 2.3), u(-PI, PI), u(-2, 2)]) =>
      (x) =>
        sin(2 * PI * f * x + p) + c,
  },
  sines: {
    formula: 'a exp(-k d.x) cos(2pi f d.x + p) + b sin(2pi d.x/T + q) for a, k, f, p, b, T, q',
    make:
      (u, [k, f, g, p, q] = [u(0.5, 4), u(5, 90), u(5, 90), u(-3, 3), u(-3, 3)]) =>
      (x) =>
        exp(-k * x) * sin(2 * PI * f * x + p) + 0.3 * sin(2 * PI * g * x + q),
  },
  sigmoid: {
    formula: 'L/(1 + exp(-k (d.x - m))) + c for L, k, m, c',
    moved: true,
    make:
      (u, [k, m, c] = [Math.sign(u(-1, 1)) * 10 ** u(0.9, 2), u(0.2, 0.8), u(-1, 1)]) =>
      (x) =>
        1 / (1 + exp(-k * (x - m))) + c,
  },
  hill: {
    formula: 'V d.x^n/(K^n + d.x^n) for V, K, n',
    make:
      (u, [K, n] = [u(0.05, 0.6), u(0.8, 4)]) =>
      (x) =>
        x ** n / (K ** n + x ** n),
  },
  power: {
    formula: 'a d.x^b + c for a, b, c',
    make:
      (u, [b, c] = [Math.sign(u(-1, 1)) * u(0.3, 3), u(-1, 1)]) =>
      (x) =>
        x ** b + c,
    first: 0.05,
  },
};

/** Data with 1% noise, in units from 1e-30 to 1e30 unless `plain`, and the sum of squares of the true parameters. */
export function fitProblem(kind, seed, { rows = 1000, plain = false } = {}) {
  const { formula, make, moved, first = 0 } = MODELS[kind];
  const random = randomFrom(seed * 7919 + 1);
  const u = (low, high) => low + (high - low) * random();
  const f = make(u);
  const [across, up] = plain ? [1, 1] : [10 ** u(-30, 30), 10 ** u(-30, 30)];
  const origin = moved && !plain && seed % 2 ? u(-20, 20) : 0;
  const xs = Array.from(
    { length: rows },
    (_, i) => first + ((1 - first) * (i + (seed % 3 ? 1 : random()))) / rows,
  );
  const ys = xs.map(f);
  const next = noise(seed + 1);
  const errors = ys.map(() => next()).map((error) => 0.01 * (Math.max(...ys) - Math.min(...ys)) * up * error);
  return {
    statement: `fit d.y ~ ${formula}`,
    csv: `x,y\n${xs.map((x, i) => `${(x + origin) * across},${ys[i] * up + errors[i]}\n`).join('')}`,
    rss: errors.reduce((sum, error) => sum + error * error, 0),
  };
}
