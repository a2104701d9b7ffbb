import { RunError } from '../run-error.js';
import type { ImportLog } from './import-log.js';
import { example, hasFittingHeader } from './layout.js';
import { filledCells, isBlank, isNumeric, isSetting, kindOf, sampleRows } from './rows.js';
import type { Row } from './rows.js';
import { TextRows } from './text-rows.js';

/** In order of precedence. */
export const DELIMITER_NAMES = new Map([
  ['\t', 'tab'],
  [';', 'semicolon'],
  ['|', 'bar'],
  [',', 'comma'],
  [' ', 'space'],
]);

function givenDelimiter(given: string): string {
  const named = [...DELIMITER_NAMES].find(([, name]) => name === given.toLowerCase())?.[0];
  const delimiter = named ?? (given === '\\t' ? '\t' : given);
  if (delimiter.length === 1 && !/["\r\n]/.test(delimiter)) return delimiter;
  throw new RunError(`A delimiter is one character, "tab" or "space", not "${given}".`);
}

const contentOf = (sample: readonly Row[]): Row[] => sample.filter((row) => !row.comment && !isBlank(row));

/** How much the rows look like data when split this way. */
function support(rows: readonly Row[]): number {
  let total = 0;
  for (const row of rows) {
    const { cells, kinds } = row;
    if (
      cells.length < 2 ||
      !kinds.some(isNumeric) ||
      cells.some((cell) => /^(?:[-+.\de]*[,;|]|[,;|][-+.\de]+)$/.test(cell))
    )
      continue;
    total += isSetting(row) ? 0.005 : kinds.includes('text') ? 0.3 : 1;
  }
  return total;
}

/** Numbers with only spaces between them, as splitting `1,5 2,5` at the commas gives. */
function hasGluedNumbers(rows: readonly Row[], delimiter: string): boolean {
  const glued = (cell: string): boolean =>
    /^[-+.\deE]+(?:[ \t]+[-+.\deE]+)+$/.test(cell) && (delimiter === ',' || !isNumeric(kindOf(cell)));
  return 2 * rows.filter((row) => row.cells.some(glued)).length > rows.length;
}

/** Runs of tabs that only line columns up leave rows of unequal length with equally many values. */
function isPaddedWithTabs(rows: readonly Row[]): boolean {
  const data = rows.filter((row) => row.kinds.includes('number'));
  const extents = new Set(data.map((row) => row.cells.findLastIndex((cell) => cell !== '')));
  const lengths = new Set(data.map((row) => row.cells.length));
  return (
    extents.size > 1 && lengths.size > 1 && new Set(data.map((row) => filledCells(row).length)).size === 1
  );
}

/** Whether the comma or space is part of one number on each line, as in `1,5`, `1 200` or `5 kg`. */
function isOneColumn(lines: readonly Row[], delimiter: string, log: ImportLog): boolean {
  const first = lines.findIndex((row) => isNumeric(row.kinds[0]));
  const data = lines.slice(first);
  const above = first > 0 && lines[first - 1].line === data[0].line - 1 ? lines[first - 1] : undefined;
  if (first < 0 || data.some((row) => row.kinds[0] === 'text') || above?.cells[0].includes(delimiter))
    return false;
  if (delimiter === ' ')
    return above !== undefined && data.every((row) => row.kinds[0] === 'quantity' || / 0\d\d/.test(row.raw));
  if (delimiter !== ',') return false;
  const named = above !== undefined && log.options.header !== 0;
  const grouped = data.find((row) => /\..*,|,.*\./.test(row.raw));
  if (grouped && named) {
    throw new RunError(
      `The text of ${log.at(example(grouped))} may be one number in thousands, or two cells. ${log.advise('delimiter', ';', ',')}`,
    );
  }
  if (grouped) return false;
  if (log.options.decimal !== undefined) return log.options.decimal === ',';
  // A second cell seldom starts with a zero, and is seldom left out.
  const signs = data.some((row) => /,0\d/.test(row.raw) || !row.raw.includes(','));
  if (signs === named) return named;
  throw new RunError(
    `The text of ${log.at(example(data[0]))} may be one number with a decimal comma, or two cells. ${log.advise('decimal', ',', '.')}`,
  );
}

/** Colons part cells only under a header that has as many, for `10:30` is a time. */
function isColonSeparated(rows: readonly Row[]): boolean {
  const [header, ...data] = rows;
  if (data.length === 0 || header.cells.length < 2 || /^\W*[hms]{1,2}:[ms]|[([][hms]+:/i.test(header.raw))
    return false;
  const fits = ({ kinds }: Row): boolean => kinds.length === header.cells.length && !kinds.includes('text');
  return header.kinds.includes('text') && !header.kinds.includes('empty') && data.every(fits);
}

/** What parts the cells: `' '` for any white space, `''` where there is one column. */
export function findDelimiter(text: string, hasComments: boolean, log: ImportLog): string {
  const { delimiter: given, header } = log.options;
  if (given !== undefined) return givenDelimiter(given);
  const declared = /^"?sep=(.)"?\r?$/im.exec(text.slice(0, 10));
  if (declared) return declared[1];

  const split = (delimiter: string): Row[] => sampleRows(new TextRows(text, delimiter, hasComments), header);
  const lines = contentOf(split(''));
  if (lines.at(0)?.raw.includes(':') && isColonSeparated(contentOf(split(':')))) return ':';
  const trials = [...DELIMITER_NAMES.keys()]
    .filter((delimiter) =>
      lines.some((row) => row.raw.includes(delimiter) || (delimiter === ' ' && row.raw.includes('\t'))),
    )
    .map((delimiter) => {
      const sample = split(delimiter);
      const rows = contentOf(sample);
      return {
        delimiter,
        sample,
        rows,
        support: delimiter === '\t' && isPaddedWithTabs(rows) ? 0 : support(rows),
      };
    });
  const most = Math.max(0, ...trials.map((trial) => trial.support));
  const loneNumbers = lines.filter((row) => row.kinds[0] === 'number' && !/[ ,]/.test(row.cells[0])).length;
  if (most === 0 || most < loneNumbers / 3) {
    const common = trials.find(
      ({ delimiter, rows }) =>
        delimiter !== ' ' && 2 * rows.filter((row) => row.cells.length > 1).length > rows.length,
    );
    return lines.some((row) => isNumeric(row.kinds[0])) ? '' : (common?.delimiter ?? '');
  }

  const ranked = trials
    .filter((trial) => trial.support >= 0.6 * most)
    .map(({ delimiter, sample, rows }) => ({
      delimiter,
      rank: [
        hasFittingHeader(sample, delimiter),
        !hasGluedNumbers(rows, delimiter),
        delimiter !== ' ',
        rows.reduce((sum, row) => sum + row.kinds.filter(isNumeric).length, 0),
      ].map(Number),
    }))
    .sort((a, b) => b.rank.map((score, i) => score - a.rank[i]).find((difference) => difference !== 0) ?? 0);
  return isOneColumn(lines, ranked[0].delimiter, log) ? '' : ranked[0].delimiter;
}
