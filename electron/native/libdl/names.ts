import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const EXTENSIONS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'dylib', win32: 'dll' };

/** The extension of shared libraries, without a dot: `so`, `dylib` or `dll`. */
export const dlext: string = EXTENSIONS[process.platform] ?? 'so';

export const isPath = (name: string): boolean => basename(name) !== name;

export const hasExtension = (name: string): boolean => new RegExp(`\\.${dlext}(\\.\\d+)*$`, 'i').test(name);

export const withExtension = (name: string): string => (hasExtension(name) ? name : `${name}.${dlext}`);

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** For `libm.so`, names such as `libm.so.6` (on macOS, `libz.1.dylib`), the newest first. */
export function versionsAmong(files: readonly string[], file: string): string[] {
  const [before, after] = dlext === 'so' ? [`${file}.`, ''] : [file.slice(0, -dlext.length), `.${dlext}`];
  const versionOf = (name: string) => name.slice(before.length, name.length - after.length);
  return files
    .filter(
      (name) => name.startsWith(before) && name.endsWith(after) && /^\d+(\.\d+)*$/.test(versionOf(name)),
    )
    .sort((a, b) => {
      const [first, second] = [versionOf(a), versionOf(b)];
      // `libz.so.1` is the link that follows upgrades of `libz.so.1.2`.
      if (second.startsWith(`${first}.`)) return -1;
      if (first.startsWith(`${second}.`)) return 1;
      return second.localeCompare(first, 'en', { numeric: true });
    });
}

/** The versioned files beside `path`, which need not exist itself. */
export const versionsBeside = (path: string): string[] =>
  versionsAmong(filesIn(dirname(path)), basename(path)).map((file) => join(dirname(path), file));

/** The folders that the environment puts before the system's own. */
export function environmentFolders(): string[] {
  const list = process.env[process.platform === 'darwin' ? 'DYLD_LIBRARY_PATH' : 'LD_LIBRARY_PATH'] ?? '';
  return process.platform === 'win32' ? [] : list.split(':').filter((folder) => folder !== '');
}

const SYSTEM_FOLDERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['/usr/local/lib', '/opt/homebrew/lib'],
  win32: [],
};

/** Where libraries may be that the system's index does not list. */
export const systemFolders: readonly string[] = SYSTEM_FOLDERS[process.platform] ?? [
  '/usr/local/lib',
  '/usr/lib',
  '/lib',
];

/** The file names in glibc's index of libraries. Every version of its format ends in a table of paths. */
export function indexedLibraries(): string[] {
  try {
    const paths = readFileSync('/etc/ld.so.cache', 'latin1').match(/\/[^\0]+/g) ?? [];
    return paths.map((path) => path.slice(path.lastIndexOf('/') + 1));
  } catch {
    return [];
  }
}

function* inPlace(path: string): Generator<string> {
  yield path;
  if (!hasExtension(path)) yield withExtension(path);
  yield* versionsBeside(withExtension(path));
}

/** What to offer the system for `name`, in order. It is lazy, as the first nearly always opens. */
export function* candidates(name: string, folders: readonly string[]): Generator<string> {
  // Joining "." would leave a bare name, which means something else.
  for (const folder of folders) yield* inPlace(`${folder || '.'}/${name}`);
  if (isPath(name)) {
    yield* inPlace(name);
    return;
  }
  yield name;
  if (!hasExtension(name)) yield withExtension(name);
  // A plain `libm.so` is for the linker: a script, or missing where only the run-time package is installed.
  const known = [environmentFolders().flatMap(filesIn), indexedLibraries(), systemFolders.flatMap(filesIn)];
  yield* new Set(known.flatMap((files) => versionsAmong(files, withExtension(name))));
}
