import { tokenize } from '../language/lexer.js';
import { splitStatements } from '../language/split.js';
import { isWord } from '../language/token.js';
import type { DataReport } from '../plot/findings.js';
import { extentOf } from './clauses.js';
import { setOption } from './options.js';
import { moved } from './text-edit.js';
import type { TextEdit } from './text-edit.js';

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

/** More rows than this are too many to be named along an axis. */
const MOST_CATEGORIES = 40;

/**
 * A first look at a table: its first column of numbers against its time, its dates or the column before it. A lone
 * column is set against the names of a few rows, or else against the row's number.
 */
export function scatterLine(report: Pick<DataReport, 'name' | 'columns' | 'rows'>): string | undefined {
  const { columns, rows } = report;
  const indexes = columns.map((_, index) => index);
  const measured = indexes.filter((index) => columns[index].kind !== 'text');
  const wanted = measured.filter((index) => (columns[index].role ?? 'abscissa') === 'abscissa');
  const x = wanted.find((index) => columns[index].role === 'abscissa') ?? wanted.at(0);
  if (x === undefined) return undefined;
  const y = wanted.find((index) => index !== x && columns[index].kind === 'number');
  if (y !== undefined) return `(${columnReference(report, x)}, ${columnReference(report, y)})`;
  const named = columns[0].kind === 'text' && rows <= MOST_CATEGORIES;
  return `(${named ? columnReference(report, 0) : `${report.name}.row`}, ${columnReference(report, x)})`;
}

/** Sets one item of the `with` list of a table's `data` line, as `setOption` does. */
export function setDataOption(
  text: string,
  table: string,
  name: string,
  item?: string,
): TextEdit | undefined {
  const statement = splitStatements(tokenize(text)).find(
    ([first, second]) => isWord(first, 'data') && isWord(second, table),
  );
  if (!statement) return undefined;
  const { from, to } = extentOf(statement);
  const edit = setOption(text.slice(from, to), name, item);
  return edit && moved(edit, from);
}
