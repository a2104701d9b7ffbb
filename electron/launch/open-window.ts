import { constants } from 'node:os';
import { resolve } from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../paths.js';
import { RunError } from '../run-error.js';
import { findRuntime } from './runtime.js';

/** Chromium refuses to start its sandbox as root. */
export const sandboxArguments = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

/** Opens the window and resolves to its exit code once it has closed. */
export async function openWindow(file?: string): Promise<number> {
  const { env, platform } = process;
  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) {
    throw new RunError(
      'There is no display to open the window on. The subcommands need none: see `ordinate --help`.',
    );
  }
  // The packed app runs its command line on its own Electron, which starts the app unasked.
  const packed = 'electron' in process.versions && /[\\/]resources[\\/]app$/i.test(packageRoot);
  const executable = packed ? process.execPath : (await findRuntime()).executable;
  const args = [...sandboxArguments(), ...(packed ? [] : [packageRoot]), ...(file ? [resolve(file)] : [])];
  const { exitCode, signal, shortMessage } = await execa(executable, args, {
    stdio: 'inherit',
    env: { ELECTRON_RUN_AS_NODE: undefined },
    reject: false,
  });
  if (signal) return 128 + constants.signals[signal];
  if (exitCode === undefined) throw new RunError(`The window could not be opened: ${shortMessage}`);
  return exitCode;
}
