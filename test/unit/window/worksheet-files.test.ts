import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { relocatePaths, spellPath } from '../../../electron/app/data-files.js';
import { writeWhole } from '../../../electron/app/files.js';
import { readWorksheetFile } from '../../../electron/app/worksheet-file.js';
import { scratchFolder } from '../../support/scratch.js';

function fileOf(content: string | Buffer): string {
  const path = join(scratchFolder(), 'a.ord');
  writeFileSync(path, content);
  return path;
}

const TEXT = '# été, 5 €\ny = x²\n';

test.each([
  ['UTF-8', Buffer.from(TEXT), '\n'],
  ['UTF-8 with a BOM and CRLF', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`), '\r\n'],
  ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), '\n'],
  ['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16(), '\n'],
  ['Windows-1252 with CR', Buffer.from('# \xe9t\xe9, 5 \x80\ry = x\xb2\r', 'latin1'), '\n'],
])('reads %s', async (_, bytes, lineEnd) => {
  expect(await readWorksheetFile(fileOf(bytes))).toEqual({ text: TEXT, lineEnd });
});

test.each([
  ['#ordinate 2\ny = x', /format version 2/],
  [Buffer.from('\uFEFF#ordinate 2\r\n', 'utf16le'), /format version 2/],
  [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /not text/],
  [Buffer.alloc(9 * 2 ** 20, 32), /larger than 8 MiB/],
])('refuses case %#', async (content, reason) => {
  await expect(readWorksheetFile(fileOf(content))).rejects.toThrow(reason);
});

test('a save keeps the mode of the file, and a link to it', async () => {
  const file = fileOf('old');
  chmodSync(file, 0o640);
  symlinkSync(file, `${file}.link`);
  await writeWhole(`${file}.link`, 'new');
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect([statSync(file).mode & 0o777, lstatSync(`${file}.link`).isSymbolicLink()]).toEqual([0o640, true]);
});

test('a save that runs out of room half way leaves the old file and nothing else', () => {
  const file = fileOf('old');
  const contents = `import { explain, writeWhole } from './electron/app/files.js';
    writeWhole(${JSON.stringify(file)}, 'x'.repeat(1e6)).catch((error) => console.log(explain(error)));`;
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const { stdout } = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$0"', process.execPath], {
    input: outputFiles[0].text,
    encoding: 'utf8',
  });
  expect(stdout).toBe('The file is larger than the disk allows.\n');
  expect([readFileSync(file, 'utf8'), readdirSync(join(file, '..'))]).toEqual(['old', ['a.ord']]);
});

test('a data file is named relative to the worksheet only if it lies under its folder', () => {
  expect(spellPath('/lab/runs/a.csv', '/lab')).toBe('runs/a.csv');
  expect(spellPath('/other/a.csv', '/lab')).toBe('/other/a.csv');
  expect(spellPath('/lab/a.csv', undefined)).toBe('/lab/a.csv');
});

test('paths follow a worksheet into another folder', () => {
  const text = (data: string, library: string) =>
    `data d = "${data}" with sheet "a.csv"\nextern f(x) = "g" from "${library}"\nextern j0(x) from "libm"\n# data e = "a.csv"`;
  const lab = scratchFolder();
  const [runs, copy] = [join(lab, 'runs'), join(lab, 'copy')];
  for (const file of [join(runs, 'a.csv'), join(runs, 'mine.so'), join(copy, 'a.csv')]) {
    mkdirSync(join(file, '..'), { recursive: true });
    writeFileSync(file, '');
  }
  const moved = (to: string) => relocatePaths(text('a.csv', './mine'), runs, to);
  expect(moved(lab)).toBe(text('runs/a.csv', './runs/mine'));
  expect(moved(copy)).toBe(text('a.csv', join(runs, 'mine')));
  expect(relocatePaths(text('b.csv', './gone'), runs, lab)).toBe(text('b.csv', './gone'));
});
