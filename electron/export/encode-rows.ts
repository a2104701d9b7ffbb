import { LONGEST_DECIMAL, writeDecimal } from './decimal.js';

/** How a run of rows becomes bytes. */
export type Layout =
  | { readonly kind: 'delimited'; readonly delimiter: string; readonly point: string }
  | { readonly kind: 'json' | 'xlsx' | 'binary' };

export interface RowBlock {
  /** One column after another, each `rowCount` long. */
  readonly values: Float64Array;
  readonly rowCount: number;
  /** How many rows of the table come before these. */
  readonly rowsBefore: number;
}

const [NEWLINE, POINT, COMMA] = Buffer.from('\n.,');

/** No row takes more bytes than this. */
export function rowBytes({ kind }: Layout, columns: number): number {
  if (kind === 'binary') return 8 * columns;
  return kind === 'xlsx' ? 32 + 64 * columns : 8 + (LONGEST_DECIMAL + 1) * columns;
}

/** A, B, … Z, AA, …, counting from 0. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

function writeAscii(out: DataView, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) out.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

function delimited(out: DataView, { values, rowCount }: RowBlock, delimiter: number, point: number): number {
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    for (let index = row; index < values.length; index += rowCount) {
      const value = values[index];
      if (Number.isFinite(value)) at = writeDecimal(out, at, values, index, point);
      else if (!Number.isNaN(value)) at = writeAscii(out, at, value > 0 ? 'inf' : '-inf');
      out.setUint8(at++, delimiter);
    }
    out.setUint8(at - 1, NEWLINE);
  }
  return at;
}

/** Readers that take a number without a point for an integer would lose the sign of zero. */
function writeTyped(out: DataView, at: number, values: Float64Array, index: number): number {
  return Object.is(values[index], -0)
    ? writeAscii(out, at, '-0.0')
    : writeDecimal(out, at, values, index, POINT);
}

function json(out: DataView, { values, rowCount, rowsBefore }: RowBlock): number {
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    at = writeAscii(out, at, rowsBefore + row === 0 ? '\n[' : ',\n[');
    for (let index = row; index < values.length; index += rowCount) {
      const value = values[index];
      if (index > row) out.setUint8(at++, COMMA);
      if (Number.isFinite(value)) at = writeTyped(out, at, values, index);
      // JSON has no infinity, but this is valid and rounds to it.
      else at = writeAscii(out, at, Number.isNaN(value) ? 'null' : value > 0 ? '1e999' : '-1e999');
    }
    at = writeAscii(out, at, ']');
  }
  return at;
}

function xlsx(out: DataView, { values, rowCount, rowsBefore }: RowBlock): number {
  const openings = Array.from({ length: values.length / rowCount }, (_, k) => `<c r="${columnLetters(k)}`);
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    const number = String(rowsBefore + row + 2);
    at = writeAscii(out, writeAscii(out, writeAscii(out, at, '<row r="'), number), '">');
    for (let column = 0, index = row; column < openings.length; column++, index += rowCount) {
      const value = values[index];
      if (Number.isNaN(value)) continue;
      at = writeAscii(out, writeAscii(out, at, openings[column]), number);
      if (Number.isFinite(value)) {
        at = writeAscii(out, writeTyped(out, writeAscii(out, at, '"><v>'), values, index), '</v></c>');
      } else {
        at = writeAscii(out, at, `" t="inlineStr"><is><t>${value > 0 ? 'inf' : '-inf'}</t></is></c>`);
      }
    }
    at = writeAscii(out, at, '</row>');
  }
  return at;
}

function binary(out: DataView, { values, rowCount }: RowBlock): number {
  let at = 0;
  for (let row = 0; row < rowCount; row++) {
    for (let index = row; index < values.length; index += rowCount, at += 8) {
      out.setFloat64(at, values[index], true);
    }
  }
  return at;
}

/** Fills the start of `bytes`, which must hold `rowBytes` for each row, and returns how much it used. */
export function encodeRows(layout: Layout, block: RowBlock, bytes: Uint8Array): number {
  const out = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (layout.kind !== 'delimited') return { json, xlsx, binary }[layout.kind](out, block);
  return delimited(out, block, layout.delimiter.charCodeAt(0), layout.point.charCodeAt(0));
}
