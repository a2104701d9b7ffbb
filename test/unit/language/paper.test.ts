import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { parseStatement } from '../../../core/language/parser.js';
import { partsOf } from '../../../core/language/value.js';
import { statementToLatex } from '../../../core/latex/statement-to-latex.js';
import { fold } from '../../../electron/compile/scalar.js';

/** The body of `f(x)` at a point. */
function valueAt(formula: string, x: number) {
  const sheet = checkWorksheet(`a = 2\nf(x) = ${formula}`);
  expect(sheet.diagnostics).toEqual([]);
  return fold(partsOf(sheet.expression(`f(${x})`)))[0];
}

test.each<[string, number, number]>([
  ['{x < 0: -x, x < 2: x^2, 7}', -3, 3],
  ['{x < 0: -x, x < 2: x^2, 7}', 1.5, 2.25],
  ['{x < 0: -x, x < 2: x^2, 7}', 2, 7],
  ['{x < 0: -x}', 1, NaN],
  ['{x < 0: 5, x > 2}', 3, 1],
  ['2{x < 0: 5, {x > 2: 3, 4}} + 1', 1, 9],
  ['x^2 {0 < x < 1}', 0.5, 0.25],
  ['x^2 {0 < x < 1}', 2, NaN],
  ['x > 0 {x < 1}', 2, NaN],
  ['x {x < 0, x > 2} {x < 5}', 3, 3],
  ['x {x < 0, x > 2} {x < 5}', 6, NaN],
  ['x {x > 0} + 1', 2, 3],
  ['sin x {|x| < 1}', 0.5, Math.sin(0.5)],
  ['max(x {x > 0}, 1)', 2, 2],
  ['2^{x + 1}', 2, 8],
  ['d/dx x^3', 2, 12],
  ['d/dx x^3 + x', 2, 14],
  ['d/dx x sin x', 0.5, Math.sin(0.5) + 0.5 * Math.cos(0.5)],
  ['3 d/dx(x^2 + x)', 2, 15],
  ['d/dx d/dx x^3', 2, 12],
  ['d²/dx² x^4', 2, 48],
  ['d^3/dx^3 x^4', 2, 48],
  ['d/da a^3 x', 2, 24],
  ['17 mod 5', 0, 2],
  ['-7 mod 3', 0, 2],
  ['2 * 17 mod 5 + 1', 0, 5],
  ['x mod 2a', 7, 3],
  ['x mod (a + 1) mod 2', 8, 0],
  ['17 mod(5, 3)', 0, 34],
  ['x^2 2^x', 3, 72],
  ['x² 3', 2, 12],
  ['x^-1 2x', 4, 2],
])('%s at %d', (formula, x, value) => expect(valueAt(formula, x)).toBe(value));

test('d/dx is a quotient where d is defined, with a warning', () => {
  const sheet = checkWorksheet('d = 3\nf(x) = d/dx x^3');
  expect(fold(partsOf(sheet.expression('f(2)')))).toEqual([16]);
  expect(sheet.warnings).toMatchObject([{ message: expect.stringContaining('diff(…, x)') }]);
});

test.each([
  ['y = x {y < 1}', 'curve'],
  ['x^2 + y^2 = 1 {x > 0}', 'implicit'],
  ['y < x or y > 2x {x > 0}', 'region'],
  ['y = x and x > 0 {x < 3}', 'region'],
  ['(cos t, sin t) {t > 1} for t in 0..2', 'parametric'],
  ['(cos t, sin t) for t in 0..2 {t > 1} where x > 0 with dashed', 'parametric'],
  ['z = x y {x > y}', 'heatmap'],
  ['field (y, x) {x > 0}', 'field'],
  ['y = {x < 0: 1,\n  2}', 'curve'],
  ["ode u'' = -u' - u(t) from u(0) = 0, u' = 2 for t in 0..5", 'ode'],
])('%j is drawn and typeset', (text, kind) => {
  const { diagnostics, plots, names } = checkWorksheet(text);
  expect([diagnostics, plots.map((plot) => plot.kind)]).toEqual([[], [kind]]);
  expect(statementToLatex(parseStatement(text, names))).not.toContain('undefined');
});

test.each<[string, RegExp]>([
  ['y = x {x}', /condition is needed/],
  ['y = {1, x > 0: 2}', /condition is needed/],
  ['y = {x > 0: 2', /never closed/],
  ['y = {x > 0: 2)', /cannot close/],
  ['y = 2^1 000', /side by side/],
  ['y = 2 3^x', /side by side/],
  ['y = d^2/dx^3 x', /orders differ/],
  ['y = d/dq x', /Unknown name "q"/],
  ['y = x mod', /Expected a value/],
  ["ode u'' + u = 0 from u = 1, u' = 0 for t in 0..1", /alone on the left/],
  ["ode u'' = -u'' from u = 1, u' = 0 for t in 0..1", /lower order than u''/],
  ["ode u'' = -u from u(0) = 1, u'(1) = 0 for t in 0..1", /same t/],
  ["ode u' = -u from u = 1, u' = 0 for t in 0..1", /takes no starting value/],
  ['ode du/ds = -u from u = 1 for t in 0..1', /by s, but the range is that of t/],
  ["ode u'' = d/dt u^2 from u = 1, u' = 0 for t in 0..1", /write the derivative of an unknown/],
  ['u(0) = 1\nu(0) = 2\nu(n) = 2u(n - 1)', /base case already/],
  ['u(0, 1) = 1\nu(n) = 2u(n - 1)', /as many arguments/],
  ['u(0) = 1\nu(n) = 2u(n - 1) +', /Expected a value/],
])('%j is refused', (text, message) =>
  expect(checkWorksheet(text).diagnostics).toMatchObject([{ message: expect.stringMatching(message) }]),
);
