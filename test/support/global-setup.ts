import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps tests away from the user's own cache and settings. */
export default function setup() {
  if (process.env.ORDINATE_HOME) return undefined;
  const home = (process.env.ORDINATE_HOME = mkdtempSync(join(tmpdir(), 'ordinate-home-')));
  return () => rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
