import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Notices } from '../../../electron/app/notices.js';
import { Recovery } from '../../../electron/app/recovery.js';
import { SettingsStore } from '../../../electron/app/settings-store.js';
import { scratchFolder } from '../../support/scratch.js';

const RECOVERY = join(import.meta.dirname, '../../compatibility/release-1/recovery.json');
const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const quiet = () => new Notices();

describe('settings', () => {
  test('two instances keep each other’s changes, and keys that they do not know', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'settings.json'), '{"version": 1, "later": 7, "trusted": ["old"]}');
    const [first, second] = [new SettingsStore(folder, quiet()), new SettingsStore(folder, quiet())];
    await first.update(() => ({ theme: 'dark', trusted: [] }));
    await second.update(({ trusted }) => ({ trusted: [...trusted, 'libm'] }));
    expect(json(join(folder, 'settings.json'))).toMatchObject({ later: 7, theme: 'dark', trusted: ['libm'] });
  });

  test.each(['', '{"version": 1,', 'null', '[]', '{"version": 1, "trusted": "all"}'])(
    '%j is set aside',
    (text) => {
      const [folder, notices] = [scratchFolder(), quiet()];
      writeFileSync(join(folder, 'settings.json'), text);
      expect(new SettingsStore(folder, notices).current).toMatchObject({ backend: 'auto', trusted: [] });
      const [aside] = readdirSync(folder);
      expect(readFileSync(join(folder, aside), 'utf8')).toBe(text);
      expect(notices.all[0].message).toContain(`set aside as ${join(folder, aside)}`);
    },
  );

  test('a newer format is left alone', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'settings.json'), '{"version": 2}');
    const store = new SettingsStore(folder, quiet());
    await store.update(() => ({ theme: 'dark' }));
    expect([store.current.theme, json(join(folder, 'settings.json'))]).toEqual(['dark', { version: 2 }]);
  });

  test('a folder that cannot be made is reported', async () => {
    const [file, notices] = [join(scratchFolder(), 'file'), quiet()];
    writeFileSync(file, '');
    await new SettingsStore(join(file, 'home'), notices).update(() => ({ theme: 'dark' }));
    expect(notices.all[0].message).toContain('could not be stored');
  });
});

describe('recovery', () => {
  const deadPid = spawnSync('true').pid;

  test('only one instance adopts a file', async () => {
    const folder = scratchFolder();
    copyFileSync(RECOVERY, join(folder, `${deadPid}-a.json`));
    const [first, second] = [new Recovery(folder, quiet()), new Recovery(folder, quiet())];
    const [orphan] = first.orphans();
    expect([first.adopt(orphan), second.adopt(orphan)]).toEqual([true, false]);
    await first.close(false);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('a living owner keeps its file, unless its process id has only been reused', () => {
    const folder = scratchFolder();
    const file = join(folder, `${process.ppid}-a.json`);
    copyFileSync(RECOVERY, file);
    const recovery = new Recovery(folder, quiet());
    expect(recovery.orphans()).toEqual([]);
    utimesSync(file, 1e9, 1e9);
    expect(recovery.orphans()).toHaveLength(1);
  });

  test('a damaged file is set aside and a newer one left alone', () => {
    const [folder, notices] = [scratchFolder(), quiet()];
    writeFileSync(join(folder, `${deadPid}-a.json`), '{"version": 1, "text": "y = ');
    writeFileSync(join(folder, `${deadPid}-b.json`), '{"version": 2}');
    expect(new Recovery(folder, notices).orphans()).toEqual([]);
    expect(readdirSync(folder)).toEqual([expect.stringContaining('-a.json.damaged'), `${deadPid}-b.json`]);
    expect(notices.all[0].message).toContain('damaged');
  });
});
