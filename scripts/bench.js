// Installs the peers, builds, and runs the benchmarks. Arguments go to test/bench/main.ts.
import { buildApp, bundleTool } from './support/bundle.js';
import { installDependencies } from './support/dependencies.js';
import { windowPackages, withDisplay } from './support/display.js';
import { runNode, script } from './support/run.js';
import { BENCHMARKS, installSystemPackages } from './support/system-packages.js';

await script(async (args) => {
  await installDependencies();
  await installSystemPackages([...windowPackages(), ...BENCHMARKS]);
  await buildApp();
  const main = await bundleTool('bench', 'test/bench/main.ts');
  await withDisplay(() => runNode([main, ...args]));
});
