import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/test.js';

const read = (path: string) => readFileSync(path, 'utf8');

test('type, slide, pan, save and reopen', async ({ ordinate, launch, folder }) => {
  const { page } = ordinate;
  const file = join(folder, 'wave.ord');
  await ordinate.menu('new');
  await expect.poll(() => ordinate.title()).toBe('Untitled – Ordinate');
  await ordinate.setText('a = 2 in 0..5 step 1\ny = a sin x\nview x -10..10, y -5..5');
  expect(await ordinate.title()).toBe('● Untitled – Ordinate');
  await expect(page.getByText('Edited')).toBeVisible();

  await page.getByRole('slider').press('ArrowRight');
  await expect.poll(() => ordinate.text()).toContain('a = 3 in');

  // A drag of a quarter of the width moves the view by 5.
  const box = (await ordinate.plot.boundingBox())!;
  await page.mouse.move(box.x + box.width * 0.75, box.y + box.height * 0.9);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.5, box.y + box.height * 0.9, { steps: 4 });
  await page.mouse.up();

  await ordinate.answer(join(folder, 'wave'));
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => ordinate.title()).toBe('wave.ord – Ordinate');
  const [, ...ends] = /^a = 3 in 0..5 step 1\ny = a sin x\nview x (\S+?)\.\.(\S+), y (\S+?)\.\.(\S+)$/.exec(
    read(file),
  )!;
  [-5, 15, -5, 5].forEach((end, k) => expect(Number(ends[k])).toBeCloseTo(end, 1));
  await ordinate.drawn();
  const shown = await ordinate.plot.getAttribute('aria-label');
  await ordinate.quit();

  const again = await launch({ file });
  await again.drawn();
  expect(await again.text()).toBe(read(file));
  await expect(again.plot).toHaveAttribute('aria-label', shown!);
});

test('asks before edits are lost, and remembers recent files', async ({ launch, folder, home }) => {
  const file = join(folder, 'a & b.ord');
  writeFileSync(file, 'y = x');
  const ordinate = await launch({ file });
  await ordinate.setText('y = 2x');

  await ordinate.close();
  await expect.poll(() => ordinate.questions()).toEqual(['Save the changes to a & b.ord?']);
  expect(await ordinate.text()).toBe('y = 2x');

  await ordinate.answer("Don't Save");
  await ordinate.menu('new');
  await expect.poll(() => ordinate.text()).toBe('');
  await ordinate.app.evaluate(({ Menu }) => {
    Menu.getApplicationMenu()?.getMenuItemById('recent')?.submenu?.items[0].click();
  });
  await expect(ordinate.editor).toHaveText('y = x');

  await ordinate.setText('y = 3x');
  await ordinate.quit('Save');
  expect(read(file)).toBe('y = 3x');
  expect(readdirSync(join(home, 'recovery'))).toEqual([]);
});

test('opens a dropped UTF-16 worksheet, and keeps its line ends', async ({ ordinate, folder }) => {
  const file = join(folder, 'windows.ord');
  writeFileSync(file, Buffer.from('\uFEFF# été\r\ny = x\r\n', 'utf16le'));
  await ordinate.drop(file);
  await expect.poll(() => ordinate.text()).toBe('# été\ny = x\n');
  expect(await ordinate.title()).toBe('windows.ord – Ordinate');
  await ordinate.menu('save');
  await expect.poll(() => read(file)).toBe('# été\r\ny = x\r\n');
});

test('follows a change on disk, and asks when there are edits', async ({ launch, folder }) => {
  const file = join(folder, 'shared.ord');
  writeFileSync(file, 'y = 1');
  const ordinate = await launch({ file });
  const button = (name: string) => ordinate.notices.getByRole('button', { name });
  await ordinate.drawn();
  writeFileSync(file, 'y = 22');
  await expect(ordinate.editor).toHaveText('y = 22');
  expect(await ordinate.title()).toBe('shared.ord – Ordinate');

  await ordinate.setText('y = x');
  writeFileSync(file, 'y = 333');
  await expect(ordinate.notices).toContainText('shared.ord has changed on disk');
  await ordinate.menu('save');
  await expect.poll(() => ordinate.questions()).toEqual(['shared.ord has changed on disk.']);
  expect([read(file), await ordinate.text()]).toEqual(['y = 333', 'y = x']);
  await button('Load the file').click();
  await expect(ordinate.editor).toHaveText('y = 333');

  await ordinate.menu('undo');
  await expect(ordinate.editor).toHaveText('y = x');
  writeFileSync(file, 'y = 4444');
  await button('Keep my edits').click();
  await ordinate.menu('save');
  await expect.poll(() => read(file)).toBe('y = x');

  rmSync(file);
  await expect(ordinate.notices).toContainText('no longer on disk');
  expect(await ordinate.title()).toBe('● shared.ord – Ordinate');
});

test('a failed save is shown and harms nothing', async ({ launch, folder }) => {
  const file = join(folder, 'locked.ord');
  writeFileSync(file, 'y = 1');
  chmodSync(file, 0o444);
  const ordinate = await launch({ file });
  await ordinate.setText('y = 2');
  await ordinate.answer('Save');
  await ordinate.close();
  await expect(ordinate.notices).toContainText('The file is read-only.');
  expect([read(file), await ordinate.title()]).toEqual(['y = 1', '● locked.ord – Ordinate']);

  await ordinate.answer(join(folder, 'gone', 'copy.ord'));
  await ordinate.menu('save-as');
  await expect(ordinate.notices).toContainText('There is no such file or folder.');

  await ordinate.answer(join(folder, 'copy.ord'));
  await ordinate.notices.getByRole('button', { name: 'Save As…' }).click();
  await expect(ordinate.notices).toBeEmpty();
  expect(read(join(folder, 'copy.ord'))).toBe('y = 2');
  expect(readdirSync(folder)).toEqual(['copy.ord', 'locked.ord']);
});

test('a worksheet of a newer format is neither opened nor overwritten', async ({ launch, folder }) => {
  const file = join(folder, 'future.ord');
  writeFileSync(file, '#ordinate 2\ny = x');
  const ordinate = await launch({ file });
  await expect(ordinate.notices).toContainText(/Could not open .*format version 2/);
  await ordinate.answer(file);
  await ordinate.menu('save');
  await expect(ordinate.notices).toContainText(/Could not save .*format version 2/);
  expect(read(file)).toBe('#ordinate 2\ny = x');
});

test('a file that does not exist yet is created by saving', async ({ launch, folder }) => {
  const file = join(folder, 'new.ord');
  const ordinate = await launch({ file });
  await ordinate.setText('y = x');
  expect(existsSync(file)).toBe(false);
  await ordinate.quit('Save');
  expect(read(file)).toBe('y = x');
});

test('a worksheet saved in another folder still finds its data', async ({ launch, folder }) => {
  mkdirSync(join(folder, 'first'));
  writeFileSync(join(folder, 'first', 'run.csv'), 't,v\n1,2\n');
  writeFileSync(join(folder, 'first', 'a.ord'), 'data d = "run.csv"\n(d.t, d.v)\nview x 0..2');
  const ordinate = await launch({ file: join(folder, 'first', 'a.ord') });
  await ordinate.answer(join(folder, 'b.ord'));
  await ordinate.menu('save-as');
  await expect.poll(() => ordinate.title()).toBe('b.ord – Ordinate');
  expect(read(join(folder, 'b.ord'))).toBe('data d = "first/run.csv"\n(d.t, d.v)\nview x 0..2');
  await ordinate.drawn();
  await expect(ordinate.status).not.toContainText('Line');
});
