import { describe, expect, it } from 'vitest';
import { setView } from '../../../core/edit/view.js';
import { scaleText } from '../../../core/scene/scale.js';
import { axisTicks } from '../../../core/scene/ticks.js';

const day = (text) => Date.parse(`${text}Z`) / 864e5;
const room = (label) => 7 * label.length + 18;
const ticksOf = (scale, min, max, length = 700) =>
  axisTicks({ min, max, log: false }, { length, spacing: 60, room, scale }).major;
const shown = (...args: Parameters<typeof ticksOf>) =>
  ticksOf(...args)
    .map(({ label }) => label)
    .join(' | ');
const DATE = { kind: 'date' };

describe('an axis of dates', () => {
  it.each([
    [
      '1490-01-01',
      '2030-01-01',
      '1500 | 1550 | 1600 | 1650 | 1700 | 1750 | 1800 | 1850 | 1900 | 1950 | 2000',
    ],
    ['2023-08-20', '2024-05-10', 'Sep | Oct | Nov | Dec | Jan 2024 | Feb | Mar | Apr | May'],
    ['2024-02-25T12:00', '2024-03-02T12:00', '26 Feb | 27 Feb 2024 | 28 Feb | 29 Feb | 1 Mar | 2 Mar'],
    [
      '2024-02-29T10:00',
      '2024-03-01T10:00',
      '12:00 | 15:00 | 18:00 | 21:00 | 1 Mar 2024 | 03:00 | 06:00 | 09:00',
    ],
    ['1969-07-20T20:17:38', '1969-07-20T20:17:58', '20:17:40 | 20 Jul 1969 20:17:45 | 20:17:50 | 20:17:55'],
  ])('from %s to %s', (from, to, labels) => {
    const [min, max] = [from, to].map((end) => day(end.length > 10 ? end : `${end}T00:00`));
    expect(shown(DATE, min, max)).toBe(labels);
  });

  it('has ticks that say where they are, from microseconds to millennia', () => {
    const middle = day('2024-12-31T23:59:59');
    for (let span = 2e-10; span < 1e6; span *= 1.7) {
      const ticks = ticksOf(DATE, middle - 0.4 * span, middle + 0.6 * span);
      expect(ticks.length, `${span}`).toBeGreaterThan(1);
      expect(ticks.some(({ label }) => /(?<![.\d])\d{3,4}(?: |$)/.test(label))).toBe(true);
      for (const { value, label } of ticks) {
        const [, h, m, s = 0] = /(\d\d):(\d\d)(?::([\d.]+))?$/.exec(label) ?? [0, 0, 0];
        const seconds = (value - Math.floor(value)) * 86_400;
        expect(Math.abs(seconds - (3600 * h + 60 * m + Number(s)))).toBeLessThan(4e-7);
      }
    }
  });

  it('shows numbers where no calendar reaches', () => {
    expect(shown(DATE, 0, 1e30)).toContain('×10²⁹');
  });
});

it('an axis of durations runs past a day, and below zero', () => {
  expect(shown({ kind: 'duration' }, -3e4, 11e4)).toBe(
    '−06:00:00 | 00:00:00 | 06:00:00 | 12:00:00 | 18:00:00 | 24:00:00 | 30:00:00',
  );
});

describe('an axis of categories', () => {
  const scale = (count, name) => ({
    kind: 'category',
    labels: Array.from({ length: count }, (_, i) => name(i + 1)),
  });

  it('names each, however close', () => {
    expect(
      ticksOf(scale(20, String), -5, 20.5, 900).map(({ value, label }) => value - Number(label)),
    ).toEqual(Array(20).fill(0));
  });

  it('cuts names before it leaves any out, unless they would be alike', () => {
    expect(
      shown(
        scale(3, (k) => `${k} is a name that is far too long`),
        0.5,
        3.5,
        330,
      ),
    ).toBe('1 is a name… | 2 is a name… | 3 is a name…');
    expect(
      shown(
        scale(3, (k) => `a name that is too long, ${k}`),
        0.5,
        3.5,
        330,
      ),
    ).toBe('a name that is too long, 1 | a name that is too long, 3');
  });
});

it('a read-out is as fine as the zoom', () => {
  const value = day('2024-03-01T10:20:30.123');
  expect([0, 1e-4, 0.01, 5].map((resolution) => scaleText(DATE, value, resolution))).toEqual([
    '2024-03-01 10:20:30.123',
    '2024-03-01 10:20:30',
    '2024-03-01 10:21:00',
    '2024-03-01',
  ]);
});

it('a view that was written in dates stays so', () => {
  const { insert } = setView('view x date("1999-11-11")..1', { x: { min: 0, max: 31.5, log: false } });
  expect(insert).toBe('70-01-01")..date("1970-02-01 12:00:00")');
});
