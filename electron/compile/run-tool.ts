import { OWN_GROUP, supervise } from './supervise.js';

export interface ToolOptions {
  readonly timeout: number;
  /** Where it works and keeps its temporary files. */
  readonly folder: string;
  readonly signal: AbortSignal;
}

export interface ToolResult {
  readonly output: string;
  /** How it went wrong, as the end of a sentence. */
  readonly failure?: string;
  readonly timedOut: boolean;
}

export async function runTool(
  [program, ...args]: readonly string[],
  { timeout, folder, signal }: ToolOptions,
): Promise<ToolResult> {
  // It takes longer to load than a cached kernel does to run.
  const { execa } = await import('execa');
  const child = execa(program, args, {
    cwd: folder,
    env: { LC_ALL: 'C', TMPDIR: folder },
    stdin: 'ignore',
    all: true,
    reject: false,
    detached: OWN_GROUP,
    maxBuffer: 1 << 22,
  });
  const deadline = AbortSignal.timeout(Math.ceil(timeout));
  const release = supervise(child, [deadline, signal]);
  const result = await child;
  release();

  const output = (result.all as string | undefined) ?? '';
  if (!result.failed) return { output, timedOut: false };
  if (deadline.aborted)
    return { output, timedOut: true, failure: `did not finish within ${timeout / 1000} seconds` };
  const failure = result.signal
    ? `was killed by ${result.signal}`
    : result.exitCode
      ? `failed with exit code ${result.exitCode}`
      : 'could not be started';
  return { output, timedOut: false, failure };
}
