import { execFileSync } from 'node:child_process';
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
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { writeOutput } from '../../../electron/export/output.js';
import { Cancelled } from '../../../electron/native/kernel.js';
import { scratchFolder } from '../../support/scratch.js';

const text = (path) => readFileSync(path, 'utf8');

// Only Linux has unnamed files, so another system's name selects the other way.
describe.each(['linux', 'darwin'])('replacing a file as on %s', (platform) => {
  const actual = process.platform;
  beforeEach(() => void Object.defineProperty(process, 'platform', { value: platform }));
  afterEach(() => void Object.defineProperty(process, 'platform', { value: actual }));

  test('keeps the old content until the end, and then its mode', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'out.csv');
    writeFileSync(path, 'old');
    chmodSync(path, 0o640);
    function* chunks() {
      yield 'new ';
      expect(text(path)).toBe('old');
      yield Buffer.from('é');
    }
    await writeOutput(path, chunks());
    expect([text(path), statSync(path).mode & 0o777, readdirSync(folder)]).toEqual([
      'new é',
      0o640,
      ['out.csv'],
    ]);
  });

  test('leaves no trace of a failure or a cancellation', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'old.csv'), 'old');
    function* until(trouble) {
      yield 'half';
      trouble();
    }
    const failing = until(() => {
      throw new Error('No more.');
    });
    await expect(writeOutput(join(folder, 'old.csv'), failing)).rejects.toThrow('No more.');
    const controller = new AbortController();
    const cancelled = until(() => controller.abort());
    await expect(writeOutput(join(folder, 'new.csv'), cancelled, controller.signal)).rejects.toThrow(
      Cancelled,
    );
    expect([readdirSync(folder), text(join(folder, 'old.csv'))]).toEqual([['old.csv'], 'old']);
  });
});

test('a symbolic link is followed, even to a file yet to be made', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'sub'));
  symlinkSync('../target.csv', join(folder, 'sub', 'second'));
  symlinkSync('sub/second', join(folder, 'first'));
  for (const content of ['one', 'two']) {
    await writeOutput(join(folder, 'first'), content);
    expect(text(join(folder, 'target.csv'))).toBe(content);
  }
  expect(lstatSync(join(folder, 'first')).isSymbolicLink()).toBe(true);
});

test('a named pipe is written to, not replaced', async () => {
  const path = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [path]);
  const [received] = await Promise.all([readFile(path, 'utf8'), writeOutput(path, 'through')]);
  expect([received, statSync(path).isFIFO()]).toEqual(['through', true]);
});

test('a failure names the file and the cause', async () => {
  const folder = scratchFolder();
  symlinkSync('loop', join(folder, 'loop'));
  await expect(writeOutput(join(folder, 'no', 'a.csv'), 'x')).rejects.toThrow(
    /a\.csv: its folder does not exist/,
  );
  await expect(writeOutput(folder, 'x')).rejects.toThrow(/it is a folder/);
  await expect(writeOutput(join(folder, 'loop'), 'x')).rejects.toThrow(/loop: too many symbolic links/);
});
