import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Ordinate } from './support/ordinate.js';
import { expect, test } from './support/test.js';

const VIEW = '\nview x 0..10, y 0..10';

async function pixelAt({ plot }: Ordinate, x: number, y: number): Promise<[number, number]> {
  const box = await plot.boundingBox();
  return [box.x + (x / 10) * box.width, box.y + (1 - y / 10) * box.height];
}

async function drag({ page }: Ordinate, [x, y]: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(x, y);
  await expect(page.locator('.plot-surface')).toHaveCSS('cursor', 'move');
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test('a text is dragged, also on the page, and a click pins a point', async ({ ordinate }) => {
  const { page } = ordinate;
  const text = `text "$\\omega_0$ peak" at (2, 8)\n([3, 7, 9], [2, 4, 1])${VIEW}`;
  await ordinate.setText(text);
  const place = async () =>
    /at \((.*), (.*)\)/
      .exec(await ordinate.text())
      .slice(1)
      .map(Number);
  await drag(ordinate, await pixelAt(ordinate, 2, 8), await pixelAt(ordinate, 5, 6));
  await expect.poll(place).toEqual([expect.closeTo(5, 1), expect.closeTo(6, 1)]);
  await ordinate.menu('undo');
  await expect.poll(() => ordinate.text()).toBe(text);
  await ordinate.drawn();

  const dot = await pixelAt(ordinate, 7, 4);
  await page.mouse.click(...dot);
  await expect(page.getByRole('tooltip')).toContainText('Click to pin');
  await page.mouse.click(...dot);
  await expect.poll(() => ordinate.text()).toBe(`${text}\ntext "(7, 4)" at (7, 4) with marker circle`);
  await ordinate.drawn();
  await drag(ordinate, [dot[0] + 20, dot[1] - 12], [dot[0] - 80, dot[1] - 12]);
  await expect
    .poll(() => ordinate.text())
    .toMatch(/at \(7, 4\) with marker circle, offset \(-[78]\d, 1\d\)$/);

  await page.getByRole('button', { name: 'Page preview' }).click();
  await expect(page.locator('.plot-figure')).toHaveAttribute('data-page', 'true');
  await ordinate.drawn();
  await drag(ordinate, await pixelAt(ordinate, 2, 8), await pixelAt(ordinate, 4, 2));
  await expect.poll(place).toEqual([expect.closeTo(4, 1), expect.closeTo(2, 1)]);
});

test('the style menu and completion write the options of marks', async ({ ordinate }) => {
  const { page } = ordinate;
  await ordinate.setText('([1, 2, 3], [2, 4, 1]) with label "d", line, dashed');
  for (const name of ['Dotted line', 'Square', 'Bars']) {
    await page.getByRole('button', { name: 'Colour of d' }).click();
    await page.getByRole('button', { name, exact: true }).click();
    await ordinate.drawn();
  }
  await expect.poll(() => ordinate.text()).toMatch(/with label "d", dotted, marker square, bars$/);
  await ordinate.enter('(1, 2) with');
  await page.keyboard.type(' marker tr');
  await expect(page.getByRole('option')).toHaveText(['triangle']);
});

test('the Table and Export CSV follow a log axis', async ({ ordinate, folder }) => {
  const { page } = ordinate;
  await ordinate.setText('y = 1/x\nview x 10..100000 log, y 0..0.1');
  await ordinate.menu('table');
  await expect(page.locator('tbody tr td:first-child').filter({ hasText: /^\d\d$/ })).toHaveText([
    '10',
    '15',
    '20',
    '30',
    '50',
    '70',
  ]);
  await ordinate.answer(join(folder, 'log.csv'));
  await page.getByRole('button', { name: 'Export CSV' }).click();
  await expect(page.getByText('Exported log.csv.')).toBeVisible();
  const rows = readFileSync(join(folder, 'log.csv'), 'utf8').split('\n').slice(1);
  expect([0, 250, 500, 1000].map((row) => rows[row].split(',')[0])).toEqual(['10', '100', '1000', '100000']);
  await ordinate.menu('export-numbers');
  await expect(page.getByRole('checkbox', { name: 'Log spacing of x' })).toBeChecked();
});

test('an animation is exported with progress, and cancelling leaves nothing', async ({
  ordinate,
  folder,
}) => {
  const { page } = ordinate;
  const dialog = page.getByRole('dialog', { name: 'Export' });
  const start = async (name: string, format: string, frames?: string) => {
    await ordinate.menu('export-animation');
    await dialog.getByRole('radio', { name: format }).check();
    if (frames) await dialog.getByRole('textbox', { name: 'Frames', exact: true }).fill(frames);
    await ordinate.answer(join(folder, name));
    await dialog.getByRole('button', { name: 'Export…' }).click();
  };
  await ordinate.setText('n = 1 in 1..3 step 1\ny = sin(n x) with fill');
  await start('long.gif', 'GIF', '10000');
  await expect(page.getByRole('progressbar', { name: 'Exporting long.gif' })).toHaveAttribute('value');
  await page.getByRole('button', { name: 'Cancel exporting long.gif' }).click();
  await expect(page.getByText('Cancelled the export of long.gif.')).toBeVisible();
  expect(readdirSync(folder)).toEqual([]);

  await start('n.gif', 'GIF');
  await expect(page.getByText('Exported n.gif.')).toBeVisible();
  expect(readFileSync(join(folder, 'n.gif'), 'latin1')).toMatch(/^GIF89a[^]*;$/);
  await start('n.png', 'Numbered PNGs');
  await expect(page.getByText('Exported n.png.')).toBeVisible();
  expect(readdirSync(folder)).toEqual(['n-001.png', 'n-002.png', 'n-003.png', 'n.gif']);
});
