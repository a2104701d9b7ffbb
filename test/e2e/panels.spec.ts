import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VIEW } from './support/chroma.js';
import { expect, test } from './support/test.js';

test('a dropped data file is plotted, fitted, and its values written back', async ({ launch, folder }) => {
  // The least-squares line through these is 0.6 t + 2.2, with RSS 2.4, R² 0.6 and errors √0.08 and √0.88.
  const table = (volts: number[]) => `Time (s);volts\n${volts.map((v, k) => `${k + 1},0;${v},0\n`).join('')}`;
  writeFileSync(join(folder, 'run.csv'), table([2, 4, 5, 4, 5]));
  const ordinate = await launch({ file: join(folder, 'run.ord') });
  const { page } = ordinate;
  await ordinate.drop(join(folder, 'run.csv'));
  const imported = 'data d = "run.csv"\n(d."Time (s)", d.volts)\n';
  await expect.poll(() => ordinate.text()).toBe(imported);
  await expect(page.getByRole('region', { name: 'Data' })).toContainText(/5 rows, 2 columns.*semicolon/i);

  await ordinate.setText(`${imported}m = 1\nb = 1\nfit d.volts ~ m d.1 + b for m, b`);
  const panel = page.getByRole('region', { name: 'Fits' });
  await expect(panel.getByRole('cell')).toHaveText(['0.60 ± 0.28', '', '2.2 ± 0.9', '-0.90']);
  await expect(panel.getByRole('definition')).toHaveText(['2.4', '0.6', '0.8']);
  await expect(panel).toContainText('within ±1');

  await ordinate.answer(join(folder, 'fit.json'));
  await panel.getByRole('button', { name: 'Export report…' }).click();
  await expect(page.getByText('Exported fit.json.')).toBeVisible();
  expect(JSON.parse(readFileSync(join(folder, 'fit.json'), 'utf8'))[0].parameters.m.error).toBeCloseTo(
    Math.sqrt(0.08),
    9,
  );
  await ordinate.answer(join(folder, 'residuals.csv'));
  await panel.getByRole('button', { name: 'Export residuals…' }).click();
  await expect(page.getByText('Exported residuals.csv.')).toBeVisible();
  const [, ...rows] = readFileSync(join(folder, 'residuals.csv'), 'utf8').trim().split('\n');
  expect(rows.map((row) => Number(row.split(',').at(-1)))).toEqual(
    [-0.8, 0.6, 1, -0.6, -0.2].map((r) => expect.closeTo(r, 9)),
  );

  await panel.getByRole('button', { name: 'Use these values' }).click();
  await expect.poll(async () => Number(/^b = (.*)$/m.exec(await ordinate.text())?.[1])).toBeCloseTo(2.2, 9);

  writeFileSync(join(folder, 'run.csv'), table([4, 8, 10, 8, 10]));
  await expect(panel.getByRole('cell').first()).toHaveText('1.2 ± 0.6');
});

test('pasted cells become a table and a scatter', async ({ ordinate }) => {
  await ordinate.setText('');
  await ordinate.app.evaluate(({ clipboard }) => clipboard.writeText('t\tv\n100\t1\n200\t4\n300\t9\n'));
  await ordinate.page.keyboard.press('ControlOrMeta+V');
  await expect.poll(() => ordinate.text()).toMatch(/^data d = ".*\.csv"\n\(d\.t, d\.v\)\n$/);
  await expect(ordinate.page.getByRole('cell')).toHaveText(['100', '1', '200', '4', '300', '9']);
});

test('the table of values follows the text and takes a start and a step', async ({ ordinate }) => {
  const { page } = ordinate;
  const row = (index: number) => page.getByRole('row').nth(index).getByRole('cell');
  await ordinate.setText(`y = x^2${VIEW}`);
  await page.keyboard.press('ControlOrMeta+3');
  await expect(row(1)).toHaveText(['-10', '100']);
  await ordinate.setText(`y = x^3\ny = sqrt(x)${VIEW}`);
  await expect(row(2)).toHaveText(['-9', '-729', '—']);
  await page.getByRole('textbox', { name: 'From' }).fill('-0.3');
  await page.getByRole('textbox', { name: 'Step' }).fill('0.1');
  await expect(row(4)).toHaveText(['0', '0', '0']);
  await page.getByRole('button', { name: 'Copy the table' }).click();
  await expect
    .poll(() => ordinate.clipboard())
    .toMatch(/^x\ty = x\^3\ty = sqrt\(x\)\n-0\.3\t\S+\t\n[^]*\n4\t64\t2\n/);
});

test('the reference is searched and used from the keyboard', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText('y = ');
  await page.keyboard.press('F1');
  await expect(page.getByRole('searchbox')).toBeFocused();
  await page.keyboard.type('erf');
  await page.keyboard.press('Enter');
  await expect.poll(() => ordinate.text()).toBe('y = erf(x)');
  await expect(ordinate.editor).toBeFocused();
});

test('the gallery shows the examples and opens one', async ({ ordinate }) => {
  const { page } = ordinate;
  await page.getByRole('button', { name: 'Examples' }).click();
  const card = page.getByRole('dialog', { name: 'Examples' }).getByRole('listitem').nth(1);
  await expect(card.locator('img')).toBeVisible();
  const corner = () =>
    card.locator('img').evaluate(async (image: HTMLImageElement) => {
      await image.decode();
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context?.drawImage(image, 0, 0);
      return context?.getImageData(0, 0, 1, 1).data[0];
    });
  await ordinate.setTheme('dark');
  await expect(async () => expect(await corner()).toBeLessThan(64)).toPass({ timeout: 30_000 });
  const title = await card.locator('strong').innerText();
  await card.click();
  await expect(ordinate.editor).toContainText(title);
  await ordinate.drawn();
  await expect(ordinate.status).not.toContainText('Line');
});

test('a worksheet of data with no view opens fitted to it', async ({ launch, folder }) => {
  writeFileSync(join(folder, 'far.csv'), 't,v\n1000,500\n2000,700\n');
  writeFileSync(join(folder, 'far.ord'), 'data d = "far.csv"\n(d.t, d.v)\n');
  const ordinate = await launch({ file: join(folder, 'far.ord') });
  await expect(async () => {
    await ordinate.menu('save');
    const [, left, right] = /view x (\S+?)\.\.(\S+),/.exec(await ordinate.text()) ?? [];
    expect([Number(left) > 500 && Number(left) < 1000, Number(right) > 2000]).toEqual([true, true]);
  }).toPass({ timeout: 30_000 });
});
