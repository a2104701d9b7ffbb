export interface ToolOptions {
  readonly timeout: number;
  /** Where it works and keeps its temporary files. */
  readonly folder?: string;
  readonly signal?: AbortSignal;
}

export interface ToolResult {
  readonly output: string;
  /** How it went wrong, as the end of a sentence. */
  readonly failure?: string;
  readonly timedOut: boolean;
}

/** Runs a compiler. It gets a process group of its own, as killing a driver alone leaves its passes running. */
export async function runTool(
  [program, ...args]: readonly string[],
  { timeout, folder, signal }: ToolOptions,
): Promise<ToolResult> {
  // It takes longer to load than a cached kernel does to run.
  const { execa } = await import('execa');
  const grouped = process.platform !== 'win32';
  const child = execa(program, args, {
    cwd: folder,
    env: { LC_ALL: 'C', ...(folder ? { TMPDIR: folder } : {}) },
    stdin: 'ignore',
    all: true,
    reject: false,
    detached: grouped,
    maxBuffer: 1 << 22,
  });
  const kill = (): void => {
    try {
      if (grouped && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill('SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  const deadline = AbortSignal.timeout(Math.ceil(timeout));
  const stoppers = signal ? [deadline, signal] : [deadline];
  for (const stopper of stoppers) stopper.addEventListener('abort', kill);
  if (signal?.aborted) kill();
  // A driver that was killed from outside leaves its passes holding our pipes.
  child.once('exit', (_code, cause) => {
    if (cause) kill();
  });
  const result = await child;
  for (const stopper of stoppers) stopper.removeEventListener('abort', kill);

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
