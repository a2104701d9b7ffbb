// Packs the app into release/: a folder, on Linux a tar.gz of it, and installers where they can be made.
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buildApp } from './support/bundle.js';
import { installDependencies, readJson } from './support/dependencies.js';
import { findElectron } from './support/electron.js';
import { packFolder, packInstallers } from './support/pack.js';
import { notice, root, run, script } from './support/run.js';

const output = join(root, 'release');

async function archive(folder, runtime) {
  const origin = runtime.official ? '' : `-fallback-electron-${runtime.version}`;
  const name = `ordinate-${readJson('package.json').version}-linux-${process.arch}${origin}`;
  // Renamed for a moment, so that the archive unpacks into a folder of its own name.
  await rename(folder, join(output, name));
  try {
    await run('tar', ['--owner=0', '--group=0', '-czf', `${name}.tar.gz`, name], { cwd: output });
  } finally {
    await rename(join(output, name), folder);
  }
  return join(output, `${name}.tar.gz`);
}

await script(async () => {
  await installDependencies();
  await buildApp();
  const runtime = await findElectron();
  await rm(output, { recursive: true, force: true });
  const folder = await packFolder(runtime, output);
  notice(`Made ${folder}`);
  if (process.platform !== 'linux') return packInstallers(runtime, output);

  notice(`Made ${await archive(folder, runtime)}`);
  if (!runtime.official) {
    notice("Made no AppImage or deb: their tools are downloaded from where the official Electron's failed.");
    return;
  }
  await packInstallers(runtime, output).catch((error) => {
    notice(`Could not make the AppImage and deb: ${error.message.split('\n')[0]}`);
  });
});
