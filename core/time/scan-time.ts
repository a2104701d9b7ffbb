import { DAY_SECONDS } from './calendar.js';
import { MONTHS, WEEKDAYS, ZONES } from './words.js';

/** How a date's fields stand. In `either` and `dotted`, only the rest of the file tells the day from the month. */
export const Form = { duration: 0, known: 1, either: 2, dotted: 3 } as const;
export type Form = (typeof Form)[keyof typeof Form];

const [SPACE, PLUS, COMMA, DASH, POINT, SLASH, COLON, UNDERSCORE, OPEN, CLOSE, T] = Array.from(
  ' +,-./:_[]T',
  (sign) => sign.charCodeAt(0),
);
const [YEAR_SIGN, MONTH_SIGN, DAY_SIGN] = Array.from('年月日', (sign) => sign.charCodeAt(0));
const ISO_DURATION = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;
const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
const ORDINAL = new Set(['', 'st', 'nd', 'rd', 'th', 'er']);

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
function digitAt(source: string, at: number): number {
  const digit = source.charCodeAt(at) - 0x30;
  return digit >= 0 && digit <= 9 ? digit : NaN;
}
const isLetter = (code: number): boolean =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || (code >= 0xc0 && code <= 0xff);

/** Reads dates, times of day and durations where they stand in a text. One is used for every cell of a column. */
export class TimeScanner {
  form: Form = Form.known;
  /** The month and the day if the form is known, else the first two fields. They may name no day of the calendar. */
  first = 0;
  second = 0;
  year = 0;
  shortYear = false;
  /** A duration, or the time from the date's midnight in UTC. */
  seconds = 0;
  /** The duration is like `10:30`, which was taken for hours and minutes. */
  twoFields = false;
  private source = '';
  private at = 0;
  private end = 0;
  /** Of the digits that were read last. */
  private length = 0;
  /** The last stamp up to its time of day. */
  private day = '';

  scan(source: string, from = 0, to = source.length): boolean {
    if (this.day !== '' && this.sameDay(source, from, to)) return true;
    this.day = '';
    const bracketed = source.charCodeAt(from) === OPEN && source.charCodeAt(to - 1) === CLOSE ? 1 : 0;
    this.source = source;
    this.at = from + bracketed;
    this.end = to - bracketed;
    this.seconds = 0;
    this.twoFields = false;
    if (this.stamp() && this.at === this.end) return true;
    this.day = '';
    this.at = from + bracketed;
    return this.duration();
  }

  private peek(ahead = 0): number {
    return this.at + ahead < this.end ? this.source.charCodeAt(this.at + ahead) : 0;
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private digits(): number {
    const { source, end, at: from } = this;
    let value = 0;
    let at = from;
    for (; at < end; at++) {
      const digit = source.charCodeAt(at) - 0x30;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.at = at;
    this.length = at - from;
    return value;
  }

  /** One or two digits, or NaN. */
  private field(): number {
    const value = this.digits();
    return this.length === 1 || this.length === 2 ? value : NaN;
  }

  private word(): string {
    const from = this.at;
    while (isLetter(this.peek())) this.at++;
    return from === this.at ? '' : this.source.slice(from, this.at).toLowerCase();
  }

  private skipSpaces(): void {
    for (let code = this.peek(); code === SPACE || code === 0xa0 || code === 0x202f; code = this.peek())
      this.at++;
  }

  private skipPunctuation(): void {
    for (;;) {
      const code = this.peek();
      if (code !== SPACE && (code < COMMA || code > SLASH)) return;
      this.at++;
    }
  }

  private readYear(): boolean {
    this.year = this.digits();
    this.shortYear = this.length === 2;
    return this.length === 2 || this.length === 4;
  }

  private stamp(): boolean {
    const start = this.at;
    if (!this.date()) return false;
    if (this.at === this.end) return true;
    if (!this.take(T) && !this.take(UNDERSCORE) && !this.take(COLON)) {
      const from = this.at;
      this.skipPunctuation();
      if (this.at === from && this.source.charCodeAt(from - 1) !== DAY_SIGN) return this.zone();
    }
    const day = this.source.slice(start, this.at);
    if (!this.clock() || (this.at < this.end && !this.zone())) return false;
    this.day = day;
    return true;
  }

  /** The quick way for a logger's stamps: the date of the one before, then `h:mm:ss`. */
  private sameDay(source: string, from: number, to: number): boolean {
    let at = from + this.day.length;
    if (at + 7 > to || source.slice(from, at) !== this.day) return false;
    const short = source.charCodeAt(at + 1) === 0x3a;
    let hours = short ? digitAt(source, at) : 10 * digitAt(source, at) + digitAt(source, at + 1);
    at += short ? 7 : 8;
    const minutes = 10 * digitAt(source, at - 5) + digitAt(source, at - 4);
    let seconds = 10 * digitAt(source, at - 2) + digitAt(source, at - 1);
    if (at > to || source.charCodeAt(at - 6) !== 0x3a || source.charCodeAt(at - 3) !== 0x3a) return false;
    this.source = source;
    this.at = at;
    this.end = to;
    if (at < to) seconds += this.fraction();
    const utc = this.at + 1 === to && source.charCodeAt(this.at) === 0x5a;
    if (this.at < to && !utc) hours = this.meridian(hours);
    this.seconds = hours * 3600 + minutes * 60 + seconds;
    const valid = hours < 24 && minutes < 60 && seconds < 60;
    return valid && (utc || this.at === to || (this.zone() && this.at === to));
  }

  private date(): boolean {
    this.form = Form.known;
    if (!isDigit(this.peek())) return this.dateAfterWord();
    const lead = this.digits();
    if (this.length === 4) return this.yearFirst(lead);
    if (this.length === 8) {
      this.year = Math.floor(lead / 1e4);
      this.first = Math.floor(lead / 100) % 100;
      this.second = lead % 100;
      this.shortYear = false;
      // Eight digits alone are a number.
      return this.at < this.end && this.peek() !== POINT && this.peek() !== COMMA;
    }
    if (this.length > 2) return false;
    const sign = this.peek();
    if (sign >= DASH && sign <= SLASH && isDigit(this.peek(1))) {
      this.at++;
      const next = this.digits();
      this.first = lead;
      if (this.length === 4 && sign !== POINT && this.at === this.end) {
        [this.year, this.second, this.shortYear] = [next, 1, false];
        return true;
      }
      this.form = sign === POINT ? Form.dotted : Form.either;
      this.second = next;
      return this.length <= 2 && this.take(sign) && this.readYear();
    }
    let word = this.word();
    if (ORDINAL.has(word)) {
      this.skipPunctuation();
      word = this.word();
    }
    this.first = MONTHS.get(word) ?? 0;
    this.second = lead;
    this.skipPunctuation();
    return this.first > 0 && this.readYear();
  }

  private yearFirst(year: number): boolean {
    const sign = this.peek();
    this.year = year;
    this.shortYear = false;
    if (!((sign >= DASH && sign <= SLASH) || sign === COLON || sign === SPACE || sign === YEAR_SIGN))
      return false;
    this.at++;
    const named = !isDigit(this.peek());
    this.first = named ? (MONTHS.get(this.word()) ?? NaN) : this.field();
    if (!(this.first > 0) || (sign === SPACE && !named)) return false;
    const parted = this.take(sign === YEAR_SIGN ? MONTH_SIGN : sign);
    if (this.at === this.end) {
      this.second = 1;
      // `2024-25` is a season, and `2024.03` a number.
      return this.first <= 12 && sign !== POINT && sign !== COLON && (named || parted || this.length === 2);
    }
    this.second = this.field();
    if (sign === YEAR_SIGN) this.take(DAY_SIGN);
    return parted && this.second >= 0 && (sign !== COLON || this.at < this.end);
  }

  /** `March 1, 2024`, `Mar-24`, or `Fri Mar 1 10:00:00 UTC 2024`. */
  private dateAfterWord(): boolean {
    const word = this.word();
    const month = MONTHS.get(word);
    if (month === undefined && !WEEKDAYS.has(word)) return false;
    const dashed = this.peek() === DASH;
    this.skipPunctuation();
    if (month === undefined) return this.date();
    this.first = month;
    const from = this.at;
    if (this.readYear() && this.at === this.end) {
      this.second = 1;
      return dashed || !this.shortYear;
    }
    this.at = from;
    this.second = this.field();
    if (!(this.second >= 0 && ORDINAL.has(this.word()))) return false;
    this.skipPunctuation();
    if (this.peek(2) !== COLON) return this.readYear();
    if (!this.clock()) return false;
    this.skipSpaces();
    if (!isDigit(this.peek()) && !this.zone()) return false;
    this.skipSpaces();
    return this.readYear();
  }

  private fraction(): number {
    const sign = this.peek();
    // Some loggers put milliseconds after a third colon.
    if ((sign !== POINT && sign !== COMMA && sign !== COLON) || !isDigit(this.peek(1))) return 0;
    this.at++;
    const value = this.digits();
    if (sign === COLON && this.length !== 3) return NaN;
    return value / (POWERS.at(this.length) ?? 10 ** this.length);
  }

  /** Hours of the 24-hour clock, or NaN. */
  private meridian(hours: number): number {
    const from = this.at;
    this.skipSpaces();
    const letter = this.peek() | 0x20;
    const dots = this.peek(1) === POINT ? 1 : 0;
    if ((letter === 0x61 || letter === 0x70) && (this.peek(1 + dots) | 0x20) === 0x6d) {
      this.at += 2 + dots;
      this.take(POINT);
      return hours > 12 ? NaN : (hours % 12) + (letter === 0x70 ? 12 : 0);
    }
    this.at = from;
    return hours;
  }

  /** The time of day after a date. */
  private clock(): boolean {
    let hours = this.digits();
    let minutes = 0;
    let seconds = 0;
    const sign = this.peek();
    if (this.length === 4 || this.length === 6) {
      const packed = this.length === 4 ? hours * 100 : hours;
      hours = Math.floor(packed / 1e4);
      minutes = Math.floor(packed / 100) % 100;
      seconds = (packed % 100) + (this.length === 6 ? this.fraction() : 0);
      // After a space these digits may as well be a reading, unless the date is packed too.
      if (/[-/.]\d+\W+[\d.,]+$/.test(this.source.slice(Math.max(0, this.at - 24), this.at))) return false;
    } else if (this.length === 0 || this.length > 2) return false;
    else if (sign === COLON || sign === DASH || (sign === POINT && this.peek(3) === POINT)) {
      this.at++;
      minutes = this.field();
      if (this.take(sign)) seconds = this.field() + this.fraction();
    } else if (this.source.charCodeAt(this.at - this.length - 1) !== T && !isLetter(this.peek(1)))
      return false;
    if (this.at < this.end) hours = this.meridian(hours);
    this.seconds = hours * 3600 + minutes * 60 + seconds;
    return minutes < 60 && seconds < 61 && this.seconds < DAY_SECONDS + 1;
  }

  private zone(): boolean {
    this.skipSpaces();
    const name = this.word();
    let hours = name === '' ? 0 : (ZONES.get(name) ?? NaN);
    const sign = this.peek();
    if (sign === PLUS || sign === DASH) {
      this.at++;
      let offset = this.digits();
      if (this.length === 4) offset = Math.floor(offset / 100) + (offset % 100) / 60;
      else if (this.length !== 2 && (this.length !== 1 || name === '')) return false;
      else if (this.take(COLON)) offset += this.field() / 60;
      hours = sign === PLUS ? offset : -offset;
      // Go and JavaScript repeat the zone by name.
      if (this.peek() === SPACE && !isDigit(this.peek(1)) && /^ (?:[A-Z]{3,5}|\([^)]+\))$/.test(this.rest()))
        this.at = this.end;
    } else if (name === '') return false;
    this.seconds -= Math.round(hours * 3600);
    return Math.abs(hours) <= 14;
  }

  private rest(): string {
    return this.source.slice(this.at, this.end);
  }

  /** `30:00:00`, `1:30 PM`, `02:15.3`, `2 days 03:00:00` or `PT1H30M`. */
  private duration(): boolean {
    this.form = Form.duration;
    const sign = this.take(DASH) ? -1 : 1;
    if (!isDigit(this.peek())) {
      const match = this.peek() === 0x50 ? ISO_DURATION.exec(this.rest()) : null;
      if (!match) return false;
      const [, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
      this.seconds =
        sign * (((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds));
      return true;
    }
    let lead = this.digits();
    let days = 0;
    if (this.peek() !== COLON) {
      this.skipSpaces();
      if (!/^d(?:ays?)?$/.test(this.word())) return false;
      this.skipPunctuation();
      this.take(PLUS);
      [days, lead] = [lead, this.field()];
    }
    if (!this.take(COLON)) return false;
    const middle = this.field();
    const padded = this.length === 2;
    let seconds: number;
    if (this.take(COLON)) {
      const last = this.field() + this.fraction();
      seconds = last < 61 ? this.meridian(lead) * 3600 + middle * 60 + last : NaN;
    } else if (!padded) return false;
    else if (this.peek() === POINT || this.peek() === COMMA) seconds = lead * 60 + middle + this.fraction();
    else {
      this.twoFields = this.at === this.end;
      seconds = this.meridian(lead) * 3600 + middle * 60;
    }
    // Python writes an hour before zero as `-1 day, 23:00:00`.
    this.seconds = days > 0 ? sign * days * DAY_SECONDS + seconds : sign * seconds;
    return middle < 60 && seconds >= 0 && this.at === this.end;
  }
}
