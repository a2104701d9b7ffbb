import { closeSync, openSync, readSync } from 'node:fs';
import { dlclose, dlopen, dlsym } from '../native/libdl/index.js';
import { C_LIBRARY } from './source/link.js';
import type { Target } from './target.js';

const NEEDED = { 8: ['avx512f', 'avx512dq', 'avx512vl'], 4: ['avx2', 'fma'] };

function processorFlags(): string[] {
  try {
    // The first processor's entry is enough, and the whole file is slow to produce on a large machine.
    const file = openSync('/proc/cpuinfo', 'r');
    const buffer = Buffer.alloc(8192);
    const length = readSync(file, buffer);
    closeSync(file);
    return /^flags\s*:(.*)$/m.exec(buffer.toString('latin1', 0, length))?.[1].split(' ') ?? [];
  } catch {
    return [];
  }
}

/**
 * The widest vectors that this processor has, capped by `ORDINATE_LANES`. Kernels are built with just
 * the instructions that their width implies, so a cached one runs on any processor that picks it.
 */
export function widestLanes(): Target['lanes'] {
  const cap = Number(process.env.ORDINATE_LANES) || Infinity;
  const flags = process.arch === 'x64' ? processorFlags() : [];
  return (
    ([8, 4] as const).find((lanes) => lanes <= cap && NEEDED[lanes].every((flag) => flags.includes(flag))) ??
    (cap >= 2 ? 2 : 1)
  );
}

/** As gcc, clang and gdc spell them after `-m`, and ldc2 after `+`. */
export function instructionSets(lanes: number): string[] {
  return [...(lanes >= 4 ? NEEDED[4] : []), ...(lanes >= 8 ? NEEDED[8] : [])];
}

/** Asks glibc's vector library itself what it has: that differs from release to release. */
export function findVectorFunctions(lanes: Target['lanes']): Target['vectorFunctions'] {
  const variant =
    process.arch === 'arm64' ? 'n' : process.arch === 'x64' ? { 1: '', 2: 'b', 4: 'd', 8: 'e' }[lanes] : '';
  const library =
    variant && lanes > 1 && process.platform === 'linux'
      ? dlopen('libmvec.so.1', undefined, { throwError: false })
      : null;
  if (!library) return {};
  const symbols = [...C_LIBRARY].map(
    ([name, types]) => [name, `_ZGV${variant}N${lanes}${'v'.repeat(types.length)}_${name}`] as const,
  );
  const found = symbols.filter(([, symbol]) => dlsym(library, symbol, { throwError: false }));
  dlclose(library);
  return Object.fromEntries(found);
}
