/** Only the window reads these files, so their readers are imported from source. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Notices } from '../../electron/app/notices.js';
import { Recovery } from '../../electron/app/recovery.js';
import { SettingsStore } from '../../electron/app/settings-store.js';
import { scratchFolder } from '../support/scratch.js';
import { frozen } from './product.js';

function content(path: string) {
  const stored = JSON.parse(readFileSync(path, 'utf8'));
  delete stored.version;
  return stored;
}

test('settings are read whole, and outlast a change', async () => {
  const [folder, notices, settings] = [scratchFolder(), new Notices(), content(frozen('settings.json'))];
  copyFileSync(frozen('settings.json'), join(folder, 'settings.json'));
  const store = new SettingsStore(folder, notices);
  expect(store.current).toMatchObject(settings);
  await store.update(() => ({ theme: 'light' }));
  expect(new SettingsStore(folder, notices).current).toMatchObject({ ...settings, theme: 'light' });
  expect(notices.all).toEqual([]);
});

test('a recovery file is read whole', async () => {
  const [folder, notices, deadPid] = [scratchFolder(), new Notices(), spawnSync('true').pid];
  copyFileSync(frozen('recovery.json'), join(folder, `${deadPid}-0c9d7a52-3f61-4b1e-9a44-5d2e8b7f6a10.json`));
  const recovery = new Recovery(folder, notices);
  expect(recovery.orphans()).toMatchObject([{ snapshot: content(frozen('recovery.json')) }]);
  expect(notices.all).toEqual([]);
  await recovery.close(false);
});
