import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibrary } from '../support/native-library.js';
import { chromaAt, VIEW } from './support/chroma.js';
import type { Ordinate } from './support/ordinate.js';
import { descendants, isAlive } from '../support/processes.js';
import { expect, test } from './support/test.js';

const SHEET = `extern f(x) from "./mine"\ny = f(x)${VIEW}`;

async function trust(ordinate: Ordinate): Promise<void> {
  await ordinate.notices.getByRole('button', { name: 'Trust this library' }).click();
  await expect(ordinate.notices).not.toContainText('asks to load');
  await ordinate.drawn();
}

test('no library is loaded until it is trusted, and trust is kept until revoked', async ({
  launch,
  folder,
}) => {
  const [file, witness] = [join(folder, 'a.ord'), join(folder, 'loaded')];
  buildLibrary(
    join(folder, 'mine.so'),
    `#include <stdio.h>
     __attribute__((constructor)) static void loaded(void) { fclose(fopen("${witness}", "w")); }
     double f(double x) { return x / 2; }`,
  );
  writeFileSync(file, SHEET);
  const ordinate = await launch({ file });
  const { page } = ordinate;
  await ordinate.drawn();
  await expect(ordinate.notices).toContainText(join(folder, 'mine.so'));
  await ordinate.plot.hover();
  for (const command of ['fit-view', 'source', 'table', 'export-picture']) await ordinate.menu(command);
  await expect(page.getByRole('dialog')).toContainText(/trust/i);
  await page.keyboard.press('Escape');
  await ordinate.menu('reset-view');
  expect(existsSync(witness)).toBe(false);

  await trust(ordinate);
  expect(await chromaAt(ordinate, 6, 3)).toBeGreaterThan(100);
  expect(existsSync(witness)).toBe(true);
  await ordinate.quit();

  const again = await launch({ file });
  await again.drawn();
  await expect(again.notices).toBeEmpty();
  await again.menu('settings');
  await again.page.getByRole('button', { name: /^Stop trusting .*mine\.so$/ }).click();
  await expect(again.notices).toContainText('asks to load');
});

test('a rebuild redraws; a crash or an endless loop costs no text', async ({ launch, folder }) => {
  const [file, library] = [join(folder, 'a.ord'), join(folder, 'mine.so')];
  buildLibrary(library, 'double f(double x) { return 3; }');
  writeFileSync(file, SHEET);
  const ordinate = await launch({ file });
  await trust(ordinate);
  expect(await chromaAt(ordinate, 5, 3)).toBeGreaterThan(100);

  buildLibrary(library, 'double f(double x) { return 7; }');
  await expect.poll(() => chromaAt(ordinate, 5, 7)).toBeGreaterThan(100);

  buildLibrary(library, 'double f(double x) { return *(volatile double *) 0; }');
  await expect(ordinate.status).toContainText(/segmentation fault|SIGSEGV/i);
  expect(await ordinate.text()).toBe(SHEET);

  buildLibrary(library, 'double f(double x) { while (x > 100) {} return -3; }');
  await expect.poll(() => chromaAt(ordinate, 5, -3)).toBeGreaterThan(100);
  await ordinate.enter(SHEET.replace('y = f(x)', 'y = f(x + 200)'));
  await expect(ordinate.status).toContainText('evaluating…');
  await ordinate.setText(SHEET.replace('y = f(x)', 'y = f(x) - 4'));
  expect(await chromaAt(ordinate, 5, -7)).toBeGreaterThan(100);

  await ordinate.enter(SHEET.replace('y = f(x)', 'y = f(x + 200)'));
  await expect(ordinate.status).toContainText('evaluating…');
  const family = descendants(ordinate.pid);
  await ordinate.quit("Don't Save");
  await expect.poll(() => family.filter(isAlive)).toEqual([]);
});

test('Settings holds the library search path', async ({ ordinate, folder }) => {
  const { page } = ordinate;
  buildLibrary(join(folder, 'libelsewhere.so'), 'double f(double x) { return 3; }');
  await ordinate.setText(`extern f(x) from "libelsewhere"\ny = f(x)${VIEW}`);
  await page.keyboard.press('ControlOrMeta+,');
  await page.getByRole('textbox', { name: 'Folder to add' }).fill(folder);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(ordinate.notices).toContainText(join(folder, 'libelsewhere.so'));
  await trust(ordinate);
  expect(await chromaAt(ordinate, 5, 3)).toBeGreaterThan(100);
});
