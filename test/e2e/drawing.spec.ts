import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromaAt, VIEW } from './support/chroma.js';
import { descendants, isAlive, processesNaming } from '../support/processes.js';
import { expect, test } from './support/test.js';

test('opens on an example, and draws what is typed with native code', async ({ ordinate }) => {
  await expect(ordinate.editor).toContainText('Welcome');
  await expect(ordinate.editor).toBeFocused();
  await ordinate.setText(`y = cbrt(x) + 3${VIEW}`);
  await expect(ordinate.status).toContainText(
    /Native C · (gcc|clang).*compiled in [\d.]+ ms · evaluated in [\d.]+ ms/,
  );
  expect(await chromaAt(ordinate, 8, 5)).toBeGreaterThan(100);
  expect(await chromaAt(ordinate, 8, 7)).toBeLessThan(20);

  await ordinate.setText(`y = cbrt(x) + 5${VIEW}`);
  await expect(ordinate.status).toContainText('no compile needed');
  expect(await chromaAt(ordinate, 8, 7)).toBeGreaterThan(100);
});

test('a line in error stays faintly while the others keep following', async ({ ordinate }) => {
  await ordinate.setText(`y = 3\ny = -3${VIEW}`);
  const full = await chromaAt(ordinate, 5, 3);
  await ordinate.setText(`y = 3 +\ny = -3${VIEW}`);
  await ordinate.setText(`y = 3 +\ny = -7${VIEW}`);
  await expect(ordinate.status).toContainText('Line 1:');
  const faint = await chromaAt(ordinate, 5, 3);
  expect(faint).toBeGreaterThan(20);
  expect(faint).toBeLessThan(full / 2);
  expect(await chromaAt(ordinate, 5, -7)).toBeGreaterThan(100);
  expect(await chromaAt(ordinate, 5, -3)).toBeLessThan(20);

  await ordinate.setText(`y = -7${VIEW}`);
  expect(await chromaAt(ordinate, 5, 3)).toBeLessThan(20);
});

test('an endless sum is not shown as drawn, and the next edit ends it', async ({ ordinate }) => {
  await ordinate.setText(`y = 3${VIEW}`);
  await ordinate.enter(`y = sum(k = 1..1e15, sin(k x))${VIEW}`);
  await expect(ordinate.status).toContainText('evaluating…');
  await expect.poll(() => chromaAt(ordinate, 5, 3)).toBeLessThan(100);
  await ordinate.setText(`y = 7${VIEW}`);
  expect(await chromaAt(ordinate, 5, 7)).toBeGreaterThan(100);

  await ordinate.enter('y = sum(k = 1..1e15, cos(k x))');
  await expect(ordinate.status).toContainText('evaluating…');
  await ordinate.quit("Don't Save");
});

test('with no compiler the portable back end draws, and says how to get one', async ({ launch, folder }) => {
  const ordinate = await launch({ env: { PATH: folder, CC: '', DC: '' } });
  await ordinate.setText(`y = x/2${VIEW}`);
  await expect(ordinate.status).toContainText(/Portable back end.*install.*gcc/is);
  expect(await chromaAt(ordinate, 6, 3)).toBeGreaterThan(100);

  await expect(ordinate.notices).toContainText(/install/);
  await ordinate.notices.getByRole('button', { name: 'Dismiss' }).click();

  await ordinate.menu('backend-d');
  await expect(ordinate.notices).toContainText(/ldc/);
  await ordinate.menu('backend-auto');
  await expect(ordinate.notices).toBeEmpty();
});

test('switches back end, shows its source, and remembers the choice', async ({ ordinate, launch }) => {
  const { page } = ordinate;
  await ordinate.setText(`y = x/2${VIEW}`);
  await page.getByRole('button', { name: 'Source' }).click();
  const code = page.getByRole('group', { name: 'Code' });
  await expect(code).toContainText('double');

  await page.getByRole('radio', { name: 'Portable' }).check();
  await expect(ordinate.status).toContainText('Portable back end');
  await expect(code).not.toContainText('double ');
  await page.getByRole('radio', { name: 'D', exact: true }).check();
  await expect(ordinate.status).toContainText(/Native D · (ldc|gdc)/);
  await expect(code).toContainText('module funcImpl');
  await ordinate.drawn();
  expect(await chromaAt(ordinate, 6, 3)).toBeGreaterThan(100);

  await ordinate.quit("Don't Save");
  await expect((await launch()).status).toContainText('Native D');
});

test('quitting mid-compile leaves no process and no temporary file', async ({ launch, folder, home }) => {
  const [compiler, trigger] = [join(folder, 'slow-cc'), join(folder, 'hang')];
  const script = `#!/bin/sh\nif [ -e '${trigger}' ]; then tail -f '${trigger}'; fi\nexec gcc "$@"\n`;
  writeFileSync(compiler, script, { mode: 0o755 });
  const ordinate = await launch({ env: { CC: compiler } });
  await ordinate.drawn();
  await expect(ordinate.status).toContainText('Native C');
  const cached = () =>
    readdirSync(join(home, 'cache'), { recursive: true, withFileTypes: true })
      .map(({ parentPath, name }) => join(parentPath, name))
      .filter((path) => !path.startsWith(join(home, 'cache', 'window')));
  const before = cached();

  writeFileSync(trigger, '');
  await ordinate.enter(`y = cosh(x) + 2${VIEW}`);
  await expect.poll(() => processesNaming(trigger)).not.toEqual([]);
  await expect.poll(() => chromaAt(ordinate, 0, 3)).toBeGreaterThan(100);
  const family = descendants(ordinate.pid);
  await ordinate.quit("Don't Save");
  await expect.poll(() => family.filter(isAlive)).toEqual([]);
  expect(cached()).toEqual(before);
});
