// JCAMP-DX spectra: labelled records, `##LABEL= value`, in blocks that may nest; tables alone or as NTUPLES pages.

import { RunError } from '../../run-error.js';
import { quote } from '../import-log.js';
import type { Example, ImportLog } from '../import-log.js';
import { numberColumn, numberColumns, partOf, progression } from '../parts.js';
import type { Contents } from '../parts.js';
import type { Part } from '../table.js';
import { decodeOrdinates } from './jcamp-numbers.js';
import { linesOf, numberAt, SIGNATURE_REACH, toNumber } from './lines.js';

interface LabelledRecord {
  /** In capitals, without the spaces, dashes, slashes and underscores that do not count. */
  readonly label: string;
  readonly value: string;
  readonly lines: Example[];
}

interface Variable {
  readonly name: string;
  readonly factor: number;
  readonly first?: number;
  readonly last?: number;
  readonly count?: number;
}

type Labels = ReadonlyMap<string, string>;

const TABLES = new Set(['XYDATA', 'XYPOINTS', 'PEAKTABLE', 'DATATABLE']);

function recordsOf(text: string): LabelledRecord[] {
  const records: LabelledRecord[] = [];
  for (const { line, text: written } of linesOf(text)) {
    const content = written.replace(/\$\$.*|\p{Cc}+$/u, '').trim();
    const [, label, value = ''] = /^##([^=]+)=?(.*)/.exec(content) ?? [];
    if (label)
      records.push({ label: label.replace(/[-\s/_]/g, '').toUpperCase(), value: value.trim(), lines: [] });
    else if (content !== '' && !content.startsWith('##')) records.at(-1)?.lines.push({ line, text: content });
  }
  return records;
}

function variableOf(symbol: string, labels: Labels): Variable {
  const listed = (label: string): string[] => (labels.get(label) ?? '').split(',').map((item) => item.trim());
  const index = listed('SYMBOL').findIndex((known) => known.toUpperCase() === symbol);
  const text = (plain: string, ofTuples: string): string =>
    (index < 0 ? labels.get(plain) : listed(ofTuples).at(index)) ?? '';
  const number = (plain: string, ofTuples: string): number | undefined => toNumber(text(plain, ofTuples));
  const name = text(`${symbol}LABEL`, 'VARNAME') || symbol.toLowerCase();
  const unit = text(`${symbol}UNITS`, 'UNITS');
  const factor = text(`${symbol}FACTOR`, 'FACTOR');
  if (factor !== '' && !Number.isFinite(toNumber(factor)))
    throw new RunError(`The factor of ${symbol}, ${quote(factor)}, is no number.`);
  return {
    name: unit ? `${name} (${unit})` : name,
    factor: toNumber(factor) ?? 1,
    first: number(`FIRST${symbol}`, 'FIRST'),
    last: number(`LAST${symbol}`, 'LAST'),
    count: toNumber(labels.get('NPOINTS') ?? '') ?? number('NPOINTS', 'VARDIM'),
  };
}

/** Whole numbers times a decimal factor come out as they would be written. */
function scaled(values: ArrayLike<number>, { factor }: Variable): number[] {
  const times = progression(0, factor);
  return Array.from(values, (value) => (Number.isInteger(value) ? times(value) : value * factor));
}

/** The worth of a number's last digit. */
function lastDigit(written: string): number {
  const [, decimals = '', exponent = '0'] = /(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(written) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}

/** `(X++(Y..Y))`: the abscissas are evenly spaced from the first to the last. */
function evenTable({ lines }: LabelledRecord, x: Variable, y: Variable, log: ImportLog): Part {
  const { values, starts } = decodeOrdinates(lines, log);
  const last = starts.at(-1);
  const count = x.count ?? values.length;
  if (count !== values.length)
    log.warnings.push(`The table declares ${count} points, but holds ${values.length}.`);
  const start = x.first ?? Number(starts.at(0)?.x) * x.factor;
  const step =
    x.last === undefined
      ? (Number(last?.x) * x.factor - start) / (last?.index ?? 0)
      : (x.last - start) / (count - 1);
  if (values.length > 1 && !Number.isFinite(step))
    throw new RunError(`The table from ${log.at(lines[0])} on has no LASTX, so its abscissas are unknown.`);
  const at = progression(start, values.length > 1 ? Number(step.toPrecision(15)) : 0);
  for (const { line, x: written, index } of starts) {
    // A line's abscissa is rounded, and after a check value it may be that of the next point.
    const slack = 1.01 * Math.abs(step) + Math.abs(x.factor) * lastDigit(written);
    if (Math.abs(Number(written) * x.factor - at(index)) > slack)
      log.tally(
        "A line's abscissa is off the even steps that were used, so x may be wrong",
        line.line,
        () => line.text,
      );
  }
  const abscissas = values.map((_, i) => (i === count - 1 ? (x.last ?? at(i)) : at(i)));
  return partOf([numberColumn(x.name, abscissas), numberColumn(y.name, scaled(values, y))]);
}

/** `(XY..XY)`, with perhaps a width or a multiplicity after each pair. */
function listedTable({ lines }: LabelledRecord, variables: readonly Variable[], log: ImportLog): Part {
  const numbers = lines.flatMap(({ line, text }) =>
    (text.match(/[^\s,;()]+/g) ?? []).map((word) =>
      /^[?A-Z]$/.test(word) ? NaN : numberAt(word, line, log),
    ),
  );
  if (numbers.length % variables.length !== 0)
    throw new RunError(
      `The table from ${log.at(lines[0])} on does not have ${variables.length} values for each point.`,
    );
  const columns = numberColumns(
    variables.map(({ name }) => name),
    numbers,
  ).map(({ name, values = [] }, i) => numberColumn(name, scaled(values, variables[i])));
  const [part, { count }] = [partOf(columns), variables[0]];
  if (count !== undefined && count !== part.rowCount)
    log.warnings.push(`The table declares ${count} points, but holds ${part.rowCount}.`);
  return part;
}

function readTable(record: LabelledRecord, labels: Labels, log: ImportLog): Part {
  const form = record.value.toUpperCase().replace(/\s/g, '');
  const even = /^\((\w+)\+\+\((\w+)\.\.\w+\)/.exec(form);
  const symbols = /^\((\w+)(?:\.\.\w+)?\)/.exec(form)?.[1].match(/[A-Z]\d*/g);
  const variable = (symbol: string): Variable => variableOf(symbol, labels);
  if (even) return evenTable(record, variable(even[1]), variable(even[2]), log);
  if (symbols) return listedTable(record, symbols.map(variable), log);
  throw new RunError(`"${record.value}" is no form of a JCAMP-DX table that can be read.`);
}

/** The real and the imaginary page of a spectrum share their abscissas, and make one table. */
function besideEachOther(left: Part, right: Part): Part | undefined {
  const [[x, ...own], [otherX, ...others]] = [left.columns, right.columns];
  const same =
    left.rowCount === right.rowCount && x.values?.every((value, row) => value === otherX.values?.[row]);
  if (!same || others.some(({ name }) => own.some((column) => column.name === name))) return undefined;
  return { ...left, columns: [x, ...own, ...others], warnings: [...left.warnings, ...right.warnings] };
}

export function readJcamp(text: string, log: ImportLog): Contents | undefined {
  const head = text.slice(0, SIGNATURE_REACH);
  if (!/^\s*(?:##|\$\$)/.test(head) || !/^\s*##\s*(?:TITLE|JCAMP-?DX)\s*=/im.test(head)) return undefined;
  const parts: Part[] = [];
  const blocks = [new Map<string, string>()];
  let pages = 0;
  for (const record of recordsOf(text)) {
    if (record.label === 'TITLE') blocks.push(new Map());
    const labels = blocks[blocks.length - 1];
    if (record.label === 'END' && blocks.length > 1) blocks.pop();
    if (record.label === 'NTUPLES' || record.label === 'TITLE') pages = 0;
    if (record.label === 'PAGE') labels.delete('NPOINTS');
    if (!TABLES.has(record.label)) {
      labels.set(record.label, [record.value, ...record.lines.map((line) => line.text)].join(' '));
      continue;
    }
    if (record.lines.length === 0) continue;
    const own = log.fork();
    const label =
      labels.get('PAGE') ?? `${labels.get('TITLE') ?? ''}${record.label === 'PEAKTABLE' ? ' (peaks)' : ''}`;
    let part: Part;
    try {
      part = { ...readTable(record, labels, own), label, warnings: own.allWarnings() };
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      parts.push(partOf([], { label, failure: error.message }));
      pages = 0;
      continue;
    }
    const joined =
      record.label === 'DATATABLE' && pages++ > 0 && besideEachOther(parts[parts.length - 1], part);
    if (joined) parts[parts.length - 1] = joined;
    else parts.push(part);
  }
  if (parts.length === 0 && !/^\s*##JCAMP/im.test(head)) return undefined;
  if (parts.length === 0 && !/^\s*[-+.\d]+[\s,]+[-+.\d]/m.test(text))
    throw new RunError('This JCAMP-DX file has no table: no XYDATA, XYPOINTS, PEAK TABLE or DATA TABLE.');
  if (parts.length > 0) log.notes.push('JCAMP-DX');
  return parts.length > 0 ? { parts } : undefined;
}
