import type { Punctuation } from '../../core/export/formats.js';
import { RunError } from '../run-error.js';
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
