import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { partsOf } from '../../../core/language/value.js';
import { fold } from '../../../electron/compile/scalar.js';

const valueOf = (source, sheet = '') => fold(partsOf(checkWorksheet(sheet).expression(source)))[0];
const EULER = 0.5772156649015329;

test.each([
  ['digamma(1)', '', -EULER],
  ['Digamma (1)', '', -EULER],
  ['digamma^2(1)', '', EULER ** 2],
  ["digamma'(1)", '', Math.PI ** 2 / 6],
  ['sin 1 digamma(1)', '', -Math.sin(1) * EULER],
  ['digamma(1)', 'digamma = 3', 3],
  ['digamma(1)', 'digamma(u) = u + 4', 5],
  ['digamma(2)', 'dig = 3\namma = 5', 30],
  ['nCr(5, r)', 'n = 2\nC = 3\nr = 2', 10],
  ['expint(0, 1)', 'n = 2\nt = 3', 1 / Math.E],
  ['expi(1)', '', 1.8951178163559368],
  ['zeta(2)', '', Math.PI ** 2 / 6],
  ['zeta(2)', 'ζ = 0.1', 0.2],
  ['f(2)', 'f(digamma) = digamma(3)', 6],
])('%s beside %j', (source, sheet, value) => {
  expect(valueOf(source, sheet)).toBeCloseTo(value, 13);
});

test('an added name that is not called offers a slider', () => {
  const [{ message, fixes }] = checkWorksheet('y = digamma x').diagnostics;
  expect(message).toContain('write digamma(…)');
  expect(fixes.map(({ title }) => title)).toEqual(['Add a slider for digamma']);
});

test('an added name may be the variable of a curve, shared with other lines', () => {
  expect(checkWorksheet('a = cos digamma\n(a, digamma) for digamma in 0..1').diagnostics).toEqual([]);
});
