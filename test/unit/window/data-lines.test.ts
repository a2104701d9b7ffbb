import { expect, test } from 'vitest';
import { dataLine, freeTableName, scatterLine, setDataOption } from '../../../core/edit/data-lines.js';
import { applied } from '../../../core/edit/text-edit.js';
import { checkWorksheet } from '../../../core/language/check.js';

test('a table gets a name that the worksheet does not use', () => {
  expect(freeTableName('y = x # d\nz = x with label "d"')).toBe('d');
  expect(freeTableName('d = 1\ny = d2 x')).toBe('d3');
});

test.each(['volts', 'Time (s)', 'with', 'pi', 'e5', 'θ', 'a"b', 'a#b', '2', '', 'x'])(
  'the lines for a column headed %j are valid, and name that column',
  (name) => {
    const columns = [
      { name: 'when', kind: 'text' },
      { name: 'x', kind: 'number' },
      { name, kind: 'number' },
    ];
    const sheet = checkWorksheet(
      `${dataLine('d', '/a "b"/c#.csv')}\n${scatterLine({ name: 'd', columns, rows: 9 })}`,
    );
    expect(sheet.diagnostics).toEqual([]);
    expect(sheet.data[0].path).toBe('/a "b"/c#.csv');
    expect([3, name]).toContain(sheet.plots[0].columns[1].column);
  },
);

test.each([
  ['date text number', '(d.a, d.c)'],
  ['text number', '(d.a, d.b)'],
  ['number', '(d.row, d.a)'],
  ['number:counter number number:abscissa', '(d.c, d.b)'],
  ['number:counter number number', '(d.b, d.c)'],
  ['date duration number date:abscissa', '(d.d, d.c)'],
])('columns of the kinds %s are first drawn as %s', (kinds, line) => {
  const columns = kinds.split(' ').map((column, i) => {
    const [kind, role] = column.split(':');
    return { name: 'abcd'[i], kind, role };
  });
  expect(scatterLine({ name: 'd', columns, rows: 9 })).toBe(line);
});

test('a block is chosen on the line of its table', () => {
  const text = 'data a = "a"\ndata b = "b" with block 1, header 2 # note\n';
  expect(applied(text, setDataOption(text, 'b', 'block', 'block 3'))).toBe(
    text.replace('block 1', 'block 3'),
  );
});
