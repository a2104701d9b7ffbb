import { existsSync } from 'node:fs';
import { win32 } from 'node:path';
import koffi from 'koffi';
import { LoaderError } from './binding.js';
import type { Binding } from './binding.js';
import { RTLD_NODELETE, RTLD_NOLOAD } from './flags.js';
import { isPath } from './names.js';

const LOAD_WITH_ALTERED_SEARCH_PATH = 0x8;
const GET_MODULE_HANDLE_EX_FLAG_PIN = 0x1;
const FORMAT_MESSAGE_FROM_SYSTEM = 0x1000;
const FORMAT_MESSAGE_IGNORE_INSERTS = 0x200;
const ERROR_MOD_NOT_FOUND = 126;
const LONGEST_TEXT = 32_768;
const MOST_MODULES = 4096;

/** Calls a function that fills a UTF-16 buffer and returns how many characters it wrote. */
function readText(fill: (buffer: Buffer) => unknown): string {
  const buffer = Buffer.alloc(2 * LONGEST_TEXT);
  return buffer.toString('utf16le', 0, 2 * Number(fill(buffer)));
}

export function windowsBinding(): Binding {
  const kernel32 = koffi.load('kernel32.dll');
  const bind = (result: string, name: string, parameters: string): ((...args: unknown[]) => unknown) =>
    kernel32.func(`${result} __stdcall ${name}(${parameters})`);
  const loadLibrary = bind('void *', 'LoadLibraryExW', 'str16, void *, uint32_t');
  const getModuleHandle = bind('int', 'GetModuleHandleExW', 'uint32_t, str16, _Out_ void **');
  const getProcAddress = bind('void *', 'GetProcAddress', 'void *, str');
  const freeLibrary = bind('int', 'FreeLibrary', 'void *');
  const getFileName = bind('uint32_t', 'GetModuleFileNameW', 'void *, void *, uint32_t');
  const getLastError = bind('uint32_t', 'GetLastError', '');
  const getProcess = bind('void *', 'GetCurrentProcess', '');
  const enumerateModules = bind('int', 'K32EnumProcessModules', 'void *, void *, uint32_t, _Out_ uint32_t *');
  const formatMessage = bind(
    'uint32_t',
    'FormatMessageW',
    'uint32_t, void *, uint32_t, uint32_t, void *, uint32_t, void *',
  );

  const failure = (subject: string, code = Number(getLastError())): LoaderError => {
    const how = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS;
    const text = readText((buffer) => formatMessage(how, null, code, 0, buffer, LONGEST_TEXT, null));
    return new LoaderError(`${subject}: ${text.replace('%1', 'it').trim() || `error ${code}`}`);
  };
  // One code stands for a missing library and a missing dependency, and its text is in the user's language.
  const openFailure = (name: string, wasLoading: boolean): LoaderError => {
    const code = Number(getLastError());
    if (code !== ERROR_MOD_NOT_FOUND) return failure(name, code);
    if (!wasLoading) return new LoaderError(`${name}: not loaded`);
    const exists = isPath(name) && existsSync(name);
    return new LoaderError(`${name}: ${exists ? 'a library that it needs is missing' : 'no such file'}`);
  };
  const loaded = (file: string, how: number): unknown => {
    const module = [null];
    return getModuleHandle(how, file, module) ? module[0] : null;
  };
  const pathOf = (library: bigint): string =>
    readText((buffer) => getFileName(library, buffer, LONGEST_TEXT));

  return {
    open(name, flags) {
      // The altered search, which finds dependencies beside the library, is defined for absolute paths only.
      const file = isPath(name) ? win32.resolve(name) : name;
      const library =
        flags & RTLD_NOLOAD
          ? loaded(file, 0)
          : loadLibrary(file, null, isPath(name) ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
      if (typeof library !== 'bigint') throw openFailure(name, !(flags & RTLD_NOLOAD));
      if (flags & RTLD_NODELETE) loaded(pathOf(library), GET_MODULE_HANDLE_EX_FLAG_PIN);
      return library;
    },
    symbol(library, name) {
      const address = getProcAddress(library, name);
      if (typeof address !== 'bigint') throw failure(name);
      return address;
    },
    close: (library) => freeLibrary(library) !== 0,
    pathOf,
    list() {
      const width = koffi.sizeof('void *');
      const modules = width === 8 ? new BigUint64Array(MOST_MODULES) : new Uint32Array(MOST_MODULES);
      const bytes = [0];
      if (!enumerateModules(getProcess(), modules, modules.byteLength, bytes)) throw failure('The process');
      // The first module is the program itself.
      return [...modules.subarray(1, bytes[0] / width)].map((module) => pathOf(BigInt(module)));
    },
  };
}
