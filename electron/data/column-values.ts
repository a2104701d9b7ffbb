import { closest } from 'fastest-levenshtein';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Range } from '../../core/language/diagnostic.js';
import type { Column } from '../../core/language/plot.js';
import type { Scale } from '../../core/scene/scale.js';
import { parseTime } from '../../core/time/parse-time.js';
import { RunError } from '../run-error.js';
import { sharedArray } from '../runtime/bands.js';
import { findColumn } from './find-column.js';
import { gridCells } from './grid-cells.js';
import { quote } from './import-log.js';
import type { Table, TableColumn } from './table.js';

type Use = Omit<Column, 'variable'>;
type Warn = (message: string, range: Range) => void;

export interface ColumnValues {
  readonly name: string;
  /** On shared memory. */
  readonly values: Float64Array;
  /** What they stand for, if they are no plain numbers. */
  readonly scale?: Scale;
}

const LISTED = 8;
const REMEMBERED = 16;

const matches = new WeakMap<TableColumn, Map<number, { values: Float64Array; found: boolean }>>();

function unusable(
  { name, kind, reason = 'it holds text', categories }: TableColumn,
  { table, range }: Use,
): SourceError {
  const what = kind === 'text' ? 'is not numeric' : 'cannot be read';
  const uses = categories
    ? ' Text can be a coordinate by itself, be compared as in == "a", or follow "with by".'
    : '';
  return new SourceError(`Column ${quote(name)} of ${table} ${what}: ${reason}.${uses}`, range);
}

/** The number that a text stands for in this column. */
function wanted(column: TableColumn, text: string, use: Use): number {
  const { categories, kind, name } = column;
  if (text.trim() === '') return NaN;
  if (categories) return categories.labels.indexOf(text.trim().normalize()) + 1;
  const time = parseTime(text);
  const value =
    kind === 'number' ? Number(text) : typeof time === 'object' && time.kind === kind ? time.value : NaN;
  if (!Number.isNaN(value)) return value;
  const held =
    kind === 'number'
      ? 'numbers'
      : kind === 'date'
        ? 'dates, such as "2024-03-01"'
        : 'times, such as "10:30:00"';
  throw new SourceError(
    `Column ${quote(name)} of ${use.table} holds ${held}, and ${quote(text)} is none.`,
    use.range,
  );
}

/** 1 in the rows that hold the text, and 0 in the others. */
function matching(column: TableColumn, text: string, use: Use, warn: Warn): Float64Array {
  const cells = column.values ?? column.categories?.codes;
  if (!cells) throw unusable(column, use);
  const value = wanted(column, text, use);
  const known = matches.get(column) ?? new Map<number, { values: Float64Array; found: boolean }>();
  let match = known.get(value);
  if (!match) {
    const values = sharedArray(cells.length);
    for (let row = 0; row < cells.length; row++)
      values[row] = Number(cells[row] === value || Object.is(cells[row], value));
    if (known.size >= REMEMBERED) known.clear();
    matches.set(column, known.set(value, (match = { values, found: values.includes(1) })));
  }
  const { labels = [] } = column.categories ?? {};
  if (!match.found && text !== '') {
    const few = labels.length <= LISTED;
    const hint = few
      ? `It holds ${labels.map(quote).join(', ')}.`
      : `The nearest is ${quote(closest(text, labels))}.`;
    warn(
      `No row has ${quote(text)} in column ${quote(column.name)}.${labels.length > 0 ? ` ${hint}` : ''}`,
      use.range,
    );
  }
  return match.values;
}

const distinct = new WeakMap<Float64Array, Float64Array>();

function distinctValues(cells: Float64Array): Float64Array {
  const values =
    distinct.get(cells) ??
    Float64Array.from(new Set(cells))
      .filter((value) => !Number.isNaN(value))
      .sort();
  distinct.set(cells, values);
  return values;
}

function cellsOf(use: Use, part: 'x' | 'y' | 'z', table: Table, warn: Warn): TableColumn {
  try {
    const cells = gridCells(table);
    if (cells.warning && part === 'z') warn(cells.warning, use.range);
    return cells[part];
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    const dots = `(${[1, 2, 3].map((place) => `${use.table}.${place}`).join(', ')})`;
    const hint = table.columns.length === 3 ? ` For dots in space, write ${dots}.` : '';
    throw new SourceError(`${use.table} is no grid: ${error.message}.${hint}`, use.range);
  }
}

/** The numbers that a use of a column stands for. */
export function columnValuesOf(use: Use, table: Table, warn: Warn): ColumnValues {
  const column = use.cells ? cellsOf(use, use.cells, table, warn) : findColumn(use, table);
  const { name, kind, values, categories } = column;
  if (use.equals !== undefined)
    return { name: `${name} == "${use.equals}"`, values: matching(column, use.equals, use, warn) };
  const cells = values ?? categories?.codes;
  if (cells && use.distinct) return { name, values: distinctValues(cells) };
  if (values) return { name, values, scale: kind === 'date' || kind === 'duration' ? { kind } : undefined };
  if (!categories || !use.categories) throw unusable(column, use);
  return { name, values: categories.codes, scale: { kind: 'category', labels: categories.labels } };
}
