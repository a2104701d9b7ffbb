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
      const numbers = cells.flatMap((cell) => cell.split(',')).map((word) => numberAt(word, line, log));
      listing.names ??= listingNames(header, cells);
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

function rawPlot(lines: readonly Example[], log: ImportLog): Part {
  const find = (key: string): number => lines.findIndex(({ text }) => text.startsWith(`${key}:`));
  const field = (key: string): string => lines[find(key)]?.text.slice(key.length + 1).trim() ?? '';
  const [variables, values] = [find('Variables'), find('Values')];
  if (variables < 0 || values < variables)
    throw new RunError(`The plot at ${log.at(lines[0])} lacks its list of variables or its values.`);
  const complex = /complex/i.test(field('Flags'));
  const names = [field('Variables'), ...lines.slice(variables + 1, values).map(({ text }) => text)]
    .flatMap((text) => wordsOf(text).slice(1, 2))
    .flatMap((name, i) => (complex ? complexNames(name, i === 0) : name));
  const numbers: number[] = [];
  let position = 0;
  for (const { line, text } of lines.slice(values + 1)) {
    for (const word of wordsOf(text.replaceAll(',', ' '))) {
      const value = numberAt(word, line, log);
      // Each point starts with its number.
      if (position++ % (names.length + 1) > 0) numbers.push(value);
      else if (value !== Math.floor(position / (names.length + 1)))
        throw new RunError(`The point before ${log.at({ line, text })} has not one value for each variable.`);
    }
  }
  const part = sweptPart(numberColumns(names, numbers), 0, field('Plotname'));
  const declared = Number(field('No. Points'));
  return declared > part.rowCount
    ? { ...part, warnings: [`The file declares ${declared} points, but holds ${part.rowCount}.`] }
    : part;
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
