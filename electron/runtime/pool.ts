import { Worker } from 'node:worker_threads';
import { CONTROL } from '../compile/frame.js';
import { Cancelled } from '../native/kernel.js';
import { entryPoint } from '../paths.js';
import { RunError } from '../run-error.js';
import { fromFailure } from './job.js';
import type { Executor, Job, Outcome, Reply } from './job.js';
import { pending } from './pending.js';
import type { Settle } from './pending.js';

interface Ticket {
  readonly job: Job;
  readonly since: number;
  readonly settle: Settle;
}

interface Thread {
  readonly worker: Worker;
  readonly control: Int32Array;
  ticket?: Ticket;
}

/** Deep recursion in the portable back end needs it. It is address space, used only when reached. */
const STACK_MB = 64;
/** How long a job waits behind endless ones before a spare thread takes it. */
const PATIENCE_MS = 150;
/** Ending a thread by force inside a native module can abort the process, so it is left for one that is truly stuck. */
const STOP_MS = 3000;

/** Worker threads, started as they are needed. Jobs run in the order in which they came. */
export class Pool implements Executor {
  private readonly threads: Thread[] = [];
  private readonly queue: Ticket[] = [];
  private timer?: NodeJS.Timeout;
  private disposed = false;

  constructor(
    private readonly size: number,
    private readonly spares = 0,
  ) {}

  /** Starts threads ahead of the first job. */
  warm(count = this.size): void {
    while (!this.disposed && this.threads.length < Math.min(count, this.size)) this.spawn();
  }

  run(job: Job, signal: AbortSignal): Promise<Outcome> {
    if (this.disposed) return Promise.reject(new Cancelled());
    return pending(signal, (settle) => {
      const ticket: Ticket = { job, since: performance.now(), settle };
      this.queue.push(ticket);
      this.dispatch();
      return () => {
        const thread = this.threads.find((candidate) => candidate.ticket === ticket);
        if (thread) Atomics.store(thread.control, CONTROL.cancel, 1);
        else this.queue.splice(this.queue.indexOf(ticket), 1);
      };
    });
  }

  /** The jobs that are running, cancelled or not, each with its thread's control words. */
  running(): { job: Job; control: Int32Array }[] {
    return this.threads.flatMap(({ ticket, control }) => (ticket ? [{ job: ticket.job, control }] : []));
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    clearTimeout(this.timer);
    for (const ticket of this.queue.splice(0)) ticket.settle(new Cancelled());
    await Promise.all(
      [...this.threads].map(async ({ worker, control }) => {
        Atomics.store(control, CONTROL.cancel, 1);
        worker.ref();
        // Asked to stop, a thread unloads its kernels first.
        worker.postMessage('stop');
        const impatience = setTimeout(() => void worker.terminate(), STOP_MS);
        await new Promise((resolve) => worker.once('exit', resolve));
        clearTimeout(impatience);
      }),
    );
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const busy = this.threads.filter((thread) => thread.ticket).length;
      if (busy >= this.size + this.spares) return;
      const wait = busy < this.size ? 0 : this.queue[0].since + PATIENCE_MS - performance.now();
      if (wait > 0) {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.dispatch(), wait);
        return;
      }
      const thread = this.threads.find(({ ticket }) => !ticket) ?? this.spawn();
      const [ticket] = this.queue.splice(0, 1);
      thread.control.fill(0);
      try {
        thread.worker.postMessage(ticket.job);
        thread.ticket = ticket;
        thread.worker.ref();
      } catch (error) {
        ticket.settle(error as Error);
      }
    }
  }

  private spawn(): Thread {
    const control = new Int32Array(new SharedArrayBuffer(4 * CONTROL.length));
    const worker = new Worker(entryPoint('worker'), {
      workerData: control,
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    const thread: Thread = { worker, control };
    const finish = (result: Outcome | Error): void => {
      const { ticket } = thread;
      thread.ticket = undefined;
      if (!this.disposed) worker.unref();
      ticket?.settle(result);
      this.dispatch();
    };
    let cause = 'it stopped';
    worker.on('message', (reply: Reply) =>
      finish('outcome' in reply ? reply.outcome : fromFailure(reply.failure)),
    );
    worker.on('error', (error) => (cause = error.message));
    worker.on('exit', () => {
      this.threads.splice(this.threads.indexOf(thread), 1);
      finish(this.disposed ? new Cancelled() : new RunError(`A worker thread failed: ${cause}.`));
    });
    // An idle pool must not keep a program alive.
    worker.unref();
    this.threads.push(thread);
    return thread;
  }
}
