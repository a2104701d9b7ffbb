import { filledCells, isNumeric, kindOf } from './rows.js';
import type { Row } from './rows.js';
import { census, isCaption } from './shape.js';
import type { Shape } from './shape.js';
import { COMMENT_MARKER, splitAtGaps, splitLine } from './text-rows.js';
import { isUnit } from './units.js';

const RULE = /^[-=_:+*|\s,;]+$/;

/** A line drawn under a header. */
export const isRule = (row: Row): boolean => RULE.test(row.raw) && /---|==|__/.test(row.raw);

/** Names in space-separated text may hold spaces themselves, as `Time (s)` does. */
function spacedNames(line: string, width: number): string[] {
  const words = splitLine(line.replaceAll(', ', ' '), ' ');
  // R quotes the names, and has none for its column of row names.
  if (line.startsWith('"')) return words.length === width - 1 ? ['', ...words] : words;
  const joined = [...(line.match(/\S+(?:\s+(?:\([^)]*\)|\[[^\]]*\]|(?:\/|in)\s+\S+))?/g) ?? [])];
  const spread = splitAtGaps(line);
  const attempts = joined.length < words.length ? [joined, spread] : [words, spread];
  return attempts.find((names) => names.length === width) ?? joined;
}

/** A row's cells, taken as the names of columns. */
export function namesOf(row: Row, { delimiter, width }: Shape): readonly string[] {
  if (delimiter === undefined || (!row.comment && delimiter !== ' ')) return row.cells;
  // A lone # may itself name a column of row numbers.
  if (delimiter !== ' ' && row.cells[0].length === 1 && row.cells.length === width) return row.cells;
  const line = row.raw.replace(COMMENT_MARKER, '').replace(/^\s*(?:columns?|fields?|data)\s*:/i, '');
  if (delimiter !== ' ') return splitLine(line, delimiter);
  return width === 1 && !row.comment ? [line.trim()] : spacedNames(line, width);
}

/** Whether a row has words, and no numbers, above most of the numeric columns. */
export function isHeading(row: Row, shape: Shape): boolean {
  if (isRule(row) || row.cells.length === 0) return false;
  const names = namesOf(row, shape);
  if (
    names.some((name) => /[:=]$/.test(name)) &&
    names.length <= 2 &&
    !names.every((name) => name.endsWith(':'))
  )
    return false;
  if (shape.delimiter === ' ' || row.comment) {
    const plain = names.every((name) => !isNumeric(kindOf(name)) && !/:( |$)|^=$/.test(name));
    return names.length === shape.width && plain && names.some((name) => kindOf(name) === 'text');
  }
  const { numbers, words } = census(row, shape);
  const sodium = shape.numeric.filter((column) => row.cells[column] === 'Na').length;
  const dated =
    row.cells.some((cell) => /^\d+[-/.:]\d+[-/.:]\d/.test(cell)) &&
    !shape.numeric.every((column) => /^\d/.test(row.cells[column] ?? ''));
  return (
    numbers === 0 &&
    words > 0 &&
    2 * (words + sodium) > shape.numeric.length - 1 &&
    !dated &&
    !isCaption(row, shape)
  );
}

/** Whether most of its cells are units, as in a row under the names. */
export function isUnitRow(row: Row, shape: Shape): boolean {
  const cells = (row.comment ? namesOf(row, shape) : filledCells(row)).filter((cell) => cell !== '-');
  const units = cells.filter((cell) => isUnit(cell) || /^[([].*[)\]]$|^units?:?$/i.test(cell));
  // A dash stands for no unit.
  return (
    2 * units.length > cells.length - (units.length > 1 ? 1 : 0) ||
    (cells.length === 0 && row.cells.includes('-'))
  );
}

const repeats = (row: Row): boolean => new Set(filledCells(row)).size < filledCells(row).length;

/** Of headings that stand one above another, the one with the names: not units, nor names of groups. */
export function chooseNames(group: readonly Row[], shape: Shape): Row {
  const lowest = group[group.length - 1];
  const complete = (row: Row): boolean => {
    const names = namesOf(row, shape);
    return shape.numeric.every((column) => column === 0 || names.at(column)) && !repeats(row);
  };
  return group.findLast((row) => complete(row) && !isUnitRow(row, shape)) ?? lowest;
}
