// Where a file's tables begin and end. A table ends only on good evidence: other names, or another width after a gap.
// All else that interrupts the rows is left to the reading of one table.

import { isHeading, isRule, namesOf } from './header.js';
import { currentRow, isBlank, isNumeric, isSetting } from './rows.js';
import type { Row, Rows } from './rows.js';
import { Scanned } from './scan-number.js';
import { census, findShape } from './shape.js';
import type { Shape } from './shape.js';

/** Rows of data that belong together. */
interface Run {
  readonly shape: Shape;
  readonly headings: readonly Row[];
  readonly afterGap: boolean;
  /** Rows, and those of them that are as wide as the first. */
  rows: number;
  regular: number;
  /** The line of its last row. */
  last: number;
}

/** Only the last rows before a table can be its header. */
const REMEMBERED = 12;

const scanned = new Scanned();

export class TableFinder {
  private readonly runs: Run[] = [];
  /** What came after the last row of data. */
  private between: Row[] = [];
  /** Of the last row of data. */
  private width = 0;

  constructor(private readonly delimiter: string | undefined) {}

  addAll(rows: Rows, from: number, check?: () => void): this {
    for (let step = 0; rows.next(); step++) {
      if (step % 16_384 === 0) check?.();
      if (rows.line < from) continue;
      const run = this.between.length === 0 && !rows.comment ? this.runs.at(-1) : undefined;
      const { numeric = [], width } = run?.shape ?? {};
      if (run && run.rows > 2 && rows.count === width && numeric.length > 0 && rows.scan(numeric[0], scanned))
        this.extend(run, rows.line, rows.count);
      else this.add(currentRow(rows));
    }
    return this;
  }

  add(row: Row): void {
    const run = this.runs.at(-1);
    const numbers = row.comment || isSetting(row) ? 0 : row.kinds.filter(isNumeric).length;
    if (numbers > 0 && run && this.between.length === 0 && census(row, run.shape).words === 0) {
      this.extend(run, row.line, row.cells.length);
      return;
    }
    const shape = numbers > 0 ? findShape([row], this.delimiter) : undefined;
    const headings = shape ? this.headingsOver(shape) : [];
    const worded = run && census(row, run.shape).words > 0 && numbers <= row.cells.length / 2;
    if (!shape || (worded && (headings.length === 0 || !this.parts(run, shape, headings)))) {
      if (this.between.push(row) > REMEMBERED) this.between.shift();
      return;
    }
    if (run && !this.parts(run, shape, headings)) this.extend(run, row.line, shape.width);
    else
      this.runs.push({
        shape,
        headings,
        afterGap: this.between.some(isBlank),
        rows: 1,
        regular: 1,
        last: row.line,
      });
    this.between = [];
    this.width = shape.width;
  }

  /** The last line of each table but the last. */
  ends(): number[] {
    const tables: Run[] = [];
    for (const run of this.runs) {
      const previous = tables.at(-1);
      const named = run.headings.some((row) => !row.comment);
      const repeated = previous?.headings.some(({ raw }) => run.headings.some((row) => row.raw === raw));
      const reshaped = run.shape.width !== previous?.shape.width && run.regular === run.rows && run.rows > 1;
      // Labels with a number each are settings or notes, unless they are a list of two columns under a header.
      const { numeric, times, width, first } = run.shape;
      const worded = numeric.length + times.length < Math.min(2, width - first);
      const notes = worded && !repeated && (run.rows === 1 || (width - first > 2 && !run.afterGap));
      if (previous && notes && (named || previous.shape.numeric.join() !== numeric.join())) continue;
      if (!previous || (named ? !repeated : reshaped && !worded && (run.rows > 2 || run.headings.length > 0)))
        tables.push({ ...run });
      else [previous.last, previous.rows] = [run.last, previous.rows + run.rows];
    }
    // What comes before the first real table is an instrument's settings.
    const first = tables.findIndex(({ shape, headings, rows }, i) => {
      const { numeric, times, width, first } = shape;
      const values = numeric.length + times.length;
      const likeNext = tables.at(i + 1)?.shape.numeric.join() === numeric.join();
      if (headings.length === 0) return rows > 2 && values === width - first && values > 1;
      return rows > 2 ? values > 1 || likeNext : rows === 2 && values === width - first;
    });
    return first < 0 ? [] : tables.slice(first, -1).map(({ last }) => last);
  }

  private extend(run: Run, line: number, width: number): void {
    run.rows++;
    run.regular += Number(width === run.shape.width);
    this.width = width;
    run.last = line;
  }

  /** The rows of names and units that stand right above a row of this shape. */
  private headingsOver(shape: Shape): Row[] {
    const filled = this.between.filter((row) => !isBlank(row) && !isRule(row));
    const names = (row: Row): boolean =>
      isHeading(row, shape) && namesOf(row, shape).length > (shape.numeric.at(-1) ?? 0);
    return filled.slice(filled.findLastIndex((row) => !names(row)) + 1);
  }

  private parts(run: Run, shape: Shape, headings: readonly Row[]): boolean {
    const reshaped =
      shape.width !== run.shape.width && shape.width !== this.width && this.delimiter !== undefined;
    const names = headings.find((row) => !row.comment);
    if (!names) return reshaped && this.between.length > 0;
    if (run.headings.some(({ raw }) => raw === names.raw)) return false;
    // Words with nothing to set them apart may be readings that failed.
    const apart =
      this.between.length > headings.length || ((run.headings.length === 0 || reshaped) && run.rows < 3);
    const distinct = new Set(shape.numeric.map((column) => names.cells[column])).size > 1;
    const allNumbers = shape.numeric.length === shape.width - shape.first && this.delimiter !== ' ';
    return new Set(namesOf(names, shape)).size > 1 && (apart || (distinct && (reshaped || allNumbers)));
  }
}
