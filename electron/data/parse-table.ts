import { gunzipSync } from 'node:zlib';
import type { DataOptions } from '../../core/language/worksheet.js';
import { RunError } from '../run-error.js';
import { refuseBinary, refuseKnownBinary } from './binary.js';
import { chooseBlock } from './blocks.js';
import { decodeText } from './decode.js';
import { readJcamp } from './formats/jcamp.js';
import { readJson } from './formats/json.js';
import { readLvm } from './formats/lvm.js';
import { isNpy, readNpy, readNpz } from './formats/npy.js';
import { readSpiceListing, readSpiceRaw } from './formats/spice.js';
import { readTouchstone } from './formats/touchstone.js';
import { readXvg } from './formats/xvg.js';
import type { ImportLog } from './import-log.js';
import type { Contents, ReadOptions } from './parts.js';
import { readPlainText } from './plain-text.js';
import { refine } from './refine.js';
import { MAX_FILE_BYTES } from './table.js';
import type { Table } from './table.js';
import { readWorkbook } from './xlsx/read-workbook.js';

/** Each gives undefined for a text without its signature. */
const FORMATS: readonly ((text: string, log: ImportLog, options: ReadOptions) => Contents | undefined)[] = [
  readJson,
  readLvm,
  readJcamp,
  readTouchstone,
  readXvg,
  readSpiceRaw,
  readSpiceListing,
];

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

/** An instrument may put tags around lines of plain cells. */
function isMarkup(start: string): boolean {
  if (!/^\s*<[?!a-z]/i.test(start)) return false;
  const lines = start.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const tagged = lines.filter((line) => line.trimStart().startsWith('<'));
  return /^\s*<(?:\?xml|!doctype|html)/i.test(start) || tagged.length > 0.6 * lines.length;
}

function readText(text: string, log: ImportLog, options: ReadOptions): Contents {
  const start = text.slice(0, 2000);
  if (/^Title:[^]*^Plotname:/m.test(start) && /^Binary:/m.test(text.slice(0, 1e6)))
    throw new RunError(
      'This is a binary SPICE raw file. Export the traces as text, or write the raw file as ASCII.',
    );
  refuseBinary(text);
  if (isMarkup(start)) throw new RunError('This is XML or HTML. Save the table as CSV or xlsx.');
  // Whoever gives a header or a delimiter wants the cells as they stand.
  if (log.options.header === undefined && log.options.delimiter === undefined) {
    for (const read of FORMATS) {
      const contents = read(text, log, options);
      if (contents) return contents;
    }
  }
  return readPlainText(text, log, options);
}

function warnOfIdle(log: ImportLog, names: readonly (keyof DataOptions)[], reason: string): void {
  for (const name of names)
    if (log.options[name] !== undefined) log.warnings.push(`${reason}, so "${name}" has no effect.`);
}

function readContents(content: Uint8Array, log: ImportLog, options: ReadOptions): Contents {
  const bytes = startsWith(content, 0x1f, 0x8b) ? unpack(content) : content;
  const isArchive = startsWith(bytes, 0x50, 0x4b, 3, 4);
  if (isArchive || isNpy(bytes)) warnOfIdle(log, ['delimiter', 'encoding'], 'This file is not text');
  if (!isArchive) warnOfIdle(log, ['sheet'], 'This file is no workbook');
  if (isArchive) return readNpz(bytes, log) ?? readWorkbook(bytes, log, options);
  if (isNpy(bytes)) return readNpy(bytes, log);
  refuseKnownBinary(bytes);
  const { text, encoding } = decodeText(bytes, log.options.encoding);
  const guessed = log.options.encoding === undefined && !encoding.startsWith('utf');
  log.notes.push(guessed ? `${encoding} (a guess: \`encoding\` names another)` : encoding);
  return readText(text, log, options);
}

/** Reads pasted cells. */
export const parseText = (text: string, log: ImportLog, options: ReadOptions): Table =>
  refine(chooseBlock(readPlainText(text, log, options), log), log);

/** Reads a data file by its content, whatever its name. Throws RunError for what the user can mend. */
export const parseTable = (content: Uint8Array, log: ImportLog, options: ReadOptions): Table =>
  refine(chooseBlock(readContents(content, log, options), log), log);
