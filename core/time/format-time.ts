import { formatNumber } from '../format-number.js';
import { dateOf, DAY_SECONDS } from './calendar.js';

/** A date counts days, and a duration seconds. */
export type TimeKind = 'date' | 'duration';

const MICROS = 1e6;
/** Beyond about 270,000 years, and as many seconds as that is days, only the number is of use. */
export const TIME_REACH = 1e8;

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** `hh:mm:ss` and any fraction, from whole microseconds. */
export function clockText(micros: number): string {
  const seconds = Math.floor(micros / MICROS);
  const fraction = String(micros - seconds * MICROS)
    .padStart(6, '0')
    .replace(/(?:000)+$/, '');
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return fields.map(twoDigits).join(':') + (fraction && `.${fraction}`);
}

/** ISO 8601 with a space, to the nearest multiple of `grain` microseconds. Midnight is the date alone. */
export function formatDate(days: number, grain = 1): string {
  if (!(Math.abs(days) < TIME_REACH)) return formatNumber(days);
  let whole = Math.floor(days);
  let micros = Math.round(((days - whole) * DAY_SECONDS * MICROS) / grain) * grain;
  if (micros >= DAY_SECONDS * MICROS) [whole, micros] = [whole + 1, 0];
  const { year, month, day } = dateOf(whole);
  const date = `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}-${twoDigits(month)}-${twoDigits(day)}`;
  return micros === 0 ? date : `${date} ${clockText(micros)}`;
}

/** Hours go on past 24. */
export function formatDuration(seconds: number, grain = 1): string {
  if (!(Math.abs(seconds) < 10 * TIME_REACH)) return formatNumber(seconds);
  const micros = Math.round((Math.abs(seconds) * MICROS) / grain) * grain;
  return (seconds < 0 && micros > 0 ? '-' : '') + clockText(micros);
}

/** With no more digits than tell the value from its neighbours: far from 1970, a double is coarser than 1 µs. */
export function formatTime(kind: TimeKind, value: number): string {
  if (kind === 'duration') return formatDuration(value);
  const spacing = 2 ** Math.floor(Math.log2(Math.abs(value))) * Number.EPSILON * DAY_SECONDS * MICROS;
  return formatDate(value, 10 ** Math.max(0, Math.ceil(Math.log10(spacing))));
}
