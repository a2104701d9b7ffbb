import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'templates')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** The installed package: it holds `dist`, `templates` and `examples`. */
export const packageRoot = findRoot();

/** A built entry point, which a thread or process can be started on. */
export const entryPoint = (name: string): string => join(packageRoot, 'dist', `${name}.js`);

function userFolder(kind: 'cache' | 'config'): string {
  const { env, platform } = process;
  if (env.ORDINATE_HOME) return resolve(env.ORDINATE_HOME, kind === 'cache' ? 'cache' : '.');
  if (platform === 'win32') {
    return join((kind === 'cache' ? env.LOCALAPPDATA : env.APPDATA) ?? homedir(), 'Ordinate');
  }
  if (platform === 'darwin') {
    return join(homedir(), 'Library', kind === 'cache' ? 'Caches' : 'Application Support', 'Ordinate');
  }
  const chosen = kind === 'cache' ? env.XDG_CACHE_HOME : env.XDG_CONFIG_HOME;
  return join(chosen?.length ? chosen : join(homedir(), `.${kind}`), 'ordinate');
}

/** Holds compiled kernels; safe to delete. */
export const cacheFolder = (): string => userFolder('cache');

/** Holds settings and recovery files. */
export const settingsFolder = (): string => userFolder('config');
