import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { buildDeclarations } from '../../scripts/support/declarations.js';
import { scratchFolder } from '../support/scratch.js';
import { frozen, load, open, PACKAGE, rowsOf } from './product.js';

describe('ordinate', () => {
  test('evaluates, with values set for the worksheet and for a call', async () => {
    const sheet = await open('a = 2\nb = 1\nf(x) = a x^2 + b', { backend: undefined, set: { b: 5 } });
    expect(await sheet.evaluate('f(3)')).toBe(23);
    expect(await sheet.evaluate('f(3)', { set: { a: 1 } })).toBe(14);
    expect(await sheet.evaluateComplex('(1 + i)^3')).toEqual({ re: -2, im: 2 });
    expect(await sheet.evaluateComplex('a')).toEqual({ re: 2, im: 0 });
  });

  test('lists errors and plots, and samples those that are not hidden', async () => {
    const sheet = await open(
      '# note\ny = 2x with label "twice"\ny = 1 + $\ny = sqrt(x) with hidden\nview x -1..1',
    );
    expect(sheet.errors).toMatchObject([{ message: expect.any(String), line: 3, column: 9 }]);
    expect(sheet.plots).toMatchObject([
      { kind: 'curve', title: 'twice', line: 2 },
      { kind: 'curve', title: 'y = sqrt(x)', line: 4 },
    ]);
    expect(await sheet.sample({ n: 3 })).toMatchObject({
      headers: ['x', 'twice'],
      columns: [Float64Array.of(-1, 0, 1), Float64Array.of(-2, 0, 2)],
    });
    expect((await sheet.sample({ n: 2, x: [-4, 4], plot: 1 })).columns[1]).toEqual(Float64Array.of(NaN, 2));
  });

  test('samples a grid with x running fastest', async () => {
    const sheet = await open('z = x + 10y');
    const rows = rowsOf(await sheet.sample({ x: [1, 3], y: [1, 2], n: [3, 2] }));
    expect(rows.map(([, , z]) => z)).toEqual([11, 12, 13, 21, 22, 23]);
  });

  test('warns, aborts and rejects', async () => {
    const { OrdinateError } = await load('ordinate');
    const sheet = await open('y = x');
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    expect(await sheet.evaluate('integral(t = 0..1, 1/t)', { onWarning })).toBeNaN();
    expect(warnings).toContainEqual(expect.any(String));
    await expect(sheet.evaluate('1 + 1', { signal: AbortSignal.abort('reason') })).rejects.toBe('reason');
    for (const bad of ['1 +', 'i']) await expect(sheet.evaluate(bad)).rejects.toBeInstanceOf(OrdinateError);
    await expect(sheet.sample({ n: 0 })).rejects.toMatchObject({ name: 'OrdinateError' });
    await sheet.dispose();
    await expect(sheet.evaluate('1')).rejects.toBeInstanceOf(OrdinateError);
  });

  test('finds libraries in libraryPath', async () => {
    const folder = scratchFolder();
    const flags = ['-shared', '-fPIC', '-o', join(folder, 'libkepler.so'), '-lm'];
    execFileSync('cc', [frozen('examples', 'kepler.c'), ...flags]);
    const sheet = await open('extern E(M, k) = "eccentric_anomaly" from "kepler"', { libraryPath: [folder] });
    expect(await sheet.evaluate('E(1 - sin(1)/2, 1/2)')).toBeCloseTo(1, 12);
  });
});

describe('ordinate/libdl', () => {
  test('keeps its constants', async () => {
    const dl = await load('ordinate/libdl');
    const flags = ['LOCAL', 'GLOBAL', 'LAZY', 'NOW', 'NODELETE', 'NOLOAD', 'DEEPBIND', 'FIRST'];
    expect(flags.map((flag) => dl[`RTLD_${flag}`])).toEqual([1, 2, 4, 8, 16, 32, 64, 128]);
    expect([dl.DEFAULT_FLAGS, dl.dlext, dl.DL_LOAD_PATH]).toEqual([4 | 64 | 1, 'so', []]);
  });

  test('opens, calls and closes', async () => {
    const dl = await load('ordinate/libdl');
    const libm = dl.dlopen(dl.find_library(['libabsent', 'libm']), dl.RTLD_NOW);
    const symbol = dl.dlsym(libm, 'hypot');
    const hypot = symbol.bind('double', ['double', 'double']);
    expect([hypot(3, 4), symbol.name, typeof symbol.address]).toEqual([5, 'hypot', 'bigint']);
    expect(dl.dlpath(libm)).toMatch(/\/libm\.so/);
    expect(dl.dllist()).toContain(dl.dlpath(libm));
    expect([dl.dlsym(libm, 'absent', { throwError: false }), dl.dlsym_e(libm, 'absent')]).toEqual([
      null,
      null,
    ]);
    expect(() => dl.dlsym(libm, 'absent')).toThrow(dl.LoaderError);
    expect([dl.dlclose(libm), libm.closed, dl.dlclose(null)]).toEqual([true, true, false]);
    expect(() => hypot(3, 4)).toThrow();
  });

  test('reports a library that is absent', async () => {
    const dl = await load('ordinate/libdl');
    expect(() => dl.dlopen('libabsent')).toThrow(dl.LoaderError);
    expect(dl.dlopen('libabsent', undefined, { throwError: false })).toBeNull();
    expect([dl.dlopen_e('libabsent'), dl.find_library('libabsent')]).toEqual([null, '']);
  });
});

test('a program that was written against the declarations still compiles', async () => {
  if (!process.env.ORDINATE_PACKAGE) await buildDeclarations();
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PACKAGE, join(cwd, 'node_modules', 'ordinate'));
  copyFileSync(frozen('consumer.ts'), join(cwd, 'consumer.mts'));
  const tsc = createRequire(import.meta.url).resolve('typescript/lib/tsc.js');
  const flags = '--noEmit --strict --skipDefaultLibCheck --module nodenext --target es2022'.split(' ');
  const result = await execa(process.execPath, [tsc, ...flags, 'consumer.mts'], { cwd, reject: false });
  expect([result.stdout, result.exitCode]).toEqual(['', 0]);
});
