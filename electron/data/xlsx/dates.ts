import { elements } from './xml.js';
import type { Part, XmlElement } from './xml.js';

const DAY_MS = 86_400_000;

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

const isDateFormat = (code: string): boolean =>
  /[ymdhs]/i.test(code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, ''));

/** For each cell style, whether it shows its number as a date or a time. */
export function findDateStyles(styles: Part): boolean[] {
  const inside = (name: string): XmlElement[] => elements(styles, name).next().value?.children ?? [];
  const codes = new Map(
    inside('numFmts').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return inside('cellXfs').map(({ attributes: { numFmtId: id } }) => {
    const code = codes.get(id);
    return code === undefined ? isBuiltInDate(Number(id)) : isDateFormat(code);
  });
}

/** A date's serial number in ISO 8601; undefined if no date has it. */
export function formatSerial(serial: number, from1904: boolean): string | undefined {
  if (!(serial >= 0 && serial < 2_957_000)) return undefined;
  // The 1900 system counts a 29 February 1900, which never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const [date, time] = new Date(epoch + Math.round(serial * DAY_MS))
    .toISOString()
    .replace(/(\.000)?Z/, '')
    .split('T');
  if (serial < 1) return time;
  return time === '00:00:00' ? date : `${date} ${time}`;
}
