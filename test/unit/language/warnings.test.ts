import { expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';

function fixed(text: string, which = 0) {
  const { from, to, insert } = checkWorksheet(text).warnings[0].fixes[which].edit;
  return text.slice(0, from) + insert + text.slice(to);
}

test.each([
  ['m = 1\na = 2\nn = 3\ny = amen(x)', 'a·m·e·n', 'y = a m e n(x)'],
  ['y = exe(x)', 'e·x·e', 'y = e x e(x)'],
  ['s = 2\ny = re(si(x))', 's·i', 'y = re(s i(x))'],
])('a name split before a bracket is warned of: %j', (text, product, apart) => {
  const { diagnostics, warnings, plots } = checkWorksheet(text);
  expect([diagnostics, plots.length]).toEqual([[], 1]);
  expect(warnings).toMatchObject([{ severity: 'warning', message: expect.stringContaining(product) }]);
  expect(fixed(text).split('\n').at(-1)).toBe(apart);
  expect(checkWorksheet(fixed(text)).warnings).toEqual([]);
});

test.each(['a = 2\ny = ax(1 - x)', 'a = 2\nb = 1\ny = abx + 1', 'y = exe(x) +', 'y = exe(x) + (1, 2)'])(
  'plain products and broken lines have no warning: %j',
  (text) => expect(checkWorksheet(text).warnings).toEqual([]),
);

test('an expression tells its own warnings, each time', () => {
  const sheet = checkWorksheet('y = exe(x)');
  const told: string[] = [];
  for (const source of ['pie(2)', '1', 'pie(2)']) sheet.expression(source, (message) => told.push(message));
  expect(told).toEqual(Array(2).fill(expect.stringContaining('pi·e')));
});

test.each([
  ['mod(x, pi) = 0', 'mod(x, pi) == 0'],
  ['sin(x) = cos(x)', 'sin(x) == cos(x)'],
  ['max(x, y) = x^2', 'max(x, y) == x^2'],
  ['erf(x) = 0.5', 'erf(x) == 0.5'],
  ['a = 2\nlog(x, a) = y', 'a = 2\nlog(x, a) == y'],
])('a definition that hides a built-in is offered as an equation: %j', (text, equation) => {
  expect([...checkWorksheet(text).names.values()].at(-1)?.kind).toBe('function');
  expect(fixed(text)).toBe(equation);
  expect(checkWorksheet(equation)).toMatchObject({ warnings: [], plots: [{ kind: 'implicit' }] });
});

test.each([
  'gamma(v) = 1/sqrt(1 - v^2)',
  'beta(x) = 2x',
  'sinc(x) = sin(pi x)/(pi x)\ny = sinc(2x)',
  'log(u) = log10(u)\ny = log(x)',
  'f(x) = x^2\nf(x) = y',
  'u(0) = 1\nu(n) = 2u(n - 1)',
])('a definition that is meant has no warning: %j', (text) =>
  expect(checkWorksheet(text).warnings).toEqual([]),
);

test.each([
  ['f(n) = if(n < 1, 1, 2f(n - 1))\nf(0) = 5', 0, 'f(0) == 5'],
  ['y = d/dx(x^2) sin x', 0, 'y = (d/dx(x^2)) sin x'],
  ['y = d/dx(x^2) sin x', 1, 'y = d/dx((x^2) sin x)'],
  ['y = x mod pi/2', 0, 'y = x mod (pi/2)'],
])('the other reading of %j is offered', (text, which, other) => {
  expect(fixed(text, which).split('\n').at(-1)).toBe(other);
  expect(checkWorksheet(fixed(text, which))).toMatchObject({ diagnostics: [], warnings: [] });
});

test('a rule that steps over its base cases is warned of', () => {
  expect(checkWorksheet('F(0) = 0\nF(n) = F(n - 1) + F(n - 2)\nF(5)').warnings).toMatchObject([
    { message: expect.stringContaining('needs 2 base cases') },
  ]);
});
