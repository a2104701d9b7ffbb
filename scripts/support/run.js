// Runs before anything is installed, so it uses Node's own modules only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..', '..');

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** A failure that its message explains, with no need of a stack trace. */
export class StepError extends Error {
  constructor(message, exitCode = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** Standard output is kept for a script's result, and for the programs that the user asked to run. */
export const notice = (message) => console.error(message);

/** Runs a program to its end. */
export async function run(command, args, { stdio = 'inherit', env, cwd = root, shell = false } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio, shell });
  // We outlive the child, to clean up after it. A terminal sends it Ctrl-C too, but `kill` does not.
  const forward = (signal) => child.kill(signal);
  for (const signal of ENDING_SIGNALS) process.on(signal, forward);
  try {
    const [code, signal] = await once(child, 'exit');
    if (code === 0) return;
    throw new StepError(`Failed: ${[command, ...args].join(' ')}`, code ?? 128 + constants.signals[signal]);
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, forward);
  }
}

/** Shows what the program printed only if it fails, and then on standard error. */
export async function runQuietly(command, args, options) {
  // A file, as a pipe would be held open by any daemon that an installer starts.
  const folder = mkdtempSync(join(tmpdir(), 'ordinate-log-'));
  const path = join(folder, 'output');
  const log = openSync(path, 'w');
  try {
    await run(command, args, { ...options, stdio: ['ignore', log, log] });
  } catch (error) {
    process.stderr.write(readFileSync(path));
    throw error;
  } finally {
    closeSync(log);
    rmSync(folder, { recursive: true, force: true });
  }
}

export const runNode = (args, options) => run(process.execPath, args, options);

/** Runs the body of a script, and ends with the exit code of the step that failed. */
export async function script(body) {
  try {
    await body(process.argv.slice(2));
  } catch (error) {
    notice(error instanceof StepError ? error.message : error);
    process.exitCode = error.exitCode ?? 1;
  }
}
