import { expect, test } from 'vitest';
import { expectWithin, solve } from './solving.js';

// The ode, the warning, a time before the end with its value, and a time at or just after the end.
test.each([
  ["u' = u^2 from u = 1 for t in 0..2", /blows up near t = 1,/, 0.999, 1000, 1],
  ["u' = u^2 from u = 1 for t in 0..1", /blows up near t = 1,/, 0.5, 2, 1],
  ["u' = 1 + u^2 from u = 0 for s in 0..5", /blows up near s = 1.570796,/, 1.5, Math.tan(1.5), Math.PI / 2],
  ["u' = -u^2 from u = 1 for t in 0..-3", /blows up near t = -1,/, -0.9, 10, -1],
  ["u' = exp(u) from u = 0 for t in 0..2", /blows up near t = 1,/, 0.9, Math.log(10), 1],
  ["u' = 1/(1 - t) from u = 0 for t in 0..2", /blows up near t = 1,/, 0.9, Math.log(10), 1],
  ["u' = 1/t^2 from u = 1 for t in -1..1", /blows up near t = 0,/, -0.1, 10, 0],
  ["u' = -1/(2u) from u = 1 for t in 0..2", /slope blows up near t = 1,/, 0.75, 0.5, 1.0001],
  ["u' = u from u = 1 for t in 0..1000", /largest number near t = 70/, 700, Math.exp(700), 710],
  ["u' = sqrt(2 - t) from u = 0 for t in 1..3", /undefined beyond t = 2,/, 1.75, 7 / 12, 2.0001],
  ["u' = if(t < 2, 1) from u = 0 for t in 0..3", /undefined beyond t = 2,/, 1.5, 1.5, 2.0001],
  ["u' = -1 + 0 sqrt(u) from u = 1 for t in 0..3", /undefined beyond t = 1,/, 0.5, 0.5, 1.0001],
  ["u' = -1 - 2 floor(u) from u = 0.5 for t in 0..3", /ends at t = 0.5.*too abruptly/, 0.25, 0.25, 0.6],
])('ode %s ends with a warning', async (ode, message, before, value, after) => {
  const { values, warnings } = await solve(`ode ${ode}`, [before, after]);
  expect([...new Set(warnings)]).toEqual([expect.stringMatching(message)]);
  expectWithin(values[0], [value]);
  expect(values[0][1]).toBeNaN();
});

test.each(['sqrt(-1 - t)', '1/t', '1/(u - 1)'])("u' = %s has no solution at all", async (rate) => {
  const { values, warnings } = await solve(`ode u' = ${rate} from u = 1 for t in 0..1`, [0.001, 0.5]);
  expect(warnings[0]).toMatch(/undefined beyond t = 0,/);
  expect(values[0]).toEqual([NaN, NaN]);
});

test('a loose tolerance does not stride over a blow-up', async () => {
  const { values, warnings } = await solve(
    "ode u' = u^2 from u = 1 for t in 0..2 with tolerance 1e-3",
    [1.01],
  );
  expect(warnings[0]).toMatch(/blows up/);
  expect(values[0][0]).toBeNaN();
});

test('the number of steps is bounded', async () => {
  const { values, warnings } = await solve(
    "ode q' = p, p' = -q from q = 1, p = 0 for t in 0..1e12",
    [10, 1e11],
  );
  expect(warnings[0]).toMatch(/ends at t = \d.*after \d+ steps/);
  expectWithin(values[0], [Math.cos(10)]);
  expect(values[0][1]).toBeNaN();
});

test('a solution is defined at both ends of its range and nowhere beyond', async () => {
  const { values } = await solve("ode u' = u from u = 1 for t in 0..1", [0, 1, -1e-9, 1 + 1e-9]);
  expect(values[0]).toEqual([1, expect.closeTo(Math.E, 9), NaN, NaN]);
});

test.each([
  ['from u = 1 for t in 0..inf', /range of t must be finite/],
  ['from u = 1 for t in 2..2', /range of t is empty/],
  ['from u = sqrt(-1) for t in 0..1', /starting value of u/],
  ['from u = 1 for t in 0..1 with tolerance 0', /tolerance must lie between/],
])("u' = u %s is refused", async (rest, message) => {
  await expect(solve(`ode u' = u ${rest}`, [0])).rejects.toThrow(message);
});
