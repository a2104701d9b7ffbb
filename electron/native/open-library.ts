import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { RunError } from '../run-error.js';
import { isElf, peek } from './libdl/elf.js';
import { dlopen, LoaderError, RTLD_DEEPBIND, RTLD_LOCAL, RTLD_NOW } from './libdl/index.js';
import type { Library } from './libdl/index.js';
import { dlext, isPath } from './libdl/names.js';
import { spellings } from './library-lookup.js';
import type { LocatedLibrary } from './library-lookup.js';

const LARGEST_SCANNED = 8 << 20;
const OUTSIDE_NEEDS =
  /(free|alloc|memalign|environ)\0|(?<!\0lib(c|m|mvec)|ld-linux[\w-]{0,12})\.so[.\d]{0,12}\0/;

function notFound({ name, tried, overlooked }: LocatedLibrary): string {
  const files = [...new Set(tried.map((path) => basename(path)))].join(' and ');
  const folders = [...new Set(tried.map((path) => dirname(path)))];
  if (!isPath(name)) folders.push("the system's libraries");
  const hint = overlooked ? ` For ${overlooked}, write "./${name}".` : '';
  return `Cannot find the library "${name}". Looked for ${files || name} in ${folders.join(', ')}.${hint}`;
}

/** What the system's message means for the user. */
function explain(located: LocatedLibrary, reason: string): string {
  const { identity, path } = located;
  const missing = /^(.+?): cannot open shared object file: No such file/.exec(reason)?.[1];
  if (missing && !path && basename(missing).includes(basename(identity))) return notFound(located);
  const head = path && dlext === 'so' ? peek(path)?.head : undefined;
  const symbol = /undefined symbol: (.+)/.exec(reason)?.[1];

  let cause = reason.startsWith(`${identity}: `) ? `${reason.slice(identity.length + 2)}.` : `${reason}.`;
  if (head && !isElf(head)) {
    cause = head.length === 0 ? 'the file is empty.' : 'it is not a shared library for this system.';
  } else if (missing && missing !== identity) {
    cause =
      `it needs ${missing}, which is not in its run path, in LD_LIBRARY_PATH or among the system's ` +
      "libraries. To find a dependency beside it, link it with -Wl,-rpath,'$ORIGIN'.";
  } else if (symbol) {
    cause = `it uses the undefined symbol ${symbol}. Link it with the library that defines that symbol.`;
  } else if (/only ET_DYN|load (position-independent )?executable/.test(reason)) {
    cause = 'it is a program or an object file, not a shared library. Build it with -shared -fPIC.';
  }
  return `Cannot load ${identity}: ${cause}`;
}

/**
 * Without deep binding, a library's call to its own `gamma` reaches libm's. With it, a library that
 * allocates crashes Electron and one that uses `std::cout` crashes Node. So only those that name no
 * allocator, and no library but C's, are bound deeply.
 */
function flagsFor(path: string | undefined): number {
  const isSmall = path !== undefined && (peek(path)?.size ?? Infinity) < LARGEST_SCANNED;
  const isSelfContained = isSmall && !OUTSIDE_NEEDS.test(readFileSync(path, 'latin1'));
  return RTLD_NOW | RTLD_LOCAL | (isSelfContained ? RTLD_DEEPBIND : 0);
}

/** Loads a located library, which runs its code. Every symbol is bound now: a lazy failure would kill us. */
export function openLibrary(located: LocatedLibrary): Library {
  const { name, identity, path } = located;
  if (name === '' || name.includes('\0') || (isPath(name) && !path)) throw new RunError(notFound(located));
  // macOS and Windows have no index to consult beforehand.
  const files = dlext === 'so' || path ? [identity] : spellings(name);
  let message = '';
  for (const file of files) {
    try {
      return dlopen(file, flagsFor(path));
    } catch (error) {
      if (!(error instanceof LoaderError)) throw error;
      message ||= explain(located, error.message.replace(`Could not load library "${file}": `, ''));
    }
  }
  throw new RunError(message);
}
