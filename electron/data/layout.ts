import { RunError } from '../run-error.js';
import { chooseNames, isHeading, isRule, isUnitRow, namesOf } from './header.js';
import { plural, quote } from './import-log.js';
import type { ImportLog } from './import-log.js';
import { isNumberedHeader } from './numbered-header.js';
import { filledCells, isBlank, isNumeric, isSetting } from './rows.js';
import type { Row } from './rows.js';
import { census, findShape, isCaption, isData } from './shape.js';
import type { Shape } from './shape.js';

export interface Layout {
  readonly shape: Shape;
  readonly header?: Row;
  /** The line where the data may start. */
  readonly start: number;
}

/** Rows of data with the headings above them, as indexes into the sample. */
interface Section {
  headings: number[];
  data: number[];
}

export const example = (row: Row): { line: number; text: string } => ({
  line: row.line,
  text: row.raw.trim(),
});

/** A heading amid data opens a section only where something sets it apart: else it is a failed reading. */
function findSections(sample: readonly Row[], shape: Shape): Section[] {
  const sections: Section[] = [{ headings: [], data: [] }];
  const seen = new Set<string>();
  sample.forEach((row, i) => {
    const current = sections[sections.length - 1];
    if (isData(row, shape)) current.data.push(i);
    if (row.comment || !isHeading(row, shape)) return;
    // Too short for a header, and set apart: a title that has the delimiter in it.
    if (
      shape.delimiter !== undefined &&
      namesOf(row, shape).length < shape.width &&
      sample.at(i + 1)?.cells.length === 0
    )
      return;
    if (current.data.length === 0) {
      if (current.headings.at(-1) !== i - 1) current.headings = [];
      current.headings.push(i);
    } else if (!seen.has(row.raw)) {
      const afterPreamble =
        current.headings.length === 0 && current.data.length < 3 && new Set(namesOf(row, shape)).size > 1;
      const apart = census(sample[i - 1], shape).numbers === 0 && !isHeading(sample[i - 1], shape);
      if (afterPreamble || apart) sections.push({ headings: [i], data: [] });
    }
    seen.add(row.raw);
  });
  return sections.filter((section) => section.data.length > 0);
}

/** Where there is no row of words: a row that is partly numbers, or a comment that lists the columns. */
function makeshiftHeader(above: readonly Row[], shape: Shape): Row | undefined {
  const filled = above.filter((row) => !isBlank(row) && !isRule(row) && /[\p{L}\d]/u.test(row.raw));
  const last = filled.at(-1);
  if (!last) return undefined;
  if (last.comment) {
    const from = filled.findLastIndex((row) => !row.comment || !isHeading(row, shape)) + 1;
    return from < filled.length ? chooseNames(filled.slice(from), shape) : undefined;
  }
  const { numbers, words } = census(last, shape);
  const full = last.cells.length >= shape.width && !last.cells.some((cell) => /[:=]$/.test(cell));
  return full &&
    numbers > 0 &&
    words > 0 &&
    last === above.at(-1) &&
    (shape.delimiter !== ' ' || last.cells.length === shape.width)
    ? last
    : undefined;
}

/** Names that hold numbers, as `Time,1,2` does, are known by the units below them. */
function namesAboveUnits(sample: readonly Row[], units: Row, shape: Shape): Row | undefined {
  const index = sample.indexOf(units);
  if (index === 0 || !isUnitRow(units, shape)) return undefined;
  const above = sample[index - 1];
  const names = namesOf(above, shape);
  const fits =
    names.length === namesOf(units, shape).length && shape.numeric.every((column) => names[column]);
  return fits && !above.comment && !isSetting(above) && names.length > 2 && above.kinds.includes('number')
    ? above
    : undefined;
}

/** The first row after the header that is neither units nor more headings. */
function dataStart(sample: readonly Row[], header: Row, shape: Shape): number {
  const below = sample.slice(sample.indexOf(header) + 1);
  const first = below.find((row) => {
    if (row.comment || isBlank(row) || isRule(row)) return false;
    const { numbers, words } = census(row, shape);
    return (
      numbers > 0 ||
      !(isUnitRow(row, shape) || (words > 1 && isHeading(row, shape))) ||
      shape.numeric.length === 0
    );
  });
  return first?.line ?? (below.at(-1) ?? header).line + 1;
}

export function guessLayout(sample: readonly Row[], shape: Shape, log?: ImportLog): Layout {
  const sections = findSections(sample, shape);
  if (sections.length === 0) {
    const header = sample.find((row) => !row.comment && !isBlank(row) && !isCaption(row, shape));
    return { shape, header, start: (header?.line ?? 0) + 1 };
  }
  const largest = sections.reduce((best, section) =>
    section.data.length >= best.data.length ? section : best,
  );
  // A later table is met while reading; one or two earlier rows are an instrument's settings.
  const { headings, data } = sections.find((section) => section.data.length > 2) ?? largest;
  if (headings.length > 0) {
    const chosen = chooseNames(
      headings.map((i) => sample[i]),
      shape,
    );
    const header = namesAboveUnits(sample, chosen, shape) ?? chosen;
    return { shape, header, start: dataStart(sample, header, shape) };
  }
  let first = data[0];
  const numbered = isNumberedHeader(
    sample[first],
    data.slice(1).map((i) => sample[i]),
    shape,
  );
  const header =
    makeshiftHeader(sample.slice(0, first), shape) ?? (numbered === 'yes' ? sample[first] : undefined);
  if (!header && numbered === 'perhaps') {
    log?.warnings.push(
      `Took ${log.at(example(sample[first]))} for data, though it may be a header of numbers. ${log.advise('header', 0, sample[first].line)}`,
    );
  }
  if (header) {
    if (!header.comment) {
      log?.warnings.push(
        `Took ${log.at(example(header))} for the header, though it holds numbers. ${log.advise('header', header.line, 0)}`,
      );
    }
    return { shape, header, start: header.line + 1 };
  }
  const isGap = (row: Row): boolean =>
    !row.comment &&
    row.cells.length === shape.width &&
    !isRule(row) &&
    row.kinds.includes('missing') &&
    census(row, shape).words === 0;
  while (first > 0 && isGap(sample[first - 1])) first--;
  return { shape, start: sample[first].line };
}

/** Whether a header is found, with a name for every column, when the text is split this way. */
export function hasFittingHeader(sample: readonly Row[], delimiter: string): boolean {
  const { header, shape } = guessLayout(sample, findShape(sample, delimiter));
  return header !== undefined && isHeading(header, shape) && namesOf(header, shape).length >= shape.width;
}

function givenLayout(sample: readonly Row[], shape: Shape, line: number, log: ImportLog): Layout {
  if (line === 0) {
    const first = sample.find(
      (row) => !row.comment && census(row, shape).numbers > 0 && row.cells.length >= shape.width,
    );
    return { shape, start: first?.line ?? 1 };
  }
  const header = sample.find((row) => row.line === line);
  if (!header || isBlank(header))
    throw new RunError(`There is no header in ${log.unit} ${line}: it is empty.`);
  return { shape, header, start: dataStart(sample, header, shape) };
}

/** The rows under a given header, up to the next table, which may be of another shape. */
function firstBlock(sample: readonly Row[]): readonly Row[] {
  const hasNumbers = (row: Row): boolean => !row.comment && row.kinds.some(isNumeric);
  const start = sample.findIndex((row, i) => i > 0 && hasNumbers(row));
  if (start < 0) return sample;
  const end = sample.findIndex(
    (row, i) => i > start && isBlank(sample[i - 1]) && !isBlank(row) && !hasNumbers(row),
  );
  return sample.slice(1, end < 0 ? undefined : end);
}

function reportPassedOver(sample: readonly Row[], { header, start, shape }: Layout, log: ImportLog): void {
  const passed = sample.filter((row) => row.line < start && row !== header && !isBlank(row));
  const mayBeData = (row: Row): boolean => {
    const numbers = row.kinds.filter(isNumeric).length;
    const adjoining =
      !header &&
      row.line === start - 1 &&
      (numbers >= shape.numeric.length || /^\s*[-+]?[.\d]+\d/.test(row.raw));
    return adjoining || (row.kinds.includes('number') && (!row.kinds.includes('text') || isData(row, shape)));
  };
  const above = passed.filter((row) => !header || row.line < header.line);
  if (above.length > 0)
    log.notes.push(
      `${plural(above.length, log.unit)} above the table passed over, from ${log.at(example(above[0]))}`,
    );
  for (const row of passed) {
    if (row.comment || isRule(row)) continue;
    if (!above.includes(row)) {
      if (isUnitRow(row, shape))
        log.notes.push(`units in ${log.unit} ${row.line}: ${quote(filledCells(row).join(', '))}`);
      else log.tally('Left out as part of the header', row.line, () => row.raw);
    } else if (log.options.header === undefined && mayBeData(row)) {
      log.tally('Left out numbers above the table', row.line, () => row.raw);
    }
  }
}

/** Finds the header and the start of the data. With the `header` option, the sample starts at that line. */
export function findLayout(sample: readonly Row[], delimiter: string | undefined, log: ImportLog): Layout {
  const given = log.options.header;
  const shape = findShape(given ? firstBlock(sample) : sample, delimiter);
  const layout =
    given === undefined ? guessLayout(sample, shape, log) : givenLayout(sample, shape, given, log);
  log.notes.push(layout.header ? `header in ${log.unit} ${layout.header.line}` : 'no header');
  reportPassedOver(sample, layout, log);
  return layout;
}
