import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/test.js';

const SHEET = `a = 2 in 0..5
y = a sin x
y = oops
data d = "run.csv"
(d.t, d.v)
fit d.v ~ m d.t for m
extern j0(x) from "libm"
`;

/** Each command, and something that shows once it has done its work. */
const PLACES = {
  table: '.cells',
  data: '.columns',
  fit: '.residuals',
  source: '.source',
  reference: '.reference',
  settings: '.settings',
  examples: '.gallery',
  'export-numbers': '.export .cells:not(.outdated)',
  'export-picture': '.export',
};

async function seriousFindings(page: Page): Promise<string[]> {
  // Electron cannot open the blank page that axe's usual mode needs.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}

for (const theme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${theme} theme, and all fits 900 by 600`, async ({
    launch,
    folder,
  }) => {
    writeFileSync(join(folder, 'run.csv'), 't,v\n1,2\n2,4.5\n3,6\n');
    writeFileSync(join(folder, 'a.ord'), SHEET);
    const ordinate = await launch({ file: join(folder, 'a.ord'), size: { width: 900, height: 600 } });
    const { page } = ordinate;
    await ordinate.setTheme(theme);
    await ordinate.drawn();
    await expect(page.getByRole('button', { name: 'Settings' })).toBeInViewport({ ratio: 1 });
    for (const [command, sign] of Object.entries(PLACES)) {
      await ordinate.menu(command);
      await expect(page.locator(sign)).toBeInViewport({ ratio: 0.99 });
      await ordinate.drawn();
      expect.soft(await seriousFindings(page), command).toEqual([]);
    }
  });
}

test('the keyboard reaches the plot, the divider and a dialog, and comes back', async ({ ordinate }) => {
  const { page } = ordinate;
  await page.keyboard.press('ControlOrMeta+2');
  await expect(ordinate.plot).toBeFocused();
  const width = async () => (await ordinate.plot.boundingBox())!.width;
  const before = await width();
  await page.getByRole('separator', { name: 'Resize the worksheet' }).press('ArrowRight');
  await expect.poll(width).toBeLessThan(before);

  await page.keyboard.press('ControlOrMeta+1');
  await page.keyboard.press('ControlOrMeta+,');
  await expect(page.getByRole('radio', { name: 'System' })).toBeFocused();
  await page.keyboard.press('ArrowLeft');
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(22, 24, 29)');
  await page.keyboard.press('Escape');
  await expect(ordinate.editor).toBeFocused();
});
