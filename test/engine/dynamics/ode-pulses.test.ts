import { expect, test } from 'vitest';
import { BACKENDS } from '../../support/engine.js';
import { randomFrom } from '../../support/random.js';
import { expectWithin, solve, timesIn } from './solving.js';

const { abs, atan, exp, floor, PI, sqrt } = Math;
const ROOT_PI = sqrt(PI);

test.each(BACKENDS)('$name: a decay in short bursts meets each of them, and never rises', async (backend) => {
  const text = "ode N' = -N exp(-((mod(t+90,200)-100)/0.02)^2) from N = 1 for t in 0..20000";
  const times = [1000, 20000, ...timesIn(0, 20000, 5000)];
  const { values, warnings } = await solve(text, times, { backend });
  const between = times.flatMap((t, i) => (abs(((t + 90) % 200) - 100) > 1 ? [i] : []));
  expectWithin(
    between.map((i) => values[0][i]),
    between.map((i) => exp(-0.02 * ROOT_PI * floor((times[i] + 190) / 200))),
  );
  expect(values[0].filter((value) => !(value > 0 && value <= 1))).toEqual([]);
  expect(warnings).toEqual([]);

  const fine = await solve("ode N' = -N exp(-((mod(t,1)-0.5)/0.001)^2) from N = 1 for t in 0..100", [100], {
    backend,
  });
  expectWithin(fine.values[0], [exp(-0.1 * ROOT_PI)]);
});

/** Shapes in s, with their areas. */
const PULSES = [
  ['exp(-s^2)', ROOT_PI],
  ['sech(s)^2', 2],
  ['max(0, 1 - |s|)', 1],
  ['if(s^2 < 1, 1, 0)', 2],
  ['tanh(s + 1) - tanh(s - 1)', 4],
  ['1/(1 + s^2)^2', PI / 2],
];

test('a pulse of any shape, place, width, strength and unit is found', async () => {
  const random = randomFrom(13);
  for (let trial = 0; trial < 120; trial++) {
    const [shape, area] = PULSES[trial % PULSES.length];
    const [range, unit] = [0, 1].map(() => 10 ** floor(61 * random() - 30));
    const [centre, width] = [range * (0.1 + 0.8 * random()), range * 10 ** (-4 - 5 * random())];
    const [dose, decay] = [10 ** (-4 * random()), trial % 4 < 2 ? 0 : 3 * random()];
    const text = `p(s) = ${shape}
      ode u' = -u (${decay / range} + ${dose / width} p((t - ${centre})/${width})) from u = ${unit} for t in 0..${range}`;
    const { values, warnings } = await solve(text, [range]);
    expect(abs(values[0][0] / (unit * exp(-decay - dose * area)) - 1), text).toBeLessThan(1e-6);
    expect(warnings, text).toEqual([]);
  }
});

test('every pulse of a train counts', async () => {
  const random = randomFrom(14);
  for (let trial = 0; trial < 30; trial++) {
    const period = 10 ** (40 * random() - 20);
    const [count, share, phase] = [1 + floor(60 * random()), 10 ** (-3 - 3 * random()), 0.1 + 0.8 * random()];
    const [offset, area] = [
      [`mod(t/${period}, 1) - ${phase}`, ROOT_PI],
      [`t/${period} - floor(t/${period}) - ${phase}`, ROOT_PI],
      [`tan(pi (t/${period} - ${phase}))/pi`, ROOT_PI],
    ][trial % 3];
    const text = `ode u' = exp(-((${offset})/${share})^2)/${share * period} from u = 1 for t in 0..${count * period}`;
    const { values, warnings } = await solve(text, [count * period]);
    expect(abs(values[0][0] / (1 + count * area) - 1), text).toBeLessThan(1e-6);
    expect(warnings, text).toEqual([]);
  }
});

test.each([
  [
    'a pulse in a table',
    "ode u' = interp([0, 3, 3.000001, 3.000002, 9], [0, 0, 1e6, 0, 0], t) from u = 1 for t in 0..9",
    9,
    2,
  ],
  [
    'a thin barrier',
    "ode q' = v, v' = -1e5 exp(-((q - 5)/1e-6)^2) from q = 0, v = 1 for t in 0..9",
    9,
    sqrt(1 - 0.2 * ROOT_PI),
  ],
  ['a pulse met backwards', "ode u' = 1e6 exp(-((t - 3)/1e-6)^2) from u = 5 for t in 9..0", 0, 5 - ROOT_PI],
  [
    'a pulse in a stiff problem',
    "ode s' = 1e8 (cos t - s), u' = 1e6 exp(-((t - 3)/1e-6)^2) from s = 1, u = 1 for t in 0..9",
    9,
    1 + ROOT_PI,
  ],
  [
    'a condition that holds briefly',
    "ode u' = if(sin t > cos(1e-4), 1000, 0) from u = 1 for t in 0..12",
    12,
    1.4,
  ],
  [
    'pulses in a sum',
    "ode u' = sum(k = 1..4, 1e5 exp(-((t - k)/1e-5)^2)) from u = 1 for t in 0..5",
    5,
    1 + 4 * ROOT_PI,
  ],
  ['a Lorentzian', "ode u' = 1e-7/(1e-14 + (t - 2)^2) from u = 1 for t in 0..4", 4, 1 + 2 * atan(2e7)],
  [
    'a square multiplied out',
    "ode u' = 1e3 exp(-1e6 (t^2 - 6t + 9)) from u = 1 for t in 0..1000",
    1000,
    1 + ROOT_PI,
  ],
])('%s is not stepped over', async (_, text, end, exact) => {
  const { values, warnings } = await solve(text, [end]);
  expectWithin(values.at(-1), [exact]);
  expect(warnings).toEqual([]);
});

test('bounds that never settle give a warning, and the solution all the same', async () => {
  const { values, warnings } = await solve(
    "ode u' = if(sin(t) + t > t + sin(t) + 1e-13, 9, 1) from u = 0 for t in 0..2",
    [2],
  );
  expectWithin(values[0], [2]);
  expect(warnings[0]).toMatch(/pulse could have been missed/);
});
