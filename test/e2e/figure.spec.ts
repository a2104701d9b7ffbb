import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { ordinate as command } from '../support/cli.js';
import type { Ordinate } from './support/ordinate.js';
import { expect, test } from './support/test.js';

const STACKED = `title "Two axes, $\\omega_0$"
y = x with label "left"
y = 100 - 10x with y2, label "right"
y2label "Second"
view x 0..10, y 0..10, y2 0..100

# The lower panel
panel
y = x^2
xlabel "Time $t$"
view y auto`;

/** Each axis's ends, as a panel's accessible name gives them. */
async function ranges(panel: Locator): Promise<Record<string, number[]>> {
  const name = (await panel.getAttribute('aria-label')).replaceAll('−', '-');
  const axes = [...name.matchAll(/(\w+) from (\S+) to ([^,]+)/g)];
  return Object.fromEntries(axes.map(([, axis, from, to]) => [axis, [Number(from), Number(to)]]));
}

const about = (low: number, high: number) =>
  [low, high].map((end) => expect.closeTo(end, -Math.log10((high - low) / 50)));

/** A pixel at shares of an element's width, and of its height from the bottom. */
async function at(element: Locator, across: number, up: number): Promise<[number, number]> {
  const { x, y, width, height } = await element.boundingBox();
  return [x + across * width, y + (1 - up) * height];
}

async function drag({ page }: Ordinate, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test('each panel and each y axis is read, selected, panned and zoomed', async ({ ordinate }) => {
  const { page } = ordinate;
  const [upper, lower] = [ordinate.plot.first(), ordinate.plot.last()];
  await ordinate.setText(STACKED);
  await expect(ordinate.plot).toHaveCount(2);

  for (const previewed of [false, true]) {
    if (previewed) await page.getByRole('button', { name: 'Page preview' }).click();
    await expect(page.locator('.plot-figure')).toHaveAttribute('data-page', String(previewed));
    await ordinate.drawn();
    for (const [panel, up, text] of [
      [upper, 0.2, /left\((2|1\.9|2\.0)\d*, (2|1\.9|2\.0)/],
      [upper, 0.8, /right\((2|1\.9|2\.0)\d*, (80|79)/],
      [lower, 0.089, /y = x\^2\((2|1\.9|2\.0)\d*, (4|3\.9)/],
    ] as const) {
      await page.mouse.move(...(await at(panel, 0.2, up)));
      await expect(page.getByRole('tooltip')).toHaveText(text);
    }
  }
  await page.getByRole('button', { name: 'Page preview' }).click();
  await ordinate.drawn();

  // The two lines cross on the screen, but that is no intersection.
  await page.mouse.click(...(await at(upper, 0.2, 0.8)));
  await expect(async () => {
    await upper.press('p');
    await expect(page.getByRole('tooltip')).toContainText('root(10, 0)', { timeout: 500 });
  }).toPass();
  await upper.press('p');
  await expect(page.getByRole('tooltip')).toContainText('root(10, 0)');

  await drag(ordinate, await at(upper, 0.5, 0.3), await at(upper, 0.3, 0.1));
  await expect.poll(() => ranges(upper)).toEqual({ x: about(2, 12), y: about(2, 12), y2: about(20, 120) });
  // x² runs from 4 to 144, and has a margin of 6%.
  await expect.poll(() => ranges(lower)).toEqual({ x: about(2, 12), y: about(-4.4, 152.4) });

  const second = page.locator('[data-axis=y2]');
  await drag(ordinate, await at(second, 0.3, 0.2), await at(second, 0.3, 0.7));
  await expect.poll(() => ranges(upper)).toEqual({ x: about(2, 12), y: about(2, 12), y2: about(-30, 70) });

  await lower.press('+');
  await expect.poll(async () => (await ranges(upper)).x).toEqual(about(4.5, 9.5));
  await expect.poll(async () => (await ranges(lower)).y).toEqual(about(16.05, 94.45));
  await page.getByRole('button', { name: 'Reset view' }).click();
  await expect.poll(() => ranges(upper)).toEqual({ x: [0, 10], y: [0, 10], y2: [0, 100] });
});

test('a figure is saved, reopened and rendered as it was left', async ({ launch, folder }) => {
  const file = join(folder, 'figure.ord');
  writeFileSync(
    file,
    `${STACKED}\n\npanel right\nz = x y with surface\nzlabel "Height $h$"\n`.replace(
      '\npanel\n',
      '\npanel\ny = 1\npanel\n',
    ),
  );
  const first = await launch({ file });
  const { page } = first;
  await expect(first.plot).toHaveCount(4);
  await first.drawn();
  const [upper, solid] = [first.plot.first(), first.plot.last()];
  await drag(first, await at(upper, 0.5, 0.2), await at(upper, 0.3, 0.2));
  await solid.press('x');
  await solid.press('ArrowDown');
  await drag(first, await at(page.locator('.plot-legend'), 0.5, 0.5), await at(upper, 0.01, 0.01));
  await expect.poll(() => first.text()).toContain('y2 0..100\nlegend bottom left\n\n# The lower panel');

  await first.menu('export-picture');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByRole('combobox', { name: 'Panel' }).selectOption({ index: 0 });
  await expect(dialog.getByRole('textbox', { name: 'Title' })).toHaveValue('Two axes, $\\omega_0$');
  await dialog.getByRole('textbox', { name: 'Title' }).fill('A "new" $\\alpha$');
  await dialog.getByRole('combobox', { name: 'Unit' }).selectOption('mm');
  await dialog.getByRole('textbox', { name: 'Width' }).fill('170');
  await dialog.getByRole('textbox', { name: 'Font size' }).fill('8');
  await dialog.getByRole('radio', { name: 'SVG' }).check();
  await page.keyboard.press('Escape');
  await first.menu('save');
  await expect.poll(() => readFileSync(file, 'utf8')).toContain('camera azimuth 0, elevation 5, zoom 1');
  const saved = readFileSync(file, 'utf8');
  expect(saved).toMatch(
    /^title "A \\"new\\" \$\\alpha\$"\n[^]*\nfigure width 170mm, height 158\.[78]mm, font 8pt\n/,
  );
  expect(saved).toContain('view y auto');
  // The panel below has no range of its own, and goes on following this one.
  expect(saved.match(/view x .*/g)).toEqual([
    expect.stringMatching(/^view x (2|1\.99\d*|2\.00\d*)\.\.\S+, y 0\.\.10, y2 0\.\.100$/),
  ]);
  await first.drawn();
  const shown = async ({ plot, page }: Ordinate) => ({
    names: await plot.evaluateAll((all) => all.map((each) => each.getAttribute('aria-label'))),
    legend: await page.locator('.plot-legend').boundingBox(),
    box: await page.locator('.solid-layer path').first().getAttribute('d'),
  });
  const before = await shown(first);
  await first.quit();

  const second = await launch({ file });
  await expect(second.plot).toHaveCount(4);
  await expect.poll(() => shown(second)).toEqual(before);
  await second.menu('export-picture');
  await second.page.getByRole('radio', { name: 'SVG' }).check();
  await second.answer(join(folder, 'window.svg'));
  await second.page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await expect(second.page.getByText('Exported window.svg.')).toBeVisible();
  const { stdout } = await command(['render', file, '--format', 'svg']);
  expect(readFileSync(join(folder, 'window.svg'), 'utf8')).toBe(stdout);
  expect(stdout).toContain('width="170mm"');
});
