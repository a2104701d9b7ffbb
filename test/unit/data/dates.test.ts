import { describe, expect, it } from 'vitest';
import { formatTime } from '../../../core/time/format-time.js';
import { columnValuesOf } from '../../../electron/data/column-values.js';
import { python } from '../../support/python.js';
import { read } from './read.js';

const tableOf = (cells, options = {}, name = 'when') =>
  read([`${name}\tv`, ...cells.map((cell) => `${cell}\t1`)].join('\n'), options);
const valuesOf = (...args: Parameters<typeof tableOf>) => [
  ...columnValuesOf({ table: 'd', column: 1, range: { from: 0, to: 1 } }, tableOf(...args), () => undefined)
    .values,
];
/** 13 March 2024. */
const DAY = 19_795;

describe('dates', () => {
  it.each([
    [
      0,
      '2024-03-13|2024/3/13|2024.03.13|13.03.2024|13/03/2024|3/13/2024|13-03-24|03/13/24|13 Mar 2024|13-MAR-24',
    ],
    [
      0,
      '13MAR2024|March 13, 2024|Mar. 13th 2024|Wed, 13 Mar 2024|13. März 2024|2024-Mar-13|2024年3月13日|2024-03-13Z',
    ],
    [-12, '2024-03|Mar 2024|Mar-24|03/2024'],
    [
      0.75,
      '2024-03-13T18:00|2024-03-13 18:00:00Z|20240313T180000Z|2024-03-13_18-00-00|3/13/2024 6:00 PM|2024:03:13 18:00:00',
    ],
    [
      0.75,
      '2024-03-13T19:00:00+01:00|2024-03-14T03:30+0930|2024-03-13 13:00:00 EST|Wed Mar 13 18:00:00 UTC 2024',
    ],
    [
      0.75,
      '13/Mar/2024:10:00:00 -0800|13.03.2024 18:00:00,000|[2024-03-13 18:00:00]|13/03/2024, 18:00:00:000|2024-03-13T18',
    ],
    [1, '2024-03-13 24:00:00|3/14/2024 12:00:00 a.m.'],
  ])('%d days after 13 March 2024 is %s', (days, cells) => {
    for (const cell of cells.split('|')) expect([cell, ...valuesOf([cell])]).toEqual([cell, DAY + days]);
  });

  it('agree with Python over the centuries, and print as they were written', () => {
    const cases = python(`
import json, random
from datetime import *
from fractions import Fraction
random.seed(1)
zero = datetime(1970, 1, 1)
near = [zero + timedelta(microseconds=random.randrange(2 * 10**15)) for _ in range(200)]
far = [datetime(1, 1, 1) + timedelta(seconds=random.randrange(315 * 10**9)) for _ in range(200)]
print(json.dumps([[t.isoformat(' '), float(Fraction((t - zero) // timedelta(microseconds=1), 86400 * 10**6))] for t in near + far]))`);
    valuesOf(cases.map(([text]) => text)).forEach((days, i) => {
      expect(Math.abs(days - cases[i][1])).toBeLessThanOrEqual(Number.EPSILON * Math.abs(days));
      expect(formatTime('date', days)).toBe(cases[i][0].replace(/(?<=\.\d{3})000$/, ''));
    });
  });

  it('that could be either are an error only where they are used', () => {
    const cells = ['01/02/2024', '02/02/2024'];
    expect(tableOf(cells)).toMatchObject({ shown: 'when|v / 01/02/2024|1 / 02/02/2024|1', said: '' });
    expect(() => valuesOf(cells)).toThrow(
      /"01\/02\/2024".*day first or month first.*`with dates "dmy"` or `with dates "mdy"`/,
    );
    expect(valuesOf(cells, { dates: 'dmy' })).toEqual([DAY - 41, DAY - 40]);
    expect(valuesOf(cells, { dates: 'mdy' })).toEqual([DAY - 71, DAY - 40]);
  });

  it('are settled by a late cell, or by another column', () => {
    expect(valuesOf([...Array(2000).fill('01/03/2024'), '13/03/2024'])[0]).toBe(DAY - 12);
    expect(read('a,b,v\n03/01/2024,03/13/2024,1').columns[0].values[0]).toBe(DAY - 12);
  });

  it('are not guessed if they contradict each other, or may have the year first', () => {
    expect(() => valuesOf(['13/03/2024', '03/13/2024'])).toThrow('cannot be day first');
    expect(() => valuesOf(['24-03-13', '24-03-14'])).toThrow('`with dates "ymd"`');
    expect(valuesOf(['24-03-13', '24-03-14'], { dates: 'ymd' })).toEqual([DAY, DAY + 1]);
  });

  it('with two digits of the year run through 2000', () => {
    expect(tableOf(['31/12/68', '31/12/69', '31/12/99', '31/12/00']).understood).toMatch(
      /1968.*1969.*1999.*2000/,
    );
  });

  it('that never were, and words, are missing with a warning', () => {
    const cells = ['2023-02-29', '2024-03-13', '2024-03-13', 'unknown'];
    expect(valuesOf(cells)).toEqual([NaN, DAY, DAY, NaN]);
    expect(tableOf(cells).said).toMatch(/"unknown"[^]*no day of the calendar/);
  });

  it.each([
    ['serial', '45364.5', DAY + 0.5],
    ['unix', '1710331200', DAY + 0.5],
    ['unix', '1710331200000', DAY + 0.5],
    ['ymd', '20240313', DAY],
  ])('written as %s numbers stay numbers unless that is said', (dates, cell, days) => {
    expect([valuesOf([cell]), valuesOf([cell], { dates })]).toEqual([[Number(cell)], [days]]);
  });

  it('are joined with a time of day beside them', () => {
    const { name, values } = read('Date;Time;U\n13.03.2024;18:00;1').columns[3];
    expect([name, ...values]).toEqual(['datetime', DAY + 0.75]);
  });

  it.each(['1.2.3', '2024-25', '10-20', 'Mark 1 2024', '3:1', 'May', '12:61'])(
    'do not include %s',
    (cell) => {
      expect(tableOf([cell, cell]).columns[0].kind).toBe('text');
    },
  );
});

it.each([
  ['30:00:00', 108_000],
  ['-0:00:01.5', -1.5],
  ['10:30', 37_800],
  ['02:15.25', 135.25],
  ['12:30:00 AM', 1800],
  ['1:30 pm', 48_600],
  ['2 days 03:00:00', 183_600],
  ['-1 day, 23:00:00', -3600],
  ['PT1H30M', 5400],
])('%s is %d seconds', (cell, seconds) => {
  expect(valuesOf([cell])).toEqual([seconds]);
});

it('takes two fields for minutes and seconds if the header says so', () => {
  expect(valuesOf(['10:30'], {}, 'lap (mm:ss)')).toEqual([630]);
});
