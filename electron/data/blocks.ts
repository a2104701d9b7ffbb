import type { Block } from '../../core/plot/findings.js';
import { RunError } from '../run-error.js';
import { sharedArray } from '../runtime/bands.js';
import { categorize, labelAt } from './categories.js';
import { plural, quote } from './import-log.js';
import type { ImportLog } from './import-log.js';
import type { Contents } from './parts.js';
import { BLOCK_COLUMN } from './table.js';
import type { Part, Table, TableColumn } from './table.js';

const LISTED = 4;

interface Place extends Block {
  readonly part: Part;
  readonly from: number;
}

function placesIn(part: Part): Place[] {
  const { steps, rowCount, label } = part;
  const columns = part.columns.filter(({ implied }) => !implied).length;
  return (steps.length > 0 ? steps : [{ row: 0, label }]).map(({ row, label }, i) => ({
    part,
    from: row,
    label,
    rows: (steps.at(i + 1)?.row ?? rowCount) - row,
    columns,
  }));
}

function listing(places: readonly Place[], first = 0): string {
  const listed = places.slice(0, LISTED).map(({ label, rows, columns }, i) => {
    return `${first + i + 1} is ${label && `${quote(label)}, `}${rows} × ${columns}`;
  });
  return listed.join('; ') + (places.length > LISTED ? '; …' : '');
}

function slice(column: TableColumn, from: number, to: number): TableColumn {
  const { values, texts, categories } = column;
  return {
    ...column,
    values: values?.subarray(from, to),
    texts: texts.slice(from, to),
    categories: categories && categorize(to - from, (row) => labelAt(categories, from + row)),
  };
}

function blockColumn(places: readonly Place[], first: number, rowCount: number): TableColumn {
  const codes = sharedArray(rowCount);
  places.forEach(({ from, rows }, i) => codes.fill(i + 1, from, from + rows));
  const distinct = new Set(places.map(({ label }) => label)).size === places.length;
  const labels = places.map(({ label }, i) => (distinct && label ? label : `block ${first + i + 1}`));
  const reason = 'it holds the names of the blocks';
  return {
    name: BLOCK_COLUMN,
    kind: 'text',
    texts: [],
    categories: { labels, codes },
    reason,
    implied: true,
  };
}

/** The block that the user chose, or else the usual table with all its steps. */
export function chooseBlock({ parts, usual = 0 }: Contents, log: ImportLog): Table {
  const places = parts.flatMap(placesIn);
  const { block } = log.options;
  if (places.length === 0) throw new RunError('There are no rows of data.');
  if (block !== undefined && !(block >= 1 && block <= places.length)) {
    const held =
      places.length > 1 ? `${places.length} blocks, counted from 1: ${listing(places)}` : 'only one table';
    throw new RunError(`There is no block ${block}. The file holds ${held}.`);
  }
  const part = block === undefined ? parts[usual] : places[block - 1].part;
  const others = places.length > 1 ? ` The file holds ${places.length} blocks: ${listing(places)}.` : '';
  if (part.failure) throw new RunError(part.failure + others);
  if (part.rowCount === 0) throw new RunError(`There are no rows of data.${others}`);
  const blocks =
    places.length > 1 ? places.map(({ label, rows, columns }) => ({ label, rows, columns })) : [];
  const notes = [...log.notes, ...part.notes];
  const warnings = [...log.allWarnings(), ...part.warnings];

  if (block !== undefined) {
    const { from, rows } = places[block - 1];
    return {
      rowCount: rows,
      columns: part.columns.map((column) => slice(column, from, from + rows)),
      breaks: part.breaks.filter((row) => row > from && row < from + rows).map((row) => row - from),
      notes: [...notes, `block ${block} of ${places.length}`],
      warnings,
      blocks,
      chosen: [block, block],
    };
  }

  const own = places.filter((place) => place.part === part);
  const first = places.indexOf(own[0]);
  if (parts.length > 1) {
    const advice = log.advise('block', first + 1, first === 0 ? own.length + 1 : 1);
    const read = own.length > 1 ? `blocks ${first + 1} to ${first + own.length}` : `block ${first + 1}`;
    warnings.push(`The file holds ${parts.length} tables (${listing(places)}). Read ${read}. ${advice}`);
  }
  const { rowCount, breaks } = part;
  const table = {
    rowCount,
    breaks,
    notes,
    warnings,
    blocks,
    chosen: [first + 1, first + own.length] as const,
  };
  if (own.length === 1) return { ...table, columns: part.columns };
  notes.push(`${plural(own.length, 'block')}, one below another`);
  const named = part.columns.some(({ name }) => name.toLowerCase().startsWith(BLOCK_COLUMN));
  return {
    ...table,
    columns: named ? part.columns : [...part.columns, blockColumn(own, first, rowCount)],
    stacked: part.separate
      ? `The rows are ${own.length} blocks, one below another (${listing(own, first)}). ${log.advise('block', first + 1, first + 2)}`
      : undefined,
  };
}
