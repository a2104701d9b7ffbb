import { join } from 'node:path';
import { execa } from 'execa';
import { packageRoot } from '../../electron/paths.js';

export const BIN = join(packageRoot, 'bin', 'ordinate.js');

/** Runs the command line. It resolves whatever the exit code, to execa's result. */
export function ordinate(
  args: string[],
  options: { input?: string | Uint8Array; env?: Record<string, string | undefined>; cwd?: string } = {},
) {
  return execa(process.execPath, [BIN, ...args], {
    reject: false,
    stripFinalNewline: false,
    input: '',
    ...options,
  });
}
