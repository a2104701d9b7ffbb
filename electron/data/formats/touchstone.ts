// Touchstone, versions 1 and 2: network parameters by frequency, and for two ports a table of noise parameters.

import { RunError } from '../../run-error.js';
import { plural } from '../import-log.js';
import type { Example, ImportLog } from '../import-log.js';
import { numberColumns, partOf } from '../parts.js';
import type { Contents } from '../parts.js';
import { declaredStep, findSteps } from '../steps.js';
import type { Part } from '../table.js';
import { linesOf, numberAt, SIGNATURE_REACH, wordsOf } from './lines.js';

const OPTION = /^(?:[kmg]?hz|[syzhg]|db|ma|ri|r|[-+.\d][-+.\dej]*)$/i;
const UNITS: Partial<Record<string, string>> = { hz: 'Hz', khz: 'kHz', mhz: 'MHz', ghz: 'GHz' };
const PAIRS: Partial<Record<string, readonly string[]>> = {
  db: ['dB', 'deg'],
  ma: ['mag', 'deg'],
  ri: ['re', 'im'],
};
const NOISE = ['NFmin (dB)', 'Gopt mag', 'Gopt deg', 'Rn'];

/** A frequency and its values, which may take several lines. */
interface Entry {
  readonly start: Example;
  readonly numbers: number[];
}

interface Section {
  readonly entries: Entry[];
  /** The comment before its first entry. */
  comment?: string;
}

function hasSignature(text: string): boolean {
  const first = /^[ \t]*[^!\s].*/m.exec(text.slice(0, SIGNATURE_REACH));
  const line = first?.[0].replace(/!.*/, '').trim() ?? '';
  if (/^\[version\]\s*2/i.test(line)) return true;
  const options = wordsOf(line.slice(1));
  // `# Hz dB` alone is as likely to name two columns.
  return (
    line.startsWith('#') &&
    options.every((word) => OPTION.test(word)) &&
    (options.length > 2 || /^!/m.test(text))
  );
}

/** The subscripts of the matrix, in the order in which the file lists it. */
function subscripts(ports: number, keywords: ReadonlyMap<string, string>): string[] {
  const format = keywords.get('matrix format') ?? 'full';
  const byColumn = ports === 2 && format === 'full' && keywords.get('two-port data order') !== '12_21';
  const all = Array.from({ length: ports * ports }, (_, k) => [Math.floor(k / ports) + 1, (k % ports) + 1]);
  return all
    .filter(([i, j]) => (format === 'lower' ? j <= i : format !== 'upper' || j >= i))
    .map((pair) => (byColumn ? pair.reverse() : pair).join(ports > 9 ? '_' : ''));
}

/** Names in a comment above the data are used if they fit; the standard ones then find the columns too. */
function sectionPart({ entries, comment }: Section, names: string[], label: string, log: ImportLog): Part {
  const own = log.fork();
  const last = entries.at(-1);
  if (last && entries.length > 1 && last.numbers.length < names.length) {
    own.tally('Left out at the end for being incomplete', last.start.line, () => last.start.text);
    entries.pop();
  }
  const odd = entries.find(({ numbers }) => numbers.length !== names.length);
  if (odd) {
    throw new RunError(
      `Each frequency of this Touchstone file needs ${names.length} numbers, but the one in ${log.at(odd.start)} has ${odd.numbers.length}.`,
    );
  }
  const written = wordsOf(comment ?? '');
  const named = written.length === names.length && written.every((word) => /\p{L}/u.test(word));
  const columns = numberColumns(
    named ? written : names,
    entries.flatMap(({ numbers }) => numbers),
  ).map((column, i) => (named ? { ...column, aliases: [names[i]] } : column));
  const restarts = entries.flatMap(({ numbers }, row) =>
    row > 0 && numbers[0] < entries[row - 1].numbers[0] && numbers[0] <= entries[0].numbers[0] ? [row] : [],
  );
  const steps = restarts.length < entries.length / 2 ? restarts.map((row) => declaredStep(row)) : [];
  return partOf(columns, {
    label,
    warnings: own.allWarnings(),
    ...findSteps(steps, undefined, entries.length),
  });
}

export function readTouchstone(text: string, log: ImportLog): Contents | undefined {
  if (!hasSignature(text)) return undefined;
  const keywords = new Map<string, string>();
  const [network, noise]: Section[] = [{ entries: [] }, { entries: [] }];
  let section: Section | undefined = network;
  let options: string[] | undefined;
  let comment: string | undefined;
  let declaredWidth: number | undefined;
  for (const line of linesOf(text)) {
    const content = line.text.replace(/!.*/, '').trim();
    const keyword = /^\[([^\]]*)\]\s*(.*)/.exec(content.toLowerCase());
    if (content === '') comment = /^\s*!(.*\p{L}.*)/u.exec(line.text)?.[1] ?? comment;
    else if (content.startsWith('#')) options ??= wordsOf(content.slice(1).toLowerCase());
    else if (keyword) {
      keywords.set(keyword[1], keyword[2]);
      // Lines after any other keyword are its arguments.
      section = keyword[1] === 'network data' ? network : keyword[1] === 'noise data' ? noise : undefined;
      const ports = Math.min(100, Number(keywords.get('number of ports')));
      declaredWidth =
        section === network && ports > 0 ? 1 + 2 * subscripts(ports, keywords).length : undefined;
    } else if (section) {
      const words = wordsOf(content.replace(/,(?=\s)|,(?=.*\.)/g, ' '));
      if (network.entries.length === 0 && !/^[-+.\d]/.test(content)) return undefined;
      const numbers = words.map((word) => numberAt(word, line.line, log));
      const open = section.entries.at(-1)?.numbers;
      // Values come in pairs, so in version 1 a line with an odd count starts with a frequency.
      if (open && (declaredWidth ? open.length < declaredWidth : numbers.length % 2 === 0))
        open.push(...numbers);
      else {
        if (open?.length === 9 && numbers.length === 5 && numbers[0] <= open[0]) section = noise;
        if (section.entries.length === 0) section.comment = comment;
        section.entries.push({ start: line, numbers });
      }
    }
  }

  const ports = Number(
    keywords.get('number of ports') ?? Math.sqrt(((network.entries.at(0)?.numbers.length ?? 0) - 1) / 2),
  );
  if (!(Number.isInteger(ports) && ports > 0 && ports <= 90)) return undefined;
  const option = <T>(table: Partial<Record<string, T>>): T | undefined =>
    options?.map((word) => table[word]).find((value) => value !== undefined);
  const parameter = (options?.find((word) => /^[syzhg]$/.test(word)) ?? 's').toUpperCase();
  const frequency = `frequency (${option(UNITS) ?? 'GHz'})`;
  const pair = option(PAIRS) ?? ['mag', 'deg'];
  const names = subscripts(ports, keywords).flatMap((ij) => pair.map((part) => `${parameter}${ij} ${part}`));
  const parts = [sectionPart(network, [frequency, ...names], `${parameter} parameters`, log)];
  // Version 1.1 may give a resistance for each port.
  const given = options?.filter((word) => /^[-+.\d]/.test(word)) ?? [];
  const resistances = given.length > 0 ? given : ['50'];
  const normalized = !keywords.has('version') && resistances.some((word) => Number(word) !== 1);
  const asWritten = `as written: normalized to ${resistances.join(', ')} ohms.`;
  if (noise.entries.length > 0) {
    const part = sectionPart(noise, [frequency, ...NOISE], 'Noise parameters', log);
    parts.push(normalized ? { ...part, warnings: [...part.warnings, `Rn is ${asWritten}`] } : part);
  }
  const declared = Number(keywords.get('number of frequencies') ?? parts[0].rowCount);
  if (declared !== parts[0].rowCount)
    log.warnings.push(`The file declares ${declared} frequencies, but holds ${parts[0].rowCount}.`);
  if (parameter !== 'S' && normalized) log.warnings.push(`The ${parameter} parameters are ${asWritten}`);
  if (keywords.has('mixed-mode order'))
    log.warnings.push('The parameters are mixed-mode: subscripts count along [Mixed-Mode Order], not ports.');
  log.notes.push(`Touchstone, ${plural(ports, 'port')}, ${frequency}, pairs of ${pair.join(' and ')}`);
  return { parts };
}
