import { DAY_SECONDS, daysOf, isDate } from '../../core/time/calendar.js';
import { Form } from '../../core/time/scan-time.js';
import type { TimeScanner } from '../../core/time/scan-time.js';
import { sharedArray } from '../runtime/bands.js';
import { quote } from './import-log.js';
import type { Example, ImportLog } from './import-log.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A cell is packed as: form, 2 bits; has a short year, 1; year, 14; first field, 7; second field, 7. */
const DURATION = 1;
const TWO_FIELDS = 2;
const formOf = (packed: number): number => packed >>> 29;
const isShort = (packed: number): boolean => ((packed >>> 28) & 1) === 1;
const yearOf = (packed: number): number => (packed >>> 14) & 0x3fff;
const firstOf = (packed: number): number => (packed >>> 7) & 0x7f;
const secondOf = (packed: number): number => packed & 0x7f;

/** As in POSIX, 68 is 2068 and 69 is 1969. */
const PIVOT = 69;
/** A column that has years from 1969 on, and these before them, runs through the last century. */
const EARLY_PIVOT = 40;

/** NaN if, in that order, the fields name no day. */
function daysIn(packed: number, order: DateOrder, pivot: number): number {
  let [year, month, day] = [yearOf(packed), firstOf(packed), secondOf(packed)];
  if (formOf(packed) !== Form.known) {
    if (order === 'dmy') [month, day] = [day, month];
    else if (order === 'ymd') {
      if (!isShort(packed)) return NaN;
      [year, month, day] = [month, day, year];
    }
  }
  if (isShort(packed)) year += year < pivot ? 2000 : 1900;
  return isDate(year, month, day) ? daysOf(year, month, day) : NaN;
}

/** The dates or durations of one column. What `01/02/03` means is known only at the end of the file. */
export class TimeColumn {
  dates = 0;
  durations = 0;
  private readonly seconds: Float64Array;
  private readonly packed: Uint32Array;
  /** For each order, the dates that fit it and the first that does not. */
  private readonly fitting = { dmy: 0, mdy: 0, ymd: 0 };
  private readonly unfit: Partial<Record<DateOrder, Example>> = {};
  /** The first date that depends on the order. */
  private doubtful?: Example;
  private undotted = false;
  private previous = 0;
  private readonly changes = { first: 0, last: 0 };

  constructor(capacity: number) {
    this.seconds = sharedArray(capacity);
    this.packed = new Uint32Array(capacity);
  }

  /** False if the cell has a new date, which `note` must then be told of. */
  add(row: number, time: TimeScanner): boolean {
    this.seconds[row] = time.seconds;
    if (time.form === Form.duration) {
      this.packed[row] = time.twoFields ? TWO_FIELDS : DURATION;
      this.durations++;
      return true;
    }
    const packed =
      (time.form << 29) |
      (Number(time.shortYear) << 28) |
      (time.year << 14) |
      (time.first << 7) |
      time.second;
    this.packed[row] = packed;
    this.dates++;
    return packed === this.previous;
  }

  /** Weighs the date that was added at `row`. */
  note(row: number, example: Example): void {
    const packed = this.packed[row];
    if (this.previous !== 0) {
      if (firstOf(packed) !== firstOf(this.previous)) this.changes.first++;
      if (yearOf(packed) !== yearOf(this.previous)) this.changes.last++;
    }
    this.previous = packed;
    if (formOf(packed) === Form.known) return;
    this.undotted ||= formOf(packed) === Form.either;
    if (firstOf(packed) !== secondOf(packed)) this.doubtful ??= example;
    for (const order of DATE_ORDERS) {
      if (Number.isNaN(daysIn(packed, order, PIVOT))) this.unfit[order] ??= example;
      else this.fitting[order]++;
    }
  }

  /** The orders in which its dates can be read. */
  get orders(): DateOrder[] {
    const { fitting, unfit, changes } = this;
    const usual = (['dmy', 'mdy'] as const).filter((order) => !unfit[order]);
    // Year first is rare with two digits, but the field that changes most is seldom the year.
    const yearFirst = fitting.ymd > 0 && !unfit.ymd && (usual.length === 0 || changes.last > changes.first);
    if (!this.undotted && !unfit.dmy) return yearFirst ? ['dmy', 'ymd'] : ['dmy'];
    if (usual.length > 0 || yearFirst) return yearFirst ? [...usual, 'ymd'] : usual;
    // A mistyped date among many that agree.
    const [most, least] = fitting.dmy > fitting.mdy ? (['dmy', 'mdy'] as const) : (['mdy', 'dmy'] as const);
    return fitting[most] > fitting[least] + 10 && this.contrary(most) === 0 ? [most] : [];
  }

  /** Whether its dates show an order, which then holds for the file's other columns. */
  get isEvidence(): boolean {
    return this.doubtful !== undefined && this.orders.length === 1;
  }

  /** Why its dates cannot be read without the `dates` option, if so. */
  doubt(log: ImportLog): { reason: string; orders: DateOrder[] } | undefined {
    const { orders, doubtful, unfit } = this;
    if (!doubtful || orders.length === 1) return undefined;
    if (orders.length > 1) {
      const ways = orders.map(
        (order) => ({ dmy: 'day first', mdy: 'month first', ymd: 'year first' })[order],
      );
      return { reason: `the date in ${log.at(doubtful)} could be ${ways.join(' or ')}`, orders };
    }
    const [dmy, mdy] = [unfit.dmy ?? doubtful, unfit.mdy ?? doubtful];
    const reason =
      dmy === mdy
        ? `${log.at(dmy)} is no date, whether day or month comes first`
        : `${log.at(dmy)} cannot be day first, and ${log.at(mdy)} cannot be month first`;
    return { reason, orders: ['dmy', 'mdy'] };
  }

  /** Days. What is no date in this order is missing, and gets a warning. */
  finishDates(name: string, rowCount: number, order: DateOrder, log: ImportLog): Float64Array {
    const values = this.seconds.subarray(0, rowCount);
    const pivot = this.pivot(name, rowCount, order, log);
    let previous = 0;
    let days = NaN;
    let impossible = 0;
    for (let row = 0; row < rowCount; row++) {
      const packed = this.packed[row];
      if (packed !== previous) days = packed > TWO_FIELDS ? daysIn(packed, order, pivot) : NaN;
      previous = packed;
      if (packed > TWO_FIELDS && Number.isNaN(days)) impossible++;
      values[row] = days + values[row] / DAY_SECONDS;
    }
    if (impossible > 0) {
      const example = this.unfit[order];
      log.warnings.push(
        `In column ${quote(name)}, ${impossible} of the dates name no day of the calendar, and are taken as missing${example ? `, as in ${log.at(example)}` : ''}.`,
      );
    }
    if (this.doubtful) log.notes.push(`${quote(name)} has dates in the order ${order}`);
    return values;
  }

  /** Seconds. `10:30` is hours and minutes, unless the name says `mm:ss`. */
  finishDurations(name: string, rowCount: number): Float64Array {
    const values = this.seconds.subarray(0, rowCount);
    const divisor = /(?<![:a-z])m(?:m|in)?:s/i.test(name) ? 60 : 1;
    for (let row = 0; row < rowCount; row++) {
      if (this.packed[row] === TWO_FIELDS) values[row] /= divisor;
      else if (this.packed[row] !== DURATION) values[row] = NaN;
    }
    return values;
  }

  /** How many dates fit the other usual order alone. */
  private contrary(order: 'dmy' | 'mdy'): number {
    const other = order === 'dmy' ? 'mdy' : 'dmy';
    const fits = (packed: number, order: DateOrder): boolean => !Number.isNaN(daysIn(packed, order, PIVOT));
    return [...new Set(this.packed)].filter(
      (cell) => cell > TWO_FIELDS && fits(cell, other) && !fits(cell, order),
    ).length;
  }

  private pivot(name: string, rowCount: number, order: DateOrder, log: ImportLog): number {
    let early: number | undefined;
    let late = false;
    for (let row = 0; row < rowCount; row++) {
      const packed = this.packed[row];
      if (!isShort(packed)) continue;
      const year = order === 'ymd' && formOf(packed) !== Form.known ? firstOf(packed) : yearOf(packed);
      if (year >= PIVOT) late = true;
      else if (year >= EARLY_PIVOT) early ??= year;
    }
    if (early === undefined) return PIVOT;
    log.warnings.push(`In column ${quote(name)}, the year ${early} was taken for ${late ? 19 : 20}${early}.`);
    return late ? EARLY_PIVOT : PIVOT;
  }
}
