// Installs what is missing, builds, and runs every check. `npm test -- STEP [ARGUMENT...]` runs one.
import { buildApp } from './support/bundle.js';
import { buildDeclarations } from './support/declarations.js';
import { installDependencies, tool } from './support/dependencies.js';
import { windowPackages, withDisplay } from './support/display.js';
import { findElectron } from './support/electron.js';
import { notice, runNode, script, StepError } from './support/run.js';
import { installSystemPackages, TESTS } from './support/system-packages.js';

const STEPS = {
  format: (args) => runNode([tool('prettier'), '--check', '--log-level=warn', '.', ...args]),
  lint: (args) => runNode([tool('eslint'), '--max-warnings=0', '.', ...args]),
  types: (args) => runNode([tool('typescript', 'tsc'), '-p', '.', ...args]),
  layers: (args) =>
    runNode([tool('dependency-cruiser', 'depcruise'), 'core', 'electron', 'renderer', ...args]),
  unit: (args) => runNode([tool('vitest'), 'run', ...args]),
  async e2e(args) {
    // Fetched here so that no test's time limit covers a download.
    await Promise.all([findElectron(), buildDeclarations()]);
    await withDisplay(() => runNode([tool('@playwright/test', 'playwright'), 'test', ...args]));
  },
};

await script(async ([only, ...args]) => {
  if (only !== undefined && !Object.hasOwn(STEPS, only)) {
    throw new StepError(`There is no step "${only}". The steps are ${Object.keys(STEPS).join(', ')}.`, 2);
  }
  await installDependencies();
  await installSystemPackages([...windowPackages(), ...TESTS]);
  await buildApp();
  for (const name of only ? [only] : Object.keys(STEPS)) {
    notice(`\n== ${name}`);
    await STEPS[name](args);
  }
});
