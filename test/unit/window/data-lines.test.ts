import { expect, test } from 'vitest';
import { dataLine, freeTableName, scatterLine } from '../../../core/edit/data-lines.js';
import { checkWorksheet } from '../../../core/language/check.js';

test('a table gets a name that the worksheet does not use', () => {
  expect(freeTableName('y = x # d\nz = x with label "d"')).toBe('d');
  expect(freeTableName('d = 1\ny = d2 x')).toBe('d3');
});

test.each(['volts', 'Time (s)', 'with', 'pi', 'e5', 'θ', 'a"b', 'a#b', '2', '', 'x'])(
  'the lines for a column headed %j are valid, and name that column',
  (name) => {
    const columns = [
      { name: 'when', numeric: false },
      { name: 'x', numeric: true },
      { name, numeric: true },
    ];
    const sheet = checkWorksheet(`${dataLine('d', '/a "b"/c#.csv')}\n${scatterLine({ name: 'd', columns })}`);
    expect(sheet.diagnostics).toEqual([]);
    expect(sheet.data[0].path).toBe('/a "b"/c#.csv');
    expect([3, name]).toContain(sheet.plots[0].columns[1].column);
  },
);
