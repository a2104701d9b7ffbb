import { randomBytes } from 'node:crypto';
import { constants, existsSync, rmSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getSystemErrorName } from 'node:util';

const O_TMPFILE = 0o20000000 | constants.O_DIRECTORY;
const AT_FDCWD = -100;
const AT_SYMLINK_FOLLOW = 0x400;

/** A file with no name vanishes however the process ends. Only Linux has them, and not on every disk. */
async function openUnnamed(folder: string): Promise<FileHandle | undefined> {
  if (process.platform !== 'linux' || !existsSync('/proc/self/fd')) return undefined;
  return open(folder, O_TMPFILE | constants.O_WRONLY).catch(() => undefined);
}

/** Node's `link` would link /proc's entry itself, not the file behind it. */
async function giveName(file: FileHandle, path: string): Promise<void> {
  const { default: koffi } = await import('koffi');
  const linkat = koffi.load(null).func('int linkat(int, const char *, int, const char *, int)');
  if (linkat(AT_FDCWD, `/proc/self/fd/${file.fd}`, AT_FDCWD, path, AT_SYMLINK_FOLLOW) === 0) return;
  const errno = -koffi.errno();
  throw Object.assign(new Error(getSystemErrorName(errno)), { errno, syscall: 'linkat' });
}

/** Has `fill` write a draft beside `path`, which takes its place only if `fill` succeeds. */
export async function replaceFile(path: string, fill: (draft: FileHandle) => Promise<void>): Promise<void> {
  const temporary = join(dirname(path), `.ordinate-${randomBytes(6).toString('hex')}.partial`);
  const unnamed = await openUnnamed(dirname(path));
  const draft = unnamed ?? (await open(temporary, 'wx'));
  const discard = () => rmSync(temporary, { force: true });
  process.once('exit', discard);
  try {
    await fill(draft);
    if (unnamed) await giveName(unnamed, temporary);
    await draft.close();
    await rename(temporary, path);
  } catch (error) {
    await draft.close().catch(() => undefined);
    await rm(temporary, { force: true });
    throw error;
  } finally {
    process.off('exit', discard);
  }
}
