import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { SIZE_REFUSAL } from '../../core/language/check.js';
import { LIMITS } from '../../core/limits.js';
import { decodeText } from '../data/decode.js';
import { RunError } from '../run-error.js';
import { interrupted } from './interrupt.js';

/** The text of a file, or of standard input for `-`. Reading stops as soon as it is too long. */
export async function readText(
  path: string,
  most: number = LIMITS.worksheetSize,
  refusal = SIZE_REFUSAL,
): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of addAbortSignal(
      interrupted,
      path === '-' ? process.stdin : createReadStream(path),
    )) {
      size += (chunk as Buffer).length;
      if (size > most) throw new RunError(refusal);
      chunks.push(chunk as Buffer);
    }
  } catch (error) {
    const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw reason ? new RunError(`Cannot read ${path}: ${reason}.`) : error;
  }
  return decodeText(Buffer.concat(chunks)).text;
}
