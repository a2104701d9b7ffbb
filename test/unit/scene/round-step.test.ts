import { nice, tickStep } from 'd3-array';
import { expect, it } from 'vitest';
import { multipleOf, nearestStep, roundOutwards, stepAtLeast } from '../../../core/round-step.js';

it('finds the first step that is large enough', () => {
  expect([0.11, 1, 2.01, 7].map((least) => stepAtLeast(least).size)).toEqual([0.2, 1, 5, 10]);
  expect(stepAtLeast(2.2e-30, [1, 2.5, 5])).toMatchObject({ mantissa: 2.5, exponent: -30 });
  expect([NaN, Infinity, -1].map((least) => stepAtLeast(least).size)).toEqual([NaN, NaN, NaN]);
});

it('counts fractional steps exactly', () => {
  expect(multipleOf(stepAtLeast(0.1), 3)).toBe(0.3);
  expect(multipleOf(stepAtLeast(4e-6), 1)).toBe(5e-6);
});

it("chooses d3's steps and ranges, wherever its powers of ten are exact", () => {
  for (let i = 0; i < 3000; i++) {
    const unit = 10 ** ((i % 37) - 18);
    const min = unit * 7 * Math.sin(i + 1);
    const max = min + unit * Math.exp(2 * Math.cos(i * i));
    const ours = [multipleOf(nearestStep((max - min) / 20), 1), ...roundOutwards(min, max, 10)];
    [tickStep(min, max, 20), ...nice(min, max, 10)].forEach((theirs, k) => {
      expect(ours[k] / unit, `${min}..${max}`).toBeCloseTo(theirs / unit, 12);
    });
  }
});

it.each([1e-30, 1e30])('widens a range at the scale of %d', (unit) => {
  const [min, max] = roundOutwards(-3.96 * unit, -2.97 * unit, 10);
  expect(min / unit).toBeCloseTo(-4, 12);
  expect(max / unit).toBeCloseTo(-2.9, 12);
});

it('leaves a range alone that is round already, empty or infinite', () => {
  expect(roundOutwards(0.3, 1.2, 10)).toEqual([0.3, 1.2]);
  expect(roundOutwards(0.37, 0.37, 10)).toEqual([0.37, 0.37]);
  expect(roundOutwards(0.37, Infinity, 10)).toEqual([0.37, Infinity]);
});
