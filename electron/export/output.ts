import { constants } from 'node:fs';
import { access, open, readlink, realpath, stat } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { Cancelled } from '../native/kernel.js';
import { RunError } from '../run-error.js';
import { replaceFile } from './draft-file.js';

type Chunk = string | Uint8Array;
/** Each chunk is written in full before the next is asked for. */
export type Content = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
const STANDARD_ERROR = /^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/;
const DESCRIPTOR = /^\/(dev|proc\/self)\/fd\/\d+$/;

export const isStandardOutput = (destination = '-'): boolean => STANDARD_OUTPUT.test(destination);

const isSystemError = (error: unknown): error is NodeJS.ErrnoException & { errno: number } =>
  error instanceof Error && 'errno' in error && 'syscall' in error;

/** A failure of the system to write, in the user's words. Any other error is returned as it is. */
export function explainFailure(error: unknown, target: string): unknown {
  if (!isSystemError(error)) return error;
  const reason =
    error.code === 'ENOENT' ? 'its folder does not exist' : getSystemErrorMap().get(error.errno)?.[1];
  return new RunError(`Cannot write ${target}: ${reason ?? error.message}.`);
}

async function pour(
  content: Content,
  write: (chunk: Chunk) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const chunks = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  for await (const chunk of chunks) {
    if (signal?.aborted) break;
    if (chunk.length > 0) await write(chunk);
  }
  if (signal?.aborted) throw new Cancelled();
}

async function toStream(stream: Writable, content: Content, signal?: AbortSignal): Promise<void> {
  // The callback hears of a failure too, but without a listener it would end the process.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  const write = (chunk: Chunk) =>
    new Promise<void>((done, fail) => {
      // A reader that has stalled must not hold up cancelling.
      const cancel = () => fail(new Cancelled());
      signal?.addEventListener('abort', cancel, { once: true });
      stream.write(chunk, (error) => {
        signal?.removeEventListener('abort', cancel);
        if (error) fail(error);
        else done();
      });
    });
  await pour(content, write, signal);
}

async function writeAll(file: FileHandle, chunk: Chunk): Promise<void> {
  const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  for (let at = 0; at < bytes.length;) at += (await file.write(bytes, at)).bytesWritten;
}

/** Where symbolic links lead, even if nothing is there yet. */
async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

async function toPath(path: string, content: Content, signal?: AbortSignal): Promise<void> {
  const fill = (file: FileHandle) => pour(content, (chunk) => writeAll(file, chunk), signal);
  const existing = await stat(path).catch((error: unknown) => {
    if (isSystemError(error) && error.code === 'ENOENT') return undefined;
    throw error;
  });
  if (existing?.isDirectory() || /[\\/]$/.test(path))
    throw new RunError(`Cannot write ${path}: it is a folder.`);

  // A device, a pipe or a file that the shell opened for us must stay what it is.
  if (existing && (!existing.isFile() || DESCRIPTOR.test(path))) {
    const file = await open(path, 'a');
    return fill(file).finally(() => file.close());
  }
  if (existing) await access(path, constants.W_OK);
  await replaceFile(await followLinks(path), async (draft) => {
    // Some file systems have no modes or owners.
    if (existing)
      await Promise.allSettled([draft.chown(existing.uid, existing.gid), draft.chmod(existing.mode & 0o777)]);
    await fill(draft);
  });
}

/**
 * Writes to a file, or to standard output if `destination` is undefined or `-`. A file appears whole or
 * not at all, and an older one is untouched until then. When the reader of a pipe leaves, as `head`
 * does, writing stops without an error.
 */
export async function writeOutput(
  destination: string | undefined,
  content: Content,
  signal?: AbortSignal,
): Promise<void> {
  if (destination === '') throw new RunError('The name of the output file is empty.');
  try {
    if (destination === undefined || isStandardOutput(destination))
      await toStream(process.stdout, content, signal);
    else if (STANDARD_ERROR.test(destination)) await toStream(process.stderr, content, signal);
    else await toPath(destination, content, signal);
  } catch (error) {
    if (isSystemError(error) && (error.code === 'EPIPE' || error.code === 'ECONNRESET')) return;
    throw explainFailure(error, destination ?? 'to standard output');
  }
}
