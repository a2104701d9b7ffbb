import { TimeScanner } from '../../core/time/scan-time.js';
import { RunError } from '../run-error.js';
import { isRule } from './header.js';
import { findHeadings, headerRows } from './headings.js';
import type { ImportLog } from './import-log.js';
import { findLayout } from './layout.js';
import { labelOf, OddRows, SUMMARY } from './odd-rows.js';
import { partOf } from './parts.js';
import type { ReadOptions } from './parts.js';
import { currentRow, isBlank, kindOf } from './rows.js';
import type { Row, Rows } from './rows.js';
import { Scanned } from './scan-number.js';
import { warnOfSentinel } from './sentinel.js';
import { isData } from './shape.js';
import type { Shape } from './shape.js';
import { findSteps } from './steps.js';
import { TableBuilder } from './table-builder.js';
import type { Heading } from './table-builder.js';
import type { Part } from './table.js';
import { withTimeBase } from './time-base.js';

export interface BuildOptions extends ReadOptions {
  /** Asked once, at the first sign of another table. If there is one, the reading is given up. */
  readonly isAlone?: () => boolean;
}

const isSummary = (row: Row): boolean => row.cells.some((cell) => SUMMARY.test(cell));

/** A function that takes the current row if it has a plain number or time wherever the shape has one. */
function regularRows(rows: Rows, shape: Shape, table: TableBuilder): () => boolean {
  const { width, numeric, times } = shape;
  const builders = table.columns;
  const scanned = numeric.map(() => new Scanned());
  const scanners = times.map(() => new TimeScanner());
  const others = Array.from({ length: width }, (_, i) => i).filter(
    (i) => !numeric.includes(i) && !times.includes(i),
  );
  const label = others.find((column) => column >= shape.first && !times.some((time) => time < column));
  if (numeric.length === 0 || shape.pairs.size > 0) return () => false;
  return () => {
    if (rows.count !== width || rows.comment) return false;
    for (let k = 0; k < numeric.length; k++) {
      if (!rows.scan(numeric[k], scanned[k]) || !builders[numeric[k]].examples[scanned[k].mark]) return false;
    }
    for (let k = 0; k < times.length; k++) if (!rows.scanTime(times[k], scanners[k])) return false;
    if (label !== undefined && SUMMARY.test(rows.text(label))) return false;
    const row = table.rowCount++;
    for (let k = 0; k < numeric.length; k++) builders[numeric[k]].addNumber(row, scanned[k]);
    for (let k = 0; k < times.length; k++) builders[times[k]].addTime(row, scanners[k], rows, times[k]);
    for (const column of others) builders[column].addCell(row, rows.line, rows.text(column));
    return true;
  };
}

/** The first value of each pair stays in its place, and the second ones follow the `width` columns of the file. */
function splitPairs(cells: readonly string[], { pairs }: Shape, width: number): readonly string[] {
  if (pairs.size === 0) return cells;
  const all = Array.from({ length: width }, (_, i) => cells[i] ?? '');
  for (const [column, pairing] of pairs) {
    const [first, second] = pairing.split(all[column]) ?? [
      all[column],
      kindOf(all[column]) === 'number' ? (pairing.lacking ?? '') : '',
    ];
    all[column] = first;
    all.push(second);
  }
  return all;
}

function pairHeadings(headings: readonly Heading[], { pairs }: Shape, width: number): readonly Heading[] {
  if (pairs.size === 0) return headings;
  const all = Array.from({ length: width }, (_, i) => headings.at(i) ?? { name: '' });
  for (const [column, pairing] of pairs) {
    const [first, second] = pairing.names(all[column].name);
    all[column] = { name: first };
    all.push({ name: second });
  }
  return all;
}

/** Reads the rows of one table, of which `sample` holds the first. */
export function buildTable(
  rows: Rows,
  sample: readonly Row[],
  log: ImportLog,
  { textRows, check, isAlone }: BuildOptions,
): Part | undefined {
  const layout = findLayout(sample, rows.delimiter, log);
  const { shape, start } = layout;
  const passed = sample.filter((row) => row.line < start && !isBlank(row) && !isRule(row));
  const sampled = sample.filter((row) => row.line >= start && isData(row, shape));
  const head = headerRows(layout, passed);
  const headings = findHeadings(layout, passed, sampled, log);
  const width = Math.max(shape.width, headings.length);
  const table = new TableBuilder(rows.capacity(), textRows, log);
  table.widen(width + shape.pairs.size);
  table.columns.forEach((builder, column) => {
    builder.measured = column >= width || shape.numeric.includes(column) || shape.times.includes(column);
  });

  const odd = new OddRows(
    {
      shape,
      width: rows.delimiter === ' ' ? shape.width : width,
      headings: head,
      model: sampled.find((row) => row.cells.length === shape.width && !row.kinds.includes('missing')),
      ofSummaries: 2 * sampled.filter(isSummary).length > sampled.length,
    },
    {
      get rowCount() {
        return table.rowCount;
      },
      add: (line, cells) => table.add(line, splitPairs(cells, shape, width)),
    },
    log,
  );
  const title = passed.findLast((row) => !head.includes(row));
  const label = title ? labelOf(title) : '';

  let alone = isAlone === undefined;
  const meetsAnother = (): boolean => {
    const signs = odd.waiting.some((row) => !isBlank(row) && (row.comment || !isData(row, shape)));
    const reshaped = odd.waiting.some(isBlank) && odd.waiting.length > 2;
    return !alone && (signs || reshaped) && !(alone = isAlone?.() ?? true);
  };
  const addRegular = regularRows(rows, shape, table);
  for (let step = 0; rows.next(); step++) {
    if (step % 16_384 === 0) check?.();
    if (rows.line < start || (odd.waiting.length === 0 && addRegular())) continue;
    const row = currentRow(rows);
    if (!odd.isPlain(row)) odd.waiting.push(row);
    else if (meetsAnother()) return undefined;
    else odd.add(row);
  }
  if (odd.waiting.filter((row) => !isBlank(row)).length > 1 && meetsAnother()) return undefined;
  odd.close();
  const { rowCount } = table;
  if (rowCount === 0) throw new RunError('There are no rows of data.');

  const written = table.finish(pairHeadings(headings, shape, width), { delimiter: rows.delimiter });
  const columns = withTimeBase(written, rowCount, passed, rows.delimiter, log);
  warnOfSentinel(columns, passed, log);
  const opening = { row: 0, blanks: 0, header: false, label, declared: false };
  const steps = findSteps(
    [opening, ...odd.interruptions.filter((at) => at.row > 0 || at.label !== '')],
    columns.find(({ values }) => values)?.values,
    rowCount,
  );
  odd.report(new Set(steps.separate ? steps.steps.map(({ row }) => row) : []));
  return partOf(columns, { label, rowCount, ...steps, notes: log.notes, warnings: log.allWarnings() });
}
