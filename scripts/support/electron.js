import { importTool } from './bundle.js';
import { StepError } from './run.js';

/** The Electron to run on, as `{ executable, folder, version, official }`. It is installed on first use. */
export async function findElectron() {
  const { findRuntime } = await importTool('runtime', 'electron/launch/runtime.ts');
  return findRuntime().catch((error) => {
    throw new StepError(error.message);
  });
}
