// electron-builder's hook: adds the `ordinate` command and, on Linux, the desktop's files.
import { cp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { root } from './run.js';

/** Laid out as under /usr or ~/.local, for those who unpack the archive. */
const DESKTOP_FILES = {
  'ordinate.desktop': 'share/applications/ordinate.desktop',
  'ordinate-mime.xml': 'share/mime/packages/ordinate.xml',
  'icon.png': 'share/icons/hicolor/512x512/apps/ordinate.png',
  'icon.svg': 'share/icons/hicolor/scalable/apps/ordinate.svg',
};

export default async function afterPack({ appOutDir, electronPlatformName, packager }) {
  const resources = packager.getResourcesDir(appOutDir);
  const add = (name, ...path) => cp(join(root, 'packaging', name), join(...path));
  await rm(join(resources, 'default_app.asar'), { force: true });
  if (electronPlatformName === 'win32') return add('ordinate.cmd', resources, 'bin', 'ordinate.cmd');
  if (electronPlatformName === 'darwin') return add('ordinate.sh', resources, 'bin', 'ordinate');
  await rename(join(appOutDir, 'ordinate'), join(appOutDir, 'ordinate-app'));
  await add('ordinate.sh', appOutDir, 'ordinate');
  for (const [name, path] of Object.entries(DESKTOP_FILES)) await add(name, appOutDir, path);
}
