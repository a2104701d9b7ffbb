import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { Cancelled } from '../native/kernel.js';
import { entryPoint } from '../paths.js';
import type { FromChild, ToChild } from './foreign-protocol.js';
import { foreignOf, fromFailure } from './job.js';
import type { Executor, Job, Outcome } from './job.js';
import { ForeignError } from './loader.js';
import { pending } from './pending.js';
import type { Settle } from './pending.js';

interface Ticket {
  readonly id: number;
  readonly job: Job;
  /** Jobs run side by side only if they call the same functions, all threadsafe, so a crash has one suspect. */
  readonly company?: string;
  cancelled: boolean;
  readonly settle: Settle;
}

const SIGNALS: Record<string, string | undefined> = {
  SIGSEGV: 'crashed with a segmentation fault (SIGSEGV)',
  SIGBUS: 'crashed with a bus error (SIGBUS)',
  SIGABRT: 'called abort (SIGABRT)',
  SIGFPE: 'crashed with an arithmetic fault, such as an integer division by zero (SIGFPE)',
  SIGILL: 'crashed on an illegal instruction (SIGILL)',
};

function blame(job: Job, deed: string, extern?: number): ForeignError {
  const suspects = foreignOf(job).filter(({ index }) => extern === undefined || index === extern);
  const names = [...new Set(suspects.map(({ symbol, library }) => `${symbol} in "${library.name}"`))].join(
    ' or ',
  );
  const subject = job.kind === 'resolve' ? `While it was loading, "${job.foreign.library.name}"` : names;
  return new ForeignError(`${subject} ${deed}.`, [...new Set(suspects.map(({ index }) => index))]);
}

/** Runs jobs that call one set of libraries in a child process, which is replaced whenever it dies. */
export class ForeignProcess implements Executor {
  private child?: ChildProcess;
  private readonly queue: Ticket[] = [];
  private readonly running = new Map<number, Ticket>();
  private count = 0;

  constructor(private readonly threads: number) {}

  get idle(): boolean {
    return this.queue.length + this.running.size === 0;
  }

  run(job: Job, signal: AbortSignal): Promise<Outcome> {
    const foreign = foreignOf(job);
    const threadsafe = foreign.every((one) => one.threadsafe);
    const company = threadsafe ? `${job.kind} ${foreign.map(({ symbol }) => symbol).join()}` : undefined;
    return pending(signal, (settle) => {
      const ticket: Ticket = { id: this.count++, job, company, cancelled: false, settle };
      this.queue.push(ticket);
      this.dispatch();
      return () => {
        ticket.cancelled = true;
        if (this.running.has(ticket.id)) this.send({ cancel: ticket.id });
        else this.queue.splice(this.queue.indexOf(ticket), 1);
      };
    });
  }

  async dispose(): Promise<void> {
    for (const ticket of this.queue.splice(0)) ticket.settle(new Cancelled());
    const { child } = this;
    if (!child) return;
    const gone = new Promise((resolve) => child.once('exit', resolve));
    this.abandon(() => new Cancelled());
    child.ref();
    await gone;
  }

  private dispatch(): void {
    for (let next; (next = this.queue.at(0)); this.queue.shift()) {
      const { id, job, company } = next;
      if (
        this.running.size > 0 &&
        (!company || [...this.running.values()].some((other) => other.company !== company))
      )
        break;
      this.child ??= this.spawn();
      this.running.set(id, next);
      this.send({ id, job, threads: company ? this.threads : 1 });
    }
    // An idle child must not keep a program alive.
    const hold = this.idle ? 'unref' : 'ref';
    this.child?.[hold]();
    this.child?.channel?.[hold]();
  }

  private send(message: ToChild): void {
    // A child that has died is dealt with when its exit is reported.
    this.child?.send(message, () => undefined);
  }

  /** Ends the child. A running job fails with what `verdict` gives, or runs again if that is nothing. */
  private abandon(verdict: (ticket: Ticket) => Error | undefined): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
    for (const ticket of [...this.running.values()].reverse()) {
      const error = ticket.cancelled ? new Cancelled() : verdict(ticket);
      if (error) ticket.settle(error);
      else this.queue.unshift(ticket);
    }
    this.running.clear();
    this.dispatch();
  }

  private spawn(): ChildProcess {
    // What a library prints goes to standard error: standard output is for results alone.
    const child = fork(entryPoint('foreign'), [String(this.threads)], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    });
    const ended = (deed: string): void => {
      if (this.child === child) this.abandon(({ job }) => blame(job, deed));
    };
    child.on('error', (error) => ended(`could not be run (${error.message})`));
    child.on('exit', (code, signal) =>
      ended(signal ? (SIGNALS[signal] ?? `was ended by ${signal}`) : `called exit(${code ?? 0})`),
    );
    child.on('message', (message: FromChild) => {
      if (this.child !== child) return;
      if ('wedged' in message) this.abandon(() => undefined);
      else if ('stuck' in message) {
        const { extern, seconds } = message.stuck;
        this.abandon(({ job }) =>
          blame(
            job,
            `did not return within ${seconds} seconds, and was stopped. It may be in an endless loop`,
            extern,
          ),
        );
      } else {
        this.running
          .get(message.id)
          ?.settle('outcome' in message ? message.outcome : fromFailure(message.failure));
        this.running.delete(message.id);
        this.dispatch();
      }
    });
    return child;
  }
}
