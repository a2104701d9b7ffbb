import type { Punctuation } from '../../core/export/formats.js';
import { RunError } from '../engine/run.js';
import type { Layout } from './encode-rows.js';

const DELIMITERS = [',', ';', '\t', ' ', '|', ':'];

/** Why these options would make a file that cannot be read back. */
export function punctuationProblem({ delimiter, decimalComma }: Punctuation): string | undefined {
  if (delimiter !== undefined && !DELIMITERS.includes(delimiter)) {
    return 'The delimiter must be a comma, semicolon, tab, space, bar or colon.';
  }
  return delimiter === ',' && decimalComma ? 'A comma cannot be both delimiter and decimal mark.' : undefined;
}

export function delimitedLayout(
  format: 'csv' | 'tsv',
  punctuation: Punctuation,
): Layout & { kind: 'delimited' } {
  const problem = punctuationProblem(punctuation);
  if (problem) throw new RunError(problem);
  const { delimiter, decimalComma } = punctuation;
  const usual = format === 'tsv' ? '\t' : decimalComma ? ';' : ',';
  return { kind: 'delimited', delimiter: delimiter ?? usual, point: decimalComma ? ',' : '.' };
}

/** Text as one cell, quoted where need be. A leading apostrophe keeps a spreadsheet from running it. */
export function textCell(text: string, delimiter: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${text}` : text;
  return inert.includes(delimiter) || /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const headerLine = (headers: readonly string[], delimiter: string): string =>
  `${headers.map((header) => textCell(header, delimiter)).join(delimiter)}\n`;
