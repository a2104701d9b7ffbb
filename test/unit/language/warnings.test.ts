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
