/**
 * The built package, as a user's program meets it. These tests hold it to release 1, so they may gain cases but never
 * lose one. A new case must also pass with ORDINATE_PACKAGE naming a built checkout of release 1.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, onTestFinished } from 'vitest';

export const PACKAGE = process.env.ORDINATE_PACKAGE ?? join(import.meta.dirname, '..', '..');
export const manifest = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));

/** A file as release 1 shipped or wrote it. */
export const frozen = (...names: string[]) => join(import.meta.dirname, 'release-1', ...names);

/** Imports by the package's own name, through its `exports`. */
export const load = (name: string) => import(createRequire(join(PACKAGE, 'package.json')).resolve(name));

/** Runs the command. It resolves whatever the exit code, to execa's result. */
export const ordinate = (args: string[], options = {}) =>
  execa(process.execPath, [join(PACKAGE, manifest.bin.ordinate), ...args], {
    reject: false,
    stripFinalNewline: false,
    input: '',
    ...options,
  });

/** A worksheet that lasts until the current test ends. The portable back end spares a run of the compiler. */
export async function open(text: string, options = {}) {
  const { compile } = await load('ordinate');
  const sheet = await compile(text, { backend: 'portable', threads: 1, ...options });
  onTestFinished(() => sheet.dispose());
  return sheet;
}

/** Matches numbers, in arrays of any depth, to six decimals. */
export const near = (value) =>
  Array.isArray(value) ? value.map(near) : Number.isFinite(value) ? expect.closeTo(value, 6) : value;

export const rowsOf = ({ columns }) =>
  Array.from(columns[0], (_, row) => columns.map((column) => column[row]));

/** What a command prints, which must succeed. */
export async function output(args: string[], options = {}) {
  const { exitCode, stdout, stderr } = await ordinate(args, options);
  expect(exitCode, String(stderr)).toBe(0);
  return stdout;
}

/** For numbers under headers that need no quotes. An empty cell is NaN. */
export function parseCsv(text: string) {
  const [headers, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return { headers, rows: rows.map((cells) => cells.map(parseFloat)) };
}
