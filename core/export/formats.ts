import { KINDS } from '../language/kinds.js';
import type { PlotKind } from '../language/plot.js';

export const TABLE_FORMATS = ['csv', 'tsv', 'json', 'npy', 'xlsx'] as const;
const MESH_FORMATS = ['stl', 'obj'] as const;
export const NUMBER_FORMATS = [...TABLE_FORMATS, ...MESH_FORMATS] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];
export type NumberFormat = (typeof NUMBER_FORMATS)[number];

export const isMeshFormat = (format: NumberFormat): format is (typeof MESH_FORMATS)[number] =>
  format === 'stl' || format === 'obj';

/** The formats that suit a selection of plots. */
export function formatsFor(kinds: readonly PlotKind[]): readonly NumberFormat[] {
  return [...TABLE_FORMATS, ...(kinds.length === 1 ? KINDS[kinds[0]].meshFormats : [])];
}

/** How CSV and TSV are punctuated. */
export interface Punctuation {
  /** One character. By default a tab for TSV; for CSV a comma, or a semicolon with `decimalComma`. */
  readonly delimiter?: string;
  readonly decimalComma?: boolean;
}

/** The first rows of a table. Undefined values are NaN. */
export interface Rows {
  readonly headers: readonly string[];
  readonly rows: readonly (readonly number[])[];
  /** Of the whole table. */
  readonly rowCount: number;
}
