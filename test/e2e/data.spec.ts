import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/test.js';

test('a dropped log is drawn against its dates, and a block is chosen in the panel', async ({
  launch,
  folder,
}) => {
  writeFileSync(
    join(folder, 'log.csv'),
    'when,site,level\n2024-03-01 06:00,a,1\n2024-03-02 06:30,b,2\n2024-03-03 07:00,a,3\n',
  );
  copyFileSync(
    new URL('../unit/data/instruments/spice-steps.txt', import.meta.url),
    join(folder, 'steps.txt'),
  );
  const ordinate = await launch({ file: join(folder, 'log.ord') });
  const { page, plot } = ordinate;
  await ordinate.drop(join(folder, 'log.csv'));
  await expect.poll(() => ordinate.text()).toBe('data d = "log.csv"\n(d.when, d.level)\n');
  await expect(plot).toHaveAccessibleName(/x from 2024-03-01.* to 2024-03-03/);
  await ordinate.drawn();
  await plot.hover();
  await expect(page.getByRole('tooltip')).toContainText('(2024-03-02 06:30:00, 2)');

  await ordinate.setText('data s = "steps.txt"\n(s.1, s.2) with line');
  const panel = page.getByRole('region', { name: 'Data' });
  await expect(panel).toContainText('6 rows');
  await panel.getByRole('combobox', { name: 'Block' }).selectOption({ label: 'Block 2: R=2K (3 × 2)' });
  await expect.poll(() => ordinate.text()).toMatch(/^data s = "steps.txt" with block 2\n/);
  await expect(panel).toContainText('3 rows');
});
