import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RTLD_NODELETE, RTLD_NOLOAD } from '../../../electron/native/libdl/flags.js';
import { windowsBinding } from '../../../electron/native/libdl/windows.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';

// The signatures and error codes of kernel32. A name's last letter says how loading it goes.
const KERNEL32 = `
  #include <stdint.h>
  #include <uchar.h>
  static uint32_t error, pinned;
  static void *fail(uint32_t code) { error = code; return 0; }
  static char16_t last(const char16_t *text) { while (text[1]) text++; return *text; }
  static uint32_t copy(char16_t *to, const char16_t *from) { uint32_t n = 0; while ((to[n] = from[n])) n++; return n; }
  void *LoadLibraryExW(const char16_t *name, void *file, uint32_t flags) {
    return last(name) == u'é' ? (void *) 0x7ff800000000 : fail(last(name) == u'b' ? 193 : 126);
  }
  int GetModuleHandleExW(uint32_t flags, const char16_t *name, void **module) {
    pinned |= flags & 1;
    return (*module = LoadLibraryExW(name, 0, 0)) != 0;
  }
  void *GetProcAddress(char *module, const char *name) { return *name == 'f' ? module + pinned : fail(127); }
  int FreeLibrary(void *module) { return module != 0; }
  uint32_t GetModuleFileNameW(void *module, char16_t *to, uint32_t size) { return copy(to, u"C:/café"); }
  uint32_t GetLastError(void) { return error; }
  void *GetCurrentProcess(void) { return (void *) -1; }
  int K32EnumProcessModules(void *process, void **modules, uint32_t size, uint32_t *needed) {
    modules[0] = modules[1] = (void *) 0x7ff800000000;
    *needed = 2 * sizeof *modules;
    return process == (void *) -1;
  }
  uint32_t FormatMessageW(uint32_t how, void *from, uint32_t code, uint32_t language, char16_t *to, uint32_t size, void *inserts) {
    return copy(to, code == 193 ? u"%1 is not a valid Win32 application.\\r\\n" : u"Introuvable.\\r\\n");
  }`;

function standIn() {
  const folder = scratchFolder();
  const kernel32 = koffi.load(buildLibrary(join(folder, 'kernel32.so'), KERNEL32));
  const load = vi.spyOn(koffi, 'load').mockReturnValue(kernel32);
  onTestFinished(() => load.mockRestore());
  return { folder, windows: windowsBinding() };
}

test('names, handles and lists cross to the Windows calls and back', () => {
  const { windows } = standIn();
  const library = windows.open('café', 0);
  expect([library, windows.symbol(library, 'f')]).toEqual([0x7ff800000000n, library]);
  expect([windows.pathOf(library), windows.list()]).toEqual(['C:/café', ['C:/café']]);
  expect(windows.symbol(windows.open('café', RTLD_NOLOAD | RTLD_NODELETE), 'f')).toBe(library + 1n);
  expect(windows.close(library)).toBe(true);
});

test('a missing library is told from a missing dependency, in any language', () => {
  const { folder, windows } = standIn();
  const present = join(folder, 'present');
  writeFileSync(present, '');
  expect(() => windows.open('./absent', 0)).toThrow(/^\.\/absent: no such file$/);
  expect(() => windows.open(present, 0)).toThrow('a library that it needs is missing');
  expect(() => windows.open(present, RTLD_NOLOAD)).toThrow('not loaded');
  expect(() => windows.open('lib', 0)).toThrow(/^lib: it is not a valid Win32 application\.$/);
  expect(() => windows.symbol(1n, 'g')).toThrow('g: Introuvable.');
});
