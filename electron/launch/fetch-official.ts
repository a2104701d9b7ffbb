import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runNpm, runStep } from './run-step.js';

/** The `electron` package's own installer checks the download, and honours `ELECTRON_MIRROR` and proxies. */
export async function fetchOfficial(version: string, scratch: string): Promise<string> {
  await writeFile(join(scratch, 'package.json'), JSON.stringify({ dependencies: { electron: version } }));
  await runNpm(['install', '--engine-strict=false'], scratch);
  const installed = join(scratch, 'node_modules', 'electron');
  await runStep(process.execPath, ['install.js'], installed);
  return join(installed, 'dist');
}
