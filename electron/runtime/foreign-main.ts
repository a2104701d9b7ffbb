/** The child process in which foreign code runs. Its own thread only relays and keeps watch. */
import { availableParallelism } from 'node:os';
import { CONTROL } from '../compile/frame.js';
import { seconds } from '../time-limits.js';
import { evaluateInBands, sharedArray } from './bands.js';
import type { FromChild, ToChild } from './foreign-protocol.js';
import { foreignOf, toFailure } from './job.js';
import type { Job } from './job.js';
import { Pool } from './pool.js';

const WATCH_MS = 100;

const pool = new Pool(Number(process.argv[2]) || availableParallelism());
const jobs = new Map<number, AbortController>();
const send = (message: FromChild): void => void process.send?.(message);

async function perform(id: number, job: Job, threads: number): Promise<void> {
  const stop = new AbortController();
  jobs.set(id, stop);
  try {
    const outcome = await (job.kind === 'evaluate'
      ? evaluateInBands(
          pool,
          threads,
          { ...job, out: sharedArray(job.inputs.n * job.inputs.m * job.kernel.program.outputs.length) },
          stop.signal,
        )
      : pool.run(job, stop.signal));
    send({ id, outcome });
  } catch (error) {
    stop.abort();
    // The next job must not enter a library that this one is still in.
    while (jobs.size === 1 && pool.running().length > 0)
      await new Promise((resolve) => setTimeout(resolve, 1));
    send({ id, failure: toFailure(error) });
  } finally {
    jobs.delete(id);
  }
}

const lastSeen = new WeakMap<Int32Array, { job: Job; calls: number; since: number }>();

function watch(): void {
  for (const { job, control } of pool.running()) {
    const calls = Atomics.load(control, CONTROL.foreignCalls);
    const inside = Atomics.load(control, CONTROL.inForeign);
    const seen = lastSeen.get(control);
    if (inside === 0 || seen?.job !== job || seen.calls !== calls)
      lastSeen.set(control, { job, calls, since: performance.now() });
    else if (Atomics.load(control, CONTROL.cancel) !== 0) send({ wedged: true });
    else if (performance.now() - seen.since > seconds('foreign') * 1000) {
      send({ stuck: { extern: foreignOf(job)[inside - 1].index, seconds: seconds('foreign') } });
    }
  }
}

pool.warm(1);
setInterval(watch, WATCH_MS);
process.on('message', (message: ToChild) => {
  if ('cancel' in message) jobs.get(message.cancel)?.abort();
  else void perform(message.id, message.job, message.threads);
});
// Ctrl-C is the parent's to handle. An orderly exit would wait for a thread that may never return.
process.on('SIGINT', () => undefined);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
