import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VIEW } from './support/chroma.js';
import type { Ordinate } from './support/ordinate.js';
import { descendants, isAlive } from '../support/processes.js';
import { expect, test } from './support/test.js';

const dialogOf = ({ page }: Ordinate) => page.getByRole('dialog', { name: 'Export' });

async function fill(ordinate: Ordinate, fields: Record<string, string>, ...choices: string[]): Promise<void> {
  const dialog = dialogOf(ordinate);
  for (const name of choices) await dialog.getByRole('radio', { name, exact: true }).check();
  for (const [name, value] of Object.entries(fields)) {
    await dialog.getByRole('textbox', { name, exact: true }).fill(value);
  }
}

async function start(ordinate: Ordinate, file: string): Promise<void> {
  await ordinate.answer(file);
  await dialogOf(ordinate).getByRole('button', { name: 'Export…' }).click();
}

async function exported(ordinate: Ordinate, folder: string, name: string): Promise<Buffer> {
  await start(ordinate, join(folder, name));
  await expect(ordinate.page.getByText(`Exported ${name}.`)).toBeVisible();
  return readFileSync(join(folder, name));
}

const lines = (text: Buffer | string) => text.toString().trim().split(/\r?\n/);

test('Export CSV writes the curves across the view, to the last bit', async ({ ordinate, folder }) => {
  await ordinate.setText(`y = x/3\ny = sqrt(x)${VIEW}`);
  await ordinate.answer(join(folder, 'quick.csv'));
  await ordinate.page.getByRole('button', { name: 'Export CSV' }).click();
  await expect(ordinate.page.getByText('Exported quick.csv.')).toBeVisible();
  const [header, ...rows] = lines(readFileSync(join(folder, 'quick.csv'))).map((line) => line.split(','));
  expect(header).toEqual(['x', 'y = x/3', 'y = sqrt(x)']);
  expect([rows.length, rows[0][0], rows[1000][0]]).toEqual([1001, '-10', '10']);
  for (const [x, third, root] of rows) {
    expect([Number(third), root ? Number(root) : NaN]).toEqual([Number(x) / 3, Math.sqrt(Number(x))]);
  }
});

test('on a log axis the dialog takes even steps, over any range', async ({ ordinate }) => {
  await ordinate.setText('y = 2x\nview x 1..100 log, y 0..200');
  await ordinate.page.keyboard.press('ControlOrMeta+E');
  await fill(ordinate, { 'x from': '0', 'Number of points': '3' });
  await expect(dialogOf(ordinate).getByRole('cell')).toHaveText(['0', '0', '50', '100', '100', '200']);
  await expect(dialogOf(ordinate)).not.toContainText('logarithmic');
});

test("an ODE's even samples cover its own range, not the view's", async ({ ordinate }) => {
  const cells = dialogOf(ordinate).getByRole('cell');
  await ordinate.setText(`T = 40\node u' = 0 from u = 5 for t in T..20${VIEW}`);
  await ordinate.page.keyboard.press('ControlOrMeta+E');
  await fill(ordinate, { 'Number of points': '2' });
  await expect(cells).toHaveText(['20', '5', '40', '5']);
  await fill(ordinate, { 'x to': '30' });
  await expect(cells).toHaveText(['20', '5', '30', '5']);
});

test('the dialog previews, copies, refuses and writes', async ({ ordinate, folder }) => {
  const dialog = dialogOf(ordinate);
  await ordinate.setText('y = x^2');
  await ordinate.page.keyboard.press('ControlOrMeta+E');
  await fill(ordinate, { 'x from': '2', 'x to': '1' });
  await expect(dialog).toContainText('the first below the second');
  await fill(ordinate, { 'x from': '0', 'Number of points': '2000000' }, 'XLSX');
  await expect(dialog).toContainText('holds at most 1,048,575 rows');
  await expect(dialog.getByRole('button', { name: 'Export…' })).toBeDisabled();

  await fill(ordinate, { 'Number of points': '3' }, 'CSV');
  await dialog.getByRole('checkbox', { name: 'Semicolons and decimal commas' }).check();
  await expect(dialog.getByRole('cell')).toHaveText(['0', '0', '0,5', '0,25', '1', '1']);
  expect(lines(await exported(ordinate, folder, 'a.csv'))).toEqual(['x;y = x^2', '0;0', '0,5;0,25', '1;1']);

  await ordinate.menu('export-numbers');
  await fill(ordinate, { 'x from': '1', 'x to': '2', 'Number of points': '2' }, 'TSV');
  await dialog.getByRole('button', { name: 'Copy as table' }).click();
  await expect(dialog).toBeHidden();
  expect(lines(await ordinate.clipboard())).toEqual(['x\ty = x^2', '1\t1', '2\t4']);
});

test('a surface goes to NumPy and to a mesh', async ({ ordinate, folder }) => {
  await ordinate.setText('z = x + 10y with surface');
  await ordinate.menu('export-numbers');
  await fill(
    ordinate,
    { 'x from': '0', 'x to': '2', 'y from': '0', 'y to': '1', Columns: '3', Rows: '2' },
    'NPY',
  );
  await exported(ordinate, folder, 'z.npy');
  const script = 'import numpy, sys; print(numpy.load(sys.argv[1]).tolist())';
  const loaded = execFileSync('/usr/bin/python3', ['-c', script, join(folder, 'z.npy')], {
    encoding: 'utf8',
  });
  expect(JSON.parse(loaded)).toEqual([
    [0, 1, 2],
    [10, 11, 12],
  ]);

  await ordinate.menu('export-numbers');
  await fill(ordinate, { Columns: '3', Rows: '2' }, 'OBJ');
  const mesh = lines(await exported(ordinate, folder, 'z.obj'));
  expect(mesh.filter((line) => line.startsWith('f '))).toHaveLength(4);
});

test('every kind of plot has a preview, evenly and as drawn', async ({ launch, folder }) => {
  const flat = [
    'y = x',
    'x = y^2',
    '(t, t^2) for t in 0..1',
    'r = theta',
    '(1, 2)',
    'x^2 + y^2 = 4',
    'y < x',
    'z = x y',
    'w = z^2',
    'field (-y, x)',
    "ode q' = -q from q = 1 for t in 0..1",
    '(d.t, d.v)',
    'fit d.v ~ m d.t for m',
  ];
  const solid = ['z = x + y with surface', '(u, v, u v) for u in 0..1, v in 0..1', '(t, t, t) for t in 0..1'];
  writeFileSync(join(folder, 'd.csv'), 't,v\n1,2\n2,4.5\n3,6\n');
  const ordinate = await launch({ file: join(folder, 'all.ord') });
  const dialog = dialogOf(ordinate);
  await ordinate.menu('backend-portable');
  for (const statements of [flat, solid]) {
    await ordinate.setText(`${statements.join('\n')}\ndata d = "d.csv"`);
    await ordinate.menu('export-numbers');
    for (const label of statements) {
      await dialog
        .getByRole('combobox', { name: 'Statement' })
        .selectOption({ label: label.replace(' with surface', '') });
      const ways = await dialog.getByRole('radiogroup', { name: 'Points' }).getByRole('radio').all();
      for (const way of ways.length > 0 ? ways : [undefined]) {
        await way?.check();
        await expect(dialog.getByRole('table'), label).toHaveAttribute('aria-busy', 'false');
        await expect(dialog.getByRole('cell').first(), label).toBeVisible();
      }
    }
    await ordinate.page.keyboard.press('Escape');
  }
});

test('pictures as PNG at a chosen size, SVG, PDF and on the clipboard', async ({ ordinate, folder }) => {
  await ordinate.setText('y = sin x with label "Signal"');
  await ordinate.menu('export-picture');
  await expect(dialogOf(ordinate).getByRole('img', { name: 'Preview' })).toBeVisible();
  await fill(ordinate, { Width: '320', Height: '200' }, '2×');
  const png = await exported(ordinate, folder, 'a.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
    'PNG',
    640,
    400,
  ]);

  await ordinate.menu('export-picture');
  await fill(ordinate, { Width: '20000' });
  await expect(dialogOf(ordinate)).toContainText('limited to 1px to 16384px');
  await expect(dialogOf(ordinate).getByRole('button', { name: 'Export…' })).toBeDisabled();
  await fill(ordinate, { Width: '500', Title: 'Run 4' }, 'SVG');
  expect((await exported(ordinate, folder, 'a.svg')).toString()).toMatch(
    /<svg(?=[^]*>Signal<)(?=[^]*>Run 4<)/,
  );
  await ordinate.menu('export-picture');
  await fill(ordinate, {}, 'PDF');
  await exported(ordinate, folder, 'a.pdf');
  expect(execFileSync('pdftotext', [join(folder, 'a.pdf'), '-'], { encoding: 'utf8' })).toContain('Signal');

  await ordinate.menu('copy-picture');
  await expect(ordinate.page.getByText('Copied the picture.')).toBeVisible();
  const hasPng = await ordinate.app.evaluate(({ clipboard }) =>
    'availableFormats' in clipboard
      ? (clipboard.availableFormats as () => string[])().includes('image/png')
      : clipboard.has('image/png'),
  );
  expect(hasPng).toBe(true);
});

test('a long export lets editing go on, and cancelling or quitting leaves nothing', async ({
  ordinate,
  folder,
}) => {
  const { page } = ordinate;
  const startLong = async () => {
    await ordinate.setText('y = sum(k = 1..2000, sin(k x))');
    await ordinate.menu('export-numbers');
    await fill(ordinate, { 'Number of points': '1e8' });
    await start(ordinate, join(folder, 'long.csv'));
    await expect(page.getByRole('progressbar', { name: 'Exporting long.csv' })).toHaveAttribute('value');
  };
  await startLong();
  await ordinate.setText('y = x');
  await page.getByRole('button', { name: 'Cancel exporting long.csv' }).click();
  await expect(page.getByText('Cancelled the export of long.csv.')).toBeVisible();
  expect(readdirSync(folder)).toEqual([]);

  await startLong();
  const family = descendants(ordinate.pid);
  await ordinate.quit('Cancel the Export and Quit', "Don't Save");
  expect(readdirSync(folder)).toEqual([]);
  await expect.poll(() => family.filter(isAlive)).toEqual([]);
});
