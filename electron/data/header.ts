import { filledCells, isNumeric, kindOf } from './rows.js';
import type { Row } from './rows.js';
import { census, isCaption } from './shape.js';
import type { Shape } from './shape.js';
import { COMMENT_MARKER, splitAtGaps, splitLine } from './text-rows.js';
import { isUnit } from './units.js';

/** Brackets, or what loggers write where a column has no unit of measurement. */
const UNIT_LIKE =
  /^[([].*[)\]]$|^(?:units?:?|#+|\d+[sdn]|sequence|ts|rn|smp|avg|tot|[ymdh]{2,4}[-/.:][-/.: ymdhs]+)$/i;
const RULE = /^[-=_:+*|\s,;]+$/;

/** A line drawn under a header. */
export const isRule = (row: Row): boolean => RULE.test(row.raw) && /---|==|__|^\*{8,}$/.test(row.raw);

/** A word that only says that the names follow. */
export const INTRODUCTION =
  /^\s*(?:(?:column(?:s| names)?|fields?|data|definition|names|variables|header)\s*[:=]|!?\s*FIELDS\s|L\s(?=.*\S {2}))/i;

/** Names in space-separated text may hold spaces themselves, as `Time (s)` does. */
function spacedNames(line: string, width: number): string[] {
  const quoted = splitLine(line, ' ');
  if (quoted.length === width && line.includes(' "')) return quoted;
  const words = splitLine(line.replaceAll(', ', ' '), ' ');
  // R quotes the names, and has none for its column of row names.
  if (line.startsWith('"')) return words.length === width - 1 ? ['', ...words] : words;
  const joined = [...(line.match(/\S+(?:\s+(?:\([^)]*\)|\[[^\]]*\]|(?:\/|in)\s+\S+))?/g) ?? [])];
  const spread = splitAtGaps(line);
  const attempts = joined.length < words.length ? [joined, spread] : [words, spread];
  return attempts.find((names) => names.length === width) ?? joined;
}

/** Names that are lined up with spaces in one cell, above data that has another delimiter. */
function linedUpNames(row: Row, { delimiter, width }: Shape): string[] | undefined {
  if (!delimiter?.trim() || width < 2 || row.cells.length !== 1) return undefined;
  const line = row.cells[0].replace(COMMENT_MARKER, '').trim();
  if (!/\S(?: {2}|\t)/.test(line) || /[:=](?: |$)/.test(line)) return undefined;
  const names = spacedNames(line, width);
  return names.length === width && names.every((name) => !isNumeric(kindOf(name))) ? names : undefined;
}

/** A row's cells, taken as the names of columns. */
export function namesOf(row: Row, shape: Shape): readonly string[] {
  const { delimiter, width } = shape;
  const linedUp = linedUpNames(row, shape);
  if (linedUp) return linedUp;
  if (delimiter === ',' && row.cells.length > width && row.raw.includes('"')) {
    // Only part of a name may be in quotes, as in `"S1,1"(REAL)`.
    const names = row.raw.match(/(?:"[^"]*"|[^,])+/g) ?? [];
    if (names.length === width) return names.map((name) => name.replaceAll('"', '').trim());
  }
  if (delimiter === undefined || (!row.comment && delimiter !== ' '))
    return row.cells.map((cell, i) =>
      i === 0 && cell.includes('=') ? cell.replace(INTRODUCTION, '') : cell,
    );
  // A lone # may itself name a column of row numbers.
  if (delimiter !== ' ' && row.cells[0].length === 1 && row.cells.length === width) return row.cells;
  const line = row.raw
    .replace(COMMENT_MARKER, '')
    .replace(row.comment ? INTRODUCTION : /^\s*(?:columns?|fields?|data)\s*:/i, '');
  if (delimiter !== ' ') return splitLine(line, delimiter);
  return width === 1 && !row.comment ? [line.trim()] : spacedNames(line, width);
}

/** Whether a row has words, and no numbers, above most of the numeric columns. */
export function isHeading(row: Row, shape: Shape): boolean {
  if (isRule(row) || row.cells.length === 0) return false;
  if (linedUpNames(row, shape)) return true;
  const names = namesOf(row, shape);
  if (
    names.some((name) => /[:=]$/.test(name)) &&
    names.length <= 2 &&
    !names.every((name) => name.endsWith(':'))
  )
    return false;
  if (shape.delimiter === ' ' || row.comment) {
    const plain = names.every(
      (name) => row.raw.includes(`"${name}"`) || (!isNumeric(kindOf(name)) && !/:( |$)|^=$/.test(name)),
    );
    return names.length === shape.width && plain && names.some((name) => kindOf(name) === 'text');
  }
  const { numbers, words } = census(row, shape);
  const sodium = shape.numeric.filter((column) => row.cells[column] === 'Na').length;
  const dated =
    row.cells.some((cell, column) => /^\d+[-/.:]\d+[-/.:]\d/.test(cell) && !shape.pairs.has(column)) &&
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
  const cells = (row.comment ? namesOf(row, shape) : filledCells(row)).filter(
    (cell) => cell !== '-' && kindOf(cell) !== 'number',
  );
  const units = cells.filter((cell) => isUnit(cell) || UNIT_LIKE.test(cell));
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
  const names = group.findLast((row) => complete(row) && !isUnitRow(row, shape));
  if (names) return names;
  // Names may repeat, or look like units themselves; they still stand above the units.
  const above = group.at(-2);
  const filled = (row: Row): number => namesOf(row, shape).filter((name) => name !== '').length;
  return above && isUnitRow(lowest, shape) && filled(above) >= filled(lowest) ? above : lowest;
}
