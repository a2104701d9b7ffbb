import type { Block, ColumnKind, ColumnRole } from '../../core/plot/findings.js';

/** A column of text as numbers, so that formulas can compare it and an axis can place it. */
export interface Categories {
  /** Each text once, in the order in which they first appear. */
  readonly labels: readonly string[];
  /** On a SharedArrayBuffer: each row's place in `labels`, from 1, or NaN for an empty cell. */
  readonly codes: Float64Array;
}

export interface TableColumn {
  readonly name: string;
  /** Other names that find it, if no column has them for its own. */
  readonly aliases?: readonly string[];
  readonly kind: ColumnKind;
  /** On a SharedArrayBuffer; NaN where a cell is missing. Undefined for text, and for dates that could be read two ways. */
  readonly values?: Float64Array;
  readonly categories?: Categories;
  /** Unless it holds numbers, its first cells as they were written, as many as were asked for. */
  readonly texts: readonly string[];
  /** Why it has no values. */
  readonly reason?: string;
  /** The values of the `dates` option that would give it some. */
  readonly orders?: readonly string[];
  /** It only restates other columns or the file's layout, so a clean copy leaves it out. */
  readonly implied?: boolean;
  readonly role?: ColumnRole;
}

/** What all tables have, whether as they are in the file or as the user chose them. */
interface Cells {
  readonly rowCount: number;
  readonly columns: readonly TableColumn[];
  /** The rows that follow an empty one or start a step, rising: a line is not drawn across the gap. */
  readonly breaks: readonly number[];
  /** How it was read, a phrase each. */
  readonly notes: readonly string[];
  /** What was left out or guessed, a sentence each. */
  readonly warnings: readonly string[];
}

/** One run of a sweep, among others under the same names. */
export interface Step {
  readonly row: number;
  /** Empty if the file gives none. */
  readonly label: string;
}

/** One of a file's tables. */
export interface Part extends Cells {
  readonly label: string;
  /** None, or two or more, the first at row 0. */
  readonly steps: readonly Step[];
  /** The steps are separate measurements, which the user should know of. */
  readonly separate: boolean;
  /** Why it cannot be read. That matters only if it is chosen. */
  readonly failure?: string;
}

/** A data file as it was understood, as plain data that can cross threads. */
export interface Table extends Cells {
  /** None, or two or more. */
  readonly blocks: readonly Block[];
  /** The numbers of the first and the last block that this table holds. */
  readonly chosen: readonly [number, number];
  /** The warning that it holds several steps, which a worksheet that tells them apart does not need. */
  readonly stacked?: string;
}

/** The name of the implied column that tells the steps apart. */
export const BLOCK_COLUMN = 'block';

export const MAX_FILE_BYTES = 500e6;
export const MAX_COLUMNS = 16_384;
export const MAX_CELLS = 200e6;
export const MAX_CATEGORIES = 100_000;
