// What SPICE simulators write: the pages of `print`, and raw files in ASCII. LTspice's exports are plain tables.

import { RunError } from '../../run-error.js';
import type { Example, ImportLog } from '../import-log.js';
import { numberColumns, partOf } from '../parts.js';
import type { Contents } from '../parts.js';
import { declaredStep, findSteps, sweepStarts } from '../steps.js';
import type { Part, TableColumn } from '../table.js';
import { splitAtGaps } from '../text-rows.js';
import { linesOf, numberAt, SIGNATURE_REACH, wordsOf } from './lines.js';

/** The sweep is real, even where it is written as a complex number, so its real part keeps the name. */
const complexNames = (name: string, isSweep: boolean): string[] => [
  isSweep ? name : `${name} re`,
  `${name} im`,
];

/** A nested sweep or a stepped run is written with nothing between its steps. */
function sweptPart(
  columns: readonly TableColumn[],
  sweep: number,
  label: string,
  starts: number[] = [],
): Part {
  const x = columns.at(sweep)?.values ?? new Float64Array();
  const rows = starts.length > 0 ? starts : sweepStarts(x);
  const steps = findSteps(
    rows.map((row) => declaredStep(row)),
    undefined,
    x.length,
  );
  return partOf(columns, { label, ...steps });
}

interface Listing {
  readonly header: string;
  readonly label: string;
  names?: string[];
  readonly numbers: number[];
  readonly starts: number[];
  rows: number;
  index: number;
}

function listingNames(header: string, cells: readonly string[]): string[] {
  const names = [wordsOf(header), splitAtGaps(header)].find(({ length }) => length === cells.length);
  return cells.flatMap((cell, i) => {
    const name = names?.[i] ?? `column${i + 1}`;
    return cell.includes(',') ? complexNames(name, i === 1) : name;
  });
}

/** A table is cut into pages, each under its header, and its rows are counted in the column `Index`. */
export function readSpiceListing(text: string, log: ImportLog): Contents | undefined {
  if (!/^\f?Index {2,}\S.*[\r\n]+-{20,}\s*[\r\n]\d+\t/m.test(text.slice(0, 16 * SIGNATURE_REACH)))
    return undefined;
  const listings: Listing[] = [];
  let [header, analysis] = ['', ''];
  for (const { line, text: written } of linesOf(text)) {
    const content = written.trim();
    if (/^Index {2,}\S/.test(content)) header = content;
    else if (header === '' || !/^\d+\t/.test(written)) {
      analysis = /^(\w[\w -]* (?:Analysis|characteristic|Curves))/.exec(content)?.[1] ?? analysis;
    } else {
      const cells = wordsOf(content.replace(/,\s+/g, ','));
      let listing = listings.at(-1);
      if (listing?.header !== header) {
        const label = `${analysis} ${wordsOf(header).slice(2).join(', ')}`.trim();
        listings.push((listing = { header, label, numbers: [], starts: [], rows: 0, index: -1 }));
      }
      listing.names ??= listingNames(header, cells);
      let words = cells.flatMap((cell) => cell.split(','));
      // A vector that has ended leaves two tabs for each of its numbers.
      if (words.length < listing.names.length)
        words = (written.match(/[^\t]+\t|\t\t/g) ?? []).flatMap((cell) =>
          cell === '\t\t' ? 'nan' : wordsOf(cell.replaceAll(',', ' ')),
        );
      const numbers = words.map((word) => numberAt(word, line, log));
      if (numbers.length !== listing.names.length) {
        log.tally('Left out for having too few or too many cells', line, () => content);
        continue;
      }
      if (numbers[0] <= listing.index) listing.starts.push(listing.rows);
      listing.index = numbers[0];
      listing.numbers.push(...numbers);
      listing.rows++;
    }
  }
  log.notes.push('SPICE listing');
  return {
    parts: listings.map(({ names = [], numbers, label, starts }) => {
      const [index, ...vectors] = numberColumns(names, numbers);
      return sweptPart([{ ...index, role: 'counter' }, ...vectors], 1, label, starts);
    }),
  };
}

const product = (dimensions: string): number =>
  dimensions.split(',').reduce((all, size) => all * Number(size), 1);

/** The points, row by row. Past its length a column has zeros in the file, or nothing if that is not `padded`. */
function rawNumbers(
  lines: readonly Example[],
  lengths: readonly number[],
  padded: boolean,
  log: ImportLog,
): number[] {
  const numbers: number[] = [];
  let [point, column] = [-1, lengths.length];
  for (const { line, text } of lines) {
    for (const word of wordsOf(text.replaceAll(',', ' '))) {
      const value = numberAt(word, line, log);
      if (column < lengths.length) numbers.push(point < lengths[column++] ? value : NaN);
      // Each point starts with its number.
      else if (value === ++point) column = 0;
      else
        throw new RunError(`The point before ${log.at({ line, text })} has not one value for each variable.`);
      for (; !padded && column < lengths.length && point >= lengths[column]; column++) numbers.push(NaN);
    }
  }
  return numbers;
}

function rawPlot(lines: readonly Example[], log: ImportLog): Part {
  const find = (key: string): number => lines.findIndex(({ text }) => text.startsWith(`${key}:`));
  const field = (key: string): string => lines[find(key)]?.text.slice(key.length + 1).trim() ?? '';
  const [variables, values] = [find('Variables'), find('Values')];
  if (variables < 0 || values < variables)
    throw new RunError(`The plot at ${log.at(lines[0])} lacks its list of variables or its values.`);
  const complex = /complex/i.test(field('Flags'));
  const vectors = [field('Variables'), ...lines.slice(variables + 1, values).map(({ text }) => text)]
    .filter((text) => wordsOf(text).length > 1)
    .flatMap((text, i) => {
      const [name, dimensions] = [wordsOf(text)[1], /\sdims=(\d+(?:,\d+)*)/i.exec(text)?.[1]];
      const length = dimensions ? product(dimensions) : Infinity;
      return (complex ? complexNames(name, i === 0) : [name]).map((name) => ({ name, length }));
    });
  const numbers = rawNumbers(
    lines.slice(values + 1),
    vectors.map(({ length }) => length),
    !/unpadded/i.test(field('Flags')),
    log,
  );
  const columns = numberColumns(
    vectors.map(({ name }) => name),
    numbers,
  );
  const rowCount = columns.at(0)?.values?.length ?? 0;
  // The last dimension is the length of one sweep.
  const sweep = Number(/,\s*(\d+)$/.exec(field('Dimensions'))?.[1]);
  const starts =
    sweep > 1 && product(field('Dimensions')) === rowCount
      ? Array.from({ length: rowCount / sweep - 1 }, (_, i) => (i + 1) * sweep)
      : [];
  const warnings: string[] = [];
  const declared = Number(field('No. Points'));
  if (declared > rowCount) warnings.push(`The file declares ${declared} points, but holds ${rowCount}.`);
  const offset = Number(field('Offset'));
  if (offset) warnings.push(`The first column is as written, without the file's Offset of ${offset}.`);
  return { ...sweptPart(columns, 0, field('Plotname'), starts), warnings };
}

export function readSpiceRaw(text: string, log: ImportLog): Contents | undefined {
  if (!/^Title:[^]*^Plotname:[^]*^No\. Variables:/m.test(text.slice(0, 4000))) return undefined;
  const plots: Example[][] = [];
  let inValues = true;
  for (const line of linesOf(text.slice(text.search(/^Title:/m)))) {
    if (inValues && /^(?:Title|Plotname):/.test(line.text)) {
      plots.push([]);
      inValues = false;
    }
    inValues ||= line.text.startsWith('Values:');
    plots[plots.length - 1].push(line);
  }
  log.notes.push('SPICE raw file');
  const parts = plots.map((lines) => rawPlot(lines, log));
  // An operating point often comes before the sweep.
  return {
    parts,
    usual: Math.max(
      0,
      parts.findIndex(({ rowCount }) => rowCount > 1),
    ),
  };
}
