import { readdirSync, readFileSync } from 'node:fs';
import { vi } from 'vitest';

/** In hundredths of a second: more than a thread takes to start and load a kernel. */
const PAST_START_UP = 30;

/** The processor time of each thread but the main one, which does the polling or the coordinating. */
function workerTimes(pid: number): Map<string, number> {
  const times = new Map<string, number>();
  for (const thread of readdirSync(`/proc/${pid}/task`).filter((id) => id !== String(pid))) {
    try {
      const fields = readFileSync(`/proc/${pid}/task/${thread}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
      times.set(thread, Number(fields[11]) + Number(fields[12]));
    } catch {
      // It has just ended.
    }
  }
  return times;
}

/** Waits until a thread is deep in a computation. Its processor time tells, however busy the machine is. */
export async function untilComputing(pid = process.pid): Promise<void> {
  const before = workerTimes(pid);
  await vi.waitUntil(
    () => [...workerTimes(pid)].some(([thread, time]) => time - (before.get(thread) ?? 0) >= PAST_START_UP),
    { timeout: 60_000 },
  );
}
