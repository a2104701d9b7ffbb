import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isElf, peek } from './libdl/elf.js';
import {
  environmentFolders,
  hasExtension,
  indexedLibraries,
  isPath,
  systemFolders,
  versionsAmong,
  versionsBeside,
  withExtension,
} from './libdl/names.js';

export interface LocatedLibrary {
  /** As the worksheet spells it. */
  readonly name: string;
  /** What the user trusts: an absolute path, or the name of one of the system's libraries. */
  readonly identity: string;
  /** Missing for a library that the system finds by name, and for one that was not found. */
  readonly path?: string;
  /** The files looked for, up to the one found. A library built later will be one of them. */
  readonly tried: readonly string[];
  /** A file of that name beside the worksheet, where a bare name is not looked for. */
  readonly overlooked?: string;
}

export interface LookupOptions {
  /** The worksheet's folder. */
  readonly directory: string;
  readonly searchPath: readonly string[];
}

const absolute = (base: string, path: string): string =>
  resolve(
    base,
    path.replace(/^~(?=[\\/]|$)/, () => homedir()),
  );

/** `mine` may mean `mine.so` or `libmine.so`. */
export const spellings = (name: string): string[] =>
  (name.startsWith('lib') && hasExtension(name) ? [name] : [name, `lib${name}`]).map(withExtension);

function isLinkerScript(head: Buffer): boolean {
  return !isElf(head) && /^\s*(GROUP|INPUT)\s*\(/m.test(head.toString('latin1'));
}

function findIn(folder: string, name: string, tried: string[]): string | undefined {
  const isUsable = (path: string): boolean => {
    const file = peek(path);
    return file !== undefined && !isLinkerScript(file.head);
  };
  for (const file of spellings(name)) {
    const path = join(folder, file);
    tried.push(path);
    const found = isUsable(path) ? path : versionsBeside(path).find(isUsable);
    if (found) return found;
  }
  // Last, as a name without an extension is more often the program built from the same source.
  return isUsable(join(folder, name)) ? join(folder, name) : undefined;
}

function indexedName(name: string): string | undefined {
  const known = indexedLibraries();
  const matches = (file: string) => [...versionsAmong(known, file), ...(known.includes(file) ? [file] : [])];
  return spellings(name).flatMap(matches).at(0);
}

/** Finds the library that an `extern` names. It loads nothing, so it is safe before the user's trust. */
export function locateLibrary(name: string, { directory, searchPath }: LookupOptions): LocatedLibrary {
  const tried: string[] = [];
  const search = (folders: readonly string[], file: string): LocatedLibrary | undefined => {
    for (const folder of folders) {
      const path = findIn(folder, file, tried);
      if (path) return { name, identity: path, path, tried };
    }
    return undefined;
  };

  if (isPath(name)) {
    const path = absolute(directory, name);
    return search([dirname(path)], basename(path)) ?? { name, identity: tried[0], tried };
  }
  const chosen = [...searchPath, ...environmentFolders()].map((folder) => absolute(directory, folder));
  const found = search(chosen, name);
  if (found) return found;
  const indexed = indexedName(name);
  if (indexed) return { name, identity: indexed, tried };
  return (
    search(systemFolders, name) ?? { name, identity: name, tried, overlooked: findIn(directory, name, []) }
  );
}
