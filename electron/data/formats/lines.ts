import { RunError } from '../../run-error.js';
import type { Example, ImportLog } from '../import-log.js';
import { Scanned, scanNumber } from '../scan-number.js';

/** A format's signature stands within this many characters of the start. */
export const SIGNATURE_REACH = 1 << 16;

const scanned = new Scanned();

export function linesOf(text: string): Example[] {
  return text.split(/\r\r\n|\r\n?|\n/).map((line, i) => ({ line: i + 1, text: line }));
}

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** Undefined unless it is a number, `nan` or `inf`. */
export function toNumber(word: string): number | undefined {
  if (scanNumber(word, 0, word.length, scanned)) return scanned.value;
  if (/^[-+]?inf(?:inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return /^[-+]?nan$/i.test(word) ? NaN : undefined;
}

export function numberAt(word: string, line: number, log: ImportLog): number {
  const value = toNumber(word);
  if (value === undefined) throw new RunError(`A number should stand in ${log.at({ line, text: word })}.`);
  return value;
}
