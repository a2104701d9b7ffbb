import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { execa } from 'execa';
import { sandboxArguments } from '../../electron/launch/open-window.js';
import { findRuntime } from '../../electron/launch/runtime.js';
import { entryPoint } from '../../electron/paths.js';
import { buildLibrary } from '../support/native-library.js';

const SOURCE = `
  #include <stdlib.h>
  #include <string.h>
  int copy(const char *text) { char *twin = strdup(text); int n = strlen(twin); free(twin); return n; }
  int getppid(void) { return -5; }
  int bound_deeply(void) { return getppid() == -5; }`;

test("in Electron's main process, DEEPBIND is offered but is no default", async ({}, info) => {
  const [plain, deep] = ['plain.so', 'deep.so'].map((file) => buildLibrary(info.outputPath(file), SOURCE));
  const script = info.outputPath('main.mjs');
  writeFileSync(
    script,
    `import { app } from 'electron';
    import { dlopen, dlsym, RTLD_DEEPBIND } from ${JSON.stringify(pathToFileURL(entryPoint('libdl')).href)};
    const plain = dlopen(${JSON.stringify(plain)});
    const deep = dlopen(${JSON.stringify(deep)}, RTLD_DEEPBIND);
    const isDeep = (library) => dlsym(library, 'bound_deeply').bind('int', [])();
    const copied = dlsym(plain, 'copy').bind('int', ['str'])('hello');
    console.log(JSON.stringify({ type: process.type, copied, plain: isDeep(plain), deep: isDeep(deep) }));
    app.exit(0);`,
  );
  const { executable } = await findRuntime(() => {});
  const profile = `--user-data-dir=${info.outputPath('profile')}`;
  const { stdout } = await execa(executable, [...sandboxArguments(), profile, script]);
  expect(JSON.parse(stdout)).toEqual({ type: 'browser', copied: 5, plain: 0, deep: 1 });
});
