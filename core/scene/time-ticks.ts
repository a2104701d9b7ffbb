// Ticks for dates and durations, from microseconds to millennia. Below a day they are counted in whole microseconds,
// and above it on the calendar, so labels are exact. One label of a date axis tells what the others leave out.

import { roundSteps } from '../round-step.js';
import { dateOf, DAY_SECONDS, daysOf } from '../time/calendar.js';
import { clockText, TIME_REACH } from '../time/format-time.js';
import type { TimeKind } from '../time/format-time.js';
import type { Tick, Ticks } from './ticks.js';
import type { Axis } from './view.js';

const SECOND = 1e6;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = DAY_SECONDS * SECOND;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

type Step = readonly [major: number, minor: number];

const times = (unit: number, steps: readonly Step[]): Step[] =>
  steps.map(([major, minor]) => [major * unit, minor * unit]);

// prettier-ignore
const SIXTIETHS: readonly Step[] = [[1, 0.25], [2, 0.5], [5, 1], [10, 2], [15, 5], [30, 10]];
/** In microseconds. */
// prettier-ignore
const CLOCK_STEPS: readonly Step[] = [
  [1, 1], [2, 1], [5, 1],
  ...[10, 100, 1e3, 1e4, 1e5].flatMap((unit) => times(unit / 10, [[10, 2], [20, 5], [50, 10]])),
  ...times(SECOND, SIXTIETHS),
  ...times(MINUTE, SIXTIETHS),
  ...times(HOUR, [[1, 0.25], [2, 0.5], [3, 1], [6, 1], [12, 3]]),
];
// prettier-ignore
const MONTH_STEPS: readonly Step[] = [[1, 1], [2, 1], [3, 1], [6, 1]];

/** The multiples of `step` from the last below `low` to the first above `high`. */
function multiples(low: number, high: number, step: number): number[] {
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) + 1 - first }, (_, i) => (first + i) * step);
}

/** With as many fields and decimals as the step needs. */
function clockLabel(micros: number, step: number, seconds = step < MINUTE): string {
  const [clock, fraction = ''] = clockText(micros).split('.');
  const decimals = Math.max(0, 6 - Math.floor(Math.log10(step) + 1e-9));
  if (decimals > 0) return `${clock}.${fraction.padEnd(6, '0').slice(0, decimals)}`;
  return seconds ? clock : clock.slice(0, -3);
}

const yearLabel = (year: number): string => String(year).replace('-', '−');

function dayLabel(days: number, withYear: boolean): string {
  const { year, month, day } = dateOf(days);
  return `${day} ${MONTHS[month - 1]}${withYear ? ` ${yearLabel(year)}` : ''}`;
}

interface DateTick extends Tick {
  /** The label with all that the others leave out. */
  readonly full: string;
  /** It starts a day among hours, or a year among days. */
  readonly turns: boolean;
}

/** Gives one tick its full label: the first that starts a larger unit, or else the first, if it is clear of the ends. */
function anchored(
  ticks: readonly DateTick[],
  minor: readonly number[],
  { min, max }: Axis,
  margin: number,
): Ticks {
  const clear = ticks.filter(({ value }) => value >= min + margin && value <= max - margin);
  const inside = ticks.filter(({ value }) => value >= min && value <= max);
  const anchor = clear.find(({ turns }) => turns) ?? clear.at(0) ?? inside.at(inside.length >> 1);
  const majors = new Set(ticks.map(({ value }) => value));
  return {
    major: ticks.map((tick) => ({ value: tick.value, label: tick === anchor ? tick.full : tick.label })),
    minor: minor.filter((value) => !majors.has(value)),
  };
}

function* dateCandidates(axis: Axis, least: number, margin: number): Generator<Ticks> {
  const { min, max } = axis;
  const base = Math.floor(min);
  const within = (step: number): number[] => multiples((min - base) * DAY, (max - base) * DAY, step);
  const valueAt = (micros: number): number => base + Math.floor(micros / DAY) + (micros % DAY) / DAY;
  for (const [step, part] of CLOCK_STEPS) {
    if (step / DAY < least) continue;
    const ticks = within(step).map((micros) => {
      const [days, clock] = [base + Math.floor(micros / DAY), clockLabel(micros % DAY, step)];
      const turns = micros % DAY === 0;
      const full = dayLabel(days, true) + (turns && step >= MINUTE ? '' : ` ${clock}`);
      return { value: valueAt(micros), label: turns ? dayLabel(days, false) : clock, full, turns };
    });
    yield anchored(ticks, within(part).map(valueAt), axis, margin);
  }

  // A month's last tick is left out where it would crowd the first of the next.
  for (const step of [1, 2, 7, 14].filter((step) => step >= least)) {
    const days = multiples(min, max, 1);
    const ticks = days.flatMap((value) => {
      const { year, month, day } = dateOf(value);
      if ((day - 1) % step !== 0 || value + step > daysOf(year, month + 1, 1)) return [];
      const turns = month === 1 && day === 1;
      return { value, label: dayLabel(value, turns), full: dayLabel(value, true), turns };
    });
    yield anchored(ticks, step === 1 ? multiples(min, max, 0.25) : step < 14 ? days : [], axis, margin);
  }

  const [first, last] = [min, max].map(dateOf).map(({ year, month }) => 12 * year + month - 1);
  const monthStart = (count: number): number =>
    daysOf(Math.floor(count / 12), count - 12 * Math.floor(count / 12) + 1, 1);
  const byMonths = (step: number, part: number): Ticks => {
    const ticks = multiples(first, last + 1, step).map((count) => {
      const value = monthStart(count);
      const { year, month } = dateOf(value);
      const full = step < 12 ? `${MONTHS[month - 1]} ${yearLabel(year)}` : yearLabel(year);
      return { value, label: month === 1 ? full : MONTHS[month - 1], full, turns: month === 1 };
    });
    return anchored(ticks, multiples(first, last + 1, part).map(monthStart), axis, margin);
  };
  for (const [step, part] of MONTH_STEPS) if (31 * step >= least) yield byMonths(step, part);
  for (const { mantissa, size } of roundSteps(Math.max(1, least / 366))) {
    if (size > TIME_REACH) return;
    if (size >= 1) yield byMonths(12 * size, size === 1 ? 3 : (12 * size) / (mantissa === 2 ? 2 : 5));
  }
}

function* durationCandidates({ min, max }: Axis, least: number): Generator<Ticks> {
  const ticksAt = (step: number, part: number, text: (micros: number) => string): Ticks => ({
    major: multiples(min * SECOND, max * SECOND, step).map((micros) => ({
      value: micros / SECOND + 0,
      label: (micros < 0 ? '−' : '') + text(Math.abs(micros)),
    })),
    minor: multiples(min * SECOND, max * SECOND, part).flatMap((micros) =>
      micros % step === 0 ? [] : micros / SECOND,
    ),
  });
  // Seconds are always shown, or `10:30` could be hours or minutes.
  for (const [step, part] of CLOCK_STEPS)
    if (step / SECOND >= least) yield ticksAt(step, part, (micros) => clockLabel(micros, step, true));
  for (const { mantissa, size } of roundSteps(Math.max(1, least / DAY_SECONDS))) {
    if (size > TIME_REACH) return;
    if (size >= 1)
      yield ticksAt(
        size * DAY,
        (size * DAY) / (mantissa === 5 ? 5 : size < 5 ? 4 : 2),
        (micros) => `${Math.round(micros / DAY)} d`,
      );
  }
}

/** Whether an axis is within the sizes that a calendar or a clock can spell. */
export function fitsTime(kind: TimeKind, { min, max, log }: Axis): boolean {
  const seconds = kind === 'date' ? DAY_SECONDS : 1;
  const reach = Math.max(-min, max);
  const finest = Math.max(2e-6, 16 * Number.EPSILON * reach * seconds);
  return !log && reach < (kind === 'date' ? 1 : 10) * TIME_REACH && (max - min) * seconds >= finest;
}

/** From `least` apart to ever further. A long label needs `margin` from the ends. Both are in the axis's units. */
export function timeCandidates(kind: TimeKind, axis: Axis, least: number, margin: number): Generator<Ticks> {
  const finest = Math.max(least, 2 * Number.EPSILON * Math.max(-axis.min, axis.max));
  return kind === 'date' ? dateCandidates(axis, finest, margin) : durationCandidates(axis, finest);
}
