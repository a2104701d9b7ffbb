// Builds dist/. `--node` leaves out the page; `--types` adds the declarations of the package's exports.
import { buildApp, buildMain } from './support/bundle.js';
import { buildDeclarations } from './support/declarations.js';
import { installDependencies } from './support/dependencies.js';
import { script } from './support/run.js';

await script(async (args) => {
  await installDependencies();
  await (args.includes('--node') ? buildMain() : buildApp());
  if (args.includes('--types')) await buildDeclarations();
});
