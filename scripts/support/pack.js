import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from './run.js';

async function electronBuilder(runtime, output, options) {
  const { build } = await import('electron-builder');
  const config = { electronDist: runtime.folder, electronVersion: runtime.version, directories: { output } };
  await build({ projectDir: root, publish: 'never', config, ...options });
}

/** Packs what is in dist/ into a folder under `output`, and returns that folder. It downloads nothing. */
export async function packFolder(runtime, output) {
  await electronBuilder(runtime, output, { dir: true });
  const folders = await readdir(output);
  return join(
    output,
    folders.find((name) => /-unpacked$|^mac/.test(name)),
  );
}

/** Makes this system's installers, for which electron-builder downloads more tools. */
export const packInstallers = (runtime, output) => electronBuilder(runtime, output, {});
