import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { Ordinate } from './ordinate.js';
import type { LaunchOptions } from './ordinate.js';

interface Fixtures {
  /** Empty, for the test's own files. Its name has a space and an accent. */
  folder: string;
  /** The `ORDINATE_HOME` that all of the test's launches share. */
  home: string;
  launch: (options?: Partial<LaunchOptions>) => Promise<Ordinate>;
  /** A window that has drawn its opening example. */
  ordinate: Ordinate;
}

async function scratch(name: string, use: (folder: string) => Promise<void>): Promise<void> {
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'ordinate-test-')));
  mkdirSync(join(parent, name));
  await use(join(parent, name));
  rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
}

/** A test also fails if the page logs an error. */
export const test = base.extend<Fixtures>({
  folder: ({}, use) => scratch('mes données', use),
  home: ({}, use) => scratch('réglages à moi', use),
  launch: async ({ home }, use) => {
    const launched: Ordinate[] = [];
    await use(async (options) => {
      const ordinate = await Ordinate.launch({ home, ...options });
      launched.push(ordinate);
      return ordinate;
    });
    await Promise.all(launched.map((ordinate) => ordinate.kill('SIGTERM')));
    expect(launched.flatMap(({ errors }) => errors)).toEqual([]);
  },
  ordinate: async ({ launch }, use) => {
    const ordinate = await launch();
    await ordinate.drawn();
    await use(ordinate);
  },
});

export { expect };
