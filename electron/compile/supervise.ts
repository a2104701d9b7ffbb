import type { ChildProcess } from 'node:child_process';

/** A compiler gets a process group of its own, as killing a driver alone leaves its passes running. */
export const OWN_GROUP = process.platform !== 'win32';

/** Kills the child's whole group when a signal aborts, until the returned function is called. */
export function supervise(
  child: Pick<ChildProcess, 'pid' | 'kill' | 'once'>,
  stoppers: readonly AbortSignal[],
): () => void {
  const kill = (): void => {
    try {
      if (OWN_GROUP && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill('SIGKILL');
    } catch {
      // It has ended already.
    }
  };
  for (const stopper of stoppers) stopper.addEventListener('abort', kill);
  if (stoppers.some(({ aborted }) => aborted)) kill();
  // A driver that was killed from outside leaves its passes holding our pipes.
  child.once('exit', (_code, cause) => {
    if (cause) kill();
  });
  return () => {
    for (const stopper of stoppers) stopper.removeEventListener('abort', kill);
  };
}
