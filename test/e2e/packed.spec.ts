import { mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { _electron } from '@playwright/test';
import { execa } from 'execa';
import { findRuntime } from '../../electron/launch/runtime.js';
import { buildLibrary } from '../support/native-library.js';
import { expect, test } from './support/test.js';

const SHEET = 'extern cube(x) from "./mine"\ny = cube(x)\ny = x/3\nview x -2..2, y -8..8\n';
const CUBE = 'double cube(double x) { return x * x * x; }';

/** In a process of its own, so that electron-builder's log is shown only if it fails. */
async function pack(output: string): Promise<string> {
  const script = `
    import { packFolder } from ${JSON.stringify(new URL('../../scripts/support/pack.js', import.meta.url))};
    console.log(await packFolder(...${JSON.stringify([await findRuntime(() => {}), output])}));`;
  const { stdout } = await execa(process.execPath, ['--input-type=module'], { input: script, lines: true });
  return stdout.at(-1)!;
}

let outside: string;
let command: string;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  outside = mkdtempSync(join(tmpdir(), 'ordinate-packed-'));
  const installed = join(outside, 'Mes programmes à moi');
  renameSync(await pack(join(outside, 'release')), installed);
  // A link on the PATH is how it is usually started.
  command = join(outside, 'ordinate');
  symlinkSync(join(installed, 'ordinate'), command);
});

test.afterAll(() => rmSync(outside, { recursive: true, force: true }));

test.beforeEach(({ folder }) => {
  writeFileSync(join(folder, 'sheet.ord'), SHEET);
  buildLibrary(join(folder, 'mine.so'), CUBE);
});

test('the packed window draws natively and exports', async ({ folder, home }) => {
  writeFileSync(join(folder, 'third.ord'), 'y = x/3\nview x -2..2, y -8..8\n');
  const env = { ...process.env, ORDINATE_HOME: home };
  const app = await _electron.launch({ executablePath: command, args: ['third.ord'], cwd: folder, env });
  try {
    const page = await app.firstWindow();
    expect(await app.evaluate(({ app }) => app.getAppPath())).toContain(outside);
    await expect(page.getByRole('textbox', { name: 'Worksheet' })).toContainText('y = x/3');
    await expect(page.getByRole('status')).toContainText(/gcc|clang/, { timeout: 60_000 });
    await expect(page.getByRole('status')).toHaveAttribute('aria-busy', 'false');

    await app.evaluate(
      ({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ canceled: false, filePath })),
      join(folder, 'third.csv'),
    );
    await page.getByRole('button', { name: 'Export CSV' }).click();
    await expect(page.getByText('Exported third.csv.')).toBeVisible();
    const lines = readFileSync(join(folder, 'third.csv'), 'utf8').trim().split('\n');
    expect([lines[0], lines[1], lines.at(-1)]).toEqual(['x,y = x/3', `-2,${-2 / 3}`, `2,${2 / 3}`]);
  } finally {
    await app.close();
  }
});

test('the packed command line needs no display', async ({ folder, home }) => {
  const env = { ORDINATE_HOME: home, DISPLAY: undefined, WAYLAND_DISPLAY: undefined };
  const ordinate = execa({ cwd: folder, env });
  expect((await ordinate`${command} --version`).stdout).toMatch(/^\d+\.\d+\.\d+$/);
  for (const backend of ['c', 'd', 'portable']) {
    const { stdout } = await ordinate`${command} sample sheet.ord --x 0..3 -n 2 --backend ${backend}`;
    expect(stdout).toBe('x,y = cube(x),y = x/3\n0,0,0\n3,27,1');
  }
  for (const [file, start] of Object.entries({ 'a.png': '\x89PNG', 'a.pdf': '%PDF' })) {
    await ordinate`${command} render sheet.ord --size 300x200 -o ${file}`;
    expect(readFileSync(join(folder, file), 'latin1').slice(0, 4)).toBe(start);
  }
  const typeset = await ordinate`${command} render -e ${'y = x with label "$\\omega$ here"'} --format svg`;
  expect([typeset.stderr, typeset.stdout]).toEqual(['', expect.stringContaining('>here<')]);
  await expect(ordinate`${command} sheet.ord`).rejects.toThrow(/There is no display/);
});
