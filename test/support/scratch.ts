import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts until the current test ends. Its name has a space and an accent, as users' do. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ordinate é-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
