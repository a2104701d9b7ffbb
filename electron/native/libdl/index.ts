/** `ordinate/libdl`: the system's dynamic loader, with the interface of Julia's Libdl. */
import { isAbsolute, resolve } from 'node:path';
import { LoaderError } from './binding.js';
import type { Binding } from './binding.js';
import { DEFAULT_FLAGS, RTLD_LAZY, RTLD_LOCAL } from './flags.js';
import { Library } from './library.js';
import type { NativeSymbol } from './library.js';
import { candidates } from './names.js';
import { posixBinding } from './posix.js';
import { windowsBinding } from './windows.js';

export { LoaderError } from './binding.js';
export {
  DEFAULT_FLAGS,
  RTLD_DEEPBIND,
  RTLD_FIRST,
  RTLD_GLOBAL,
  RTLD_LAZY,
  RTLD_LOCAL,
  RTLD_NODELETE,
  RTLD_NOLOAD,
  RTLD_NOW,
} from './flags.js';
export type { Library, NativeSymbol, NativeType } from './library.js';
export { dlext } from './names.js';

export interface Options {
  /** With `false`, a failure gives null. Misuse, such as a closed handle, throws all the same. */
  readonly throwError?: boolean;
}

/** The folders in which a name that is not absolute is tried first. Each thread has its own. */
export const DL_LOAD_PATH: string[] = [];

let binding: Binding | undefined;
const system = (): Binding => (binding ??= process.platform === 'win32' ? windowsBinding() : posixBinding());

function checkName(name: unknown): void {
  if (typeof name !== 'string' || name.includes('\0')) {
    throw new TypeError('A name must be a string without NUL characters.');
  }
}

function checkHandle(handle: unknown): void {
  if (!(handle instanceof Library)) throw new TypeError('Expected a handle from dlopen.');
}

/** Whether the system only said that the file we offered is not there, which any other message outranks. */
const isAbsence = (message: string, file: string): boolean =>
  (message.startsWith(`${file}: `) || message.startsWith(`dlopen(${file},`)) &&
  /no such file/i.test(message) &&
  !message.includes('Library not loaded');

function openFirst(name: string, flags: number): Library | LoaderError {
  let absence = '';
  let fault: string | undefined;
  for (const file of candidates(name, isAbsolute(name) ? [] : DL_LOAD_PATH)) {
    try {
      return new Library(file, system(), system().open(file, flags));
    } catch (error) {
      if (!(error instanceof LoaderError)) throw error;
      if (isAbsence(error.message, file)) absence = error.message;
      // A linker script stands in for a versioned file, whose fault is the real one.
      else if (fault === undefined || /invalid ELF header|file too short/.test(fault)) fault = error.message;
    }
  }
  return new LoaderError(`Could not load library "${name}": ${fault ?? absence}`);
}

/**
 * Loads a shared library. The extension and version may be left off. A name that is not absolute is
 * tried in each folder of `DL_LOAD_PATH`, then by the system.
 */
export function dlopen(name: string, flags?: number, options?: { throwError?: true }): Library;
export function dlopen(name: string, flags: number | undefined, options: Options): Library | null;
export function dlopen(name: string, flags = DEFAULT_FLAGS, { throwError = true }: Options = {}) {
  checkName(name);
  if (!Number.isInteger(flags)) throw new TypeError('The flags must be RTLD constants, or-ed together.');
  const result = openFirst(name, flags);
  if (result instanceof Library) return result;
  if (throwError) throw result;
  return null;
}

/** Finds a function or variable in a library or in its dependencies. */
export function dlsym(handle: Library, name: string, options?: { throwError?: true }): NativeSymbol;
export function dlsym(handle: Library, name: string, options: Options): NativeSymbol | null;
export function dlsym(handle: Library, name: string, { throwError = true }: Options = {}) {
  checkHandle(handle);
  checkName(name);
  handle.checkOpen();
  try {
    return handle.symbol(name);
  } catch (error) {
    if (throwError) throw error;
    return null;
  }
}

/** Gives up a handle, and tells whether that succeeded. For null it does nothing and gives false. */
export function dlclose(handle: Library | null | undefined): boolean {
  if (handle === null || handle === undefined) return false;
  checkHandle(handle);
  return handle.close();
}

/** The file behind a handle, or the one that `dlopen` finds for a name. */
export function dlpath(library: Library | string): string {
  if (typeof library !== 'string') {
    checkHandle(library);
    return library.path();
  }
  const handle = dlopen(library);
  try {
    return handle.path();
  } finally {
    dlclose(handle);
  }
}

/** The paths of all libraries now loaded in the process. */
export const dllist = (): string[] => system().list();

/**
 * The first of `names` that opens, each being tried in `locations`, then in `DL_LOAD_PATH`, then by the
 * system. The result suits `dlopen`; it is "" if none opens. Trying a library runs its initialisers.
 */
export function find_library(names: string | readonly string[], locations: readonly string[] = []): string {
  for (const name of typeof names === 'string' ? [names] : names) {
    for (const place of isAbsolute(name)
      ? [name]
      : [...locations.map((folder) => resolve(folder, name)), name]) {
      const handle = dlopen(place, RTLD_LAZY | RTLD_LOCAL, { throwError: false });
      if (!handle) continue;
      dlclose(handle);
      return handle.name;
    }
  }
  return '';
}

/** @deprecated Use `dlopen(name, flags, { throwError: false })`. */
export const dlopen_e = (name: string, flags?: number): Library | null =>
  dlopen(name, flags, { throwError: false });

/** @deprecated Use `dlsym(handle, name, { throwError: false })`. */
export const dlsym_e = (handle: Library, name: string): NativeSymbol | null =>
  dlsym(handle, name, { throwError: false });
