// LabVIEW measurement files: a file header, then segments, each with a header of its own unless it follows on.

import { sharedArray } from '../../runtime/bands.js';
import { quote } from '../import-log.js';
import type { ImportLog } from '../import-log.js';
import { numberColumn, partOf, progression } from '../parts.js';
import type { Contents, ReadOptions } from '../parts.js';
import { findSteps } from '../steps.js';
import { TableBuilder } from '../table-builder.js';
import type { Part, TableColumn } from '../table.js';
import { TextRows } from '../text-rows.js';
import { toNumber } from './lines.js';

/** A header's rows by their first cell. */
type Tags = ReadonlyMap<string, readonly string[]>;

interface Segment {
  readonly tags: Tags;
  /** The lines of its first and last row, and how many there are. */
  readonly from: number;
  to: number;
  rows: number;
}

const unescape = (text: string): string =>
  text.replace(/\\(09|0A|0D|2C|5C)/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** A row of data starts with a number or with an empty X. */
function holdsData(rows: TextRows): boolean {
  for (let i = 0; i < rows.count; i++) {
    const cell = rows.text(i);
    if (cell !== '') return i > 0 || /^(?:[-+.\d]|nan$|inf$)/i.test(cell);
  }
  return false;
}

/** A tag that a segment leaves out keeps its value. */
function findSegments(rows: TextRows): Segment[] {
  const segments: Segment[] = [];
  const tags = new Map<string, string[]>();
  let current: Segment | undefined;
  let [special, headed] = [false, false];
  while (rows.next()) {
    const tag = rows.count > 0 ? rows.text(0) : '';
    if (special || tag === '***Start_Special***') special = tag !== '***End_Special***';
    else if (headed && holdsData(rows)) {
      if (!current) segments.push((current = { tags: new Map(tags), from: rows.line, to: 0, rows: 0 }));
      current.to = rows.line;
      current.rows++;
    } else if (tag !== '') {
      tags.set(
        tag,
        Array.from({ length: rows.count }, (_, i) => unescape(rows.text(i))),
      );
      headed = tag === '***End_of_Header***' || tag === 'X_Value';
      current = undefined;
    }
  }
  return segments;
}

/** How many samples the channel in each column declares. */
const sampleCounts = (tags: Tags): number[] => (tags.get('Samples') ?? []).map((cell) => Number(cell) || 0);

/** The X of the channel in this column, from each segment's X0 and Delta_X. */
function xValues(
  segments: readonly Segment[],
  column: number,
  rowCount: number,
  log: ImportLog,
): Float64Array {
  const values = sharedArray(rowCount);
  let row = 0;
  for (const { tags, rows, from } of segments) {
    const setting = (tag: string, usual: number): number => {
      const written = tags.get(tag)?.at(column) ?? '';
      const value = toNumber(written) ?? NaN;
      if (Number.isFinite(value)) return value;
      log.tally(`${tag} is missing or no number, so X takes it as ${usual}`, from, () => written);
      return usual;
    };
    const [start, step] = [setting('X0', 0), setting('Delta_X', 1)];
    if (step === 0 && rows > 1)
      log.tally('Delta_X is 0, so X stands still', from, () => tags.get('Delta_X')?.at(column) ?? '');
    const at = progression(start, step);
    // Under one header, packets follow each other, each as long as its longest channel.
    const counts = sampleCounts(tags);
    const packet = Math.max(1, ...counts);
    const own = counts[column] > 0 ? counts[column] : packet;
    for (let k = 0; k < rows; k++) values[row++] = at(Math.floor(k / packet) * own + (k % packet));
  }
  return values;
}

/**
 * Fills the first column if it is empty, and adds an X for each channel that it does not fit. A single written X
 * belongs to the first of the longest channels.
 */
function withX(
  columns: TableColumn[],
  segments: readonly Segment[],
  rowCount: number,
  log: ImportLog,
): TableColumn[] {
  const { tags } = segments[0];
  const lacksX = columns[0].values?.every(Number.isNaN) ?? false;
  if (!lacksX && (tags.get('X_Value')?.lastIndexOf('X_Value') ?? 0) > 0) return columns;
  if (lacksX) log.notes.push('X from X0 and Delta_X');
  const counts = sampleCounts(tags);
  const owner = lacksX ? 1 : Math.max(1, counts.indexOf(Math.max(...counts)));
  const baseOf = (column: number): string =>
    segments
      .flatMap(({ tags }) => ['X0', 'Delta_X'].map((tag) => toNumber(tags.get(tag)?.at(column) ?? '')))
      .join();
  const others = columns.flatMap(({ name, values }, column) => {
    if (
      column === 0 ||
      !tags.get('Delta_X')?.at(column) ||
      baseOf(column) === baseOf(owner) ||
      values?.every(Number.isNaN)
    )
      return [];
    log.warnings.push(
      `${quote(name)} has an X0 or Delta_X of its own: plot it against ${quote(`X of ${name}`)}.`,
    );
    return [numberColumn(`X of ${name}`, xValues(segments, column, rowCount, log))];
  });
  const x = lacksX ? numberColumn('X_Value', xValues(segments, 1, rowCount, log)) : columns[0];
  return [x, ...columns.slice(1), ...others];
}

function readSegments(
  segments: readonly Segment[],
  rows: TextRows,
  log: ImportLog,
  options: ReadOptions,
): Part {
  const { tags } = segments[0];
  const rowCount = segments.reduce((sum, { rows }) => sum + rows, 0);
  const table = new TableBuilder(rowCount, options.textRows, log);
  const interruptions = segments.map(({ from, to, tags }) => {
    const row = table.rowCount;
    let special = false;
    while (rows.line < to && rows.next()) {
      if (rows.line % 16_384 === 0) options.check?.();
      if (rows.line < from || rows.count === 0) continue;
      const tag = rows.text(0);
      if (special || tag === '***Start_Special***') special = tag !== '***End_Special***';
      else if (holdsData(rows)) table.addCurrent(rows);
    }
    const label = ['Date', 'Time'].map(
      (tag) =>
        tags
          .get(tag)
          ?.at(1)
          ?.replace(/([.,]\d{3})\d+/, '$1') ?? '',
    );
    return { row, blanks: 0, header: true, label: label.join(' ').trim(), declared: row === 0 };
  });
  const decimal = log.options.decimal ?? tags.get('Decimal_Separator')?.at(1);
  const written = table.finish(
    (tags.get('X_Value') ?? ['X_Value']).map((name) => ({ name })),
    decimal === '.' || decimal === ',' ? { decimal } : { delimiter: rows.delimiter },
  );
  for (const segment of segments) {
    const declared = Math.max(...sampleCounts(segment.tags));
    if (segment.rows < declared)
      log.tally(
        'A segment has fewer rows than it declares',
        segment.from,
        () => `${segment.rows} of ${declared}`,
      );
  }
  const [x, ...channels] = withX(written, segments, rowCount, log);
  const dimension = tags.get('X_Dimension')?.at(1);
  return partOf([{ ...x, aliases: dimension ? [dimension] : undefined }, ...channels], {
    label: channels.at(0)?.name,
    rowCount,
    ...findSteps(interruptions, x.values, rowCount),
    notes: log.notes,
    warnings: log.allWarnings(),
  });
}

export function readLvm(text: string, log: ImportLog, options: ReadOptions): Contents | undefined {
  if (!/^\s*LabVIEW Measurement/.test(text)) return undefined;
  const delimiter = /^Separator([^\w\r\n ])/m.exec(text)?.[1] ?? '\t';
  const groups: Segment[][] = [];
  for (const segment of findSegments(new TextRows(text, delimiter, false))) {
    const group = groups.at(-1);
    if (group && group[0].tags.get('X_Value')?.join() === segment.tags.get('X_Value')?.join())
      group.push(segment);
    else groups.push([segment]);
  }
  if (groups.length === 0) return undefined;
  log.notes.push('LabVIEW measurement file');
  const rows = new TextRows(text, delimiter, false);
  return { parts: groups.map((segments) => readSegments(segments, rows, log.fork(), options)) };
}
