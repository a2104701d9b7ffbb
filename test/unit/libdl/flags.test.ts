import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { nativeMode } from '../../../electron/native/libdl/flags.js';
import {
  DEFAULT_FLAGS,
  dlclose,
  dllist,
  dlopen,
  dlsym,
  RTLD_DEEPBIND,
  RTLD_FIRST,
  RTLD_GLOBAL,
  RTLD_LAZY,
  RTLD_LOCAL,
  RTLD_NODELETE,
  RTLD_NOLOAD,
  RTLD_NOW,
} from '../../../electron/native/libdl/index.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';

const library = (source) => buildLibrary(join(scratchFolder(), 'lib.so'), source, ['-Wl,-z,lazy']);
const call = (handle, name) => dlsym(handle, name).bind('int', [])();
const COUNTER = 'static int count; int next(void) { return ++count; }';

describe('each flag, by its effect', () => {
  test('LAZY, which is also what no choice means, tolerates a missing function; NOW does not', () => {
    const path = library(
      'int absent(void); int broken(void) { return absent(); } int one(void) { return 1; }',
    );
    expect(() => dlopen(path, RTLD_NOW)).toThrow(/undefined symbol: absent/);
    for (const flags of [RTLD_LAZY, RTLD_LOCAL, undefined]) {
      const handle = dlopen(path, flags);
      expect(call(handle, 'one')).toBe(1);
      dlclose(handle);
    }
  });

  test('GLOBAL lends symbols to later libraries; LOCAL, the default, does not', () => {
    const lender = library('int lent(void) { return 7; }');
    const borrower = library('int lent(void); int twice(void) { return 2 * lent(); }');
    for (const flags of [RTLD_LOCAL, undefined]) {
      const local = dlopen(lender, flags);
      expect(() => dlopen(borrower, RTLD_NOW)).toThrow(/undefined symbol: lent/);
      dlclose(local);
    }
    dlopen(lender, RTLD_GLOBAL);
    expect(call(dlopen(borrower, RTLD_NOW), 'twice')).toBe(14);
  });

  test.each([
    ['NODELETE keeps', RTLD_NODELETE, 2],
    ['closing otherwise forgets', RTLD_LAZY, 1],
  ])('%s static variables', (_, flags, afterReopening) => {
    const path = library(COUNTER);
    const first = dlopen(path, flags);
    expect(call(first, 'next')).toBe(1);
    dlclose(first);
    expect(dllist().includes(path)).toBe(flags === RTLD_NODELETE);
    expect(call(dlopen(path), 'next')).toBe(afterReopening);
  });

  test('NOLOAD opens only what is loaded, and holds a reference to it', () => {
    const path = library(COUNTER);
    expect(() => dlopen(path, RTLD_NOLOAD)).toThrow(/not loaded/);
    const first = dlopen(path);
    call(first, 'next');
    const second = dlopen(path, RTLD_NOLOAD);
    dlclose(first);
    expect(call(second, 'next')).toBe(2);
    dlclose(second);
    expect(dlopen(path, RTLD_NOLOAD, { throwError: false })).toBeNull();
  });

  test("DEEPBIND, a default under Node, prefers the library's own symbols", () => {
    const source = 'int getpid(void) { return -5; } int ask(void) { return getpid(); }';
    expect(call(dlopen(library(source), RTLD_LAZY), 'ask')).toBe(process.pid);
    expect(call(dlopen(library(source), RTLD_DEEPBIND), 'ask')).toBe(-5);
    expect(call(dlopen(library(source)), 'ask')).toBe(-5);
    expect(DEFAULT_FLAGS).toBe(RTLD_LAZY | RTLD_DEEPBIND | RTLD_LOCAL);
  });

  test('FIRST is ignored on Linux: dependencies are still searched', () => {
    const handle = dlopen(library('int getpid(void); int ask(void) { return getpid(); }'), RTLD_FIRST);
    expect(call(handle, 'getpid')).toBe(process.pid);
  });
});

test("flags take the values of macOS's dlfcn.h, which has no DEEPBIND", () => {
  expect(nativeMode(RTLD_LAZY | RTLD_DEEPBIND | RTLD_GLOBAL, 'darwin')).toBe(0x1 | 0x8);
  expect(nativeMode(RTLD_NOW | RTLD_LOCAL | RTLD_FIRST, 'darwin')).toBe(0x2 | 0x4 | 0x100);
  expect(nativeMode(RTLD_NOLOAD | RTLD_NODELETE, 'darwin')).toBe(0x1 | 0x10 | 0x80);
});
