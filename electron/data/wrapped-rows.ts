import type { TimeScanner } from '../../core/time/scan-time.js';
import { isBlank, sampleRows } from './rows.js';
import type { Row, Rows } from './rows.js';
import { scanNumber } from './scan-number.js';
import type { Scanned } from './scan-number.js';
import { TextRows } from './text-rows.js';

const LONGEST_RECORD = 100;

/** Records that are folded over several lines. */
export interface Wrapping {
  /** The line of the first record. */
  readonly from: number;
  /** How many numbers each of a record's lines has. */
  readonly widths: readonly number[];
}

const isNumbers = (row: Row): boolean =>
  !row.comment && row.cells.length > 0 && row.kinds.every((kind) => kind === 'number' || kind === 'missing');

/** In space-separated text, lines of numbers whose unequal lengths repeat. */
export function findWrapping(text: string): Wrapping | undefined {
  const sample = sampleRows(new TextRows(text, ' ')).filter((row) => !isBlank(row) && !row.comment);
  const end = sample.findLastIndex(isNumbers) + 1;
  const lines = sample.slice(sample.findLastIndex((row, i) => i < end && !isNumbers(row)) + 1, end);
  const counts = lines.map(({ cells }) => cells.length);
  for (let period = 2; period <= Math.min(LONGEST_RECORD, counts.length / 2); period++) {
    const widths = counts.slice(0, period);
    if (new Set(widths).size > 1 && counts.every((count, i) => count === widths[i % period]))
      return { from: lines[0].line, widths };
  }
  return undefined;
}

/** Gives each record as one row. A line that does not fit the pattern ends its record, and is a row of its own. */
export class WrappedRows implements Rows {
  readonly delimiter = ' ';
  line = 0;
  comment = false;
  private cells: string[] = [];
  private written = '';
  private ahead = false;

  constructor(
    private readonly rows: Rows,
    private readonly wrapping: Wrapping,
  ) {}

  get count(): number {
    return this.cells.length;
  }

  next(): boolean {
    const { rows, wrapping } = this;
    if (!this.ahead && !rows.next()) return false;
    this.ahead = false;
    [this.line, this.comment, this.cells, this.written] = [rows.line, rows.comment, [], rows.raw()];
    this.take();
    if (rows.line < wrapping.from || rows.comment || rows.count !== wrapping.widths[0]) return true;
    for (let k = 1; k < wrapping.widths.length && rows.next();) {
      if (this.rows.comment) continue;
      this.ahead = rows.count !== wrapping.widths[k++];
      if (this.ahead) break;
      this.written += ` ${rows.raw()}`;
      this.take();
    }
    return true;
  }

  capacity = (): number => this.rows.capacity();
  text = (index: number): string => this.cells[index];
  scan = (index: number, out: Scanned): boolean =>
    scanNumber(this.cells[index], 0, this.cells[index].length, out);
  scanTime = (index: number, scanner: TimeScanner): boolean => scanner.scan(this.cells[index]);
  raw = (): string => this.written;

  private take(): void {
    for (let i = 0; i < this.rows.count; i++) this.cells.push(this.rows.text(i));
  }
}
