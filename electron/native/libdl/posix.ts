import koffi from 'koffi';
import type { LibraryHandle } from 'koffi';
import { LoaderError } from './binding.js';
import type { Binding } from './binding.js';
import { elfProblem } from './elf.js';
import { nativeMode, RTLD_FIRST, RTLD_LOCAL, RTLD_NOLOAD } from './flags.js';

type Inventory = Pick<Binding, 'pathOf' | 'list'>;
type Core = Pick<Binding, 'open' | 'symbol' | 'close'>;

const RTLD_DI_LINKMAP = 2;

/** Both `link_map` and `dl_phdr_info` start with an address and then a name. */
const nameIn = (record: bigint): string =>
  (koffi.decode(record, koffi.sizeof('void *'), 'str') as string | null) ?? '';

function elfInventory(libc: LibraryHandle): Inventory {
  const visitor = koffi.pointer(koffi.proto('int', ['void *', 'size_t', 'void *']));
  const iterate = libc.func('dl_iterate_phdr', 'int', [visitor, 'void *']);
  const dlinfo = libc.func('int dlinfo(void *, int, _Out_ void **)');
  return {
    pathOf(library) {
      const map: [bigint] = [0n];
      if (dlinfo(library, RTLD_DI_LINKMAP, map) !== 0) throw new LoaderError('The library has no path.');
      return nameIn(map[0]) || process.execPath;
    },
    list() {
      const names: string[] = [];
      iterate((record: bigint) => {
        names.push(nameIn(record));
        return 0;
      }, null);
      return names.filter((name) => name !== '');
    },
  };
}

function machInventory(libc: LibraryHandle, core: Core): Inventory {
  const count = libc.func('uint32_t _dyld_image_count()') as () => number;
  const nameAt = libc.func('const char *_dyld_get_image_name(uint32_t)') as (index: number) => string | null;
  // Image 0 is the program itself.
  const list = () => Array.from({ length: count() - 1 }, (_, index) => nameAt(index + 1) ?? []).flat();
  // dyld cannot map a handle to its image, but gives the same handle for the same image and RTLD_FIRST.
  const opensAs = (name: string, flags: number, library: bigint): boolean => {
    try {
      const other = core.open(name, flags | RTLD_NOLOAD | RTLD_LOCAL);
      core.close(other);
      return other === library;
    } catch {
      return false;
    }
  };
  return {
    list,
    pathOf(library) {
      const path = list().find((name) => opensAs(name, 0, library) || opensAs(name, RTLD_FIRST, library));
      if (path === undefined) throw new LoaderError('The library has no path.');
      return path;
    },
  };
}

/** The real calls: `koffi.load` has no NOLOAD or NODELETE, and unloads whenever garbage is collected. */
export function posixBinding(): Binding {
  const libc = koffi.load(null);
  const dlopen = libc.func('void *dlopen(const char *, int)') as (
    file: string,
    mode: number,
  ) => bigint | null;
  const dlsym = libc.func('void *dlsym(void *, const char *)') as (
    from: bigint,
    name: string,
  ) => bigint | null;
  const dlclose = libc.func('int dlclose(void *)') as (library: bigint) => number;
  const dlerror = libc.func('const char *dlerror()') as () => string | null;

  const core: Core = {
    open(file, flags) {
      // The system would crash on a truncated file, and calls one for another processor missing.
      const problem = file.includes('/') && !(flags & RTLD_NOLOAD) ? elfProblem(file) : undefined;
      if (problem) throw new LoaderError(`${file}: ${problem}`);
      dlerror();
      const library = dlopen(file, nativeMode(flags, process.platform));
      if (!library) throw new LoaderError(dlerror() ?? `${file}: not loaded`);
      return library;
    },
    symbol(library, name) {
      dlerror();
      const address = dlsym(library, name);
      if (!address) throw new LoaderError(dlerror() ?? `${name}: the symbol's address is null`);
      return address;
    },
    close: (library) => dlclose(library) === 0,
  };
  return { ...core, ...(process.platform === 'darwin' ? machInventory(libc, core) : elfInventory(libc)) };
}
