import { RunError } from '../run-error.js';
import type { ColumnBuilder, Decimal } from './column-builder.js';
import type { Example, ImportLog } from './import-log.js';
import { Mark } from './scan-number.js';

const find = (columns: readonly ColumnBuilder[], mark: Mark): Example | undefined =>
  columns.find((column) => column.examples[mark])?.examples[mark];

/** The one mark that the columns' unmistakable numbers use. */
function evident(columns: readonly ColumnBuilder[]): Decimal | undefined {
  const [point, comma] = [find(columns, Mark.point), find(columns, Mark.comma)];
  if (point && comma) return undefined;
  return point ? '.' : comma && ',';
}

function given(columns: readonly ColumnBuilder[], decimal: string, log: ImportLog): Decimal {
  if (decimal !== '.' && decimal !== ',')
    throw new RunError(`The decimal mark is "." or ",", not "${decimal}".`);
  const contrary = find(columns, decimal === '.' ? Mark.comma : Mark.point);
  if (contrary)
    log.warnings.push(
      `The decimal mark is not "${decimal}" in ${log.at(contrary)}; such numbers were read as written.`,
    );
  return decimal;
}

/** For a file in which every mark has three digits after it. */
function customary(
  columns: readonly ColumnBuilder[],
  delimiter: string | undefined,
  log: ImportLog,
): Decimal | undefined {
  const [point, comma] = [find(columns, Mark.pointOrThousands), find(columns, Mark.commaOrThousands)];
  if (!comma) return delimiter === ';' ? undefined : '.';
  if (point || (delimiter !== ';' && delimiter !== ',')) return undefined;
  const decimal = delimiter === ';' ? ',' : '.';
  const reading = decimal === ',' ? 'a decimal comma' : 'a thousands separator';
  log.warnings.push(`Took the comma in ${log.at(comma)} for ${reading}. ${log.advise('decimal', ',', '.')}`);
  return decimal;
}

/** Each numeric column's decimal mark: its own numbers decide, else the other columns', else custom. */
export function findDecimalMarks(
  columns: readonly ColumnBuilder[],
  delimiter: string | undefined,
  log: ImportLog,
): Decimal[] {
  const chosen = log.options.decimal === undefined ? undefined : given(columns, log.options.decimal, log);
  const mixed = find(columns, Mark.point) && find(columns, Mark.comma);
  let shared = evident(columns);
  const marks = columns.map((column) => {
    const known = chosen ?? evident([column]) ?? shared;
    const doubtful = column.examples[Mark.commaOrThousands] ?? column.examples[Mark.pointOrThousands];
    if (known !== undefined || !doubtful) return known ?? '.';
    if (!mixed) shared = customary(columns, delimiter, log);
    if (shared) return shared;
    const mark = doubtful.text.includes(',') ? 'comma' : 'point';
    throw new RunError(
      `The ${mark} in ${log.at(doubtful)} may be a decimal mark or a thousands separator. ${log.advise('decimal', '.', ',')}`,
    );
  });
  if (marks.includes(',')) log.notes.push('decimal comma');
  return marks;
}
