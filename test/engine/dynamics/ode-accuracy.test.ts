import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { expectWithin, solve, timesIn } from './solving.js';

const { abs, cos, exp, floor, log, max, min, PI, sin, sqrt } = Math;

function kepler(t) {
  let anomaly = t;
  for (let i = 0; i < 100; i++) anomaly = t + 0.5 * sin(anomaly);
  return cos(anomaly) - 0.5;
}

const ROBERTSON =
  "ode a' = -0.04a + 1e4 b c, b' = 0.04a - 1e4 b c - 3e7 b^2, c' = 3e7 b^2 from a = 1, b = 0, c = 0";

// The equations, the range, the first unknown's closed form, and the size below which its error counts as absolute.
const CLOSED_FORMS = [
  ['growth', "u' = u from u = 1", [0, 600], exp],
  ['a long decay', "u' = -u from u = 1", [0, 600], (t) => exp(-t)],
  ['a Gaussian tail', "u' = -2t u from u = 1", [0, 20], (t) => exp(-t * t)],
  ['tiny values', "u' = -u from u = 1e-200", [0, 10], (t) => 1e-200 * exp(-t)],
  ['huge values', "u' = -u from u = 1e250", [0, 10], (t) => 1e250 * exp(-t)],
  ['femtoseconds', "q' = p, p' = -1e30 q from q = 1e-9, p = 0", [0, 2e-14], (t) => 1e-9 * cos(1e15 * t)],
  ['aeons', "u' = -1e-17 u from u = 1", [0, 1e18], (t) => exp(-1e-17 * t)],
  ['a late start', "u' = cos t from u = 2 + sin(1e6)", [1e6, 1e6 + 20], (t) => 2 + sin(t)],
  ['a thousand periods', "q' = p, p' = -q from q = 1, p = 0", [0, 2000 * PI], cos, 0.02],
  ['a damped swing', "q' = p, p' = -2q - 2p from q = 1, p = -1", [0, 100], (t) => exp(-t) * cos(t)],
  ['the logistic curve', "u' = u (1 - u) from u = 1e-9", [0, 60], (t) => 1 / (1 + (1e9 - 1) * exp(-t))],
  ['a backward range', "u' = -u from u = 1", [3, -20], (t) => exp(3 - t)],
  ['a flat start', "u' = 20t^19 from u = 0", [0, 2], (t) => t ** 20],
  ['a square root', "u' = sqrt(t - 1) from u = 0", [1, 5], (t) => (2 / 3) * (t - 1) ** 1.5],
  ['an integrable pole at the start', "u' = 1/sqrt(t) from u = 0", [0, 4], (t) => 2 * sqrt(t)],
  ['a singular start', "q' = p, p' = -q - 2p/t from q = 1, p = 0", [0, 3], (t) => sin(t) / t],
  [
    'a rate that is only rounding noise',
    "u' = -u, v' = sin(t)^2 + cos(t)^2 - 1 from u = 1, v = 0",
    [0, 50],
    (t) => exp(-t),
  ],
  [
    'a rate that cancels',
    "u' = 1 - exp(u) from u = 1",
    [0, 100],
    (t) => -Math.log1p((1 / Math.E - 1) * exp(-t)),
    1e-6,
  ],
  [
    'noise that feeds another unknown',
    "q' = p, p' = (1 - q) - 1 - 2p from q = 1, p = 0",
    [0, 100],
    (t) => (1 + t) * exp(-t),
    1e-7,
  ],
  [
    'a smooth pulse',
    "u' = exp(-1e4 (t - 50.3)^2) from u = 1",
    [0, 100],
    (t) => 1 + (t > 50.3 ? sqrt(PI) / 100 : 0),
  ],
  [
    'twenty orbits',
    "a' = u, b' = v, u' = -a/hypot(a, b)^3, v' = -b/hypot(a, b)^3 from a = 0.5, b = 0, u = 0, v = sqrt(3)",
    [0, 40 * PI],
    kepler,
    0.1,
  ],
  ['a step', "u' = if(t > 1, 1, 0) - u from u = 0", [0, 10], (t) => max(0, 1 - exp(1 - t))],
  ['a step at the start', "u' = if(t > 0, 1, 0) from u = 0", [0, 1], (t) => t],
  [
    'a very short pulse',
    "u' = if(|t - 5.123| < 1e-6, 5e5, 0) from u = 0",
    [0, 10],
    (t) => (t > 5.123 ? 1 : 0),
  ],
  [
    'a pulse train',
    "u' = if(mod(t, 1) < 0.001, 1000, 0) from u = 0",
    [0, 50],
    (t) => floor(t) + min(1, 1000 * (t % 1)),
  ],
  ['a square wave', "u' = sign(sin(pi t)) from u = 1", [0, 300], (t) => 2 - abs((t % 2) - 1)],
  ['a backward step', "u' = if(t < 0, 2, 1) from u = 1", [1, -1], (t) => (t < 0 ? 2 * t : t)],
  [
    'a jump in the unknown',
    "u' = if(u < 1, 0.001, 1) from u = 0.999",
    [0, 3],
    (t) => (t < 1 ? 0.999 + t / 1000 : t),
  ],
  [
    'a relay',
    "q' = p, p' = -sign(q) from q = 0.5, p = 0",
    [0, 200],
    (t) => ((1 - (((t + 1) % 2) - 1) ** 2) / 2) * (floor((t + 1) / 2) % 2 ? -1 : 1),
    0.01,
  ],
  ['sticking to a jump', "u' = -sign(u - 1) from u = 3", [0, 10], (t) => max(1, 3 - t)],
  ['a thermostat', "u' = if(u < 20, 30, 0) - u from u = 0", [0, 10], (t) => min(20, 30 - 30 * exp(-t))],
  [
    'dry friction',
    "q' = p, p' = -q - 0.1 sign(p) from q = 0.45, p = 0",
    [0, 30],
    (t) => (t < PI ? 0.1 + 0.35 * cos(t) : t < 2 * PI ? -0.1 + 0.15 * cos(t) : 0.05),
    0.05,
  ],
  ['breaking loose', "u' = t - sign(u) from u = 0", [0, 5], (t) => max(0, t - 1) ** 2 / 2, 0.1],
  ['a kink in the unknown', "u' = -max(u, 1) from u = e", [0, 1.9], (t) => (t < 1 ? exp(1 - t) : 2 - t)],
  ['a sum', "u' = sum(k = 1..4, -k u/10) from u = 1", [0, 30], (t) => exp(-t)],
  ['a logarithm over many decades', "u' = 1/t from u = 1", [1, 1e30], (t) => 1 + log(t)],
];

const STIFF_FORMS = [
  ['a fast follower', "u' = -1e6 (u - 2 - cos t) - sin t from u = 3", [0, 50], (t) => 2 + cos(t)],
  ['a faster one', "u' = -1e14 (u - 2 - cos t) - sin t from u = 0", [0, 50], (t) => 2 + cos(t)],
  ['a mild one', "u' = -300 (u - 2 - cos t) - sin t from u = 3", [0, 500], (t) => 2 + cos(t)],
  [
    'mixed modes',
    "u' = 998u + 1998v, v' = -999u - 1999v from u = 1, v = 0",
    [0, 100],
    (t) => 2 * exp(-t) - exp(-1000 * t),
  ],
  [
    'modes far apart',
    "u' = -u - 1e9 (u - v), v' = -v - 1e9 (v - u) from u = 2, v = 0",
    [0, 20],
    (t) => exp(-t),
  ],
  ['a backward range', "u' = 1e6 (u - 2 - cos t) - sin t from u = 3", [0, -50], (t) => 2 + cos(t)],
  ['a switched source', "u' = 1e8 (2 + sign(sin t) - u) from u = 0", [0, 50], (t) => 2 + Math.sign(sin(t))],
  ['a long rest', "u' = 1 - u from u = 0", [0, 1e12], () => 1],
];

const check = async (equations, [start, end], exact, floor) => {
  const times = timesIn(start, end);
  const solved = await solve(`ode ${equations} for t in ${start}..${end}`, times);
  expect(solved.warnings).toEqual([]);
  expectWithin(
    solved.values[0],
    times.map((t) => exact(t)),
    1e-6,
    floor,
  );
  expect(solved.steps).toBeLessThan(40_000);
  return solved;
};

test.each(CLOSED_FORMS)('follows %s', async (_, equations, range, exact, floor = 0) => {
  await check(equations, range, exact, floor);
});

test.each(STIFF_FORMS)('solves a stiff problem implicitly: %s', async (_, equations, range, exact) => {
  expect((await check(equations, range, exact, 0)).implicitSteps).toBeGreaterThan(0);
});

test('a chain of compartments is right in its faintest link', async () => {
  const links = Array.from({ length: 15 }, (_, k) => k);
  const rates = links.map((k) => `c${k}' = ${k > 0 ? `c${k - 1}` : ''} - c${k}`);
  const times = timesIn(0, 40);
  const starts = links.map((k) => `c${k} = ${k > 0 ? 0 : 1}`);
  const { values } = await solve(`ode ${rates.join(', ')} from ${starts.join(', ')} for t in 0..40`, times);
  expectWithin(
    values[14],
    times.map((t) => (t ** 14 * exp(-t)) / 87178291200),
  );
});

test('one ode may be driven by another', async () => {
  const times = timesIn(0, 10);
  const text = "ode u' = -u from u = 1 for t in 0..10\node v' = u(t) - v from v = 0 for t in 0..10";
  expectWithin(
    (await solve(text, times)).values[0],
    times.map((t) => t * exp(-t)),
  );
});

test('the tolerance trades steps for digits', async () => {
  const times = timesIn(0, 20);
  const at = (tolerance) =>
    solve(`ode q' = p, p' = -q from q = 1, p = 0 for t in 0..20 with tolerance ${tolerance}`, times);
  const [loose, tight] = [await at(1e-4), await at(1e-14)];
  expectWithin(loose.values[0], times.map(cos), 1e-3, 1);
  expectWithin(tight.values[0], times.map(cos), 1e-13, 1);
  expect(5 * loose.steps).toBeLessThan(tight.steps);
});

test("van der Pol's oscillator changes method at each jump", async () => {
  const text = "ode q' = p, p' = 1000 (1 - q^2) p - q from q = 2, p = 0 for t in 0..3000";
  const { values, steps, implicitSteps } = await solve(text, [500, 1000, 2000, 3000]);
  // SciPy's Radau at rtol 1e-12.
  expectWithin(values[0], [1.59676895105, -1.86364625481, 1.70616773217, -1.51060693674]);
  expectWithin(values[1], [-1.03039118784e-3, 7.53543086543e-4, -8.92809701025e-4, 1.17838000073e-3]);
  expect(steps).toBeLessThan(10_000);
  expect(implicitSteps).toBeGreaterThan(0);
  expect(implicitSteps).toBeLessThan(steps - 200);
});

test('a jump that takes a trillionth of the range is no blow-up', async () => {
  const text = "ode q' = p, p' = 1e6 (1 - q^2) p - q from q = 2, p = 0 for t in 0..1e7";
  // For so large a parameter, the period is (3 - 2 ln 2) times it, and log q - q²/2 rises steadily between jumps.
  const times = [0, 5].map(
    (periods) => 1e6 * (periods * (3 - 2 * log(2)) + log(1.5 / 2) + (4 - 1.5 ** 2) / 2),
  );
  const { values, warnings } = await solve(text, times);
  expect(warnings).toEqual([]);
  expectWithin(values[0], [1.5, 1.5]);
});

test.each([1e-2, 1e-5, 1e-14])("Robertson's problem is solved at a tolerance of %s", async (tolerance) => {
  const { values, warnings } = await solve(
    `${ROBERTSON} for t in 0..1e11 with tolerance ${tolerance}`,
    [1e11],
  );
  expect(warnings).toEqual([]);
  expectWithin(
    values.flat(),
    [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505],
    10 * tolerance + 1e-10,
  );
});

describe.each(BACKENDS)('on $name', (backend) => {
  test("Robertson's problem has the published values", async () => {
    const { values, steps } = await solve(`${ROBERTSON} for t in 0..1e11`, [0.4, 40, 4e5, 4e8, 1e11], {
      backend,
    });
    // The last of each is from the Bari test set for IVP solvers, and the others from SciPy's Radau at rtol 1e-12.
    expectWithin(
      values[0],
      [0.985172113861, 0.715827068719, 4.93827452098e-3, 5.20770210357e-6, 0.2083340149701255e-7],
    );
    expectWithin(
      values[1],
      [3.38639537897e-5, 9.18553476456e-6, 1.98499408795e-8, 2.08309155942e-11, 0.8333360770334713e-13],
    );
    expectWithin(
      values[2],
      [0.0147940221852, 0.284163745746, 0.995061705629, 0.999994792277, 0.999999979166505],
    );
    expect(steps).toBeLessThan(3000);
  });

  test("Lorenz's system agrees with SciPy", async () => {
    const text =
      "ode a' = 10 (b - a), b' = a (28 - c) - b, c' = a b - 8c/3 from a = 1, b = 1, c = 1 for t in 0..10";
    const { values, implicitSteps } = await solve(text, [10], { backend });
    expectWithin(values.flat(), [-4.902687541135, -3.743872921803, 24.690858102792]);
    expect(implicitSteps).toBe(0);
  });
});
