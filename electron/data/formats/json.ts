// Tables in JSON: records, rows or columns, at the top or inside other objects, and JSON Lines.

import { messageOf } from '../../../core/message-of.js';
import { RunError } from '../../run-error.js';
import { cleanText } from '../cell.js';
import type { ImportLog } from '../import-log.js';
import { partOf } from '../parts.js';
import type { Contents, ReadOptions } from '../parts.js';
import { TableBuilder } from '../table-builder.js';
import type { Part } from '../table.js';

type Members = Readonly<Record<string, unknown>>;

interface Found {
  readonly path: string;
  readonly rowCount: number;
  readonly names: readonly string[];
  cell(row: number, column: number): unknown;
}

const DEEPEST = 8;
const MOST_TABLES = 1000;

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
const isMembers = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null && !isList(value);
const isSingle = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isColumn = (value: unknown): value is readonly unknown[] => isList(value) && value.every(isSingle);

const STRING_OR_EXTRA = /"(?:[^"\\]|\\.)*"|NaN|Infinity|\/\/.*|,(?=\s*[\]}])/g;
const EXTRAS: Partial<Record<string, string>> = { NaN: 'null', Infinity: '1e999' };

/** Python writes `NaN` and `Infinity`, and people comments and last commas, all of which JSON lacks. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(
      text.replace(STRING_OR_EXTRA, (part) => (part.startsWith('"') ? part : (EXTRAS[part] ?? ''))),
    );
  }
}

function parseDocument(text: string, log: ImportLog): unknown {
  try {
    return parse(text);
  } catch (error) {
    const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
    if (lines.length < 2 || !/^\s*(?:\{.*\}|\[.*\])\s*$/.test(lines[0]))
      throw new RunError(`This JSON is damaged or incomplete: ${messageOf(error).replace(/\s+/g, ' ')}.`);
    return lines.flatMap((line, i) => {
      try {
        return [parse(line)];
      } catch {
        log.tally('Left out for not being JSON', i + 1, () => line);
        return [];
      }
    });
  }
}

/** An integer that is the shortest spelling of a double, as in our exports, has lost nothing. */
function warnOfRounding(text: string, log: ImportLog): void {
  for (const [, digits] of text.matchAll(/[:,[]\s*-?([1-9]\d{15,30})\s*(?=[,\]}])/g)) {
    const value = Number(digits);
    if (BigInt(value) === BigInt(digits) || String(value) === digits) continue;
    log.warnings.push(`Integers above 2^53, such as ${digits}, are rounded to about 16 digits.`);
    return;
  }
}

/** Members of members are named `outer.inner`, and the items of a short list `name.1`. */
function flatten(value: unknown, name: string, into: Map<string, unknown>, depth = 0): Map<string, unknown> {
  if (isSingle(value)) return into.set(name, value);
  const short = isList(value) && value.length <= 16;
  const members = isMembers(value)
    ? Object.entries(value)
    : short
      ? value.map((item, i) => [i + 1, item] as const)
      : [];
  if (depth < DEEPEST)
    for (const [key, member] of members) flatten(member, name ? `${name}.${key}` : `${key}`, into, depth + 1);
  return into;
}

function ofRecords(path: string, records: readonly unknown[], keys?: readonly string[]): Found {
  const rows = records.map((record, i) => flatten(record, '', new Map(keys && [['key', keys[i]]])));
  const all = new Set<string>();
  for (const row of rows) for (const name of row.keys()) all.add(name);
  const names = [...all];
  return { path, rowCount: rows.length, names, cell: (row, column) => rows[row].get(names[column]) };
}

function ofRows(path: string, all: readonly (readonly unknown[])[], given?: readonly unknown[]): Found {
  const headed =
    !given && all.length > 1 && all[0].every((cell) => typeof cell === 'string' && !/^[-+.\d]/.test(cell));
  const [header, rows] = headed ? [all[0], all.slice(1)] : [given ?? [], all];
  const width = rows.reduce((most, row) => Math.max(most, row.length), header.length);
  const nameOf = (name: unknown): string =>
    isMembers(name)
      ? nameOf(name.name)
      : typeof name === 'string' || typeof name === 'number'
        ? String(name)
        : '';
  const names = Array.from({ length: width }, (_, i) => nameOf(header[i]));
  return { path, rowCount: rows.length, names, cell: (row, column) => rows[row][column] };
}

function ofColumns(path: string, columns: readonly (readonly [string, readonly unknown[]])[]): Found {
  const names = columns.map(([name]) => name);
  return { path, rowCount: columns[0][1].length, names, cell: (row, column) => columns[column][1][row] };
}

/** pandas writes an object of objects: columns by row label, or rows by column name. */
function ofObjects(path: string, value: Members): Found | undefined {
  const entries = Object.entries(value);
  const inner = entries.flatMap(([, member]) =>
    isMembers(member) && Object.values(member).every(isSingle) ? [member] : [],
  );
  const keys = Object.keys(inner.at(0) ?? {});
  if (
    inner.length < entries.length ||
    keys.length === 0 ||
    inner.some(
      (member) =>
        Object.keys(member).length !== keys.length || !keys.every((key) => Object.hasOwn(member, key)),
    )
  )
    return undefined;
  if (!keys.every((key) => /^-?\d/.test(key)))
    return entries.length > 1 ? ofRecords(path, inner, Object.keys(value)) : undefined;
  const columns = entries.map(([name], i) => [name, keys.map((key) => inner[i][key])] as const);
  return ofColumns(path, keys.every((key, i) => key === String(i)) ? columns : [...columns, ['index', keys]]);
}

function findTables(value: unknown, path: string, depth: number): Found[] {
  const inside = (members: readonly (readonly [string, unknown])[]): Found[] =>
    members.flatMap(([key, member]) => findTables(member, path ? `${path}.${key}` : key, depth + 1));
  if (isSingle(value) || depth > DEEPEST) return [];
  if (isList(value)) {
    if (value.length === 0) return [];
    if (value.every(isSingle)) return [ofColumns(path, [['', value]])];
    if (value.every(isColumn)) return [ofRows(path, value)];
    const holdsTable = (item: unknown): boolean =>
      isList(item) ||
      (isMembers(item) && Object.values(item).some((member) => isList(member) && member.length > 16));
    const nested = value.length <= MOST_TABLES && value.some(holdsTable);
    return nested
      ? inside(value.map((item, i) => [String(i + 1), item]))
      : [ofRecords(path, value.filter(isMembers))];
  }
  if (!isMembers(value)) return [];
  const [names, rows] = [
    value.columns ?? value.fields ?? value.headers,
    value.data ?? value.rows ?? value.values,
  ];
  if (isList(names) && isList(rows) && rows.every(isColumn)) {
    const { index } = value;
    const labelled = isColumn(index) && index.length === rows.length && index.some((label, i) => label !== i);
    return [
      labelled
        ? ofRows(
            path,
            rows.map((row, i) => [...row, index[i]]),
            [...names, 'index'],
          )
        : ofRows(path, rows, names),
    ];
  }
  const objects = ofObjects(path, value);
  if (objects) return [objects];
  const entries = Object.entries(value).filter(([key]) => key !== 'schema');
  const byLength = new Map<number, [string, readonly unknown[]][]>();
  for (const [name, member] of entries) {
    if (isColumn(member) && member.length > 0)
      byLength.set(member.length, [...(byLength.get(member.length) ?? []), [name, member]]);
  }
  const own = [...byLength.values()].map((columns) =>
    ofColumns(path || columns.map(([name]) => name).join(', '), columns),
  );
  return [...own, ...inside(entries.filter(([, member]) => !isColumn(member)))];
}

function build(found: Found, log: ImportLog, { textRows, check }: ReadOptions): Part {
  const { path, rowCount, names } = found;
  const table = new TableBuilder(rowCount, textRows, log);
  table.widen(names.length);
  table.rowCount = rowCount;
  table.columns.forEach((builder, column) => {
    check?.();
    for (let row = 0; row < rowCount; row++) {
      const cell = found.cell(row, column);
      if (typeof cell === 'number') builder.addValue(row, cell);
      else if (typeof cell === 'string' || typeof cell === 'boolean')
        builder.addCell(row, row + 1, String(cell).trim());
    }
  });
  const columns = table.finish(
    names.map((name, i) => ({ name: cleanText(name) || `column${i + 1}` })),
    { delimiter: ',' },
  );
  return partOf(columns, { label: path, rowCount, notes: log.notes, warnings: log.allWarnings() });
}

export function readJson(written: string, log: ImportLog, options: ReadOptions): Contents | undefined {
  const text = /^\s*(?:```|\/\/)/.test(written) ? written.replace(/^\s*(?:```|\/\/).*/gm, '') : written;
  const start = text.slice(0, 2000);
  const oneList =
    /^\s*\[\s*[-\d"][^\]]*(?:\]\s*$|$)/.test(start) && text.indexOf(']') === text.trimEnd().length - 1;
  if (!/^\s*(?:\{\s*["}]|\[\s*[[{\]]|\[[-+.\deE, ]+,[-+.\deE, ]+\]\s*\[)/.test(start) && !oneList)
    return undefined;
  log.unit = 'record';
  const found = findTables(parseDocument(text, log), '', 0).slice(0, MOST_TABLES);
  const all = found.map((table) => build(table, log.fork(), options));
  // Lists of tags and the like are no tables, where there are any with numbers.
  const measured = all.filter(({ columns }) => columns.some(({ kind }) => kind !== 'text'));
  const parts = measured.length > 0 ? measured : all;
  if (parts.length === 0)
    throw new RunError('This JSON holds no table: no list of records or of rows, and no object of columns.');
  log.notes.push('JSON');
  warnOfRounding(text, log);
  const sizes = parts.map(({ rowCount, columns }) => rowCount * columns.length);
  return { parts, usual: sizes.indexOf(Math.max(...sizes)) };
}
