import { closeSync, openSync, readSync, statSync } from 'node:fs';

const HEADER_BYTES = 4096;
const MAGIC = '\x7fELF';
const PT_LOAD = 1;

/** `e_machine` values, by Node's names for them. */
const MACHINES: Partial<Record<number, string>> = {
  3: 'ia32',
  8: 'mips',
  20: 'ppc',
  21: 'ppc64',
  22: 's390x',
  40: 'arm',
  62: 'x64',
  183: 'arm64',
  243: 'riscv64',
  258: 'loong64',
};

/** The start and the size of a regular file. */
export function peek(path: string): { head: Buffer; size: number } | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const descriptor = openSync(path, 'r');
    try {
      const head = Buffer.alloc(HEADER_BYTES);
      return { head: head.subarray(0, readSync(descriptor, head)), size: stats.size };
    } finally {
      closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

export const isElf = (head: Buffer): boolean => head.toString('latin1', 0, 4) === MAGIC;

/** Why an ELF file cannot be mapped into this process. Of any other file it says nothing. */
export function elfProblem(path: string): string | undefined {
  const file = peek(path);
  if (!file || !isElf(file.head)) return undefined;
  const truncated = 'the file is truncated';
  if (file.head.length < 64) return truncated;

  const view = new DataView(file.head.buffer, file.head.byteOffset, file.head.length);
  const wide = file.head[4] === 2;
  const little = file.head[5] === 1;
  const half = (at: number) => view.getUint16(at, little);
  const word = (at: number) => (wide ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little));

  const machine = MACHINES[half(18)] ?? `processor type ${half(18)}`;
  if (machine !== process.arch) {
    return `wrong architecture: built for ${machine}, but this process is ${process.arch}`;
  }

  const [table, stride, count] = wide ? [word(32), half(54), half(56)] : [word(28), half(42), half(44)];
  if (table + stride * count > file.size) return truncated;
  const [offsetAt, sizeAt] = wide ? [8, 32] : [4, 16];
  for (let i = 0, at = table; i < count && at + sizeAt + 8 <= view.byteLength; i++, at += stride) {
    const end = word(at + offsetAt) + word(at + sizeAt);
    if (view.getUint32(at, little) === PT_LOAD && end > file.size) return truncated;
  }
  return undefined;
}
