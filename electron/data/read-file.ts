import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { addAbortSignal } from 'node:stream';
import type { Readable } from 'node:stream';
import { RunError } from '../run-error.js';
import { MAX_FILE_BYTES } from './table.js';

const tooLarge = (): RunError =>
  new RunError(`It is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB for a data file.`);

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EACCES: 'Permission to read it is denied.',
  EISDIR: 'It is a folder.',
};

/** Turns the system's errors into RunErrors. */
export function explainFileError(error: unknown): never {
  if (!(error instanceof Error && 'code' in error)) throw error;
  throw new RunError(CAUSES[String(error.code)] ?? error.message);
}

export async function readDataStream(stream: Readable, signal?: AbortSignal): Promise<Buffer> {
  if (signal) addAbortSignal(signal, stream);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Refuses a file beyond the limit before reading any of it. */
export async function readDataFile(path: string, signal?: AbortSignal): Promise<Buffer> {
  const stats = await stat(path).catch(explainFileError);
  if (stats.size > MAX_FILE_BYTES) throw tooLarge();
  return (stats.isFile() ? readFile(path) : readDataStream(createReadStream(path), signal)).catch(
    explainFileError,
  );
}
