import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/test.js';

const ENDLESS = 'y = sum(k = 1..1e15, sin(k x))';

function keptTexts(home: string): string[] {
  const folder = join(home, 'recovery');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json'))
    .map((name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).text);
}

/** Waits until a recovery file holds the text. */
async function kept(home: string, text: string): Promise<void> {
  await expect(() => expect(keptTexts(home)).toContain(text)).toPass({ timeout: 20_000 });
}

test('after kill -9 the text comes back, even while typing goes on', async ({ ordinate, launch, home }) => {
  await ordinate.setText('y = x # ');
  await ordinate.page.keyboard.type('safe');
  await expect(async () => {
    await ordinate.page.keyboard.type('.');
    expect(keptTexts(home).join()).toContain('safe');
  }).toPass({ intervals: [20], timeout: 20_000 });
  await ordinate.kill();

  const again = await launch();
  expect(await again.text()).toMatch(/^y = x # safe\.*$/);
  await expect(again.notices).toContainText('Your unsaved text is back.');
  expect(await again.title()).toMatch(/^● /);
});

test('two instances each get their own text back', async ({ launch, home }) => {
  const first = await launch();
  await first.setText('y = 1');
  await kept(home, 'y = 1');
  const second = await launch();
  expect(await second.text()).toContain('Welcome');
  await second.setText('y = 2');
  await kept(home, 'y = 2');
  await Promise.all([first.kill(), second.kill()]);

  const third = await launch();
  await expect(third.notices.getByRole('button', { name: 'Recover' })).toBeVisible();
  const fourth = await launch();
  expect([await third.text(), await fourth.text()].sort()).toEqual(['y = 1', 'y = 2']);
});

test('recovered edits meet a file that has changed meanwhile', async ({ launch, folder, home }) => {
  const [file, other] = [join(folder, 'a.ord'), join(folder, 'b.ord')];
  writeFileSync(file, 'y = 1');
  writeFileSync(other, 'y = 5');
  const ordinate = await launch({ file });
  await ordinate.setText('y = 2');
  await ordinate.kill('SIGTERM');
  await kept(home, 'y = 2');
  writeFileSync(file, 'y = 3');

  const again = await launch({ file: other });
  expect(await again.text()).toBe('y = 5');
  await again.notices.getByRole('button', { name: 'Recover' }).click();
  await expect(again.editor).toHaveText('y = 2');
  await expect(again.notices).toContainText('a.ord has changed on disk');
  expect(readFileSync(file, 'utf8')).toBe('y = 3');
});

test('a worksheet that never finished drawing waits after the restart', async ({
  ordinate,
  launch,
  home,
}) => {
  await ordinate.enter(ENDLESS);
  await kept(home, ENDLESS);
  await ordinate.kill();

  const again = await launch();
  expect(await again.text()).toBe(ENDLESS);
  await expect(again.status).toContainText('Paused');
  await again.setText('y = x');
  await expect(again.status).toContainText('evaluated in');
});

test('a crash of the page leaves a working app and loses no text', async ({ ordinate }) => {
  await ordinate.setText('y = cos x # mine');
  const renderer = await ordinate.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(),
  );
  const reloaded = ordinate.app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((done) =>
        BrowserWindow.getAllWindows()[0].webContents.once('did-finish-load', () => done(true)),
      ),
  );
  await ordinate.title();
  process.kill(renderer, 'SIGKILL');
  await reloaded;

  const shown = () => ordinate.inPage<string>('document.body.innerText');
  await expect.poll(shown).toMatch(/# mine[^]*No text was lost[^]*evaluated in/);
  await ordinate.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.insertText('2 + 2\n'),
  );
  await expect.poll(() => ordinate.text()).toMatch(/2 \+ 2/);
  expect(await ordinate.text()).toContain('y = cos x # mine');
});

test('damaged settings are set aside', async ({ launch, home }) => {
  writeFileSync(join(home, 'settings.json'), '{"version": 1, "backend": ');
  const ordinate = await launch();
  await ordinate.drawn();
  await expect(ordinate.notices).toContainText('The settings file was damaged');
  const aside = readdirSync(home).find((name) => name.startsWith('settings.json.damaged'));
  expect(readFileSync(join(home, aside!), 'utf8')).toBe('{"version": 1, "backend": ');
});

test('with a home that cannot be written to, the window works and warns', async ({ launch, folder }) => {
  writeFileSync(join(folder, 'file'), '');
  const ordinate = await launch({ home: join(folder, 'file', 'home'), env: { XDG_CONFIG_HOME: folder } });
  await ordinate.setText('y = x');
  await expect(ordinate.status).toContainText('evaluated in');
  await expect(ordinate.notices).toContainText('Unsaved text would not survive a crash');
  await ordinate.quit("Don't Save");
});

test('a page that hangs can be restarted with its text', async ({ ordinate }) => {
  await ordinate.setText('y = x # mine');
  await ordinate.answer('Restart');
  await ordinate.app.evaluate(async ({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    await window.webContents.executeJavaScript('setTimeout(() => { for (;;); })');
    // Chromium does not watch for hangs while a debugger is attached.
    window.emit('unresponsive');
    await new Promise((done) => window.webContents.once('did-finish-load', () => done(true)));
  });
  expect(await ordinate.questions()).toEqual(['The window is not responding.']);
  await expect.poll(() => ordinate.inPage('document.body.innerText')).toMatch(/# mine[^]*evaluated in/);
});
