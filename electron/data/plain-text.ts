import { RunError } from '../run-error.js';
import { DELIMITER_NAMES, findDelimiter } from './delimiter.js';
import { plural } from './import-log.js';
import type { ImportLog } from './import-log.js';
import type { Contents, ReadOptions } from './parts.js';
import { readTables } from './read-tables.js';
import { sampleRows } from './rows.js';
import type { Rows } from './rows.js';
import { splitLine, TextRows } from './text-rows.js';
import { findWrapping, WrappedRows } from './wrapped-rows.js';

/** Where no other line has a digit, lines that start with `#` are the data: colours, or numbered samples. */
function hasComments(text: string): boolean {
  const lines = sampleRows(new TextRows(text, ''));
  const marked = lines.filter((row) => row.comment && /^#\w.*[,;\t].*\d/.test(row.raw));
  return (
    marked.length === 0 ||
    lines.filter((row) => !row.comment && /\d/.test(row.raw)).length > (lines[0].comment ? 0 : 1)
  );
}

/**
 * Where one space parts every two cells, as in our exports, a second space or one at the end of a line stands for an
 * empty cell. Such a text is given with tabs instead.
 */
function withEmptyCellsKept(text: string): string | undefined {
  const end = text.indexOf('\n');
  const names = splitLine(text.slice(0, Math.max(end, 0)), ' ');
  if (names.length < 2 || /^\s|\s$|^[#%!]|^[-+.\d\s]*$/.test(text.slice(0, end))) return undefined;
  const body = text.slice(end + 1);
  const cell = '[-+.,\\deinf]*';
  const misfit = new RegExp(`^(?!${cell}(?: ${cell}){${names.length - 1}}$).`, 'm');
  if (misfit.test(body.slice(0, body.lastIndexOf('\n', 4000) + 1)) || !/ [ \n]|^ /m.test(body))
    return undefined;
  if (misfit.test(body)) return undefined;
  return `${names.map((name) => `"${name.replaceAll('"', '""')}"`).join('\t')}\n${body.replaceAll(' ', '\t')}`;
}

/** Reads text that has no format of its own, by what it looks like. */
export function readPlainText(written: string, log: ImportLog, options: ReadOptions): Contents {
  if (!/\S/.test(written)) throw new RunError('It is empty.');
  const tabbed = log.options.delimiter === undefined ? withEmptyCellsKept(written) : undefined;
  const text = tabbed ?? written;
  const comments = hasComments(text);
  const delimiter = tabbed ? '\t' : findDelimiter(text, comments, log);
  const name = DELIMITER_NAMES.get(tabbed ? ' ' : delimiter);
  if (delimiter !== '') log.notes.push(name ? `${name}-separated` : `separated by "${delimiter}"`);
  const wrapping = delimiter === ' ' ? findWrapping(text) : undefined;
  if (wrapping) log.notes.push(`each row is wrapped over ${plural(wrapping.widths.length, 'line')}`);
  const open = (): Rows => new TextRows(text, delimiter, comments);
  return readTables(wrapping ? () => new WrappedRows(open(), wrapping) : open, log, options);
}
