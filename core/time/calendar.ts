// The proleptic Gregorian calendar in UTC, with days counted from 1970-01-01. Nothing here asks the machine for its
// zone or locale.

export const DAY_SECONDS = 86_400;
const DAY_MS = 1000 * DAY_SECONDS;
/** The calendar repeats after 400 years, which are this many days. */
const CYCLE_DAYS = 146_097;

export interface CalendarDate {
  readonly year: number;
  /** From 1. */
  readonly month: number;
  readonly day: number;
}

/** A month beyond 12 runs into the next year. Working within one cycle avoids Date's limits and its two-digit years. */
export function daysOf(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - 400 * cycles, month - 1, day) / DAY_MS + cycles * CYCLE_DAYS;
}

export function dateOf(days: number): CalendarDate {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date(Math.floor(days - cycles * CYCLE_DAYS) * DAY_MS);
  return {
    year: date.getUTCFullYear() + 400 * cycles,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  };
}

export function isDate(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1 || day > 31) return false;
  return day <= 28 || daysOf(year, month, day) < daysOf(year, month + 1, 1);
}

/** The day that a spreadsheet's serial number stands for. The 1900 system counts a 29 February 1900, which never was. */
export const daysOfSerial = (serial: number, from1904 = false): number =>
  serial - (from1904 ? 24_107 : serial < 60 ? 25_568 : 25_569);
