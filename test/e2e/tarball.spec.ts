import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../../electron/paths.js';
import { expect, test } from './support/test.js';

const CONSUMER = `
  import { compile } from 'ordinate';
  import { dlclose, dlopen, dlsym } from 'ordinate/libdl';

  const sheet = await compile('f(u) = u^2', { backend: 'c' });
  const square: number = await sheet.evaluate('f(7)');
  await sheet.dispose();

  const libm = dlopen('libm');
  const root = dlsym(libm, 'cbrt').bind<(x: number) => number>('double', ['double'])(8);
  dlclose(libm);

  // @ts-expect-error: it may be null
  export const unchecked = () => dlopen('libm', undefined, { throwError: false }).name;
  // @ts-expect-error: there is no such back end
  export const unknown = () => compile('', { backend: 'fortran' });
  console.log(square, root);`;

test("npm's tarball works elsewhere, given only its declared dependencies", async ({ folder, home }) => {
  test.setTimeout(600_000);
  const run = execa({ cwd: folder, env: { ORDINATE_HOME: home, FORCE_COLOR: undefined } });
  const installed = join(folder, 'node_modules', 'ordinate');
  const { stdout } = await run`npm pack ${packageRoot} --ignore-scripts --silent`;
  mkdirSync(installed, { recursive: true });
  await run`tar -xzf ${stdout.trim()} -C ${installed} --strip-components=1`;
  const { bin, dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(packageRoot, 'node_modules', name), join(folder, 'node_modules', name));
  }

  expect((await run`${join(installed, bin.ordinate)} eval --backend c ${'sum(k = 1..100, k)'}`).stdout).toBe(
    '5050',
  );

  const labelled = 'y = x with label "$\\omega$ here"';
  const typeset = await run`${join(installed, bin.ordinate)} render -e ${labelled} --format svg`;
  expect([typeset.stderr, typeset.stdout]).toEqual(['', expect.stringContaining('>here<')]);

  writeFileSync(join(folder, 'consumer.mts'), CONSUMER);
  const tsc = join(packageRoot, 'node_modules', 'typescript', 'bin', 'tsc');
  await run`node ${tsc} --strict --module nodenext --target es2022 consumer.mts`;
  expect((await run`node consumer.mjs`).stdout).toBe('49 2');
});
