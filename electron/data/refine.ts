// What the options say about values, and the columns that follow from others, whatever the file's format.

import { formatNumber } from '../../core/format-number.js';
import { DAY_SECONDS, daysOf, daysOfSerial, isDate } from '../../core/time/calendar.js';
import { sharedArray } from '../runtime/bands.js';
import { quote } from './import-log.js';
import type { ImportLog } from './import-log.js';
import type { Table, TableColumn } from './table.js';

const DATE_NAME = /date|time|datum|fecha|epoch|^(?:day|ts)$/i;

function packedDate(value: number): number {
  const year = Math.floor(value / 1e4);
  const [month, day] = [Math.floor(value / 100) % 100, value % 100];
  if (!Number.isInteger(value) || !isDate(year, month, day)) return NaN;
  return daysOf(year + (value >= 1e6 ? 0 : year < 69 ? 2000 : 1900), month, day);
}

/** Ways to write a date as one number. */
const NUMBERED: Partial<Record<string, (value: number) => number>> = {
  serial: (value) => daysOfSerial(value),
  // In seconds, such a stamp would be beyond the year 5000.
  unix: (value) => value / DAY_SECONDS / (Math.abs(value) < 1e11 ? 1 : 1000),
  ymd: packedDate,
};

/** With `dates`, numbers in columns that are named like dates, or else in the first, become dates. */
function withNumberedDates(columns: readonly TableColumn[], way: string, warnings: string[]): TableColumn[] {
  const convert = NUMBERED[way];
  const written = columns.some(({ kind }) => kind === 'date');
  const numbers = columns.filter(({ kind }) => kind === 'number');
  const fits = ({ values = new Float64Array() }: TableColumn): boolean =>
    convert !== undefined && values.every((value) => Number.isNaN(value) || !Number.isNaN(convert(value)));
  const named = numbers.filter(({ name }) => DATE_NAME.test(name));
  const chosen =
    way === 'ymd' && written ? [] : (named.length > 0 ? named : numbers.slice(0, 1)).filter(fits);
  if (!written && chosen.length === 0) warnings.push(`No column holds dates that could be read as "${way}".`);
  return columns.map((column) => {
    if (!convert || !column.values || !chosen.includes(column)) return column;
    const values = sharedArray(column.values.length);
    values.set(column.values.map(convert));
    return { ...column, kind: 'date', values };
  });
}

function dropMissing(columns: readonly TableColumn[], missing: number, warnings: string[]): void {
  let found = false;
  // An array of single precision holds the nearest value that it can.
  const single = Math.fround(missing);
  for (const { kind, values } of columns) {
    for (let row = 0; kind === 'number' && values && row < values.length; row++) {
      if (values[row] !== missing && values[row] !== single) continue;
      values[row] = NaN;
      found = true;
    }
  }
  if (!found)
    warnings.push(`No cell holds ${formatNumber(missing)}, which was given as the mark of a missing value.`);
}

/** A column of whole days with times of day beside it, as one. */
function joinedStamps(columns: readonly TableColumn[]): TableColumn[] {
  const at = columns.findIndex(({ kind }, i) => kind === 'date' && columns.at(i + 1)?.kind === 'duration');
  if (at < 0) return [];
  const [date, { values: seconds }] = [columns[at], columns[at + 1]];
  const name = /^(.*) \(date\)$/.exec(date.name)?.[1] ?? 'datetime';
  const taken = columns.some((column) => column.name.toLowerCase().replace(/\W|_/g, '') === name);
  if (taken || !seconds || seconds.some((value) => value < 0 || value > DAY_SECONDS)) return [];
  const joined = { ...date, name, aliases: undefined, texts: [], implied: true, role: 'abscissa' } as const;
  if (!date.values) return [joined];
  if (date.values.some((value) => Math.abs(value % 1) > 0)) return [];
  const values = sharedArray(seconds.length);
  date.values.forEach((days, row) => (values[row] = days + seconds[row] / DAY_SECONDS));
  return [{ ...joined, values }];
}

function serialHints(columns: readonly TableColumn[]): string[] {
  return columns.flatMap(({ name, kind, values }) => {
    const value = kind === 'number' && DATE_NAME.test(name) ? (values?.[0] ?? NaN) : NaN;
    const way =
      value > 2e4 && value < 6e4 ? 'serial' : value > 19e6 && value < 21e6 ? 'ymd' : value > 5e8 && 'unix';
    return way ? [`${quote(name)} holds numbers; \`dates "${way}"\` reads them as dates`] : [];
  });
}

export function refine(table: Table, log: ImportLog): Table {
  const { missing = [], dates } = log.options;
  const warnings = [...table.warnings];
  for (const value of missing) dropMissing(table.columns, value, warnings);
  const columns = dates === undefined ? table.columns : withNumberedDates(table.columns, dates, warnings);
  const advised = columns.map((column) =>
    column.orders
      ? { ...column, reason: `${column.reason}. ${log.advise('dates', ...column.orders).slice(0, -1)}` }
      : column,
  );
  return {
    ...table,
    columns: [...advised, ...joinedStamps(advised)],
    notes: [...table.notes, ...serialHints(columns)],
    warnings,
  };
}
