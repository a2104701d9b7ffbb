import { distance } from 'fastest-levenshtein';
import { SourceError } from '../../core/language/diagnostic.js';
import type { Column } from '../../core/language/plot.js';
import { sharedArray } from '../runtime/bands.js';
import { plural, quote } from './import-log.js';
import type { Table, TableColumn } from './table.js';

const LISTED = 12;

type Use = Pick<Column, 'table' | 'column' | 'range'>;

const fold = (name: string): string => name.normalize('NFKC').toLowerCase().trim();
const letters = (name: string): string => fold(name).replace(/[^\p{L}\p{N}]/gu, '');
const withoutUnit = (name: string): string =>
  name.normalize('NFKC').replace(/(?<=\S)(?:\s*[([,/]| in ).*/s, '');
/** `Data Set 1:Time(s)` and `sensor.time` say where the column comes from before they name it. */
const withoutSource = (name: string): string =>
  name.replace(/^[^([]*(?::|\.(?=\p{L}{2})|\s[-–|>]\s)\s*(?=\S)/u, '');

/** From strict to loose; the first that matches any header decides. */
const MATCHES: readonly ((header: string, wanted: string) => boolean)[] = [
  (header, wanted) => header === wanted.normalize(),
  (header, wanted) => withoutUnit(header) === wanted,
  (header, wanted) => fold(header) === fold(wanted),
  (header, wanted) => letters(wanted) !== '' && letters(header) === letters(wanted),
  (header, wanted) => letters(wanted) !== '' && letters(withoutUnit(header)) === letters(wanted),
];

/** The names that a column answers to. Its header comes first, so that no other name takes one away. */
const NAMINGS: readonly ((column: TableColumn, index: number) => readonly string[])[] = [
  ({ name, implied, role }) => (implied && !role ? [] : [name]),
  ({ name, aliases = [] }, index) => [name, ...aliases, `column${index + 1}`],
  ({ name }) => [withoutSource(name)],
];

/** How a worksheet can name the column at `index`. */
function spelling(table: string, columns: readonly TableColumn[], index: number): string {
  const { name } = columns[index];
  if (/["\\\n\r]/.test(name) || columns.some((other, i) => i !== index && other.name === name))
    return `${table}.${index + 1}`;
  return /^[A-Za-z]\w*$/.test(name) ? `${table}.${name}` : `${table}."${name}"`;
}

function mistake(
  { table, range }: Use,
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
  const more = columns.length > LISTED ? ` and ${columns.length - LISTED} more` : '';
  const listed = columns.slice(0, LISTED).map((_, i) => spelling(name, columns, i));
  return `Its columns are ${listed.join(', ')}${more}.`;
}

function findIndex(use: Use, table: Table): number | undefined {
  const { column: wanted } = use;
  const { columns } = table;
  const indexes = columns.map((_, i) => i);
  if (typeof wanted === 'number') {
    if (wanted >= 1 && wanted <= columns.length) return wanted - 1;
    const message = `${use.table} has ${plural(columns.length, 'column')}, counted from 1. ${listing(use.table, table)}`;
    throw mistake(use, table, message, []);
  }
  for (const naming of NAMINGS) {
    for (const matches of MATCHES) {
      const found = indexes.filter((i) => naming(columns[i], i).some((name) => matches(name, wanted)));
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
  }
  const distances = columns.map(({ name }) =>
    distance(letters(withoutUnit(withoutSource(name))), letters(wanted)),
  );
  const near = indexes.filter((i) => distances[i] <= Math.min(wanted.length / 2, ...distances));
  const blocks =
    table.blocks.length > table.chosen[1] - table.chosen[0] + 1 ? ' The file has other blocks too.' : '';
  const message = `${use.table} has no column ${quote(wanted)}. ${listing(use.table, table)}${blocks}`;
  throw mistake(use, table, message, near.slice(0, 3));
}

const rowNumbers = new WeakMap<Table, TableColumn>();

/** The column that a use stands for. `row`, unless a header has that name, counts from 1. */
export function findColumn(use: Use, table: Table): TableColumn {
  const index = findIndex(use, table);
  if (index !== undefined) return table.columns[index];
  let column = rowNumbers.get(table);
  if (!column) {
    const values = sharedArray(table.rowCount);
    for (let row = 0; row < values.length; row++) values[row] = row + 1;
    rowNumbers.set(table, (column = { name: 'row', kind: 'number', values, texts: [] }));
  }
  return column;
}
