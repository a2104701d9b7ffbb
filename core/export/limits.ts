import type { NumberFormat } from './formats.js';

const EXPORT_LIMITS = {
  /** A worksheet of an xlsx file has 1,048,576 rows, and the first holds the headers. */
  xlsxRows: 1_048_575,
  xlsxColumns: 16_384,
  /** Keeps the worksheet's XML below the 4 GiB of a plain zip entry. */
  xlsxCells: 64_000_000,
  copiedCells: 2_000_000,
} as const;

const count = (value: number): string => value.toLocaleString('en-US');

function excess(holder: string, things: string, most: number, wanted: number): string | undefined {
  if (wanted <= most) return undefined;
  return `${holder} holds at most ${count(most)} ${things}, and this table has ${count(wanted)}. Take fewer samples, or export CSV or npy.`;
}

/** Why a table of this size cannot go to a format or to the clipboard. */
export function sizeProblem(
  target: NumberFormat | 'clipboard',
  rows: number,
  columns: number,
): string | undefined {
  if (target === 'clipboard') return excess('A copy', 'cells', EXPORT_LIMITS.copiedCells, rows * columns);
  if (target !== 'xlsx') return undefined;
  return (
    excess('An xlsx file', 'rows under its header (1,048,576 in all)', EXPORT_LIMITS.xlsxRows, rows) ??
    excess('An xlsx file', 'columns', EXPORT_LIMITS.xlsxColumns, columns) ??
    excess('An xlsx file', 'cells', EXPORT_LIMITS.xlsxCells, rows * columns)
  );
}
