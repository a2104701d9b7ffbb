import { RunError } from '../run-error.js';
import { cleanText } from './cell.js';
import { ColumnBuilder } from './column-builder.js';
import { findDecimalMarks } from './decimal-mark.js';
import { namesOf } from './header.js';
import { plural } from './import-log.js';
import type { ImportLog } from './import-log.js';
import { example, findLayout } from './layout.js';
import type { Layout } from './layout.js';
import { OddRows, SUMMARY } from './odd-rows.js';
import { currentRow, filledCells, isBlank, sampleRows } from './rows.js';
import type { Row, Rows } from './rows.js';
import { Scanned } from './scan-number.js';
import { isData } from './shape.js';
import { MAX_CELLS, MAX_COLUMNS } from './table.js';
import type { Table } from './table.js';

export interface BuildOptions {
  /** How many rows of the text columns to keep. */
  readonly textRows: number;
  /** Called now and then; it may throw to cancel. */
  readonly check?: () => void;
}

const isSummary = (row: Row): boolean => row.cells.some((cell) => SUMMARY.test(cell));

/** The header's names, which must not be fewer than the cells below: that would shift or split columns. */
function columnNames({ header, shape }: Layout, data: readonly Row[], log: ImportLog): readonly string[] {
  if (!header) return [];
  const names = namesOf(header, shape).map(cleanText);
  const longer = data.find((row) => row.cells.findLastIndex((cell) => cell !== '') >= names.length);
  if (!longer || names.length >= shape.width || shape.delimiter === undefined || log.options.header)
    return names;
  // R writes quoted row names, and no header for them.
  if (names.length === shape.width - 1 && data.every((row) => row.raw.startsWith('"'))) return ['', ...names];
  const cause =
    shape.delimiter === ','
      ? ' If some commas belong to numbers, save the file with semicolons or tabs.'
      : '';
  throw new RunError(
    `The header in ${log.at(example(header))} has ${plural(names.length, 'name')}, but ${log.at(example(longer))} has ` +
      `${longer.cells.length} cells. ${log.advise('header', header.line, 0)}${cause}`,
  );
}

/** Reads every row. `open` gives a fresh cursor each time. */
export function buildTable(open: () => Rows, log: ImportLog, { textRows, check }: BuildOptions): Table {
  const rows = open();
  const sample = sampleRows(open(), log.options.header);
  const layout = findLayout(sample, rows.delimiter, log);
  const { shape } = layout;
  const sampled = sample.filter((row) => row.line >= layout.start && isData(row, shape));
  const names = columnNames(layout, sampled, log);
  const width = Math.max(shape.width, names.length);
  const capacity = rows.capacity();
  const builders: ColumnBuilder[] = [];
  const widen = (count: number): void => {
    if (count > MAX_COLUMNS || count * capacity > MAX_CELLS) {
      throw new RunError(
        `The table is too large: the limits are ${MAX_COLUMNS} columns and ${MAX_CELLS / 1e6} million cells.`,
      );
    }
    while (builders.length < count) builders.push(new ColumnBuilder(capacity, textRows));
  };
  widen(width);

  const odd = new OddRows(
    layout,
    rows.delimiter === ' ' ? shape.width : width,
    sampled.at(0)?.raw ?? '',
    log,
  );
  const scanned = Array.from({ length: shape.width }, () => new Scanned());
  const expected = scanned.map((_, column) => shape.numeric.includes(column));
  const label = expected.indexOf(false, shape.first);
  const labelsAreSummaries = 2 * sampled.filter(isSummary).length > sampled.length;
  const breaks: number[] = [];
  /** Rows like totals: data after all if more data follows. */
  let held: { row: Row; cells: readonly string[] }[] = [];
  let rowCount = 0;
  let gap = false;

  const endRow = (): void => {
    if (gap && rowCount > 0) breaks.push(rowCount);
    gap = false;
    rowCount++;
  };
  const add = ({ line }: Row, cells: readonly string[]): void => {
    widen(cells.length);
    cells.forEach((cell, column) => {
      builders[column].addCell(rowCount, line, cell);
    });
    endRow();
  };
  /** Takes the current row if it has a plain number in every numeric column. */
  const addRegular = (): boolean => {
    if (rows.count !== shape.width || rows.comment || odd.pending || held.length > 0) return false;
    for (const column of shape.numeric) {
      if (!rows.scan(column, scanned[column]) || !builders[column].examples[scanned[column].mark])
        return false;
    }
    if (shape.numeric.length === 0 || (label >= 0 && SUMMARY.test(rows.text(label)))) return false;
    for (let column = 0; column < shape.width; column++) {
      if (expected[column]) builders[column].addNumber(rowCount, scanned[column]);
      else builders[column].addCell(rowCount, rows.line, rows.text(column));
    }
    endRow();
    return true;
  };

  for (let step = 0; !odd.ended && rows.next(); step++) {
    if (step % 16_384 === 0) check?.();
    if (rows.line < layout.start || addRegular()) continue;
    const row = currentRow(rows);
    gap ||= isBlank(row);
    const cells = odd.admit(row);
    if (!cells) continue;
    if (rowCount > 1 && !labelsAreSummaries && SUMMARY.test(filledCells(row)[0])) {
      held.push({ row, cells });
      continue;
    }
    for (const earlier of held) add(earlier.row, earlier.cells);
    held = [];
    add(row, cells);
  }
  for (const { row } of held) log.tally('Left out as a summary of the data', row.line, () => row.raw);
  odd.finish();
  if (rowCount === 0) throw new RunError('There are no rows of data.');

  const kept = builders
    .map((builder, i) => ({ builder, name: names.at(i) ?? '' }))
    .filter(({ builder, name }) => name !== '' || !builder.isEmpty);
  const numeric = kept.map(({ builder }) => builder).filter((builder) => builder.isNumeric);
  const marks = findDecimalMarks(numeric, rows.delimiter, log);
  const columns = kept.map(({ builder, name }, i) => {
    const title = name === '' ? `column${i + 1}` : name;
    return builder.isNumeric
      ? builder.finishNumbers(title, rowCount, marks[numeric.indexOf(builder)], log)
      : builder.finishText(title, rowCount, log);
  });
  // Empty lines after most rows are double spacing.
  return {
    rowCount,
    columns,
    breaks: 2 * breaks.length > rowCount ? [] : breaks,
    notes: log.notes,
    warnings: log.allWarnings(),
  };
}
