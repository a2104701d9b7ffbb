import { RunError } from '../run-error.js';
import { isHeading, isRule } from './header.js';
import { plural } from './import-log.js';
import type { ImportLog } from './import-log.js';
import { example } from './layout.js';
import type { Layout } from './layout.js';
import { filledCells, isBlank } from './rows.js';
import type { Row } from './rows.js';
import { census, isCaption, isData } from './shape.js';
import { COMMENT_MARKER, splitAtGaps, splitLine } from './text-rows.js';

export const SUMMARY =
  /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|st\.? ?d\.?(?: ?d?ev\.?)?|count|summe|gesamt|mittelwert|somme|moyenne|totale|suma|итого|合计|合計):?$/i;

function spans(line: string): { text: string; from: number; to: number }[] {
  return [...line.matchAll(/\S+/g)].map(({ 0: text, index }) => ({
    text,
    from: index,
    to: index + text.length,
  }));
}

/** Places the cells of a short line under those of a full one, if the columns are lined up. */
function alignWith(line: string, model: string, width: number): string[] | undefined {
  const columns = spans(model);
  if (columns.length !== width || !/ {2}/.test(line + model)) return undefined;
  const cells = columns.map(() => '');
  for (const { text, from, to } of spans(line)) {
    const under = columns.filter((column) => from < column.to && to > column.from);
    const index = columns.indexOf(under[0]);
    if (under.length !== 1 || cells[index] !== '') return undefined;
    cells[index] = text;
  }
  return cells;
}

/** Decides about rows that are not plainly data. Whatever it leaves out, the log tells. */
export class OddRows {
  /** Set once the rest of the file belongs to another table. */
  ended = false;
  private emptyRows = 0;
  private comments = 0;
  private afterGap = false;
  private lastOddLine = 0;
  /** A heading after a gap; data below it would be a second table. */
  private nextHeading?: Row;
  /** A line whose cells could not be placed, which only the last one may be. */
  private broken?: Row;

  constructor(
    private readonly layout: Layout,
    private readonly width: number,
    private readonly model: string,
    private readonly log: ImportLog,
  ) {}

  /** Whether a row of data needs `admit` first. */
  get pending(): boolean {
    return this.nextHeading !== undefined || this.broken !== undefined;
  }

  /** The row's cells, or undefined if it is not data. */
  admit(row: Row): readonly string[] | undefined {
    const gap = this.afterGap && this.lastOddLine === row.line - 1;
    this.lastOddLine = row.line;
    const cells = this.isOutside(row, gap) ? undefined : this.place(row);
    this.afterGap = cells === undefined && (gap || isBlank(row));
    return cells;
  }

  finish(): void {
    const { log, broken } = this;
    if (broken) log.tally('Left out the last line, which is incomplete', broken.line, () => broken.raw);
    if (this.emptyRows > 0) log.notes.push(`${plural(this.emptyRows, `empty ${log.unit}`)} passed over`);
    if (this.comments > 0) log.notes.push(`${plural(this.comments, 'comment')} passed over`);
  }

  private isOutside(row: Row, afterGap: boolean): boolean {
    const { shape, header } = this.layout;
    const leaveOut = (problem: string): true => {
      this.log.tally(problem, row.line, () => row.raw);
      return true;
    };
    if (isBlank(row)) return ++this.emptyRows > 0;
    if (row.comment) {
      const cells = splitLine(row.raw.replace(COMMENT_MARKER, ''), shape.delimiter ?? '');
      if (
        cells.length === shape.width &&
        isData({ ...row, comment: false, kinds: row.kinds.with(0, 'empty') }, shape)
      ) {
        return leaveOut('Left out as a comment');
      }
      return ++this.comments > 0;
    }
    if (isRule(row) && !row.kinds.includes('missing')) return true;
    if (header?.cells.join() === row.cells.join()) return leaveOut('Left out a repeated header');
    const { numbers, words } = census(row, shape);
    if (numbers > 0 || shape.numeric.length === 0) return false;
    const misfit = shape.delimiter === ' ' ? row.cells.length !== this.width : row.cells.length > this.width;
    if (
      misfit &&
      shape.delimiter === ' ' &&
      row.kinds.includes('number') &&
      splitAtGaps(row.raw).length === this.width
    )
      return false;
    const remark =
      isCaption(row, shape) && row.kinds.includes('text') && (words > 0 || row.cells.length < shape.width);
    const names =
      filledCells(row).length > 1 &&
      new Set(row.cells).size > 1 &&
      row.kinds.every((kind) => kind === 'text' || kind === 'empty');
    if (afterGap && names && (words > 1 || isHeading(row, shape))) {
      this.nextHeading ??= row;
      return leaveOut('Left out for having no numbers');
    }
    return (
      (remark || (misfit && !row.kinds.includes('number') && row.kinds.includes('text'))) &&
      leaveOut('Left out for having no numbers')
    );
  }

  private place(row: Row): readonly string[] | undefined {
    const { log, width, nextHeading, broken } = this;
    const { shape, header } = this.layout;
    if (broken) throw this.miscounted(broken);
    if (nextHeading) {
      if (log.options.header === undefined) {
        const advice = log.advise('header', header?.line ?? 0, nextHeading.line);
        throw new RunError(`A second table starts at ${log.at(example(nextHeading))}. ${advice}`);
      }
      log.notes.push(`another table from ${log.unit} ${nextHeading.line} on passed over`);
      this.ended = true;
      return undefined;
    }
    const { cells } = row;
    if (shape.delimiter === undefined || cells.length === width) return cells;
    if (shape.delimiter === ' ') {
      const spread = splitAtGaps(row.raw);
      const placed = spread.length === width ? spread : alignWith(row.raw, this.model, width);
      if (!placed) this.broken = row;
      return placed;
    }
    if (cells.slice(width).some((cell) => cell !== '')) throw this.miscounted(row);
    if (cells.length <= (shape.numeric.at(-1) ?? 0) || cells.length < shape.width - 1) {
      log.tally('Too few cells, so the last ones are taken as missing', row.line, () => row.raw);
    }
    return cells.slice(0, width);
  }

  private miscounted(row: Row): RunError {
    const { log, width } = this;
    const { delimiter } = this.layout.shape;
    const remedy =
      delimiter === ' '
        ? 'Write NaN for a missing value, and quote text that has spaces.'
        : 'Quote any cell that holds the delimiter.';
    return new RunError(
      `The table has ${plural(width, 'column')}, but ${log.at(example(row))} has ${plural(row.cells.length, 'cell')}. ${remedy}`,
    );
  }
}
