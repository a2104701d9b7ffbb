import { gunzipSync } from 'node:zlib';
import { RunError } from '../run-error.js';
import { buildTable } from './build-table.js';
import type { BuildOptions } from './build-table.js';
import { decodeText } from './decode.js';
import { DELIMITER_NAMES, findDelimiter } from './delimiter.js';
import type { ImportLog } from './import-log.js';
import { sampleRows } from './rows.js';
import { MAX_FILE_BYTES } from './table.js';
import type { Table } from './table.js';
import { TextRows } from './text-rows.js';
import { readWorkbook } from './xlsx/read-workbook.js';

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

function unpack(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES });
  } catch (error) {
    const limit = `It unpacks to more than the limit of ${MAX_FILE_BYTES / 1e6} MB.`;
    throw new RunError(error instanceof RangeError ? limit : 'The gzip file is damaged or incomplete.');
  }
}

/** Where no other line has a digit, lines that start with `#` are the data: colours, or numbered samples. */
function hasComments(text: string): boolean {
  const lines = sampleRows(new TextRows(text, ''));
  const marked = lines.filter((row) => row.comment && /^#\w.*[,;\t].*\d/.test(row.raw));
  return (
    marked.length === 0 ||
    lines.filter((row) => !row.comment && /\d/.test(row.raw)).length > (lines[0].comment ? 0 : 1)
  );
}

export function parseText(text: string, log: ImportLog, options: BuildOptions): Table {
  if (!/\S/.test(text)) throw new RunError('It is empty.');
  const comments = hasComments(text);
  const delimiter = findDelimiter(text, comments, log);
  const name = DELIMITER_NAMES.get(delimiter);
  if (delimiter !== '') log.notes.push(name ? `${name}-separated` : `separated by "${delimiter}"`);
  return buildTable(() => new TextRows(text, delimiter, comments), log, options);
}

/** Reads a data file by its content, whatever its name. Throws RunError for what the user can mend. */
export function parseTable(content: Uint8Array, log: ImportLog, options: BuildOptions): Table {
  const bytes = startsWith(content, 0x1f, 0x8b) ? unpack(content) : content;
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return readWorkbook(bytes, log, options);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new RunError(
      'This is an xls workbook, or one with a password. Save it as xlsx or CSV, with no password.',
    );
  }
  const { text, encoding } = decodeText(bytes, log.options.encoding);
  const start = text.slice(0, 2000);
  if (start.replace(/[^\p{Cc}]|[\s\0]/gu, '').length > Math.max(2, start.length / 50)) {
    throw new RunError('This is not a table of text or an xlsx workbook.');
  }
  if (/^\s*(?:<[?!a-z]|\{\s*"|\[\s*[[{])/i.test(start))
    throw new RunError('This is JSON, XML or HTML. Save the table as CSV or xlsx.');
  const guessed = log.options.encoding === undefined && !encoding.startsWith('utf');
  log.notes.push(guessed ? `${encoding} (a guess: \`encoding\` names another)` : encoding);
  return parseText(text, log, options);
}
