/** Keeps the library's symbols from libraries loaded later. */
export const RTLD_LOCAL = 0x01;
/** Offers the library's symbols to libraries loaded later. */
export const RTLD_GLOBAL = 0x02;
/** Resolves each function that the library needs when it is first called. */
export const RTLD_LAZY = 0x04;
/** Resolves all that the library needs at once, and fails to open it otherwise. */
export const RTLD_NOW = 0x08;
/** Keeps the library, and its static variables, after it is closed. */
export const RTLD_NODELETE = 0x10;
/** Opens the library only if it is already loaded. */
export const RTLD_NOLOAD = 0x20;
/** Has the library prefer its own symbols, and its dependencies', to the process's. Linux only. */
export const RTLD_DEEPBIND = 0x40;
/** Has `dlsym` search the library alone, without its dependencies. macOS only. */
export const RTLD_FIRST = 0x80;

/**
 * What `dlopen` uses when given no flags. Electron replaces `malloc`, so a deeply bound library there
 * would allocate with one allocator and free with another.
 */
export const DEFAULT_FLAGS: number =
  RTLD_LAZY |
  (process.versions.electron ? 0 : RTLD_DEEPBIND) |
  (process.platform === 'darwin' ? RTLD_GLOBAL : RTLD_LOCAL);

type FlagValues = readonly (readonly [ours: number, native: number])[];

/** From each system's dlfcn.h. All agree that lazy is 1 and now is 2. */
const NATIVE_VALUES: Partial<Record<string, FlagValues>> = {
  linux: [
    [RTLD_GLOBAL, 0x100],
    [RTLD_NODELETE, 0x1000],
    [RTLD_NOLOAD, 0x4],
    [RTLD_DEEPBIND, 0x8],
  ],
  darwin: [
    [RTLD_LOCAL, 0x4],
    [RTLD_GLOBAL, 0x8],
    [RTLD_NODELETE, 0x80],
    [RTLD_NOLOAD, 0x10],
    [RTLD_FIRST, 0x100],
  ],
};

/** The `mode` argument of the system's `dlopen`, which must say either lazy or now. */
export function nativeMode(flags: number, platform: string): number {
  const values = NATIVE_VALUES[platform] ?? [];
  return values.reduce(
    (mode, [ours, native]) => (flags & ours ? mode | native : mode),
    flags & RTLD_NOW ? 2 : 1,
  );
}
