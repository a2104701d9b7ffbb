import { access, constants, realpath, stat } from 'node:fs/promises';
import { messageOf } from '../../core/message-of.js';
import { replaceFile } from '../export/draft-file.js';

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file is larger than the disk allows.',
  EROFS: 'The disk is read-only.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'It is a folder.',
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const isMissing = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error));

/** A sentence for the user. */
export function explain(error: unknown): string {
  return REASONS[codeOf(error)] ?? messageOf(error);
}

/** The file holds either all of the text or what it held before. Its mode stays, and so does a link to it. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const before = await stat(target).catch(() => undefined);
  // A rename would get round both.
  if (before && !before.isFile()) throw new Error('It is not an ordinary file.');
  if (before && !(before.mode & 0o222)) throw new Error('The file is read-only.');
  if (before) await access(target, constants.W_OK);
  await replaceFile(target, async (draft) => {
    if (before) await Promise.allSettled([draft.chown(before.uid, before.gid), draft.chmod(before.mode)]);
    await draft.writeFile(text);
    await draft.sync();
  });
}
