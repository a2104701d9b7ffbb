// Oscilloscopes and loggers often leave the time out, and give its start and increment among the settings.

import { formatNumber } from '../../core/format-number.js';
import { sharedArray } from '../runtime/bands.js';
import type { ImportLog } from './import-log.js';
import { numberColumn, progression } from './parts.js';
import type { Row } from './rows.js';
import type { TableColumn } from './table.js';
import { COMMENT_MARKER } from './text-rows.js';

/** Keys are compared by their letters and digits, without a unit in brackets. */
const START = /^(?:(?:x|t|time|horizontal)?(?:start|origin|zero|first)(?:time|x)?|[xt]0|(?:x|time)offset)$/;
const STEP =
  /^(?:(?:x|t|time|horizontal)?(?:inc|incr|increment|step|delta)(?:[xt]|size)?|d[xt]|(?:time|x|sampl(?:e|ing))(?:interval|period))$/;
const RATE = /^sampl(?:e|ing)(?:rate|freq(?:uency)?)$/;
const OF_TIME = /^t|t$|time|sampl|horizontal/;
const VALUE = /^([-+]?(?:\d+[.,]?\d*|\.\d+))(?:e([-+]?\d+))?\s*(.*)$/i;
const PREFIXES: Partial<Record<string, number>> = {
  p: -12,
  n: -9,
  u: -6,
  µ: -6,
  μ: -6,
  m: -3,
  k: 3,
  K: 3,
  M: 6,
  G: 9,
};

interface Setting {
  readonly key: string;
  /** In seconds or hertz, if it has a unit. */
  readonly value: number;
  readonly timed: boolean;
}

function setting(name: string, text: string): Setting[] {
  const [, digits, exponent = '0', written = ''] = VALUE.exec(text.trim()) ?? [];
  const unit = written || (/[([](.*)[)\]]/.exec(name)?.[1] ?? '');
  const match = /^([pnuµμmkKMG]?)(?:[sS]|sec|[sS]econds?|Hz|S(?:a|ps|amples)?\/s|SPS)$/.exec(unit);
  if (!digits || (unit !== '' && !match)) return [];
  const power = Number(exponent) + (PREFIXES[match?.[1] ?? ''] ?? 0);
  const key = name.toLowerCase().replace(/[([].*|[^a-z\d]/g, '');
  return [{ key, value: Number(`${digits.replace(',', '.')}e${power}`), timed: match !== null }];
}

/** `key = value` within a cell, a value in the cell after its key, or one in the row below. */
function settingsIn(rows: readonly Row[], delimiter: string | undefined): Setting[] {
  return rows.flatMap((row, i) => {
    const whole = row.raw.replace(COMMENT_MARKER, '');
    const cells = delimiter === ' ' || row.comment ? whole.split(/[;\t]|, /) : row.cells;
    const next = rows.at(i + 1);
    return cells.flatMap((cell, column) => {
      const [, name, text] = /^([^:=]+?)\s*(?:[:=]|\s(?=[-+.\d]))\s*(\S.*)$/.exec(cell) ?? [];
      if (name) return setting(name, text);
      const beside = cells.slice(column + 1, column + 3);
      const value = /^\p{L}{1,4}(?:\/s)?$/u.test(beside.at(1) ?? '')
        ? beside.join(' ')
        : (beside.at(0) ?? '');
      const below = next?.cells.length && column > 1 ? setting(cell, next.cells[column] ?? '') : [];
      return [...setting(cell, value), ...below.map((found) => ({ ...found, timed: true }))];
    });
  });
}

const isCounter = (values: Float64Array): boolean =>
  Number.isInteger(values[0]) && values.every((value, row) => value === values[0] + row);

/** Whether the column is already what the settings describe, in some unit. */
function isBase({ name, kind, values }: TableColumn, step: number): boolean {
  if (kind === 'date' || kind === 'duration') return true;
  if (!values || values.length < 2 || isCounter(values)) return /time|zeit/i.test(name);
  const thousands =
    Math.log10(Math.abs((values[values.length - 1] - values[0]) / (values.length - 1) / step)) / 3;
  const even = Math.abs((values[1] - values[0]) / step / 1000 ** Math.round(thousands) - 1) < 0.05;
  return /time|zeit|^t\b/i.test(name) || (even && Math.abs(thousands - Math.round(thousands)) < 0.005);
}

/** The columns, and after them the time, if the rows above the data give it and no column does. */
export function withTimeBase(
  columns: readonly TableColumn[],
  rowCount: number,
  above: readonly Row[],
  delimiter: string | undefined,
  log: ImportLog,
): readonly TableColumn[] {
  const settings = settingsIn(above, delimiter);
  const find = (key: RegExp): Setting | undefined => settings.find((setting) => key.test(setting.key));
  const [start, increment, rate] = [find(START), find(STEP), find(RATE)];
  const given = increment ?? rate;
  const step = increment?.value ?? 1 / (rate?.value ?? NaN);
  if (!given || !Number.isFinite(step) || step === 0) return columns;
  const timed = given.timed || (OF_TIME.test(given.key) && given.key !== 'increment');
  if (!start && !timed) return columns;
  const measured = columns.filter(
    ({ name, values }) => !values?.every(Number.isNaN) || !/^(?:start|increment|t0|tinc)\b/i.test(name),
  );
  if (measured.some((column) => isBase(column, step))) return columns;

  const first = measured[0].values;
  const counter = first && measured.length > 1 && rowCount > 1 && isCounter(first) ? first : undefined;
  // A count from 1 numbers the rows; any other is the sample's place in the record.
  const offset = counter && counter[0] !== 1 ? counter[0] : 0;
  const at = progression(start?.value ?? 0, step);
  const values = sharedArray(rowCount);
  for (let row = 0; row < rowCount; row++)
    values[row] = increment ? at(offset + row) : at(0) + (offset + row) / given.value;
  const name = timed ? 'time' : measured.some((column) => /^x\b/i.test(column.name)) ? 'position' : 'x';
  log.notes.push(`"${name}" starts at ${formatNumber(values[0])}, in steps of ${formatNumber(step)}`);
  return [
    ...measured.map((column, i) => (counter && i === 0 ? { ...column, role: 'counter' as const } : column)),
    { ...numberColumn(name, values), role: 'abscissa', implied: !start },
  ];
}
