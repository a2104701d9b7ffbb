import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/test.js';

test('a fit follows the text and the data file', async ({ ordinate, folder }) => {
  const path = join(folder, 'run.csv');
  const save = (slope: number) =>
    writeFileSync(
      path,
      ['Zeit (s);U (°C)', ...[1, 2, 3].map((t) => `${t};${slope * t}`.replace('.', ','))].join('\r\n'),
      'latin1',
    );
  const results = ordinate.page.locator('body');
  const sheet = `data d = "${path}"\n(d.zeit, d."U (°C)")\nfit d.U ~ a d.zeit for a`;
  save(1.53125);
  await ordinate.setText(sheet);
  await expect(results).toContainText('1.53125');
  save(4.1875);
  await expect(results).toContainText('4.1875');
  await ordinate.setText(sheet.replace('~ a', '~ 2a'));
  await expect(results).toContainText('2.09375');
});

test('a fit that starts badly offers the search, and other lines use what it finds', async ({
  ordinate,
  folder,
}) => {
  const { page } = ordinate;
  const path = join(folder, 'ring.csv');
  const rows = Array.from({ length: 60 }, (_, i) => [
    i / 6,
    2.5 * Math.exp(-0.005 * i) * Math.cos(1.5 * i) + 0.1 * Math.sin(i * i),
  ]);
  writeFileSync(path, `t,v\n${rows.join('\n')}`);
  await ordinate.setText(
    `data d = "${path}"\nfit d.v ~ A exp(-k d.t) cos(u d.t) for A, k = 0.02 in 0..0.05, u = 3 as m with prediction, label "k = {m.k}"\ny = A exp(-k x) with dashed\nround(m.u)\nview x -0.5..10.5, y -3..3`,
  );
  await expect(page.getByText('A search finds')).toHaveCount(2);
  await page.getByRole('button', { name: 'Start from the values that the search found' }).click();
  const table = page.getByRole('table', { name: 'Fitted parameters' });
  await expect(table).toContainText(/u(8\.9|9\.0)\d* ± 0\.0/);
  await expect(table).toContainText('ρ(A)');
  await expect(page.getByText('A search finds')).toHaveCount(0);
  await expect(page.locator('.residuals .dots')).toHaveCount(1);
});
