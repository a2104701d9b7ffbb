import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dlsym } from '../../../electron/native/libdl/index.js';
import { locateLibrary } from '../../../electron/native/library-lookup.js';
import { openLibrary } from '../../../electron/native/open-library.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';

const SOURCE = 'double f(double x) { return 2 * x; }';
const locate = (name, directory, searchPath = []) => locateLibrary(name, { directory, searchPath });
const open = (name, directory, searchPath?) => openLibrary(locate(name, directory, searchPath));
const call = (handle, name, x) => dlsym(handle, name).bind('double', ['double'])(x);

describe('locating', () => {
  test.each(['mine.so', 'libmine.so', 'libmine.so.2'])('"./mine" finds %s beside the worksheet', (file) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'mine'), 'a program of the same name');
    const path = buildLibrary(join(folder, file), SOURCE);
    expect(locate('./mine', folder)).toMatchObject({ identity: path, path });
    expect(call(open('./mine', folder), 'f', 4)).toBe(8);
  });

  test("finds the system's libraries by any of their names", () => {
    for (const name of ['m', 'libm', 'libm.so', 'libm.so.6'])
      expect(locate(name, '/').identity).toBe('libm.so.6');
    expect(locate('libgsl', '/').identity).toMatch(/^libgsl\.so\.\d+$/);
    expect(call(open('gsl', '/'), 'gsl_sf_gamma', 5)).toBe(24);
  });

  test('prefers the search path, and passes over linker scripts', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'libm.so'), '/* GNU ld script */\nGROUP ( libm.so.7 )\n');
    const path = buildLibrary(join(folder, 'libm.so.7'), SOURCE);
    expect(locate('m', '/', ['/nowhere', folder]).identity).toBe(path);
  });

  test('runs none of the library', () => {
    const folder = scratchFolder();
    const mark = join(folder, 'loaded');
    const source = `int creat(const char *, int); __attribute__((constructor)) void start(void) { creat("${mark}", 0600); }`;
    buildLibrary(join(folder, 'eager.so'), source);
    const located = locate('./eager', folder);
    expect(existsSync(mark)).toBe(false);
    openLibrary(located);
    expect(existsSync(mark)).toBe(true);
  });
});

describe('opening', () => {
  test("a library's own gamma is not replaced by libm's", () => {
    const folder = scratchFolder();
    const source =
      'double sqrt(double); double gamma(double v) { return 1 / sqrt(1 - v * v); } double energy(double v) { return gamma(v); }';
    buildLibrary(join(folder, 'lorentz.so'), source, ['-lm']);
    expect(call(open('./lorentz', folder), 'energy', 0.6)).toBeCloseTo(1.25, 14);
  });

  test('a C++ library can use its streams', () => {
    const folder = scratchFolder();
    const source =
      '#include <iostream>\nextern "C" double f(double x) { std::cout << "" << std::flush; return std::cout.good() * x; }';
    buildLibrary(join(folder, 'streams.so'), source, ['-xc++']);
    expect(call(open('./streams', folder), 'f', 3)).toBe(3);
  });

  test('a missing library says where it looked', () => {
    const [folder, other] = [scratchFolder(), scratchFolder()];
    expect(() => open('./mine', folder)).toThrow(`Looked for mine.so and libmine.so in ${folder}.`);
    buildLibrary(join(folder, 'mine.so'), SOURCE);
    expect(() => open('mine', folder, [other])).toThrow(
      new RegExp(`in ${other}, .*system's.*write "./mine"`),
    );
    expect(() => open('', folder)).toThrow(/Cannot find/);
  });

  test('a missing dependency or symbol is named', () => {
    const folder = scratchFolder();
    const source = 'double f(double); double g(double x) { return f(x); }';
    buildLibrary(join(folder, 'away', 'libdep.so'), SOURCE);
    buildLibrary(join(folder, 'needy.so'), source, [`-L${folder}/away`, '-ldep']);
    buildLibrary(join(folder, 'unlinked.so'), source);
    expect(() => open('./needy', folder)).toThrow(/needy\.so: it needs libdep\.so, which is not in/);
    expect(() => open('./unlinked', folder)).toThrow(/unlinked\.so: it uses the undefined symbol f\./);
  });

  test('a wrong architecture is named', () => {
    const folder = scratchFolder();
    const bytes = readFileSync(buildLibrary(join(folder, 'alien.so'), SOURCE));
    const E_MACHINE = 18;
    const EM_RISCV = 243;
    bytes.writeUInt16LE(EM_RISCV, E_MACHINE);
    writeFileSync(join(folder, 'alien.so'), bytes);
    expect(() => open('./alien', folder)).toThrow(/alien\.so: wrong architecture: built for riscv64/);
  });

  test('a file that is no library is called that', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'mine.c'), `${SOURCE} int main(void) { return 0; }`);
    writeFileSync(join(folder, 'empty.so'), '');
    execFileSync('gcc', ['-c', 'mine.c'], { cwd: folder });
    execFileSync('gcc', ['mine.c', '-o', 'program'], { cwd: folder });
    expect(() => open('./mine.c', folder)).toThrow(/not a shared library/);
    expect(() => open('./empty', folder)).toThrow(/is empty/);
    expect(() => open('./mine.o', folder)).toThrow(/Build it with -shared/);
    expect(() => open('./program', folder)).toThrow(/Build it with -shared/);
  });
});
