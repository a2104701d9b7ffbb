import { distance } from 'fastest-levenshtein';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Column } from '../../core/language/plot.js';
import { sharedArray } from '../runtime/bands.js';
import { plural, quote } from './import-log.js';
import type { Table, TableColumn } from './table.js';

const LISTED = 12;

const fold = (name: string): string => name.normalize('NFKC').toLowerCase().trim();
const letters = (name: string): string => fold(name).replace(/[^\p{L}\p{N}]/gu, '');
const withoutUnit = (name: string): string =>
  name.normalize('NFKC').replace(/(?<=\S)(?:\s*[([,/]| in ).*/s, '');

/** From strict to loose; the first that matches any header decides. */
const MATCHES: readonly ((header: string, wanted: string) => boolean)[] = [
  (header, wanted) => header === wanted.normalize(),
  (header, wanted) => withoutUnit(header) === wanted,
  (header, wanted) => fold(header) === fold(wanted),
  (header, wanted) => letters(wanted) !== '' && letters(header) === letters(wanted),
  (header, wanted) => letters(wanted) !== '' && letters(withoutUnit(header)) === letters(wanted),
];

/** How a worksheet can name the column at `index`. */
function spelling(table: string, columns: readonly TableColumn[], index: number): string {
  const { name } = columns[index];
  if (/["\\\n\r]/.test(name) || columns.some((other, i) => i !== index && other.name === name))
    return `${table}.${index + 1}`;
  return /^[A-Za-z]\w*$/.test(name) ? `${table}.${name}` : `${table}."${name}"`;
}

function mistake(
  { table, range }: Column,
  { columns }: Table,
  message: string,
  offered: readonly number[],
): SourceError {
  const fixes = offered
    .map((index) => spelling(table, columns, index))
    .map((insert) => ({ title: `Use ${insert}`, edit: { ...range, insert } }));
  return new SourceError(message, range, fixes);
}

function listing(name: string, { columns }: Table): string {
  const numeric = columns.flatMap(({ values }, i) => (values ? [i] : []));
  if (numeric.length === 0) return 'It has no numeric columns.';
  const more = numeric.length > LISTED ? ` and ${numeric.length - LISTED} more` : '';
  return `Its numeric columns are ${numeric
    .slice(0, LISTED)
    .map((i) => spelling(name, columns, i))
    .join(', ')}${more}.`;
}

function findIndex(use: Column, table: Table): number | undefined {
  const { column: wanted } = use;
  const { columns } = table;
  const indexes = columns.map((_, i) => i);
  if (typeof wanted === 'number') {
    if (wanted >= 1 && wanted <= columns.length) return wanted - 1;
    const message = `${use.table} has ${plural(columns.length, 'column')}, counted from 1. ${listing(use.table, table)}`;
    throw mistake(use, table, message, []);
  }
  for (const matches of MATCHES) {
    const found = indexes.filter((i) => matches(columns[i].name, wanted));
    if (found.length === 1) return found[0];
    if (found.length === 0) continue;
    const choices = found.slice(0, LISTED);
    const spelled = choices.map((i) => spelling(use.table, columns, i)).join(' or ');
    throw mistake(
      use,
      table,
      `${quote(wanted)} fits several columns of ${use.table}. Write ${spelled}.`,
      choices,
    );
  }
  if (wanted === 'row') return undefined;
  const near = indexes.filter(
    (i) =>
      columns[i].values &&
      distance(letters(withoutUnit(columns[i].name)), letters(wanted)) <= wanted.length / 2,
  );
  throw mistake(
    use,
    table,
    `${use.table} has no column ${quote(wanted)}. ${listing(use.table, table)}`,
    near.slice(0, 3),
  );
}

const rowNumbers = new WeakMap<Table, Float64Array>();

/** The numbers that a use of a column stands for. `row`, unless a header has that name, counts from 1. */
export function findColumn(use: Column, table: Table): { name: string; values: Float64Array } {
  const index = findIndex(use, table);
  if (index === undefined) {
    let values = rowNumbers.get(table);
    if (!values) {
      rowNumbers.set(table, (values = sharedArray(table.rowCount)));
      for (let row = 0; row < values.length; row++) values[row] = row + 1;
    }
    return { name: 'row', values };
  }
  const { name, values, reason = 'it holds text' } = table.columns[index];
  if (values) return { name, values };
  throw mistake(
    use,
    table,
    `Column ${quote(name)} of ${use.table} is not numeric: ${reason}. ${listing(use.table, table)}`,
    [],
  );
}
