import { expect, it } from 'vitest';
import { columnValuesOf } from '../../../electron/data/column-values.js';
import { read } from './read.js';

const table = read('Time (s),t,T [K],Flow rate,U (V),U (mV),site\n1,2,3,4,5,6,north\n0,0,0,0,0,0,south');
const find = (column) =>
  columnValuesOf({ table: 'd', column, range: { from: 0, to: 1 } }, table, () => undefined).values;

it.each([
  ['Time (s)', 1],
  ['time', 1],
  ['time_s', 1],
  ['t', 2],
  ['T', 3],
  ['flow_rate', 4],
  ['U (mV)', 6],
  [5, 5],
])('finds %j', (column, first) => {
  expect(find(column)[0]).toBe(first);
});

it('finds a column by its name without its source, by its unit, and by its place', () => {
  const logged = read('Data Set 1:Time(s),Data Set 1:Force(N),Load\ns,N,kg\n1,2,3');
  const first = (column) =>
    columnValuesOf({ table: 'd', column, range: { from: 0, to: 1 } }, logged, () => undefined).values[0];
  expect(['time', 'force', 'kg', 'column2'].map(first)).toEqual([1, 2, 3, 2]);
});

it('numbers the rows', () => {
  expect([...find('row')]).toEqual([1, 2]);
});

it.each([
  ['U', 'Write d."U (V)" or d."U (mV)"'],
  ['site', 'it holds text, as in line 2 ("north")'],
  ['volts', 'no column "volts". Its columns are d."Time (s)", d.t, d."T [K]"'],
  [8, 'has 7 columns'],
])('explains why %j will not do', (column, message) => {
  expect(() => find(column)).toThrow(message);
});

it('offers a near spelling', () => {
  expect(() => find('tine')).toThrow(
    expect.objectContaining({ fixes: [expect.objectContaining({ title: 'Use d."Time (s)"' })] }),
  );
});
