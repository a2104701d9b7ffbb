import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { notice, root, runQuietly, StepError } from './run.js';

export const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled() {
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const manifest = join('node_modules', name, 'package.json');
    const { version } = packages[`node_modules/${name}`];
    return existsSync(join(root, manifest)) && readJson(manifest).version === version;
  });
}

function checkNode() {
  const oldest = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new StepError(`Ordinate needs Node.js ${oldest} or newer, and this is ${process.versions.node}.`);
  }
}

/** Brings node_modules in line with the lock file. */
export async function installDependencies() {
  checkNode();
  if (isInstalled()) return;
  notice('Installing npm packages.');
  // The npm that started us passes its own settings down, and may be packing or installing globally.
  const overrides = ['--global=false', '--dry-run=false', '--include=dev', '--include=optional'];
  await runQuietly('npm', ['install', '--no-save', '--ignore-scripts', '--loglevel=error', ...overrides], {
    env: { npm_config_prefix: undefined },
    shell: process.platform === 'win32',
  });
}

/** The script behind a command that a package provides. */
export function tool(packageName, command = packageName) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  return join(root, 'node_modules', packageName, typeof bin === 'string' ? bin : bin[command]);
}
