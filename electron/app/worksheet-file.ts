import { readFile, stat } from 'node:fs/promises';
import { versionRefusal } from '../../core/language/version.js';
import { LIMITS } from '../../core/limits.js';
import { RunError } from '../run-error.js';

export interface WorksheetFile {
  /** With `\n` line ends. */
  readonly text: string;
  readonly lineEnd: '\n' | '\r\n';
}

export class NewerFormat extends RunError {}

/** Throws RunError for what is no worksheet of ours, and the system's error for what cannot be read. */
export async function readWorksheetFile(path: string): Promise<WorksheetFile> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new RunError('It is not a file.');
  if (stats.size > LIMITS.worksheetSize) {
    throw new RunError(`It is larger than ${LIMITS.worksheetSize / 2 ** 20} MiB, the limit for a worksheet.`);
  }
  const { decodeText } = await import('../data/decode.js');
  const { text } = decodeText(await readFile(path));
  const refusal = versionRefusal(text);
  if (refusal !== undefined) throw new NewerFormat(refusal);
  if (text.includes('\0')) throw new RunError('It is not text.');
  return { text: text.replace(/\r\n?/g, '\n'), lineEnd: text.includes('\r\n') ? '\r\n' : '\n' };
}
