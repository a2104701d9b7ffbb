import { expect, test } from './support/test.js';

test('a list shows beside its line and opens in the table, and members are told apart', async ({
  ordinate,
}) => {
  const { page, plot } = ordinate;
  await ordinate.setText('n = 2000\nL = [1..n]^2\ny = k for k = -1..1\nview x -2..2, y -2..2');
  const value = page.getByRole('button', { name: /^(= )?\[1, 4, 9/ });
  await expect(value).toHaveText('[1, 4, 9, 16, 25, 36, 49, 64, …] (2,000)');

  const box = (await plot.boundingBox())!;
  await page.mouse.move(box.x + 0.6 * box.width, box.y + box.height / 4);
  await expect(page.getByRole('tooltip')).toContainText('k = 1');

  await value.click();
  const panel = page.getByRole('region', { name: 'Table' });
  await expect(panel).toContainText('500 of 2,000 elements');
  await panel.getByLabel('From position').fill('1999');
  await page.keyboard.press('Enter');
  await expect(panel.getByRole('cell')).toHaveText(['1999', '3996001', '2000', '4000000']);

  await panel.getByLabel('Statement').selectOption({ index: 0 });
  await expect(panel.getByRole('columnheader')).toHaveText([
    'x',
    'y = k (k = -1)',
    'y = k (k = 0)',
    'y = k (k = 1)',
  ]);
});
