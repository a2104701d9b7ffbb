import { formatNumber } from '../../core/format-number.js';
import { sharedArray } from '../runtime/bands.js';
import { cleanText, readCell } from './cell.js';
import { plural, quote } from './import-log.js';
import type { Example, ImportLog } from './import-log.js';
import { Mark, Scanned } from './scan-number.js';
import type { TableColumn } from './table.js';

export type Decimal = '.' | ',';

/** Added to a cell's mark. */
const HAS_UNIT = 8;

/**
 * Gathers one column. What `1,234` means is known only at the end of the file, so each cell keeps its
 * mark until `finish`.
 */
export class ColumnBuilder {
  /** The first cell with each mark. */
  readonly examples: (Example | undefined)[] = [undefined, undefined, undefined, undefined, undefined];
  private readonly values: Float64Array;
  private readonly marks: Uint8Array;
  private readonly texts = new Map<number, string>();
  private readonly scanned = new Scanned();
  private numbers = 0;
  private quantities = 0;
  private words = 0;
  private unit?: string;
  private firstWord?: Example;
  private firstQuantity?: Example;
  private otherUnit?: Example;
  private filled = false;

  /** The text of the first `textRows` cells is kept. */
  constructor(
    capacity: number,
    private readonly textRows: number,
  ) {
    this.values = sharedArray(capacity).fill(NaN);
    this.marks = new Uint8Array(capacity);
  }

  get isEmpty(): boolean {
    return !this.filled && this.numbers === 0;
  }

  get isNumeric(): boolean {
    if (this.quantities > this.numbers)
      return !this.otherUnit && this.numbers === 0 && this.quantities >= this.words;
    return this.numbers >= this.words + this.quantities;
  }

  /** The quick way for all but the first number with each mark. */
  addNumber(row: number, { value, mark }: Scanned): void {
    this.values[row] = value;
    this.marks[row] = mark;
    this.numbers++;
  }

  addCell(row: number, line: number, text: string): void {
    const { scanned } = this;
    const kind = readCell(text, scanned);
    if (kind === 'empty') return;
    this.filled = true;
    if (row < this.textRows) this.texts.set(row, text);
    if (kind === 'missing') return;
    if (kind === 'text') {
      this.words++;
      this.firstWord ??= { line, text };
      return;
    }
    this.examples[scanned.mark] ??= { line, text };
    if (kind === 'number') {
      this.addNumber(row, scanned);
      return;
    }
    this.values[row] = scanned.value;
    this.marks[row] = scanned.mark + HAS_UNIT;
    this.quantities++;
    this.firstQuantity ??= { line, text };
    this.unit ??= scanned.unit;
    if (this.unit !== scanned.unit) this.otherUnit ??= { line, text };
  }

  finishText(name: string, rowCount: number, log: ImportLog): TableColumn {
    const texts = Array.from({ length: Math.min(rowCount, this.textRows) }, (_, row) => {
      const value = this.values[row];
      return cleanText(this.texts.get(row) ?? (Number.isNaN(value) ? '' : formatNumber(value)));
    });
    const odd =
      this.quantities > this.words
        ? (this.otherUnit ?? this.examples.find((cell) => cell && cell !== this.firstQuantity))
        : undefined;
    const word = this.firstWord ?? this.firstQuantity;
    const reason =
      odd && this.firstQuantity
        ? `its units differ, as in ${log.at(this.firstQuantity)} and ${log.at(odd)}`
        : word && `it holds text, as in ${log.at(word)}`;
    return { name, texts, reason };
  }

  finishNumbers(name: string, rowCount: number, decimal: Decimal, log: ImportLog): TableColumn {
    const values = this.values.subarray(0, rowCount);
    const { marks } = this;
    const thousands = decimal === '.' ? Mark.commaOrThousands : Mark.pointOrThousands;
    const strayUnits = this.numbers > 0 ? this.quantities : 0;
    if (this.examples[thousands] !== undefined || strayUnits > 0) {
      for (let row = 0; row < rowCount; row++) {
        if (strayUnits > 0 && marks[row] >= HAS_UNIT) values[row] = NaN;
        else if (marks[row] % HAS_UNIT === thousands) values[row] = Math.round(values[row] * 1000);
      }
    }
    if (this.unit !== undefined && strayUnits === 0) log.notes.push(`${quote(name)} is in ${this.unit}`);
    const stray = this.firstWord ?? (strayUnits > 0 ? this.firstQuantity : undefined);
    if (stray) {
      const cells = plural(this.words + strayUnits, 'cell');
      log.warnings.push(
        `Column ${quote(name)} has ${cells} with no plain number, taken as missing, as in ${log.at(stray)}.`,
      );
    }
    return { name, values, texts: [] };
  }
}
