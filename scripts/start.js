// Installs what is missing, builds, and opens the window. Arguments go to `ordinate`.
import { join } from 'node:path';
import { buildApp } from './support/bundle.js';
import { installDependencies } from './support/dependencies.js';
import { windowPackages, withDisplay } from './support/display.js';
import { root, runNode, script } from './support/run.js';
import { COMPILER, installSystemPackages } from './support/system-packages.js';

await script(async (args) => {
  await installDependencies();
  // The window may well open without some of them, and runs without a compiler.
  await installSystemPackages([...windowPackages(), ...COMPILER], { optional: true });
  await buildApp();
  // npm moves to the package's folder, but a file argument is relative to the user's.
  const cwd = process.env.INIT_CWD ?? process.cwd();
  await withDisplay(() => runNode([join(root, 'bin', 'ordinate.js'), ...args], { cwd }));
});
