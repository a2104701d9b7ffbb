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
