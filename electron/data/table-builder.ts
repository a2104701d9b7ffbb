import { ColumnBuilder } from './column-builder.js';
import type { Decimal } from './column-builder.js';
import { findDecimalMarks } from './decimal-mark.js';
import type { ImportLog } from './import-log.js';
import { checkSize } from './parts.js';
import type { Rows } from './rows.js';
import { Scanned } from './scan-number.js';
import type { TableColumn } from './table.js';
import { DATE_ORDERS } from './time-column.js';

export type Heading = Pick<TableColumn, 'name' | 'aliases'>;

/** What settles `1,234`: the format's own mark, or else the cells and the delimiter. */
type Marks = { readonly decimal: Decimal } | { readonly delimiter: string | undefined };

const scanned = new Scanned();

/** Gathers cells row by row, and at the end decides what each column holds. */
export class TableBuilder {
  rowCount = 0;
  readonly columns: ColumnBuilder[] = [];

  /** `capacity` is no fewer than the rows that there will be. */
  constructor(
    private readonly capacity: number,
    private readonly textRows: number,
    private readonly log: ImportLog,
  ) {}

  widen(count: number): void {
    if (count <= this.columns.length) return;
    checkSize(count, this.capacity);
    while (this.columns.length < count) this.columns.push(new ColumnBuilder(this.capacity, this.textRows));
  }

  add(line: number, cells: readonly string[]): void {
    this.widen(cells.length);
    cells.forEach((cell, column) => {
      this.columns[column].addCell(this.rowCount, line, cell);
    });
    this.rowCount++;
  }

  /** Adds the current row, every cell in its place. */
  addCurrent(rows: Rows): void {
    this.widen(rows.count);
    for (let i = 0; i < rows.count; i++) {
      const column = this.columns[i];
      if (rows.scan(i, scanned) && column.examples[scanned.mark]) column.addNumber(this.rowCount, scanned);
      else column.addCell(this.rowCount, rows.line, rows.text(i));
    }
    this.rowCount++;
  }

  /** A column with neither a name nor a cell is left out. */
  finish(headings: readonly (Heading | undefined)[], marks: Marks): TableColumn[] {
    const { log, rowCount } = this;
    this.widen(headings.length);
    const kept = this.columns
      .map((builder, i) => ({ builder, name: '', ...headings.at(i) }))
      .filter(({ builder, name }) => name !== '' || !builder.isEmpty);
    const numeric = kept.map(({ builder }) => builder).filter((builder) => builder.isNumeric);
    const found = 'delimiter' in marks ? findDecimalMarks(numeric, marks.delimiter, log) : [];
    const decimals = new Map(
      numeric.map((builder, i) => [builder, 'decimal' in marks ? marks.decimal : found[i]]),
    );
    const given = DATE_ORDERS.find((order) => order === log.options.dates);
    const shown = new Set(
      kept.flatMap(({ builder: { times, timeKind } }) => (timeKind && times?.isEvidence ? times.orders : [])),
    );
    return kept.map(({ builder, name, aliases }, i) => {
      const title = name === '' ? `column${i + 1}` : name;
      const decimal = decimals.get(builder);
      const order = given ?? builder.times?.orders.find((order) => shown.size === 1 && shown.has(order));
      const column = decimal
        ? builder.finishNumbers(title, rowCount, decimal, log)
        : builder.finishTimes(title, rowCount, order, log);
      return aliases ? { ...column, aliases } : column;
    });
  }
}
