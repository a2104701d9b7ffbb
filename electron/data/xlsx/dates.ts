import { DAY_SECONDS, daysOfSerial } from '../../../core/time/calendar.js';
import { formatDate, formatDuration } from '../../../core/time/format-time.js';
import { elements } from './xml.js';
import type { Part, XmlElement } from './xml.js';

/** A `clock` shows the time of day alone; `elapsed` is as `[h]:mm`. */
export type TimeStyle = 'date' | 'clock' | 'elapsed';

const MILLISECOND = 1000;
/** A larger number that is shown as a time of day is a date with its time. */
const LONGEST_CLOCK = 366;

function builtInStyle(id: number): TimeStyle | undefined {
  if (id === 46) return 'elapsed';
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'clock';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : undefined;
}

function styleOf(code: string): TimeStyle | undefined {
  const unquoted = code.replace(/"[^"]*"|[\\_*].|general/gi, '');
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'elapsed';
  const letters = unquoted.replace(/\[[^\]]*\]/g, '');
  if (/[hs]/i.test(letters) && !/[yd]/i.test(letters)) return 'clock';
  return /[ymd]/i.test(letters) ? 'date' : undefined;
}

/** For each cell style, how it shows its number if that is a time. */
export function findTimeStyles(styles: Part): (TimeStyle | undefined)[] {
  const inside = (name: string): XmlElement[] => elements(styles, name).next().value?.children ?? [];
  const codes = new Map(
    inside('numFmts').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return inside('cellXfs').map(({ attributes: { numFmtId: id } }) => {
    const code = codes.get(id);
    return code === undefined ? builtInStyle(Number(id)) : styleOf(code);
  });
}

/** A serial number as a date in ISO 8601 or as a duration, to the millisecond; undefined if no date has it. */
export function formatSerial(serial: number, style: TimeStyle, from1904: boolean): string | undefined {
  if (
    style === 'elapsed' ||
    (style === 'clock' ? Math.abs(serial) < LONGEST_CLOCK : serial >= 0 && serial < 1)
  )
    return formatDuration(serial * DAY_SECONDS, MILLISECOND);
  return serial >= 0 && serial < 2_957_000
    ? formatDate(daysOfSerial(serial, from1904), MILLISECOND)
    : undefined;
}
