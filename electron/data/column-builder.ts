import { formatNumber } from '../../core/format-number.js';
import { TimeScanner } from '../../core/time/scan-time.js';
import { sharedArray } from '../runtime/bands.js';
import { categorize } from './categories.js';
import { cleanText, readCell } from './cell.js';
import { plural, quote } from './import-log.js';
import type { Example, ImportLog } from './import-log.js';
import type { Rows } from './rows.js';
import { Mark, Scanned } from './scan-number.js';
import { MAX_CATEGORIES } from './table.js';
import type { TableColumn } from './table.js';
import { TimeColumn } from './time-column.js';
import type { DateOrder } from './time-column.js';

export type Decimal = '.' | ',';

/** Added to a cell's mark. A row with no number keeps 0, so a column of text or dates never touches this memory. */
const HAS_UNIT = 8;
const HAS_NUMBER = 16;

const scanned = new Scanned();
const time = new TimeScanner();

/**
 * Gathers one column. What `1,234` means is known only at the end of the file, so each cell keeps its
 * mark until `finish`.
 */
export class ColumnBuilder {
  /** The first cell with each mark. */
  readonly examples: (Example | undefined)[] = [undefined, undefined, undefined, undefined, undefined];
  times?: TimeColumn;
  /** Most of its cells are likely to be numbers or times, whose spellings are then not worth keeping. */
  measured = false;
  private readonly values: Float64Array;
  private readonly marks: Uint8Array;
  private readonly texts: (string | undefined)[] = [];
  /** Each spelling once, its place from 1, and the place of each row's. */
  private readonly places = new Map<string, { place: number; isWord: boolean }>();
  private placed?: Uint32Array;
  private numbers = 0;
  private quantities = 0;
  private words = 0;
  private unit?: string;
  private firstWord?: Example;
  private firstNumber?: Example;
  private firstTime?: Example;
  private firstQuantity?: Example;
  private otherUnit?: Example;
  private filled = false;

  /** The text of the first `textRows` cells is kept. */
  constructor(
    private readonly capacity: number,
    private readonly textRows: number,
  ) {
    this.values = sharedArray(capacity);
    this.marks = new Uint8Array(capacity);
  }

  get isEmpty(): boolean {
    return !this.filled && this.numbers === 0;
  }

  private get timeCount(): number {
    return this.times ? this.times.dates + this.times.durations : 0;
  }

  get isNumeric(): boolean {
    const words = this.words + this.timeCount;
    if (this.quantities > this.numbers)
      return !this.otherUnit && this.numbers === 0 && this.quantities >= words;
    return this.numbers >= words + this.quantities;
  }

  /** Undefined unless most cells are dates and none a time of day, or the other way round. */
  get timeKind(): 'date' | 'duration' | undefined {
    const { times } = this;
    if (!times || this.timeCount <= this.words + this.numbers + this.quantities) return undefined;
    return times.durations === 0 ? 'date' : times.dates === 0 ? 'duration' : undefined;
  }

  /** The quick way for all but the first number with each mark. */
  addNumber(row: number, { value, mark }: Scanned): void {
    this.values[row] = value;
    this.marks[row] = mark + HAS_NUMBER;
    this.numbers++;
  }

  /** For a number that was never text. */
  addValue(row: number, value: number): void {
    this.values[row] = value;
    this.marks[row] = HAS_NUMBER;
    this.numbers++;
  }

  /** The quick way for the cell at `index`, which `scanner` has just read. */
  addTime(row: number, scanner: TimeScanner, rows: Rows, index: number): void {
    const times = (this.times ??= new TimeColumn(this.capacity));
    this.filled = true;
    if (row < this.textRows) this.texts[row] = rows.text(index);
    if (!times.add(row, scanner)) times.note(row, { line: rows.line, text: rows.text(index) });
  }

  addCell(row: number, line: number, text: string): void {
    if (text === '') return;
    this.filled = true;
    if (row < this.textRows) this.texts[row] = text;
    const known = this.measured ? undefined : this.places.get(text);
    if (known?.isWord && this.placed) {
      this.words++;
      this.placed[row] = known.place;
      return;
    }
    const kind = readCell(text, scanned);
    const isTime = kind === 'text' && time.scan(text);
    const isWord = kind === 'text' && !isTime;
    if (isWord || !this.measured) this.remember(row, text, isWord);
    if (kind === 'missing') return;
    if (isTime) {
      const times = (this.times ??= new TimeColumn(this.capacity));
      this.firstTime ??= { line, text };
      if (!times.add(row, time)) times.note(row, { line, text });
      return;
    }
    if (isWord) {
      this.words++;
      this.firstWord ??= { line, text };
      return;
    }
    this.examples[scanned.mark] ??= { line, text };
    if (kind === 'number') {
      this.firstNumber ??= { line, text };
      this.addNumber(row, scanned);
      return;
    }
    this.values[row] = scanned.value;
    this.marks[row] = scanned.mark + HAS_UNIT + HAS_NUMBER;
    this.quantities++;
    this.firstQuantity ??= { line, text };
    this.unit ??= scanned.unit;
    if (this.unit !== scanned.unit) this.otherUnit ??= { line, text };
  }

  finishText(name: string, rowCount: number, log: ImportLog): TableColumn {
    const { placed, values, times } = this;
    const number = (row: number): string => (this.marks[row] === 0 ? '' : formatNumber(values[row]));
    const spellings = [...this.places.keys()].map(cleanText);
    const spelled = (row: number): string | undefined =>
      placed?.[row] ? spellings[placed[row] - 1] : undefined;
    const texts = Array.from(
      { length: Math.min(rowCount, this.textRows) },
      (_, row) => spelled(row) ?? cleanText(this.texts[row] ?? number(row)),
    );
    const odd =
      this.quantities > this.words
        ? (this.otherUnit ?? this.examples.find((cell) => cell && cell !== this.firstQuantity))
        : undefined;
    if (odd && this.firstQuantity) {
      const reason = `its units differ, as in ${log.at(this.firstQuantity)} and ${log.at(odd)}`;
      return { name, kind: 'text', texts, reason };
    }
    if (times && this.timeCount > this.words)
      return { name, kind: 'text', texts, reason: 'it mixes dates, times of day or numbers' };
    const word = this.firstWord ?? this.firstQuantity;
    const categories =
      this.places.size > MAX_CATEGORIES
        ? undefined
        : categorize(rowCount, (row) => spelled(row) ?? number(row));
    const many = categories ? '' : `, with more than ${MAX_CATEGORIES} different cells`;
    return {
      name,
      kind: 'text',
      texts,
      categories,
      reason: word && `it holds text${many}, as in ${log.at(word)}`,
    };
  }

  /** For a column with a `timeKind`. `order` is undefined if neither the user nor another column has settled it. */
  finishTimes(name: string, rowCount: number, order: DateOrder | undefined, log: ImportLog): TableColumn {
    const { times, timeKind: kind } = this;
    if (!times || !kind) return this.finishText(name, rowCount, log);
    const texts = Array.from(
      { length: Math.min(rowCount, this.textRows) },
      (_, row) => this.texts[row] ?? '',
    );
    const doubt = kind === 'date' && !order && times.doubt(log);
    if (doubt) return { name, kind, texts, ...doubt };
    const stray = this.firstWord ?? this.firstNumber ?? this.firstQuantity;
    if (stray) {
      const cells = plural(this.words + this.numbers + this.quantities, 'cell');
      log.warnings.push(
        `Column ${quote(name)} has ${cells} with no ${kind === 'date' ? 'date' : 'time'}, taken as missing, as in ${log.at(stray)}.`,
      );
    }
    const values =
      kind === 'date'
        ? times.finishDates(name, rowCount, order ?? times.orders.at(0) ?? 'dmy', log)
        : times.finishDurations(name, rowCount);
    return { name, kind, values, texts };
  }

  finishNumbers(name: string, rowCount: number, decimal: Decimal, log: ImportLog): TableColumn {
    const values = this.values.subarray(0, rowCount);
    const { marks } = this;
    if (this.numbers + this.quantities < rowCount)
      for (let row = 0; row < rowCount; row++) if (marks[row] === 0) values[row] = NaN;
    const thousands = decimal === '.' ? Mark.commaOrThousands : Mark.pointOrThousands;
    const strayUnits = this.numbers > 0 ? this.quantities : 0;
    if (this.examples[thousands] !== undefined || strayUnits > 0) {
      for (let row = 0; row < rowCount; row++) {
        if (strayUnits > 0 && marks[row] >= HAS_NUMBER + HAS_UNIT) values[row] = NaN;
        else if (marks[row] % HAS_UNIT === thousands) values[row] = Math.round(values[row] * 1000);
      }
    }
    if (this.unit !== undefined && strayUnits === 0) log.notes.push(`${quote(name)} is in ${this.unit}`);
    const stray = this.firstWord ?? (strayUnits > 0 ? this.firstQuantity : undefined) ?? this.firstTime;
    if (stray) {
      const cells = plural(this.words + this.timeCount + strayUnits, 'cell');
      log.warnings.push(
        `Column ${quote(name)} has ${cells} with no plain number, taken as missing, as in ${log.at(stray)}.`,
      );
    }
    return { name, kind: 'number', values, texts: [] };
  }

  private remember(row: number, text: string, isWord: boolean): void {
    let known = this.places.get(text);
    if (!known) {
      if (this.places.size > MAX_CATEGORIES) return;
      this.places.set(text, (known = { place: this.places.size + 1, isWord }));
    }
    (this.placed ??= new Uint32Array(this.capacity))[row] = known.place;
  }
}
