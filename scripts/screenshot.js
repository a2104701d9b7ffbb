// Remakes docs/screenshot.png from the real window.
import { join } from 'node:path';
import { buildApp, importTool } from './support/bundle.js';
import { installDependencies } from './support/dependencies.js';
import { windowPackages, withDisplay } from './support/display.js';
import { root, script } from './support/run.js';
import { installSystemPackages } from './support/system-packages.js';

await script(async () => {
  await installDependencies();
  await installSystemPackages(windowPackages());
  await buildApp();
  const { takeScreenshot } = await importTool('screenshot', 'test/e2e/support/screenshot.ts');
  await withDisplay(() => takeScreenshot(join(root, 'docs', 'screenshot.png')));
});
