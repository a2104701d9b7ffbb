// Prints the path of the Electron executable.
import { installDependencies } from './support/dependencies.js';
import { findElectron } from './support/electron.js';
import { script } from './support/run.js';

await script(async () => {
  await installDependencies();
  console.log((await findElectron()).executable);
});
