import type { TimeScanner } from '../../core/time/scan-time.js';
import { RunError } from '../run-error.js';
import { buildTable } from './build-table.js';
import { TableFinder } from './find-tables.js';
import type { ImportLog } from './import-log.js';
import { guessLayout } from './layout.js';
import { partOf } from './parts.js';
import type { Contents, ReadOptions } from './parts.js';
import { sampleRows } from './rows.js';
import type { Rows } from './rows.js';
import type { Scanned } from './scan-number.js';
import { findShape } from './shape.js';

const SMALL_TABLE = 10;

/** A cursor that stops after a line, until it is let on. */
class Stretch implements Rows {
  readonly delimiter?: string;
  line = 0;
  count = 0;
  comment = false;
  private from = 1;
  private to = 0;
  private readonly total: number;
  /** The inner cursor stands on a row that has not been given yet. */
  private ahead = false;

  constructor(private readonly rows: Rows) {
    this.delimiter = rows.delimiter;
    this.total = rows.capacity();
  }

  until(line: number): this {
    [this.from, this.to] = [this.to + 1, line];
    return this;
  }

  next(): boolean {
    const { rows } = this;
    do {
      if (!this.ahead && !rows.next()) return false;
      this.ahead = rows.line > this.to;
      if (this.ahead) return false;
    } while (rows.line < this.from);
    this.line = rows.line;
    this.count = rows.count;
    this.comment = rows.comment;
    return true;
  }

  capacity = (): number => Math.min(this.total, this.to - this.from + 1);
  text = (index: number): string => this.rows.text(index);
  scan = (index: number, out: Scanned): boolean => this.rows.scan(index, out);
  scanTime = (index: number, scanner: TimeScanner): boolean => this.rows.scanTime(index, scanner);
  raw = (): string => this.rows.raw();
}

/** The tables of a text or a sheet that has no format of its own. `open` gives a fresh cursor each time. */
export function readTables(open: () => Rows, log: ImportLog, options: ReadOptions): Contents {
  const { header } = log.options;
  const rows = open();
  const { delimiter } = rows;
  const sample = sampleRows(open(), header);
  const findEnds = (): number[] =>
    new TableFinder(delimiter).addAll(open(), header ?? 1, options.check).ends();
  const early = new TableFinder(delimiter);
  for (const row of sample) early.add(row);
  let ends = early.ends().length > 0 ? findEnds() : [];
  if (ends.length === 0) {
    const isAlone = (): boolean => (ends = findEnds()).length === 0;
    const part = buildTable(rows, sample, log.fork(), { ...options, isAlone });
    if (part) return { parts: [part] };
  }

  const [samples, all] = [new Stretch(open()), new Stretch(open())];
  if (header) log.notes.push(`another table after ${log.unit} ${ends[0]} passed over`);
  const parts = (header ? [ends[0]] : [...ends, Infinity]).flatMap((end) => {
    const own = sampleRows(samples.until(end), header);
    try {
      return buildTable(all.until(end), own, log.fork(), options) ?? [];
    } catch (error) {
      if (error instanceof RunError) return partOf([], { failure: error.message });
      throw error;
    }
  });
  // A small table above the one that most rows belong to is a calibration or a summary.
  const { start } = guessLayout(sample, findShape(sample, delimiter));
  const main = header ? 0 : ends.filter((end) => end < start).length;
  return { parts, usual: parts[0].rowCount >= Math.min(SMALL_TABLE, parts[main].rowCount / 4) ? 0 : main };
}
