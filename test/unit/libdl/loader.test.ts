import { statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { afterEach, describe, expect, test } from 'vitest';
import {
  DL_LOAD_PATH,
  dlclose,
  dlext,
  dllist,
  dlopen,
  dlopen_e,
  dlpath,
  dlsym,
  dlsym_e,
  find_library,
  LoaderError,
} from '../../../electron/native/libdl/index.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';

const answering = (folder, file, answer) =>
  buildLibrary(join(folder, file), `int answer(void) { return ${answer}; }`);
const answerOf = (name) => dlsym(dlopen(name), 'answer').bind('int', [])();

afterEach(() => {
  DL_LOAD_PATH.length = 0;
});

describe('dlopen', () => {
  test('takes a name without its extension or version', () => {
    const folder = scratchFolder();
    answering(folder, `plain.${dlext}`, 1);
    answering(folder, 'libv.so.9', 9);
    answering(folder, 'libv.so.10', 10);
    expect(answerOf(join(folder, 'plain'))).toBe(1);
    expect(answerOf(join(folder, 'libv'))).toBe(10);
    for (const name of ['libm', 'libm.so', 'libm.so.6']) {
      expect(dlsym(dlopen(name), 'hypot').bind('double', ['double', 'double'])(3, 4)).toBe(5);
    }
    expect(dlpath('libgsl')).toMatch(/^\/.*\/libgsl\.so/);
  });

  test('tries DL_LOAD_PATH in order, before the system', () => {
    const [first, second] = [scratchFolder(), scratchFolder()];
    answering(first, 'both.so', 1);
    answering(second, 'both.so', 2);
    answering(second, 'sub/nested.so', 3);
    answering(second, 'libm.so', 4);
    expect(dlopen_e('both')).toBeNull();
    DL_LOAD_PATH.push(first, second);
    expect(['both', 'sub/nested', 'libm'].map(answerOf)).toEqual([1, 3, 4]);
    expect(dlopen_e('/both')).toBeNull();
  });

  test("fails with the system's message, or gives null", () => {
    expect(() => dlopen('libnowhere')).toThrow(LoaderError);
    expect(() => dlopen('libnowhere')).toThrow(/libnowhere.*cannot open shared object file/);
    expect(dlopen('libnowhere', undefined, { throwError: false })).toBeNull();
  });

  test('reports the fault of the file that exists, not the absence of the others', () => {
    const folder = scratchFolder();
    answering(join(folder, 'away'), 'libdep.so', 1);
    const source = 'int answer(void); int f(void) { return answer(); }';
    buildLibrary(join(folder, 'needy.so'), source, [`-L${folder}/away`, '-ldep']);
    writeFileSync(join(folder, 'text.so'), 'no library '.repeat(100));
    DL_LOAD_PATH.push(folder);
    expect(() => dlopen('needy')).toThrow(/libdep\.so: cannot open/);
    expect(() => dlopen('text')).toThrow(/invalid ELF header/);
  });

  test('refuses a truncated file, on which the system would crash', () => {
    const path = answering(scratchFolder(), 'cut.so', 1);
    for (const size of [Math.floor(statSync(path).size / 2), 1000, 100, 10]) {
      truncateSync(path, size);
      expect(() => dlopen(path)).toThrow(/truncated/);
    }
  });

  test('refuses what C would misread', () => {
    expect(() => dlopen('libm.so.6\0x')).toThrow(TypeError);
    expect(() => dlopen('libm', { throwError: false })).toThrow(TypeError);
    expect(() => dlsym(null, 'sin')).toThrow(TypeError);
    expect(() => dlclose(1234n)).toThrow(TypeError);
  });
});

describe('dlsym', () => {
  test('gives variables by address, and functions that take typed arrays', () => {
    const source = 'double scale = 2.5; void fill(double *out, int n) { while (n--) out[n] = n * scale; }';
    const handle = dlopen(buildLibrary(join(scratchFolder(), 'lib.so'), source));
    expect(koffi.decode(dlsym(handle, 'scale').address, 'double')).toBe(2.5);
    const out = new Float64Array(new SharedArrayBuffer(24));
    dlsym(handle, 'fill').bind('void', ['double *', 'int'])(out, 3);
    expect([...out]).toEqual([0, 2.5, 5]);
  });

  test("fails with the system's message, or gives null", () => {
    const libm = dlopen('libm');
    expect(() => dlsym(libm, 'nothing')).toThrow(/undefined symbol: nothing/);
    expect(dlsym(libm, 'nothing', { throwError: false })).toBeNull();
    expect(dlsym_e(libm, 'nothing')).toBeNull();
    expect(dlsym_e(libm, 'cbrt').bind('double', ['double'])(8)).toBe(2);
  });
});

describe('dlclose', () => {
  test('unloads, and every later use throws', () => {
    const path = answering(scratchFolder(), 'lib.so', 1);
    const handle = dlopen(path);
    const symbol = dlsym(handle, 'answer');
    const answer = symbol.bind('int', []);
    expect(dlpath(handle)).toBe(path);
    expect(dllist()).toContain(path);
    expect(dlclose(handle)).toBe(true);
    expect(dllist()).not.toContain(path);
    const uses = [
      answer,
      () => symbol.address,
      () => symbol.bind('int', []),
      () => dlsym(handle, 'answer'),
      () => dlsym_e(handle, 'answer'),
      () => dlpath(handle),
      () => dlclose(handle),
    ];
    for (const use of uses) expect(use).toThrow(/has been closed/);
  });

  test('takes null', () => {
    expect(dlclose(null)).toBe(false);
  });

  test('leaves another handle to the same library working', () => {
    const path = answering(scratchFolder(), 'lib.so', 6);
    const [first, second] = [dlopen(path), dlopen(path)];
    dlclose(first);
    expect(() => dlclose(first)).toThrow();
    expect(dlsym(second, 'answer').bind('int', [])()).toBe(6);
  });

  test('from a callback waits until the library has returned', () => {
    const path = buildLibrary(
      join(scratchFolder(), 'lib.so'),
      'int after(int (*f)(void)) { return f() + 1; }',
    );
    const handle = dlopen(path);
    const after = dlsym(handle, 'after').bind('int', [koffi.pointer(koffi.proto('int', []))]);
    expect(after(() => Number(dlclose(handle)))).toBe(2);
    expect(dllist()).not.toContain(path);
  });
});

test('find_library tries locations, DL_LOAD_PATH and the system, and leaves nothing loaded', () => {
  const [location, onPath] = [scratchFolder(), scratchFolder()];
  const first = answering(location, 'libx.so', 1);
  const second = answering(onPath, 'libx.so', 2);
  writeFileSync(join(location, 'libbad.so'), 'no library');
  DL_LOAD_PATH.push(onPath);
  expect(find_library(['libnone', 'libbad', 'libx'], [location])).toBe(first);
  expect(find_library(['libx'])).toBe(second);
  expect(find_library(['libm', 'libx'], [location])).toBe('libm.so.6');
  expect(find_library(['libnone', 'libbad'], [location])).toBe('');
  expect(dllist().filter((path) => path === first || path === second)).toEqual([]);
});
