import { RunError } from '../run-error.js';
import { cleanText } from './cell.js';
import { INTRODUCTION, isHeading, namesOf } from './header.js';
import { plural } from './import-log.js';
import type { ImportLog } from './import-log.js';
import { example } from './layout.js';
import type { Layout } from './layout.js';
import { namesAbove } from './names-above.js';
import type { Row } from './rows.js';
import type { Shape } from './shape.js';
import type { Heading } from './table-builder.js';

/** The header's names, which must not be fewer than the cells below: that would shift or split columns. */
function headerNames(header: Row, shape: Shape, data: readonly Row[], log: ImportLog): readonly string[] {
  const names = namesOf(header, shape);
  // A list of names may end in a zero.
  if (INTRODUCTION.test(header.raw) && names.length === shape.width + 1 && names.at(-1) === '0')
    return names.slice(0, -1);
  const longer = data.find((row) => row.cells.findLastIndex((cell) => cell !== '') >= names.length);
  if (!longer || names.length >= shape.width || shape.delimiter === undefined || log.options.header)
    return names;
  // R writes quoted row names, and no header for them.
  if (names.length === shape.width - 1 && data.every((row) => row.raw.startsWith('"'))) return ['', ...names];
  const cause =
    shape.delimiter === ','
      ? ' If some commas belong to numbers, save the file with semicolons or tabs.'
      : '';
  throw new RunError(
    `The header in ${log.at(example(header))} has ${plural(names.length, 'name')}, but ${log.at(example(longer))} has ` +
      `${longer.cells.length} cells. ${log.advise('header', header.line, 0)}${cause}`,
  );
}

/** Spaces part a time stamp into two cells, for which the row above has one name. */
function namesOverStamps(above: Row | undefined, shape: Shape): string[] | undefined {
  const date = shape.times.find((column) => shape.times.includes(column + 1));
  if (!above || date === undefined || shape.delimiter !== ' ' || above.kinds.includes('number'))
    return undefined;
  const names = namesOf(above, { ...shape, width: shape.width - 1 });
  if (names.length !== shape.width - 1) return undefined;
  return names.toSpliced(date, 1, `${names[date]} (date)`, `${names[date]} (time)`);
}

/** Of the rows before the data: the header, with the rows of names right above it and of units below. */
export function headerRows({ header, shape }: Layout, passed: readonly Row[]): Row[] {
  if (!header) return [];
  const joins = (row: Row, i: number): boolean =>
    !row.comment &&
    passed.at(i + 1)?.line === row.line + 1 &&
    row.cells.length === header.cells.length &&
    isHeading(row, shape);
  return passed.slice(passed.findLastIndex((row, i) => row.line < header.line && !joins(row, i)) + 1);
}

/** `passed` are the rows before the data. What stands over or under a name, as a unit does, finds its column too. */
export function findHeadings(
  layout: Layout,
  passed: readonly Row[],
  data: readonly Row[],
  log: ImportLog,
): Heading[] {
  const { header, shape } = layout;
  let names: readonly string[] | undefined;
  if (header) names = headerNames(header, shape, data, log);
  else if (log.options.header === undefined && data.length > 0) {
    names = namesOverStamps(passed.at(-1), shape) ?? namesAbove(passed, data[0], shape);
    if (names) log.notes.push('names from the lines above the data');
  }
  const under = headerRows(layout, passed).flatMap((row) => (row === header ? [] : [namesOf(row, shape)]));
  return (names ?? []).map((name, column) => {
    const aliases = under.flatMap((cells) => (cells[column] ? [cleanText(cells[column])] : []));
    return { name: cleanText(name), aliases: aliases.length > 0 ? aliases : undefined };
  });
}
