import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RunError } from '../../../electron/run-error.js';
import { read } from './read.js';

it('gives any text a table or a message', () => {
  const pieces = [
    '1',
    '23',
    '0.5',
    '1,234',
    '-',
    'x',
    'mV',
    'NA',
    'Total',
    ',',
    ',',
    ';',
    '\t',
    ' ',
    '  ',
    '"',
    '#',
    '\n',
    '\n',
    '\n',
    '\r',
    '---',
    ':',
    '10:30',
    '1/2/24',
    '***',
    'Step 1',
  ];
  const options = fc.record(
    { header: fc.nat(3), delimiter: fc.constantFrom(',', ' '), decimal: fc.constant(',') },
    { requiredKeys: [] },
  );
  const property = fc.property(
    fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }),
    options,
    (parts, given) => {
      try {
        const { columns, rowCount } = read(parts.join(''), given);
        return columns.every(
          ({ values, categories, texts }) => (values ?? categories?.codes ?? texts).length === rowCount,
        );
      } catch (error) {
        if (!(error instanceof RunError)) throw error;
        return true;
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

it('reads random tables rightly in every dialect, or says that it cannot', () => {
  const value = fc
    .tuple(fc.integer({ min: -2e6, max: 2e6 }), fc.nat(5))
    .map(([digits, scale]) => digits / 10 ** scale);
  const cell = fc.oneof({ arbitrary: value, weight: 4 }, fc.nat(20), fc.constant(NaN));
  const table = fc
    .integer({ min: 2, max: 5 })
    .chain((width) =>
      fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 2, maxLength: 8 }),
    );
  const dialect = fc.constantFrom(
    [',', '.'],
    [';', '.'],
    [';', ','],
    ['\t', '.'],
    ['\t', ','],
    [' ', '.'],
    ['  ', ','],
  );
  const preamble = fc.constantFrom(
    '',
    'Run 7\n',
    '# a, b\n',
    'Saved on 3 May, 10:30\n\n',
    'Rate: 100\nGain: 2.5\n',
  );
  const property = fc.property(
    table,
    dialect,
    preamble,
    fc.boolean(),
    (rows, [delimiter, mark], above, named) => {
      fc.pre(!rows[0].some(Number.isNaN));
      const lines = rows.map((row) =>
        row
          .map((x) => (Number.isNaN(x) && delimiter.trim() ? '' : String(x).replace('.', mark)))
          .join(delimiter),
      );
      fc.pre(lines.every((line) => /\d/.test(line)));
      if (named) lines.unshift(rows[0].map((_, i) => `c${i}`).join(delimiter));
      let columns;
      try {
        ({ columns } = read(above + lines.join('\n')));
      } catch (error) {
        expect(error.message).toContain('`with decimal');
        return;
      }
      expect(columns.map(({ values }) => [...values])).toEqual(
        rows[0].map((_, i) => rows.map((row) => row[i])),
      );
    },
  );
  fc.assert(property, { seed: 6, numRuns: 1500 });
});
