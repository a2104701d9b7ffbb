import { RunError } from '../run-error.js';
import { isRule } from './header.js';
import { plural } from './import-log.js';
import type { ImportLog } from './import-log.js';
import { example } from './layout.js';
import { alignWith } from './lined-up.js';
import { filledCells, isBlank, isSetting, kindOf } from './rows.js';
import type { Row } from './rows.js';
import { census, isCaption, isData } from './shape.js';
import type { Shape } from './shape.js';
import type { Interruption } from './steps.js';
import { COMMENT_MARKER, splitAtGaps, splitLine } from './text-rows.js';

export const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|st\.? ?d\.?(?: ?d?ev\.?)?|count|summe|gesamt|mittelwert|somme|moyenne|totale|suma|итого|合计|合計):?$/i;
const STEP = /^\W*(?:step information:|(?:step|sweep|run|scan|cycle|segment|block|curve|trace)\W{0,3}\d+\b)/i;
const NO_NUMBERS = 'Left out for having no numbers';

/** A caption or a comment, as the name of what follows it. */
export function labelOf(row: Row): string {
  const text = row.comment ? row.raw.replace(COMMENT_MARKER, '') : filledCells(row).join(' ');
  return text
    .replace(/^step information:|\((?:step|run): *\d+\/\d+\)\s*$/gi, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** What is known of a table before its rows are read. */
export interface Expectations {
  readonly shape: Shape;
  /** How many cells a row may have. */
  readonly width: number;
  /** The header and any rows of units. */
  readonly headings: readonly Row[];
  /** A whole row of data. */
  readonly model?: Row;
  /** Rows that begin with `mean` or `total` are what the table is made of. */
  readonly ofSummaries: boolean;
}

/**
 * Decides about rows that are not plainly data. They wait for the next row that is: those at the very end may be notes
 * below the table. Whatever is left out, the log tells.
 */
export class OddRows {
  readonly interruptions: Interruption[] = [];
  waiting: Row[] = [];
  private emptyRows = 0;
  private comments = 0;
  /** These may turn out to be the labels of steps, which need no warning. */
  private readonly skipped: { row: Row; before: number; problem: string }[] = [];
  private readonly headings: ReadonlySet<string>;

  constructor(
    private readonly expected: Expectations,
    private readonly table: { readonly rowCount: number; add(line: number, cells: readonly string[]): void },
    private readonly log: ImportLog,
  ) {
    this.headings = new Set(expected.headings.map(({ cells }) => cells.join()));
  }

  isPlain(row: Row): boolean {
    const { shape, width } = this.expected;
    if (row.comment || isBlank(row) || this.isSummary(row) || this.headings.has(row.cells.join()))
      return false;
    const { numbers, words } = census(row, shape);
    const { length } = row.cells;
    const fits = shape.delimiter === undefined || (length >= shape.width && length <= width);
    return fits && words === 0 && (numbers > 0 || (shape.numeric.length === 0 && !isRule(row)));
  }

  /** Takes a plain row, after those that waited. */
  add(row: Row): void {
    for (const earlier of this.waiting) this.settle(earlier);
    this.waiting = [];
    this.table.add(row.line, row.cells);
  }

  /** Takes the rows at the end. */
  close(): void {
    const { shape, width } = this.expected;
    let [afterGap, below] = [false, false];
    for (const row of this.waiting) {
      afterGap ||= isBlank(row);
      if (this.passOver(row)) continue;
      const { words } = census(row, shape);
      const misfit =
        shape.delimiter !== undefined && (row.cells.length < shape.width || row.cells.length > width);
      const summary = this.isSummary(row);
      const note = words > 0 && (afterGap || isSetting(row) || (misfit && !this.place(row)?.whole));
      const short = row.cells.length < shape.width && (shape.delimiter === ' ' ? !this.place(row) : afterGap);
      below ||= this.table.rowCount > 0 && (summary || note || short);
      if (!below) this.settle(row);
      else if (summary) this.leaveOut('Left out as a summary of the data', row);
      else if (!row.kinds.includes('number')) this.leaveOut(NO_NUMBERS, row);
      else if (short && words === 0 && !afterGap)
        this.leaveOut('Left out at the end for being incomplete', row);
      else this.leaveOut('Left out below the table', row);
    }
    this.waiting = [];
  }

  /** `starts` are the first rows of the steps. */
  report(starts: ReadonlySet<number>): void {
    const { log } = this;
    for (const { row, before, problem } of this.skipped) if (!starts.has(before)) this.leaveOut(problem, row);
    if (this.emptyRows > 0) log.notes.push(`${plural(this.emptyRows, `empty ${log.unit}`)} passed over`);
    if (this.comments > 0) log.notes.push(`${plural(this.comments, 'comment')} passed over`);
  }

  private leaveOut(problem: string, row: Row): void {
    this.log.tally(problem, row.line, () => row.raw);
  }

  private isSummary(row: Row): boolean {
    return (
      this.table.rowCount + this.waiting.length > 1 &&
      !this.expected.ofSummaries &&
      SUMMARY.test(filledCells(row).at(0) ?? '')
    );
  }

  private interrupt(change: (known: Interruption) => Partial<Interruption>): true {
    const row = this.table.rowCount;
    const last = this.interruptions.at(-1)?.row === row ? this.interruptions.pop() : undefined;
    const known = last ?? { row, blanks: 0, header: false, label: '', declared: false };
    this.interruptions.push({ ...known, ...change(known) });
    return true;
  }

  /** Notes a row that holds no data, and tells whether it is one. */
  private passOver(row: Row): boolean {
    const { shape, width } = this.expected;
    const skip = (problem: string): void =>
      void this.skipped.push({ row, before: this.table.rowCount, problem });
    const declared = STEP.test(row.raw);
    const labelled = (): true =>
      this.interrupt((known) => (known.label && !declared ? {} : { label: labelOf(row), declared }));
    if (isBlank(row)) {
      this.emptyRows++;
      return this.interrupt(({ blanks }) => ({ blanks: blanks + 1 }));
    }
    if (this.headings.has(row.cells.join())) {
      if (!row.comment) skip('Left out a repeated header');
      return this.interrupt(() => ({ header: true }));
    }
    if (row.comment) {
      const cells = splitLine(row.raw.replace(COMMENT_MARKER, ''), shape.delimiter ?? '');
      const uncommented = { ...row, comment: false, kinds: row.kinds.with(0, 'empty') };
      if (cells.length === shape.width && isData(uncommented, shape) && !/\p{L}{3}/u.test(cells[0])) {
        this.leaveOut('Left out as a comment', row);
        return true;
      }
      this.comments++;
      return labelled();
    }
    if (
      (isRule(row) && (row.cells.length === 1 || !row.kinds.includes('missing'))) ||
      /^<\/?\w+>$/.test(row.raw)
    )
      return true;
    const { numbers, words } = census(row, shape);
    if (declared && shape.numeric[0] === shape.first && row.kinds[shape.first] === 'text') {
      skip(NO_NUMBERS);
      return labelled();
    }
    if (numbers > 0 || shape.numeric.length === 0) return false;
    const misfit = shape.delimiter === ' ' ? row.cells.length !== width : row.cells.length > width;
    const numbered = row.kinds.includes('number');
    if (misfit && shape.delimiter === ' ' && numbered && splitAtGaps(row.raw).length === width) return false;
    const remark = isCaption(row, shape) && (words > 0 || row.cells.length < shape.width);
    if (!row.kinds.includes('text') || !(remark || (misfit && !numbered))) return false;
    skip(NO_NUMBERS);
    return labelled();
  }

  private settle(row: Row): void {
    if (this.passOver(row)) return;
    const placed = this.place(row);
    if (!placed && census(row, this.expected.shape).words > 0 && this.isRemark(row)) {
      this.skipped.push({ row, before: this.table.rowCount, problem: 'Left out as a remark' });
      this.interrupt(({ label }) => ({ label: label || labelOf(row) }));
      return;
    }
    if (!placed) throw this.miscounted(row);
    if (placed.problem) this.leaveOut(placed.problem, row);
    this.table.add(row.line, placed.cells);
  }

  /** It starts with a word where the data starts with a number, as `Temperature = 300 K` does. */
  private isRemark(row: Row): boolean {
    const { numeric, times, first } = this.expected.shape;
    return (
      [...numeric, ...times].includes(first) && /^\W*\p{L}{2}/u.test(row.raw) && row.kinds[first] === 'text'
    );
  }

  /** The row's cells by column, or undefined if it cannot be told where they belong. */
  private place(row: Row): { cells: readonly string[]; problem?: string; whole?: boolean } | undefined {
    const { shape, width, model } = this.expected;
    const { cells } = row;
    if (shape.delimiter === undefined || cells.length === width) return { cells };
    const worded = (cells: readonly string[]): boolean =>
      census({ ...row, cells, kinds: cells.map(kindOf) }, shape).words > 0;
    const first = cells.slice(0, width);
    const cut = {
      cells: first,
      problem: 'Too many cells, so the extra ones are left out',
      whole: !worded(first),
    };
    if (shape.delimiter === ' ') {
      const spread = splitAtGaps(row.raw);
      if (spread.length === width && !worded(spread)) return { cells: spread, whole: true };
      const aligned = alignWith(row.raw, model?.raw ?? '', width);
      if (aligned) return aligned.extra > 0 ? { ...cut, cells: aligned.cells } : { cells: aligned.cells };
      return cells.length > width && cut.whole && this.startsLikeData(row) ? cut : undefined;
    }
    if (cells.slice(width).some((cell) => cell !== ''))
      return cut.whole && this.startsLikeData(row) ? cut : undefined;
    const short = cells.length <= (shape.numeric.at(-1) ?? 0) || cells.length < shape.width - 1;
    return {
      cells: first,
      problem: short ? 'Too few cells, so the last ones are taken as missing' : undefined,
    };
  }

  /** Whether the extra cells of a row are surely its last, and not the end of a number that the delimiter has cut. */
  private startsLikeData({ cells, kinds }: Row): boolean {
    const { shape, width, model } = this.expected;
    if (!model || shape.numeric.length === 0) return false;
    if (kinds.slice(width).every((kind) => kind !== 'number')) return kinds[width - 1] !== 'text';
    const grouped = cells.some(
      (cell, i) => /^\d{3}(?:\.|$)/.test(cell) && /^-?[1-9]\d{0,2}$/.test(cells[i - 1] ?? ''),
    );
    const alike = shape.numeric.every(
      (column) => /[.,]/.test(cells[column]) === /[.,]/.test(model.cells[column]),
    );
    return alike && !(grouped && shape.delimiter === ',');
  }

  private miscounted(row: Row): RunError {
    const { shape, width } = this.expected;
    const remedy =
      shape.delimiter !== ' '
        ? 'A cell that holds the delimiter needs quotes; else mend the line, or put # before it.'
        : row.cells.length < width
          ? 'Write NaN for a missing value, or put # before the line.'
          : 'Quote text that has spaces, or put # before the line.';
    return new RunError(
      `The table has ${plural(width, 'column')}, but ${this.log.at(example(row))} has ${plural(row.cells.length, 'cell')}, and it is not clear which belongs where. ${remedy}`,
    );
  }
}
