import type { DataReport } from '../plot/findings.js';

const NUMBER = /^"?[-+−]?(\d[\d.,' \u00a0]*|[.,]\d+)([eEdD][-+]?\d+)?%?"?$/;
const MISSING = /^(|nan|na|n\/a|#n\/a|-?inf)$/i;
const DATE = /^\d[\d:/T .-]{7,}$/;
const LINES_LOOKED_AT = 50;
const HEADER_LINES = 3;

function isRow(line: string): boolean {
  const separator = ['\t', ';', ','].find((sign) => line.includes(sign)) ?? / +/;
  const cells = line
    .trim()
    .split(separator)
    .map((cell) => cell.trim());
  if (!cells.some((cell) => NUMBER.test(cell))) return false;
  // Only a tab marks cells surely enough to allow for dates and words among them.
  if (separator === '\t') return cells.length > 1 || /\d\t/.test(line);
  return (
    cells.length > 1 && cells.every((cell) => NUMBER.test(cell) || MISSING.test(cell) || DATE.test(cell))
  );
}

/** Whether pasted text is a table of two or more columns, as a spreadsheet copies it, and not statements. */
export function looksLikeCells(text: string): boolean {
  const lines = text
    .split(/\r\n?|\n/, LINES_LOOKED_AT)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const first = lines.findIndex(isRow);
  if (first < 0 || first > HEADER_LINES || lines.some((line) => line.includes('='))) return false;
  const rows = lines.slice(first).filter(isRow).length;
  return rows >= 2 && rows >= 0.8 * (lines.length - first) && !/^\s*[([]\s*$/.test(lines[0]);
}

/** `d`, or else the first of `d2`, `d3`, … that appears nowhere in the text. */
export function freeTableName(text: string): string {
  const used = new Set(text.replace(/"[^"\n]*"|#.*/g, '').match(/[\p{L}_][\p{L}\p{N}_]*/gu));
  let name = 'd';
  for (let number = 2; used.has(name); number++) name = `d${number}`;
  return name;
}

export const quoted = (text: string): string => `"${text.replaceAll('"', '\\"')}"`;

export const dataLine = (name: string, path: string): string => `data ${name} = ${quoted(path)}`;

/** How a formula names the column at `index`, from 0. */
export function columnReference(
  { name, columns }: Pick<DataReport, 'name' | 'columns'>,
  index: number,
): string {
  const header = columns[index].name;
  const unique = columns.filter((column) => column.name === header).length === 1;
  if (!unique || /^\d*$|["\\\n]/.test(header)) return `${name}.${index + 1}`;
  return /^[A-Za-z][A-Za-z0-9_]*$/.test(header) ? `${name}.${header}` : `${name}."${header}"`;
}

/** The second numeric column against the first, or the only one against the row's number. */
export function scatterLine(report: Pick<DataReport, 'name' | 'columns'>): string | undefined {
  const numeric = report.columns.flatMap((column, index) => (column.numeric ? [index] : []));
  const axes = numeric.slice(0, 2).map((index) => columnReference(report, index));
  if (axes.length === 1) axes.unshift(`${report.name}.row`);
  return axes.length > 0 ? `(${axes.join(', ')})` : undefined;
}
