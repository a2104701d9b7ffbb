export interface TableColumn {
  readonly name: string;
  /** On a SharedArrayBuffer; NaN where a cell is missing. Undefined for a column of text or dates. */
  readonly values?: Float64Array;
  /** The first cells of a column of text, as many as were asked for. */
  readonly texts: readonly string[];
  /** Why it is not numeric. */
  readonly reason?: string;
}

/** A data file as it was understood, as plain data that can cross threads. */
export interface Table {
  readonly rowCount: number;
  readonly columns: readonly TableColumn[];
  /** The rows that follow an empty one, rising: a line is not drawn across the gap. */
  readonly breaks: readonly number[];
  /** How it was read, a phrase each. */
  readonly notes: readonly string[];
  /** What was left out or guessed, a sentence each. */
  readonly warnings: readonly string[];
}

export const MAX_FILE_BYTES = 500e6;
export const MAX_COLUMNS = 16_384;
export const MAX_CELLS = 200e6;
