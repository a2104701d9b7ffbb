// NumPy's arrays, alone (versions 1 to 3) or several in an npz archive.

import { unzipSync } from 'fflate';
import { DAY_SECONDS, daysOf } from '../../../core/time/calendar.js';
import { RunError } from '../../run-error.js';
import { sharedArray } from '../../runtime/bands.js';
import { categorize, labelAt } from '../categories.js';
import { cleanText } from '../cell.js';
import { quote } from '../import-log.js';
import type { ImportLog } from '../import-log.js';
import { checkSize, numberColumn, partOf } from '../parts.js';
import type { Contents } from '../parts.js';
import { MAX_FILE_BYTES } from '../table.js';
import type { Part, TableColumn } from '../table.js';

const MAGIC = '\x93NUMPY';
const SECONDS: Partial<Record<string, number>> = { W: 7 * DAY_SECONDS, D: DAY_SECONDS, h: 3600, m: 60, s: 1 };
const PARTS_OF_SECOND: Partial<Record<string, number>> = { ms: 1e3, us: 1e6, ns: 1e9, ps: 1e12 };
const NOT_A_TIME = -(2n ** 63n);

/** One member of an array's elements. */
interface Field {
  readonly name: string;
  readonly little: boolean;
  readonly kind: string;
  readonly size: number;
  readonly unit: string;
}

export const isNpy = (bytes: Uint8Array): boolean =>
  Buffer.from(bytes.subarray(0, 6)).toString('latin1') === MAGIC;

function fieldOf(name: string, type: string): Field {
  const [, order, kind, size, unit = ''] = /^([<>|=]?)([a-zA-Z?])(\d*)(?:\[(\w+)\])?$/.exec(type) ?? [];
  if (kind === 'O')
    throw new RunError('This npy file holds pickled Python objects. Save an array of numbers instead.');
  if (!kind) throw new RunError(`The type ${type} of this npy file cannot be read.`);
  return { name, little: order !== '>', kind, size: Number(size) * (kind === 'U' ? 4 : 1), unit };
}

function fieldsOf(header: string): Field[] {
  const plain = /'descr'\s*:\s*'([^']*)'/.exec(header);
  if (plain) return [fieldOf('', plain[1])];
  const list = /'descr'\s*:\s*\[(.*)\]/s.exec(header)?.[1] ?? '';
  const member = /\(\s*(?:'([^']*)'|"([^"]*)")\s*,\s*'([^']*)'\s*\),?\s*/g;
  if (list === '' || list.replace(member, '') !== '')
    throw new RunError(
      'The records of this npy file are nested. Save a plain array, or records of single values.',
    );
  return [...list.matchAll(member)].map((match) => fieldOf(match.at(1) ?? match[2], match[3]));
}

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  return (bits & 0x8000 ? -1 : 1) * (exponent < 31 ? size : fraction ? NaN : Infinity);
}

function numberReader(view: DataView, { kind, size, little }: Field): (at: number) => number {
  const readers: Partial<Record<string, (at: number) => number>> = {
    f8: (at) => view.getFloat64(at, little),
    f4: (at) => view.getFloat32(at, little),
    f2: (at) => half(view.getUint16(at, little)),
    i8: (at) => Number(view.getBigInt64(at, little)),
    i4: (at) => view.getInt32(at, little),
    i2: (at) => view.getInt16(at, little),
    i1: (at) => view.getInt8(at),
    u8: (at) => Number(view.getBigUint64(at, little)),
    u4: (at) => view.getUint32(at, little),
    u2: (at) => view.getUint16(at, little),
    u1: (at) => view.getUint8(at),
    b1: (at) => view.getUint8(at),
  };
  const read = readers[`${kind}${size}`];
  if (read) return read;
  throw new RunError(`The type ${kind}${size} of this npy file cannot be read. Save it as float64.`);
}

/** Whether a field holds 64-bit integers that no double equals. */
function isRounded(
  view: DataView,
  { kind, size, little }: Field,
  from: number,
  stride: number,
  rows: number,
): boolean {
  if (size !== 8 || (kind !== 'i' && kind !== 'u')) return false;
  for (let row = 0, at = from; row < rows; row++, at += stride) {
    const exact = kind === 'i' ? view.getBigInt64(at, little) : view.getBigUint64(at, little);
    if (BigInt(Number(exact)) !== exact) return true;
  }
  return false;
}

/** Days for a `datetime64`, and seconds for a `timedelta64`. */
function timeReader(view: DataView, { kind, unit, little }: Field): (at: number) => number {
  const perValue = kind === 'M' ? DAY_SECONDS : 1;
  const [seconds, parts] = [SECONDS[unit], PARTS_OF_SECOND[unit]];
  const months = kind === 'M' && (unit === 'Y' || unit === 'M') ? (unit === 'Y' ? 12 : 1) : undefined;
  if (!(seconds ?? parts ?? months)) throw new RunError(`Times in units of "${unit}" cannot be read.`);
  return (at) => {
    const count = view.getBigInt64(at, little);
    if (count === NOT_A_TIME) return NaN;
    if (months) return daysOf(1970, 1 + months * Number(count), 1);
    return (Number(count) * (seconds ?? 1)) / ((parts ?? 1) * perValue);
  };
}

function textAt(view: DataView, at: number, { kind, size, little }: Field): string {
  if (kind === 'S') return Buffer.from(view.buffer, view.byteOffset + at, size).toString();
  const points = Array.from({ length: size / 4 }, (_, i) => view.getUint32(at + 4 * i, little));
  return points.map((point) => String.fromCodePoint(Math.min(point, 0x10ffff))).join('');
}

/** One column, or two for complex numbers, from values that lie `stride` bytes apart. */
function columnsOf(
  view: DataView,
  field: Field,
  name: string,
  from: number,
  stride: number,
  rows: number,
): TableColumn[] {
  const gather = (read: (at: number) => number, offset = 0): Float64Array => {
    const values = sharedArray(rows);
    for (let row = 0; row < rows; row++) values[row] = read(from + offset + row * stride);
    return values;
  };
  switch (field.kind) {
    case 'V':
      return [];
    case 'c': {
      const read = numberReader(view, { ...field, kind: 'f', size: field.size / 2 });
      return [
        numberColumn(`${name} re`, gather(read)),
        numberColumn(`${name} im`, gather(read, field.size / 2)),
      ];
    }
    case 'M':
    case 'm':
      return [
        {
          ...numberColumn(name, gather(timeReader(view, field))),
          kind: field.kind === 'M' ? 'date' : 'duration',
        },
      ];
    case 'U':
    case 'S': {
      const textOf = (row: number): string => cleanText(textAt(view, from + row * stride, field));
      const categories = categorize(rows, textOf);
      const texts = Array.from({ length: rows }, (_, row) =>
        categories ? labelAt(categories, row) : textOf(row),
      );
      return [{ name, kind: 'text', texts: categories ? [] : texts, categories, reason: 'it holds text' }];
    }
    default:
      return [numberColumn(name, gather(numberReader(view, field)))];
  }
}

/** A matrix is a table. Three dimensions are a table for each place along the last. */
function arrayParts(bytes: Uint8Array, label: string): Part[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const incomplete = new RunError('The npy file is damaged or incomplete.');
  if (file.length < 12 || !isNpy(file)) throw incomplete;
  const start = file[6] === 1 ? 10 : 12;
  const end = start + (file[6] === 1 ? file.readUInt16LE(8) : file.readUInt32LE(8));
  const header = file.toString(file[6] < 3 ? 'latin1' : 'utf8', start, end);
  const written = /'shape'\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (written === undefined) throw incomplete;
  const shape = (written.match(/\d+/g) ?? []).map(Number);
  if (shape.length > 3)
    throw new RunError(`The array has ${shape.length} dimensions; a table has up to three.`);
  const fields = fieldsOf(header);
  const size = fields.reduce((sum, field) => sum + field.size, 0);
  const [rows = 1, width = 1, depth = 1] = shape;
  checkSize(width * fields.length, rows * depth);
  if (depth > 1000) throw new RunError(`The array is ${depth} deep; the limit is 1000.`);
  if (end + rows * width * depth * size > file.length || size === 0) throw incomplete;
  const view = new DataView(file.buffer, file.byteOffset + end, file.length - end);
  const fortran = /'fortran_order'\s*:\s*True/.test(header);
  const strides = (fortran ? [1, rows, rows * width] : [width * depth, depth, 1]).map(
    (count) => count * size,
  );
  return Array.from({ length: depth }, (_, k) => {
    const rounded: string[] = [];
    const columns = Array.from({ length: width }, (_, j) => {
      let from = j * strides[1] + k * strides[2];
      return fields.flatMap((field) => {
        const name = field.name
          ? field.name + (width > 1 ? ` ${j + 1}` : '')
          : (width === 1 && label) || `column${j + 1}`;
        if (isRounded(view, field, from, strides[0], rows)) rounded.push(name);
        from += field.size;
        return columnsOf(view, field, name, from - field.size, strides[0], rows);
      });
    });
    const warnings =
      rounded.length > 0
        ? [`Integers above 2^53 are rounded to about 16 digits, in ${quote(rounded.join(', '))}.`]
        : [];
    return partOf(columns.flat(), {
      label: depth > 1 ? `${label}[:, :, ${k}]` : label,
      rowCount: rows,
      warnings,
    });
  });
}

export function readNpy(bytes: Uint8Array, log: ImportLog): Contents {
  log.notes.push('NumPy array');
  return { parts: arrayParts(bytes, '') };
}

/** Arrays of one column and one length are one table. Undefined for any other kind of archive. */
export function readNpz(archive: Uint8Array, log: ImportLog): Contents | undefined {
  const file = Buffer.from(archive.buffer, archive.byteOffset, archive.length);
  if (file.length < 30 || !file.toString('latin1', 30, 30 + file.readUInt16LE(26)).endsWith('.npy'))
    return undefined;
  let total = 0;
  let files;
  try {
    files = unzipSync(archive, { filter: ({ originalSize }) => (total += originalSize) <= MAX_FILE_BYTES });
  } catch {
    throw new RunError('The npz archive is damaged or incomplete.');
  }
  if (total > MAX_FILE_BYTES)
    throw new RunError(`It unpacks to more than the limit of ${MAX_FILE_BYTES / 1e6} MB.`);
  const parts: Part[] = [];
  const vectors = new Map<number, number>();
  for (const [path, bytes] of Object.entries(files)) {
    const label = path.replace(/\.npy$/, '');
    for (const part of arrayParts(bytes, label)) {
      const isVector = part.columns.every(({ name }) => [label, `${label} re`, `${label} im`].includes(name));
      const at = isVector ? vectors.get(part.rowCount) : undefined;
      if (at === undefined && isVector) vectors.set(part.rowCount, parts.length);
      if (at === undefined) parts.push(part);
      else
        parts[at] = {
          ...part,
          label: `${parts[at].label}, ${label}`,
          columns: [...parts[at].columns, ...part.columns],
          warnings: [...parts[at].warnings, ...part.warnings],
        };
    }
  }
  log.notes.push('NumPy archive');
  return {
    parts,
    usual: Math.max(
      0,
      parts.findIndex(({ rowCount }) => rowCount > 1),
    ),
  };
}
