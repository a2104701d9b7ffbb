import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { read } from './read.js';

const file = (name, options = {}) =>
  read(readFileSync(new URL(`instruments/${name}`, import.meta.url)), options);
const names = ({ columns }) => columns.map(({ name }) => name);
const column = (table, index) => [...table.columns[index].values];
const row = (table, index) => table.columns.map(({ values }) => values[index]);
const size = ({ rowCount, columns }) => [rowCount, columns.length];

it.each([
  ['noise-block.s2p', [3, 9], [3, 5], [300, 0.73, 0.13, 145.5, 0.23]],
  ['two-tables.dta', [12, 3], [3, 5], [2, 3, 10.5, 41.5, -4.5]],
])('%s is two tables', (name, first, second, last) => {
  expect(size(file(name))).toEqual(first);
  expect(file(name).said).toMatch(/2 tables.*`with block 2`/);
  const later = file(name, { block: 2 });
  expect([size(later), row(later, 2), later.said]).toEqual([
    second,
    last,
    name.endsWith('.s2p') ? 'Rn is as written: normalized to 50 ohms.' : '',
  ]);
  expect(() => file(name, { block: 3 })).toThrow('holds 2 blocks');
});

it.each([
  ['start-increment.csv', 'X|CH1|time / 0|1.1|-0.002 / 1|1.3|-0.001 / 2|1.7|0 / 3|1.2|0.001'],
  ['one-series.xvg', 'Time (ps)|Bond / 0|-101.5 / 1|-102.5 / 2|-103.5 / 3|-104.5'],
  [
    'three-series.xvg',
    'Time (ps)|Bond|Angle|Sum / 0|-101.5|11.25|-90.25 / 1|-102.5|12.25|-90.25 / 2|-103.5|14.25|-89.25',
  ],
  ['spice-ac.txt', 'Freq.|V(out) dB|V(out) deg / 10|-0.1|-5 / 100|-3|-45 / 1000|-20|-84'],
  [
    'ngspice-ac.out',
    'Index|frequency|frequency im|v(out) re|v(out) im / 0|10|0|0.9|-0.1 / 1|100|0|0.5|-0.5 / 2|1000|0|0.1|-0.3',
  ],
  [
    'no-x-column.lvm',
    'X_Value|Drive (A side)|Load (B side)|Comment / 0|0.11|1.12| / 0.0025|0.21|1.22| / 0.005|0.31|1.32| / 0.0075|0.41|1.42|',
  ],
  ['tagged-sections.par', 'Point #|E(V)|I(A) / 0|0.1|0.0000015 / 1|0.2|0.0000025 / 2|0.3|0.0000035'],
  [
    'touching-stars.txt',
    'Year|Jan|Feb|J-D|D-N|DJF / 2001|-11|-12|-13|| / 2002|21|22|23|24|25 / 2003|31|32|33|34|35',
  ],
  ['own.json', 'x|x^2 / 0|0 / 0.5|0.25 / 1|1'],
  ['own-colon.csv', 'x|x^2 / 0|0 / 0.5|0.25 / 1|1'],
  ['own.npy', 'column1|column2 / 0|0 / 0.5|0.25 / 1|1'],
])('%s', (name, shown) => {
  expect(file(name)).toMatchObject({ shown, said: '' });
});

it('keeps the cells of a row with one too many in their columns', () => {
  const table = file('extra-cell.dat');
  expect(row(table, 4)).toEqual([700_101, 5, 1.5, 25, 5.5, 80.5]);
  expect(table.said).toMatch(/Too many cells.*line 5/);
});

it('tells the steps of a sweep apart', () => {
  const table = file('spice-steps.txt');
  expect(table).toMatchObject({ rowCount: 6, breaks: [3], blocks: [{ label: 'R=1K' }, { label: 'R=2K' }] });
  expect(table.said).toContain('2 blocks');
  expect(file('spice-steps.txt', { block: 2 })).toMatchObject({
    shown: 'vin|I(R1) / 0|0 / 1|0.0005 / 2|0.00075',
    said: '',
  });
});

it('takes no settings for rows', () => {
  const table = file('settings-as-rows.txt');
  expect(names(table)).toEqual(['Freq (Hz)', 'Ampl', 'Bias', 'Time(Sec)', 'Zre', 'Zim', 'GD']);
  expect(column(table, 0)).toEqual([500, 50, 5]);
});

it('joins wrapped rows', () => {
  const table = file('wrapped-rows.s3p');
  expect(size(table)).toEqual([2, 19]);
  expect([names(table)[7], ...column(table, 7), ...column(table, 18)]).toEqual([
    'S21 re',
    0.21,
    0.51,
    0.09,
    0.09,
  ]);
});

it('takes a given number for missing, and says if there is none', () => {
  const table = file('sentinel.txt', { missing: [-99.99] });
  expect([names(table)[3], ...column(table, 3), table.said]).toEqual(['average', 101.5, NaN, 102.5, 103, '']);
  expect(file('sentinel.txt', { missing: [-999] }).said).toContain('No cell holds -999');
});

it('reads dates as days and groups as categories', () => {
  const table = file('dates-groups.csv');
  expect(column(table, 0)).toEqual([18_993, 18_994, 18_995, 18_997, 19_001]);
  expect(table.columns[1].categories).toEqual({ labels: ['a', 'b'], codes: Float64Array.of(1, 2, 1, 2, 1) });
});
