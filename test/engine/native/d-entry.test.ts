import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { describe, expect, test } from 'vitest';
import { checkWorksheet } from '../../../core/language/check.js';
import { CONTROL, FRAME, frameLayout } from '../../../electron/compile/frame.js';
import { generate } from '../../../electron/compile/source/generate.js';
import { compilerArguments } from '../../../electron/compile/toolchain.js';
import { KernelLibrary } from '../../../electron/native/kernel-library.js';
import { programOf } from '../../../electron/plots/identity.js';
import { buildLibrary } from '../../support/native-library.js';
import { scratchFolder } from '../../support/scratch.js';

const sheet = checkWorksheet('z = 10 x - y');
const program = programOf(sheet.plots[0], sheet);
const target = { language: 'd', lanes: 1, vectorFunctions: {} } as const;
const source = generate(program, target);

describe.each(['ldc2', 'gdc'] as const)('%s', (family) => {
  function build(text: string) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'funcImpl.d'), text);
    execFileSync(
      family,
      compilerArguments(family, { source: 'funcImpl.d', output: 'kernel.so', target, effort: 1 }),
      { cwd },
    );
    return join(cwd, 'kernel.so');
  }

  test('funcImpl is found by its mangled name and needs no D runtime', () => {
    const path = build(source.text);
    expect(execFileSync('ldd', [path], { encoding: 'utf8' })).not.toMatch(/phobos|druntime/);
    const library = new KernelLibrary(path, 'd');
    const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL.length));
    const frame = new Float64Array(new SharedArrayBuffer(8 * source.frameLength));
    new BigUint64Array(frame.buffer)[FRAME.control] = koffi.address(control);
    frame.set(program.literals, frameLayout(program).literals);
    expect(library.scalarEntry(frame)!(4, 3)).toBe(37);
    library.close();
  });

  test.each(['double funcImpl(double x, float y)', 'real funcImpl(double x, double y)'])(
    '%s is caught at load',
    (signature) => {
      const path = build(source.text.replace('double funcImpl(double x, double y)', signature));
      expect(() => new KernelLibrary(path, 'd')).toThrow(/funcImpl is not double funcImpl\(double, double\)/);
    },
  );
});

test('the mangling of old compilers works too', () => {
  const old = '_D8funcImpl8funcImplFddZd';
  const text = `void ordinate_kernel() {} void ordinate_bind() {} const char* ordinate_scalar_name() { return "${old}"; } double ${old}(double x, double y) { return x * y; }`;
  const library = new KernelLibrary(buildLibrary(join(scratchFolder(), 'old.so'), text), 'd');
  expect(library.scalarEntry(new Float64Array(1))!(6, 7)).toBe(42);
  library.close();
});
